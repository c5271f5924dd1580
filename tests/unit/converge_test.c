/* The first-order finish and its two parts, against the simplex method on the whole LP. */
#include "lp/dual_repair.h"
#include "lp/pdhg/converge.h"
#include "lp/pdhg/pdhg.h"
#include "lp/simplex/precise.h"
#include "model/tolerance.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"

enum { CASES = 150, LARGEST = 9 };

typedef struct {
    Instance instance;
    Lp lp;
    Point point;
    CostScale scale;
    double optimum;
} Problem;

/* Returns whether it has an optimum. */
static bool draw_problem(uint64_t seed, Problem *p)
{
    check_case("seed %d", (int)seed);
    p->instance = draw_instance(seed, LARGEST);
    p->lp = whole_lp(&p->instance.rap);
    p->point = point_new(p->lp.rows, p->lp.columns);
    CHECK(rap_typical_cost(&p->instance.rap, &p->scale.typical));
    p->scale.spread = p->scale.typical;
    Point exact = point_new(p->lp.rows, p->lp.columns);
    Status status = STATUS_LIMIT;
    CHECK(p->lp.columns == 0 || solve_precisely(NULL, NULL, &p->lp, 0, &exact, &status));
    p->optimum = lp_objective(&p->lp, exact.x);
    point_free(&exact);
    return status == STATUS_OPTIMAL;
}

static void problem_free(Problem *p)
{
    point_free(&p->point);
    lp_free(&p->lp);
    instance_free(&p->instance);
}

static void rough_points_become_feasible_on_both_sides(void)
{
    int tried = 0, polished = 0;
    for (uint64_t seed = 1; seed <= CASES; seed++) {
        Problem p;
        if (draw_problem(seed, &p)) {
            double weight = 0;
            const PdhgGoal goal = {.scale = p.scale, .accuracy = 1e-3, .most_steps = 3000};
            pdhg_solve(&p.lp, goal, &p.point, &weight);
            const bool is_polished = polish_point(&p.lp, p.scale, weight, &p.point);
            repair_duals(&p.lp, p.point.y);
            Residuals residuals = residuals_new(&p.lp);
            residuals_compute(&residuals, &p.lp, &p.point);
            CHECK(!is_polished || residuals.worst_violation <= SOLVE_MISS);
            for (int32_t column = 0; column < p.lp.columns; column++)
                CHECK(p.lp.upper[column] < 1 ||
                      residuals.reduced[column] >= -1e-9 * (p.scale.typical + fabs(p.optimum)));
            residuals_free(&residuals);
            tried++;
            polished += is_polished;
        }
        problem_free(&p);
    }
    CHECK(tried > CASES / 4 && polished >= 0.95 * tried);
}

static void the_first_order_finish_finds_the_optimum(void)
{
    int tried = 0, finished = 0;
    for (uint64_t seed = 1; seed <= CASES; seed++) {
        Problem p;
        if (draw_problem(seed, &p)) {
            tried++;
            if (pdhg_finish(&p.lp, p.scale, &p.point, &(double){0})) {
                finished++;
                CHECK(fabs(lp_objective(&p.lp, p.point.x) - p.optimum) <=
                      10 * GAP_TOLERANCE * fmax(fabs(p.optimum), p.scale.typical));
            }
        }
        problem_free(&p);
    }
    CHECK(tried > CASES / 4 && finished >= 0.95 * tried);
}

int main(void)
{
    RUN(rough_points_become_feasible_on_both_sides);
    RUN(the_first_order_finish_finds_the_optimum);
    return check_done();
}
