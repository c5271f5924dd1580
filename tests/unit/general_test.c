/* The loop on seeded random LPs with every kind of row and bound, against GLPK on the whole LP. */
#include "base/random.h"
#include "inclusion/loop.h"
#include "lp/matrix.h"
#include "lp/simplex/precise.h"
#include "lp/simplex/refinement.h"
#include "lp/simplex/simplex.h"
#include "tests/unit/check.h"

typedef struct {
    int32_t rows, columns;
} Size;

/* RAP_FULL asks for twenty times as many. */
static int draws(int usual)
{
    return getenv("RAP_FULL") ? 20 * usual : usual;
}

static double small(Random *random, int most)
{
    return random_below(random, 2 * most + 1) - most;
}

/* Free, fixed, one-sided or two-sided, around a value. */
static Range bounds_around(Random *random, double value, int one_in_free, int one_in_fixed)
{
    if (random_below(random, one_in_free) == 0)
        return (Range){-INFINITY, INFINITY};
    if (random_below(random, one_in_fixed) == 0)
        return (Range){value, value};
    int sides = random_below(random, 3);
    return (Range){sides == 0 ? -INFINITY : value - random_below(random, 4),
                   sides == 1 ? INFINITY : value + random_below(random, 4)};
}

static Lp random_matrix(Random *random, Size size)
{
    MatrixEntries entries = {0};
    for (int32_t column = 0; column < size.columns; column++)
        for (int32_t row = 0; row < size.rows; row++)
            if (random_below(random, 2) == 0)
                APPEND(entries, (MatrixEntry){row, column, small(random, 5)});
    Lp lp;
    lp_from_entries(size.rows, size.columns, &entries, &lp, &(MatrixEntry){0});
    free(entries.at);
    return lp;
}

/* A value whose sign the bounds allow to a dual or a reduced cost. */
static double multiplier(Random *random, double lower, double upper)
{
    double value = small(random, 4);
    return isinf(value > 0 ? lower : upper) ? 0 : value;
}

/* A primal and a dual feasible point are planted, and in some draws then spoilt. */
static Instance random_instance(uint64_t seed, Size size)
{
    Random random = {seed};
    Instance instance = {.type = PROBLEM_LP, .lp = random_matrix(&random, size)};
    Lp *lp = &instance.lp;
    Point planted = point_new(lp->rows, lp->columns);
    for (int32_t column = 0; column < lp->columns; column++) {
        planted.x[column] = small(&random, 3);
        Range range = bounds_around(&random, planted.x[column], 4 + lp->columns / 4, 8);
        lp->lower[column] = range.lower;
        lp->upper[column] = range.upper;
    }
    lp_activities(lp, planted.x, lp->row_lower);
    for (int32_t row = 0; row < lp->rows; row++) {
        double miss = seed % 4 == 1 ? small(&random, 20) : 0;
        Range range = bounds_around(&random, lp->row_lower[row] + miss, 10, 4 + lp->rows / 2);
        lp->row_lower[row] = range.lower;
        lp->row_upper[row] = range.upper;
        planted.y[row] = multiplier(&random, range.lower, range.upper);
    }
    for (int32_t column = 0; column < lp->columns; column++)
        lp->cost[column] = seed % 4 == 2
                               ? small(&random, 9)
                               : multiplier(&random, lp->lower[column], lp->upper[column]) -
                                     lp_reduced_cost(lp, planted.y, column);
    lp->offset = small(&random, 9);
    point_free(&planted);
    return instance;
}

static Status solve_whole(const Lp *lp, double *optimum)
{
    Point point = point_new(lp->rows, lp->columns);
    Status status;
    CHECK(simplex_solve(lp, &point, &status));
    *optimum = lp_objective(lp, point.x);
    point_free(&point);
    return status;
}

