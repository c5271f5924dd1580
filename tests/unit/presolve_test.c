/* Presolving, and the solve of a piece, against the simplex method on the LP as it was. */
#include "base/random.h"
#include "lp/crossover/piece.h"
#include "lp/crossover/presolve.h"
#include "lp/simplex/precise.h"
#include "tests/unit/check.h"

enum { CASES = 600, MOST_ROWS = 12 };

static const CostScale scale = {1, 1};

/* Short rows of all kinds, with entries of 1, -1 and 2. Most of these LPs are met by a drawn point,
 * which is often at a bound. */
static Lp draw_sparse_lp(uint64_t seed, Point *start)
{
    check_case("seed %d", (int)seed);
    uint64_t drawn = 0;
#define DRAW(least, most) ((int32_t)random_in_range(random_draw(seed, drawn++), least, most))
    const int32_t rows = DRAW(1, MOST_ROWS), columns = rows + DRAW(0, 4);
    Lp lp = lp_new(rows, columns, (int64_t)rows * columns);
    *start = point_new(rows, columns);
    for (int32_t column = 0, entries = 0; column < columns; column++) {
        lp.cost[column] = DRAW(-3, 5);
        lp.upper[column] = DRAW(1, 2);
        start->x[column] = DRAW(0, 2) / 2.0;
        for (int32_t row = 0; row < rows; row++) {
            if (DRAW(0, rows) < 2) {
                lp.index[entries] = row;
                lp.value[entries++] = (const double[]){1, 1, 1, -1, 2}[DRAW(0, 4)];
            }
        }
        lp.start[column + 1] = entries;
    }
    lp_activities(&lp, start->x, lp.row_lower);
    for (int32_t row = 0; row < rows; row++) {
        const int32_t kind = DRAW(0, 5);
        const double side = lp.row_lower[row] + (DRAW(0, 30) == 0);
        lp.row_lower[row] = kind == 0 ? -INFINITY : kind == 2 ? side - 1 : side;
        lp.row_upper[row] = kind == 1 ? INFINITY : side;
        start->y[row] = kind == 0 ? DRAW(-2, 0) : kind == 1 ? DRAW(0, 2) : DRAW(-2, 2);
    }
#undef DRAW
    return lp;
}

static bool has_optimum(const Lp *lp)
{
    Point point = point_new(lp->rows, lp->columns);
    Status status = STATUS_LIMIT;
    CHECK(solve_precisely(NULL, NULL, lp, 0, &point, &status));
    point_free(&point);
    return status == STATUS_OPTIMAL;
}

/* By the optimality conditions, so both x and y are judged. */
static void check_optimal(const Lp *lp, const Point *point)
{
    Residuals residuals = residuals_new(lp);
    residuals_compute(&residuals, lp, point);
    CHECK_NEAR(residuals.worst_violation, 0, 1e-7);
    CHECK_NEAR(residuals.slackness, 0, 1e-6);
    residuals_free(&residuals);
}

static void an_optimum_of_what_is_left_becomes_one_of_the_whole(void)
{
    int64_t rows = 0, rows_left = 0, mergers = 0, refused = 0;
    for (uint64_t seed = 1; seed <= CASES; seed++) {
        Point point;
        Lp lp = draw_sparse_lp(seed, &point);
        Presolve reduced;
        Status status = presolve(&lp, &point, &reduced) ? STATUS_OPTIMAL : STATUS_INFEASIBLE;
        refused += status == STATUS_INFEASIBLE;
        if (status == STATUS_OPTIMAL)
            CHECK(solve_precisely(NULL, NULL, &reduced.lp, 0, &reduced.point, &status));
        if (CHECK((status == STATUS_OPTIMAL) == has_optimum(&lp)) && status == STATUS_OPTIMAL) {
            postsolve(&reduced, &point);
            check_optimal(&lp, &point);
            rows += lp.rows;
            rows_left += reduced.lp.rows;
            mergers += reduced.columns.count - lp.columns;
        }
        presolve_free(&reduced);
        point_free(&point);
        lp_free(&lp);
    }
    CHECK(rows_left < rows * 3 / 4 && mergers > CASES / 5 && refused > CASES / 50);
}

static void a_core_is_solved_by_either_method(void)
{
    for (uint64_t seed = 1; seed <= CASES; seed++) {
        Point point;
        Lp lp = draw_sparse_lp(seed, &point);
        const PieceGoal goal = {scale, 1, .needs_vertex = seed % 2 == 0};
        const bool is_solved = piece_solve(&lp, goal, &point);
        CHECK(is_solved ? has_optimum(&lp) : !goal.needs_vertex || !has_optimum(&lp));
        if (is_solved)
            check_optimal(&lp, &point);
        point_free(&point);
        lp_free(&lp);
    }
}

int main(void)
{
    RUN(an_optimum_of_what_is_left_becomes_one_of_the_whole);
    RUN(a_core_is_solved_by_either_method);
    return check_done();
}
