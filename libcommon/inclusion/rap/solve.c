/* A RAP's restriction is bounded and its values lie near 1, which suits PDHG. But it may be
 * infeasible, and then PDHG would never end. So while that is in doubt, the rows are made elastic:
 * they may be violated at a penalty, whose duals draw in the columns that feasibility lacks. */
#include "inclusion/rap/solve.h"

#include <string.h>

#include "base/watch.h"
#include "lp/crossover/nucleus.h"
#include "lp/elastic.h"
#include "model/tolerance.h"

/* In spreads: enough that most rows which can be met are, and little enough for PDHG to reach. */
static const double elastic_penalty = 30;

/* A rough solve to at most last_rough_accuracy is the last rough one. The fine ones begin at
 * first_fine_accuracy. */
static const double last_rough_accuracy = 2e-3, first_fine_accuracy = 1e-4;

/* No chain of costs in use explains a dual this many times their size. */
static const double stale_ratio = 1e4, least_use = 1e-3;

/* A seed that took a huge "never" cost leaves duals of its size. Where the duals are not unique
 * they stay huge after x has left that cost, and then drown every later digit. */
static void drop_stale_duals(const Lp *lp, CostScale scale, Point *point, double *weight)
{
    double largest_cost = scale.spread, largest_dual = 0;
    for (int32_t column = 0; column < lp->columns; column++)
        if (point->x[column] > least_use)
            largest_cost = MAX(largest_cost, fabs(lp->cost[column]));
    for (int32_t row = 0; row < lp->rows; row++)
        largest_dual = MAX(largest_dual, fabs(point->y[row]));
    if (largest_dual > stale_ratio * largest_cost) {
        memset(point->y, 0, (size_t)lp->rows * sizeof *point->y);
        *weight = 0;
    }
}

/* A Farkas ray's entries are about 1 at most; duals of real costs seldom are. */
static bool looks_like_ray(const double *values, int32_t count)
{
    for (int32_t at = 0; at < count; at++)
        if (fabs(values[at]) > 2)
            return false;
    return true;
}

/* Solves the LP with its rows made elastic, and says by how much they are violated. */
static Status solve_with_penalty(const Lp *lp, SolveGoal goal, double cost_share, Point *point,
                                 double *weight, double *violation)
{
    Point solution;
    double penalty = cost_share > 0 ? elastic_penalty * goal.scale.spread : 1;
    Lp elastic = lp_elastic(lp, point, cost_share, penalty, &solution);
    if (cost_share == 0 && looks_like_ray(point->y, lp->rows))
        memcpy(solution.y, point->y, (size_t)lp->rows * sizeof *point->y);
    const Status status = lp_solve(&elastic, goal, &solution, weight);
    *violation = elastic_restore(lp, &elastic, &solution, point);
    point_free(&solution);
    lp_free(&elastic);
    return status;
}

/* The first phase settles whether the LP is feasible. The second begins at the warm start again. */
static Status solve_in_two_phases(const Lp *lp, SolveGoal goal, Point *point, double *weight)
{
    double *x = COPY(&point->pool, point->x, lp->columns);
    double *y = COPY(&point->pool, point->y, lp->rows);
    SolveGoal first_phase = goal;
    first_phase.scale = (CostScale){1, 1};
    double violation, first_weight = 0;
    const Status status = solve_with_penalty(lp, first_phase, 0, point, &first_weight, &violation);
    if (status != STATUS_OPTIMAL)
        return status;
    if (violation > FEASIBILITY_TOLERANCE)
        return STATUS_INFEASIBLE;
    point->x = x;
    point->y = y;
    point->has_basis = false;
    return lp_solve(lp, goal, point, weight);
}

static Status solve_restriction(SolveGoal goal, Restriction *restriction)
{
    const Lp *lp = &restriction->lp;
    Point *point = &restriction->point;
    double *weight = &restriction->parameters.weight, violation;
    if (!restriction->parameters.elastic)
        return lp_solve(lp, goal, point, weight);
    if (goal.accuracy > 0) {
        solve_with_penalty(lp, goal, 1, point, weight, &violation);
        return STATUS_LIMIT;
    }

    /* Each new extra row casts doubt on feasibility, nearly always in vain. An elastic optimum that
     * violates no row is the optimum, and spares the first phase. */
    if (restriction->shape.extra_rows > 0 && !goal.vertex) {
        const Status status = solve_with_penalty(lp, goal, 1, point, weight, &violation);
        if (status == STATUS_LIMIT || (status == STATUS_OPTIMAL && violation <= SOLVE_MISS))
            return status;
    }
    return solve_in_two_phases(lp, goal, point, weight);
}

/* Whether the simplex method can afford to finish from a point of less accuracy than is asked. */
static bool is_time_for_exact_solve(const Restriction *restriction, double accuracy)
{
    return accuracy > 0 && accuracy < first_fine_accuracy / 2 &&
           accuracy < accuracy_for_simplex(estimate_nucleus(&restriction->lp, &restriction->point));
}

/* Whether this is the last rough solve, and the exact one will take long. */
static bool is_time_for_fine_solve(const Restriction *restriction, double accuracy)
{
    return accuracy >= FINE_ACCURACY && accuracy <= last_rough_accuracy &&
           estimate_nucleus(&restriction->lp, &restriction->point) >= LARGE_NUCLEUS;
}

/* Where the exact solve will take long, the last rough one goes on to a fine accuracy. The dual
 * records that, and pricing then asks for ever finer ones. So each cycle on the way has a feasible
 * point and a proven gap, until the simplex method can afford to finish. */
Status rap_solve(SolveGoal goal, Restriction *restriction)
{
    Parameters *parameters = &restriction->parameters;
    goal.is_well_scaled = true;
    if (goal.method == METHOD_AUTO && parameters->strategy != STRATEGY_AUTO)
        goal.method = METHOD_SIMPLEX;
    if (goal.method == METHOD_SIMPLEX)
        return lp_solve(&restriction->lp, goal, &restriction->point, &parameters->weight);
    drop_stale_duals(&restriction->lp, goal.scale, &restriction->point, &parameters->weight);
    if (is_time_for_exact_solve(restriction, goal.accuracy))
        goal.accuracy = parameters->accuracy = 0;
    const Status status = solve_restriction(goal, restriction);
    if (status != STATUS_LIMIT || watch_stopped() ||
        !is_time_for_fine_solve(restriction, goal.accuracy))
        return status;
    goal.accuracy = parameters->accuracy = first_fine_accuracy;
    return solve_restriction(goal, restriction);
}