/* Returns how many rows and columns the loop left out. */
static int64_t expect(const Instance *instance, Strategy strategy, Status status, double optimum,
                      double unit)
{
    Outcome outcome;
    if (CHECK(loop_run(instance, &(Loop){.strategy = strategy}, NULL, &outcome)) &&
        CHECK(outcome.status == status) && status == STATUS_OPTIMAL)
        CHECK(fabs(outcome.objective / unit - optimum) <= 1e-7 * (1 + fabs(optimum)));
    int64_t left_out = instance->lp.rows - outcome.dual.rows.count + instance->lp.columns -
                       outcome.dual.columns.count;
    restriction_free(&outcome.dual);
    return left_out;
}

static void small_lps_agree_with_glpk(void)
{
    int seen[STATUS_COUNT] = {0};
    for (int seed = 0; seed < draws(1200); seed++) {
        Instance instance = random_instance(seed, (Size){seed % 13, seed % 17});
        double optimum;
        Status status = solve_whole(&instance.lp, &optimum);
        seen[status]++;
        for (Strategy strategy = STRATEGY_AUTO; strategy <= STRATEGY_2; strategy++) {
            check_case("seed %d, strategy %d", seed, strategy);
            expect(&instance, strategy, status, optimum, 1);
        }
        instance_free(&instance);
    }
    CHECK(seen[STATUS_OPTIMAL] > 100 && seen[STATUS_INFEASIBLE] > 100 &&
          seen[STATUS_UNBOUNDED] > 100);
}

/* Makes nine columns in ten dearer to move from where they rest, as in the wide LPs that are met.
 */
static void discourage_columns(Lp *lp)
{
    for (int32_t column = 0; column < lp->columns; column++)
        if (column % 10 > 0)
            lp->cost[column] +=
                isfinite(lp->lower[column]) ? 200 : -200 * isfinite(lp->upper[column]);
}

static void wide_and_tall_lps_agree_with_glpk(void)
{
    int64_t left_out[2] = {0};
    for (int seed = 0; seed < draws(80); seed++) {
        bool is_tall = seed / 4 % 2;
        int32_t breadth = 2 + seed % 11;
        Instance instance =
            random_instance(seed, is_tall ? (Size){600, breadth} : (Size){breadth, 600});
        if (!is_tall && seed / 8 % 2)
            discourage_columns(&instance.lp);
        double optimum;
        check_case("seed %d", seed);
        Status status = solve_whole(&instance.lp, &optimum);
        left_out[is_tall] += expect(&instance, STRATEGY_AUTO, status, optimum, 1);
        instance_free(&instance);
    }
    CHECK(left_out[0] > 0 && left_out[1] > 0);
}

/* Beside its one equation this LP looks wide, but nearly every column wants to be in use. Half of
 * the rows are slack. */
static void an_lp_that_needs_most_columns_starts_with_all_rows(void)
{
    enum { ROWS = 300, COLUMNS = 400 };
    Instance instance = {.type = PROBLEM_LP, .lp = lp_new(ROWS, COLUMNS, COLUMNS)};
    Lp *lp = &instance.lp;
    for (int32_t column = 0; column < COLUMNS; column++) {
        lp->index[column] = column % ROWS;
        lp->start[column + 1] = column + 1;
        lp->value[column] = lp->upper[column] = 1;
        lp->cost[column] = -1;
    }
    for (int32_t row = 1; row < ROWS; row++) {
        lp->row_lower[row] = -INFINITY;
        lp->row_upper[row] = row % 2 ? 0.5 : 5;
    }
    Restriction set;
    CHECK(stage_seed(&instance, STRATEGY_AUTO, &set));
    CHECK(set.columns.count > COLUMNS / 2 && set.rows.count == ROWS);
    restriction_free(&set);
    instance_free(&instance);
}

/* States the same LP in other units: each row and column up to 10^spread off, and all values and
 * costs times these factors. */
