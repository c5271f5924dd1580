#include "lp/certify.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "lp/elastic.h"
#include "lp/simplex.h"
#include "model/tolerance.h"

static bool expect_optimum(const char *what, Status status)
{
    return status == STATUS_OPTIMAL || status == STATUS_LIMIT ||
           FAIL("the solver calls the %s %s", what, status_word(status));
}

/* Leaves a feasible x and STATUS_FEASIBLE, or a Farkas ray. */
static bool first_phase(LpSolver *solver, void *context, const Lp *lp, Point *point, Status *status)
{
    Point solution;
    Lp elastic = lp_elastic(lp, point, 0, 1, &solution);
    bool solved =
        solver(context, &elastic, &solution, status) && expect_optimum("first phase", *status);
    if (solved && *status == STATUS_OPTIMAL) {
        double missed = elastic_restore(lp, &elastic, &solution, point);
        *status = missed > FARKAS_TOLERANCE ? STATUS_INFEASIBLE : STATUS_FEASIBLE;
    }
    point_free(&solution);
    lp_free(&elastic);
    return solved;
}

static double *recession_bounds(Pool *pool, const double *bound, int32_t count, double open)
{
    double *recession = NEW(pool, double, count);
    for (int32_t at = 0; at < count; at++)
        recession[at] = isinf(bound[at]) ? open : 0;
    return recession;
}

/* The steepest direction of the recession cone within the unit box. */
static bool find_ray(LpSolver *solver, void *context, const Lp *lp, Point *point, Status *status)
{
    Pool pool = {0};
    Lp cone = *lp;
    cone.offset = 0;
    cone.lower = recession_bounds(&pool, lp->lower, lp->columns, -1);
    cone.upper = recession_bounds(&pool, lp->upper, lp->columns, 1);
    cone.row_lower = recession_bounds(&pool, lp->row_lower, lp->rows, -INFINITY);
    cone.row_upper = recession_bounds(&pool, lp->row_upper, lp->rows, INFINITY);
    Point direction = point_new(lp->rows, lp->columns);
    bool solved = solver(context, &cone, &direction, status) && expect_optimum("ray's LP", *status);
    if (solved && *status == STATUS_OPTIMAL) {
        memcpy(point->ray, direction.x, (size_t)lp->columns * sizeof *point->ray);
        *status = STATUS_UNBOUNDED;
        solved = lp_objective(&cone, direction.x) < 0 ||
                 FAIL("the solver finds no optimum of a feasible, bounded LP");
    }
    point_free(&direction);
    pool_free(&pool);
    return solved;
}

bool certify_no_optimum(LpSolver *solver, void *context, const Lp *lp, Point *point, Status *status)
{
    return first_phase(solver, context, lp, point, status) &&
           (*status != STATUS_FEASIBLE || find_ray(solver, context, lp, point, status));
}

static bool by_simplex(void *context, const Lp *lp, Point *point, Status *status)
{
    (void)context;
    return simplex_solve(lp, point, status);
}

bool simplex_certified(const Lp *lp, Point *point, Status *status)
{
    return simplex_solve(lp, point, status) &&
           (*status == STATUS_OPTIMAL || *status == STATUS_LIMIT ||
            certify_no_optimum(by_simplex, NULL, lp, point, status));
}
