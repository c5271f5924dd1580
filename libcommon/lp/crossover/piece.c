/* A piece of the doubtful part and a point near its optimum go in, and the optimum comes out.
 * Presolving leaves a quarter to a twentieth of the piece's rows, and none of the long paths along
 * which PDHG's errors fade slowest. So PDHG goes on there, and mostly reaches the last digits.
 * Where it does not, a crossover to an optimal basis takes few pivots.
 *
 * The crossover starts from a crash basis, which is slightly primal and dual infeasible, and a
 * first phase would wander far from it. So the costs are first shifted until the given duals fit
 * the basis. The dual simplex method then makes x feasible, and with the true costs back the primal
 * method makes the duals feasible. Both are our own methods, since GLPK factorises even a dense
 * nucleus as sparse, and takes many times as long over it. */
#include "lp/crossover/piece.h"

#include <math.h>

#include "base/watch.h"
#include "lp/crossover/crash.h"
#include "lp/crossover/presolve.h"
#include "lp/dual_simplex/dual_simplex.h"
#include "lp/pdhg/pdhg.h"

/* The steps that the start stands for, and those made before the simplex method is considered. */
enum { WARM_STEPS = 300, LEAST_STEPS = 600, ROWS_PER_STEP = 4 };

/* An infeasible LP's duals run away, and take PDHG's weight with them by more than this factor. */
static const double runaway = 50;

/* A dual of this many spreads will keep its sign. */
static const double firm_dual = 0.03;

/* The reduced costs are good to this share of the largest cost. */
static const double cost_rounding = 1e-14;

/* The method needs finite bounds, so a column without one may grow to this much. */
static double room_to_grow(double x)
{
    return 2 + 2 * x;
}

/* For costs and values of the order of 1. The point brings a crash basis along with its duals.
 * Returns false, and leaves the point as it was, if it was stopped or found no optimum. */
static bool pivot_to_optimum(const Lp *lp, Point *point)
{
    Pool pool = {0};
    double *upper = NEW(&pool, double, lp->columns), largest_cost = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        upper[column] = fmin(lp->upper[column], room_to_grow(point->x[column]));
        largest_cost = MAX(largest_cost, fabs(lp->cost[column]));
    }
    const int64_t most_pivots = 1000 + 2 * (int64_t)lp->rows;
    DualSimplex simplex;
    dual_simplex_open(&simplex, lp, upper, point, 1);
    simplex.tolerance = fmax(simplex.tolerance, cost_rounding * largest_cost);
    const bool is_solved = dual_simplex_solve(&simplex, INFINITY, most_pivots) == SIMPLEX_OPTIMAL &&
                           primal_simplex_solve(&simplex, most_pivots) == SIMPLEX_OPTIMAL;
    if (is_solved)
        dual_simplex_get_point(&simplex, point);
    dual_simplex_close(&simplex);
    pool_free(&pool);
    return is_solved;
}

/* The same LP as one for the correction to the equations' duals. A row with a firm dual may be
 * made an equation too. */
static Lp correction_lp(const Lp *lp, double least_firm, const double *y, double *settled)
{
    Lp correction = *lp;
    correction.pool = (Pool){0};
    correction.row_lower = COPY(&correction.pool, lp->row_lower, lp->rows);
    correction.row_upper = COPY(&correction.pool, lp->row_upper, lp->rows);
    correction.cost = NEW(&correction.pool, double, lp->columns);
    for (int32_t row = 0; row < lp->rows; row++) {
        if (fabs(y[row]) > least_firm)
            correction.row_lower[row] = correction.row_upper[row] =
                (y[row] > 0 ? lp->row_lower : lp->row_upper)[row];
        settled[row] = correction.row_lower[row] == correction.row_upper[row] ? y[row] : 0;
    }
    for (int32_t column = 0; column < lp->columns; column++)
        correction.cost[column] = lp_reduced_cost(lp, settled, column);
    return correction;
}

/* The equations' slacks rank just after the columns in use. They root the basis's trees with a
 * correction of zero, so duals that nothing pins down stay where they are, as the columns outside
 * this LP need them to. If it fails, or a firm dual changes its sign, the point stays as it was. */
static bool cross_over(const Lp *lp, double weight, double least_firm, Point *point)
{
    Point trial = point_new(lp->rows, lp->columns);
    double *settled = NEW(&trial.pool, double, lp->rows);
    Lp correction = correction_lp(lp, least_firm, point->y, settled);
    trial.x = COPY(&trial.pool, point->x, lp->columns);
    for (int32_t row = 0; row < lp->rows; row++)
        trial.y[row] = point->y[row] - settled[row];
    crash_basis(&correction, weight, 0, &trial);
    bool is_solved = !watch_stopped() && pivot_to_optimum(&correction, &trial);
    for (int32_t row = 0; row < lp->rows; row++) {
        trial.y[row] += settled[row];
        is_solved &= lp->row_lower[row] == lp->row_upper[row] || trial.y[row] * settled[row] >= 0;
    }
    pool_free(&correction.pool);
    point_free(is_solved ? point : &trial);
    if (is_solved)
        *point = trial;
    return is_solved;
}

static bool solve_presolved(const Lp *lp, PieceGoal goal, Point *point)
{
    const PdhgGoal aim = {.scale = goal.scale,
                          .most_steps = MOST_EXACT_STEPS,
                          .yield_after = LEAST_STEPS + lp->rows / ROWS_PER_STEP,
                          .warm_steps = WARM_STEPS,
                          .most_weight = runaway * goal.weight};
    double weight = goal.weight;
    if (pdhg_solve(lp, aim, point, &weight) && !goal.needs_vertex)
        return true;
    return (weight <= aim.most_weight || goal.needs_vertex) && !watch_stopped() &&
           (cross_over(lp, weight, firm_dual * goal.scale.spread, point) ||
            cross_over(lp, weight, INFINITY, point));
}

bool piece_solve(const Lp *lp, PieceGoal goal, Point *point)
{
    Presolve reduced;
    bool is_solved = presolve(lp, point, &reduced);
    is_solved = is_solved && solve_presolved(&reduced.lp, goal, &reduced.point);
    if (is_solved)
        postsolve(&reduced, point);
    presolve_free(&reduced);
    return is_solved;
}