static void change_units(Lp *lp, Random *random, int spread, double values, double costs)
{
    Pool pool = {0};
    double *row_factor = NEW(&pool, double, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++) {
        row_factor[row] = pow(10, small(random, spread));
        lp->row_lower[row] *= row_factor[row] * values;
        lp->row_upper[row] *= row_factor[row] * values;
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        double factor = pow(10, small(random, spread / 2));
        lp->cost[column] *= factor * costs;
        lp->lower[column] *= values / factor;
        lp->upper[column] *= values / factor;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            lp->value[at] *= row_factor[lp->index[at]] * factor;
    }
    lp->offset *= values * costs;
    pool_free(&pool);
}

static void units_do_not_change_the_answer(void)
{
    static const double factors[] = {1, 1e-9, 1e9};
    for (int seed = 0; seed < draws(900); seed++) {
        Instance instance = random_instance(seed, (Size){3 + seed % 11, 3 + seed % 13});
        double optimum, values = factors[seed % 3], costs = factors[seed / 3 % 3];
        Status status = solve_whole(&instance.lp, &optimum);
        change_units(&instance.lp, &(Random){seed}, seed % 7, values, costs);
        check_case("seed %d", seed);
        expect(&instance, seed % 5 < 2 ? STRATEGY_AUTO : STRATEGY_2, status, optimum,
               values * costs);
        instance_free(&instance);
    }
}

/* A column that the optimum leaves at zero stays there when its cost becomes huge. */
static void a_huge_cost_hides_no_small_one(void)
{
    for (int seed = 0; seed < draws(200); seed++) {
        Instance instance = random_instance(4 * (uint64_t)seed, (Size){8, 20});
        Lp *lp = &instance.lp;
        double optimum;
        lp->lower[0] = lp->upper[0] = 0;
        Status status = solve_whole(lp, &optimum);
        double unit = seed % 3 ? 1 : 1e-9;
        change_units(lp, &(Random){0}, 0, 1, unit);
        lp->upper[0] = INFINITY;
        lp->cost[0] = seed % 2 ? 1e9 : 1e13;
        check_case("seed %d", seed);
        if (status == STATUS_OPTIMAL)
            expect(&instance, STRATEGY_AUTO, status, optimum, unit);
        instance_free(&instance);
    }
}

static void crossed_bounds_are_infeasible(void)
{
    for (int trial = 0; trial < 6; trial++) {
        Instance instance = random_instance(0, (Size){5, 5});
        Lp *lp = &instance.lp;
        (trial % 2 ? lp->lower : lp->row_lower)[3] = 2;
        (trial % 2 ? lp->upper : lp->row_upper)[3] = 1;
        expect(&instance, (Strategy)(trial / 2), STATUS_INFEASIBLE, 0, 1);
        instance_free(&instance);
    }
}

/* Each claim is made of every dual on the way. Only the true one may ever be believed. */
static void no_false_claim_is_believed(void)
{
    for (int seed = 0; seed < draws(400); seed++) {
        Instance instance = random_instance(seed, (Size){2 + seed % 7, 2 + seed % 9});
        double optimum;
        Status truth = solve_whole(&instance.lp, &optimum);
        for (int cycles = 1; cycles <= 4; cycles++) {
            Outcome outcome;
            Loop loop = {.strategy = STRATEGY_1, .max_cycles = cycles};
            check_case("seed %d, %d cycles", seed, cycles);
            CHECK(loop_run(&instance, &loop, NULL, &outcome));
            for (Status claim = STATUS_OPTIMAL; claim <= STATUS_UNBOUNDED; claim++) {
                Verdict verdict;
                outcome.dual.status = claim;
                CHECK(verify_dual(&instance, &outcome.dual, &verdict));
                CHECK(!verdict_is_proof(&verdict) || verdict.status == truth);
                CHECK(verdict.status != STATUS_OPTIMAL || fabs(verdict.objective - optimum) < 1e-6);
                CHECK(truth != STATUS_OPTIMAL || verdict.bound <= optimum + 1e-6);
            }
            restriction_free(&outcome.dual);
        }
        instance_free(&instance);
    }
}

