/* A rough point goes in, and a feasible one with a small duality gap comes out. Where a basis would
 * have a large nucleus, no factorisation is affordable, but PDHG still gains a digit of the gap
 * each time that its steps are tripled. What it leaves undone longest are tiny violations of the
 * rows and of the reduced costs' signs. Both are cheap to remove: the first by polishing x, and the
 * second by repairing y. So a copy of the point is finished in that way from time to time, until
 * its duality gap is small enough. */
#include "lp/pdhg/converge.h"

#include <string.h>

#include "base/watch.h"
#include "lp/dual_repair.h"
#include "lp/pdhg/pdhg.h"
#include "model/tolerance.h"

/* Reaching an error of e takes about usual_steps / sqrt(e) steps. */
static const double usual_steps = 12, least_error = 1e-11;

/* A solve to an accuracy starts as if it had made the first share of its usual steps, and gives up
 * after the second. */
static const double warm_share = 0.25, patient_share = 8;

/* Between two tries to finish, PDHG makes this share of the steps that lie behind it. */
static const double leg_share = 0.3;
static const double fewest_warm_steps = 2000, most_warm_steps = 3e4, most_steps_behind = 3e6;

/* An offset that all costs share widens the allowed gap only up to so many spreads a unit of x. */
static const double most_spreads = 100;

/* Polishing takes a dual or a reduced cost for zero if it is below so many spreads. Half of this
 * would take half as many steps again, and narrow the gap by a tenth. */
static const double small_price = 0.25;

/* Some hundreds are usual. */
enum { MOST_POLISHING_STEPS = 4000, WARM_POLISHING_STEPS = 120 };

/* Feasibility polishing, after Applegate and others (arXiv 2501.07018). PDHG is slow to settle
 * which of many nearly tied columns are in use, but quick to meet the rows if it may use them all.
 * So the small reduced costs and duals are made zero, by moving the costs, and PDHG runs on. The
 * large ones stay and hold their columns and rows at a bound, which keeps the point cheap. */
bool polish_point(const Lp *lp, CostScale scale, double weight, Point *point)
{
    const double small = small_price * scale.spread;
    Point polished = point_new(lp->rows, lp->columns);
    Lp moved = *lp;
    moved.cost = NEW(&polished.pool, double, lp->columns);
    for (int32_t row = 0; row < lp->rows; row++)
        polished.y[row] = fabs(point->y[row]) > small ? point->y[row] : 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        const double x = polished.x[column] = point->x[column];
        const double reduced = lp_reduced_cost(lp, point->y, column);
        const bool is_held =
            fabs(reduced) > small && x == (reduced > 0 ? lp->lower : lp->upper)[column];
        moved.cost[column] =
            lp->cost[column] - lp_reduced_cost(lp, polished.y, column) + (is_held ? reduced : 0);
    }
    const PdhgGoal goal = {.scale = scale,
                           .most_steps = MOST_POLISHING_STEPS,
                           .warm_steps = WARM_POLISHING_STEPS,
                           .is_polishing = true};
    const bool met = pdhg_solve(&moved, goal, &polished, &weight);
    if (met)
        memcpy(point->x, polished.x, (size_t)lp->columns * sizeof *point->x);
    point_free(&polished);
    return met;
}

static double steps_to_reach(double error)
{
    return usual_steps / sqrt(fmax(error, least_error));
}

/* The objective less the duals' bound, as the checker will find it. The rows' tiny violations are
 * of both signs and cancel in it, which the residuals' slackness does not allow for. */
static double duality_gap(const Lp *lp, const Point *point, const Residuals *residuals)
{
    double gap = 0;
    for (int32_t column = 0; column < lp->columns; column++)
        gap += slackness_of(residuals->reduced[column], point->x[column], lp->lower[column],
                            lp->upper[column]);
    for (int32_t row = 0; row < lp->rows; row++) {
        const double y = point->y[row], bound = (y > 0 ? lp->row_lower : lp->row_upper)[row];
        gap += y == 0 ? 0 : y * (residuals->activity[row] - bound);
    }
    return fabs(gap);
}

/* Polishes x, and returns whether it is optimal with the repaired duals. Only then do they replace
 * y, since they would set PDHG back. */
static bool try_to_finish(const Lp *lp, CostScale scale, double weight, Point *point)
{
    if (!polish_point(lp, scale, weight, point))
        return false;
    Residuals residuals = residuals_new(lp);
    Point repaired = {.x = point->x, .y = COPY(&residuals.pool, point->y, lp->rows)};
    repair_duals(lp, repaired.y);
    residuals_compute(&residuals, lp, &repaired);
    const bool is_optimal =
        duality_gap(lp, &repaired, &residuals) <=
        LONG_SOLVE_TOLERANCE * fmin(fmax(fabs(residuals.objective), scale.typical),
                                    most_spreads * scale.spread * residuals.mass);
    if (is_optimal)
        memcpy(point->y, repaired.y, (size_t)lp->rows * sizeof *point->y);
    residuals_free(&residuals);
    return is_optimal;
}

/* Leaves the point as it was unless it is optimal. PDHG and the crossover both do better from
 * PDHG's own x than from the polished one. */
static bool try_copy(const Lp *lp, CostScale scale, double weight, Point *point)
{
    Pool pool = {0};
    Point trial = {.x = COPY(&pool, point->x, lp->columns), .y = point->y};
    const bool is_optimal = !watch_stopped() && try_to_finish(lp, scale, weight, &trial);
    if (is_optimal)
        memcpy(point->x, trial.x, (size_t)lp->columns * sizeof *point->x);
    pool_free(&pool);
    return is_optimal;
}

static void run_to(const Lp *lp, CostScale scale, double accuracy, Point *point, double *weight)
{
    const PdhgGoal goal = {.scale = scale,
                           .accuracy = accuracy,
                           .most_steps = (int64_t)(patient_share * steps_to_reach(accuracy)),
                           .warm_steps = warm_share * steps_to_reach(accuracy)};
    pdhg_solve(lp, goal, point, weight);
}

bool pdhg_approach(const Lp *lp, CostScale scale, double accuracy, Point *point, double *weight)
{
    run_to(lp, scale, accuracy, point, weight);
    return try_copy(lp, scale, *weight, point);
}

bool pdhg_converge(const Lp *lp, CostScale scale, double accuracy, Point *point, double *weight)
{
    run_to(lp, scale, accuracy, point, weight);
    return try_to_finish(lp, scale, *weight, point);
}

static double steps_behind(const Lp *lp, CostScale scale, const Point *point)
{
    Residuals residuals = residuals_new(lp);
    residuals_compute(&residuals, lp, point);
    const double steps = steps_to_reach(residuals_rough_error(&residuals, scale));
    residuals_free(&residuals);
    return fmax(fmin(steps, most_warm_steps), fewest_warm_steps);
}

bool pdhg_finish(const Lp *lp, CostScale scale, Point *point, double *weight)
{
    double behind = steps_behind(lp, scale, point);
    while (behind < most_steps_behind && !watch_stopped()) {
        if (try_copy(lp, scale, *weight, point))
            return true;
        const PdhgGoal goal = {
            .scale = scale, .most_steps = (int64_t)(leg_share * behind), .warm_steps = behind};
        pdhg_solve(lp, goal, point, weight);
        behind += (double)goal.most_steps;
    }
    return false;
}