/* A transportation problem, whose rows are dependent. Each source ships 1, and the first sink takes
 * 1 + excess, as if the file had rounded it. */
static Instance transportation(int32_t size, double excess)
{
    Random random = {(uint64_t)size};
    MatrixEntries entries = {0};
    for (int32_t column = 0; column < size * size; column++) {
        APPEND(entries, (MatrixEntry){column / size, column, 1});
        APPEND(entries, (MatrixEntry){size + column % size, column, 1});
    }
    Instance instance = {.type = PROBLEM_LP};
    Lp *lp = &instance.lp;
    lp_from_entries(2 * size, size * size, &entries, lp, &(MatrixEntry){0});
    free(entries.at);
    for (int32_t column = 0; column < lp->columns; column++) {
        lp->cost[column] = 1 + random_below(&random, 100);
        lp->upper[column] = INFINITY;
    }
    for (int32_t row = 0; row < lp->rows; row++)
        lp->row_lower[row] = lp->row_upper[row] = row == size ? 1 + excess : 1;
    return instance;
}

static bool solve_and_count(void *solves, const Lp *lp, Point *point, Status *status)
{
    ++*(int *)solves;
    return simplex_solve(lp, point, status);
}

/* A first phase and a search for a ray would each be a further solve. */
static void rows_that_disagree_in_their_last_digits_cost_one_solve(void)
{
    for (int digits = 9; digits <= 15; digits++) {
        check_case("%d digits", digits);
        Instance exact = transportation(digits, 0);
        Instance rounded = transportation(digits, pow(10, -digits));
        double optimum;
        CHECK(solve_whole(&exact.lp, &optimum) == STATUS_OPTIMAL);
        Point point = point_new(rounded.lp.rows, rounded.lp.columns);
        Status status;
        int solves = 0;
        CHECK(solve_precisely(solve_and_count, &solves, &rounded.lp, 0, &point, &status));
        CHECK(status == STATUS_OPTIMAL && solves == 1);
        expect(&rounded, STRATEGY_AUTO, STATUS_OPTIMAL, optimum, 1);
        point_free(&point);
        instance_free(&exact);
        instance_free(&rounded);
    }
    Instance infeasible = transportation(10, 1e-4);
    expect(&infeasible, STRATEGY_AUTO, STATUS_INFEASIBLE, 0, 1);
    instance_free(&infeasible);
}

/* From the slack basis, each row x >= 1 takes a pivot. */
static void a_brief_refinement_gives_up_on_a_long_way(void)
{
    enum { SIZE = 2000 };
    Lp lp = lp_new(SIZE, SIZE, SIZE);
    Point point = point_new(SIZE, SIZE);
    for (int32_t at = 0; at < SIZE; at++) {
        lp.index[at] = at;
        lp.start[at + 1] = at + 1;
        lp.value[at] = lp.cost[at] = lp.row_lower[at] = 1;
        lp.upper[at] = lp.row_upper[at] = INFINITY;
        point.row_basis[at] = BASIS_BASIC;
    }
    CHECK(refine_basis(&lp, (Refinement){.is_brief = true}, &point) == STATUS_INVALID);
    CHECK(refine_basis(&lp, (Refinement){0}, &point) == STATUS_OPTIMAL);
    CHECK(lp_objective(&lp, point.x) == SIZE);
    point_free(&point);
    lp_free(&lp);
}

int main(void)
{
    RUN(small_lps_agree_with_glpk);
    RUN(wide_and_tall_lps_agree_with_glpk);
    RUN(an_lp_that_needs_most_columns_starts_with_all_rows);
    RUN(units_do_not_change_the_answer);
    RUN(a_huge_cost_hides_no_small_one);
    RUN(crossed_bounds_are_infeasible);
    RUN(rows_that_disagree_in_their_last_digits_cost_one_solve);
    RUN(a_brief_refinement_gives_up_on_a_long_way);
    RUN(no_false_claim_is_believed);
    return check_done();
}
