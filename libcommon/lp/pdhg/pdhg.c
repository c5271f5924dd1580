/* An LP and a point go in, and a better point comes out. PDHG seeks the saddle point of the
 * Lagrangian by alternating projected gradient steps in x and y (Chambolle and Pock). A step costs
 * two products with the matrix and no factorisation. As in PDLP (Applegate and others), the method
 * restarts often, and balances the two step sizes at each restart. This file is that outer loop,
 * which judges the point in double precision. epoch.c makes the steps between two restarts.
 *
 * Near the optimum most columns are held at a bound by their reduced costs, and many rows are
 * slack. Steps on them would change nothing, so they rest, and only the others are laid out for the
 * kernel. The margins follow the error. All are looked at again at each restart, so a wrong guess
 * costs steps and never the answer. This is the shrinking of support vector solvers. */
#include "lp/pdhg/pdhg.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <string.h>

#include "base/threads.h"
#include "base/watch.h"
#include "lp/pdhg/epoch.h"
#include "model/tolerance.h"

/* An epoch lasts at most this share of all steps so far. */
static const double longest_epoch = 0.36;

/* Polishing goes on for so long after a stop. */
static const double seconds_to_polish = 0.25;

/* The weight changes by at most the first factor at a time, and stays within the second of the
 * costs' spread. */
static const double weight_change = 4, weight_range = 1e6;

/* The simplex method needs few pivots from this error on. */
static const double error_for_simplex = 5e-5;
enum { MOST_STEPS_BEFORE_SIMPLEX = 30000 };

/* Presolving pays if the working columns are at most so many times the rows, unless the error is so
 * small that PDHG is likely to be done sooner. */
static const double presolve_share = 1.5, error_near_end = 1e-5;

typedef struct {
    const Lp *lp;
    const Point *point;
    const Residuals *residuals;
    WorkingSet working;
    bool is_laid_out;
    bool *works, *should_work; /* by column, and then by row */
    int32_t wanted, missing;   /* the columns that should work, and what must but does not */
    Pool pool;
} Resting;

enum { BLOCK_VARIABLES = 4096 };

/* Columns and rows work unless they are held at a bound, or slack, by more than these margins:
 * a floor, or so many times the error. The cost margin is in spreads. */
static const double least_cost_margin = 0.05, cost_margin_per_error = 30;
static const double least_row_margin = 0.2, row_margin_per_error = 100;

/* Laying out a new working set takes as long as about thirty steps. It is made when a resting
 * column has used up most of its margin, or when the set can shrink by enough. */
static const double urgent_share = 0.1, worthwhile_share = 0.85;

/* It follows the point and its residuals as they change. */
static Resting resting_new(const Lp *lp, const Point *point, const Residuals *residuals)
{
    Resting resting = {lp, point, residuals};
    resting.works = NEW(&resting.pool, bool, (int64_t)lp->columns + lp->rows);
    resting.should_work = NEW(&resting.pool, bool, (int64_t)lp->columns + lp->rows);
    return resting;
}

typedef struct {
    const Resting *resting;
    double cost_margin, row_margin;
    atomic_int wanted, missing;
} Review;

static void review_columns(Review *review, int64_t first, int64_t end)
{
    const Resting r = *review->resting;
    const double *x = r.point->x, *reduced = r.residuals->reduced, margin = review->cost_margin;
    const double *lower = r.lp->lower, *upper = r.lp->upper;
    int wanted = 0, missing = 0;
    for (int64_t at = first; at < end; at++) {
        const double hold =
            choose(x[at] == lower[at], reduced[at], x[at] == upper[at] ? -reduced[at] : 0);
        r.should_work[at] = hold < margin;
        wanted += hold < margin;
        missing += (hold < urgent_share * margin) & !r.works[at];
    }
    review->wanted += wanted;
    review->missing += missing;
}

static void review_rows(Review *review, int64_t first, int64_t end)
{
    const Resting r = *review->resting;
    const Lp lp = *r.lp;
    const double *y = r.point->y, *activity = r.residuals->activity, margin = review->row_margin;
    int missing = 0;
    for (int64_t at = first; at < end; at++) {
        const double slack = MIN(activity[at] - lp.row_lower[at], lp.row_upper[at] - activity[at]);
        r.should_work[lp.columns + at] = (y[at] != 0) | (slack < margin);
        missing += (y[at] == 0) & (slack < 0) & !r.works[lp.columns + at];
    }
    review->missing += missing;
}

static bool review_block(void *context, int64_t item, int thread)
{
    (void)thread;
    Review *review = context;
    const Lp *lp = review->resting->lp;
    const int64_t first = item * BLOCK_VARIABLES, end = first + BLOCK_VARIABLES;
    review_columns(review, first, MIN(end, lp->columns));
    review_rows(review, MAX(first - lp->columns, 0), MIN(end - lp->columns, lp->rows));
    return true;
}

/* Decides what should work at the point, whose error is given. */
static void resting_review(Resting *resting, double spread, double error)
{
    const Lp *lp = resting->lp;
    const int64_t variables = (int64_t)lp->columns + lp->rows;
    Review review = {resting, spread * fmax(least_cost_margin, cost_margin_per_error * error),
                     fmax(least_row_margin, row_margin_per_error * error)};
    threads_for_each(variables / BLOCK_VARIABLES + 1, review_block, &review);
    resting->wanted = review.wanted;
    resting->missing = review.missing;
}

/* Makes a new working set if the old one no longer fits the last review. */
static void resting_lay_out(Resting *resting)
{
    const Lp *lp = resting->lp;
    if (resting->is_laid_out && resting->missing == 0 &&
        resting->wanted > worthwhile_share * resting->working.columns.count)
        return;
    memcpy(resting->works, resting->should_work,
           ((size_t)lp->columns + lp->rows) * sizeof *resting->works);
    working_set_free(&resting->working);
    resting->working = working_set_build(lp, resting->works + lp->columns, resting->works);
    resting->is_laid_out = true;
}

static void resting_free(Resting *resting)
{
    working_set_free(&resting->working);
    pool_free(&resting->pool);
}

static void enter_bounds(const Lp *lp, Point *point)
{
    for (int32_t column = 0; column < lp->columns; column++)
        point->x[column] = MAX(lp->lower[column], MIN(lp->upper[column], point->x[column]));
}

/* Halfway, in logarithm, to the ratio of dual to primal movement. */
static double next_weight(double weight, Epoch epoch, CostScale scale)
{
    double ratio = epoch.dual_move / epoch.primal_move;
    if (ratio >= 0)
        weight *= fmin(fmax(sqrt(ratio), 1 / weight_change), weight_change);
    return fmin(fmax(weight, scale.spread / weight_range), scale.spread * weight_range);
}

static bool should_yield(PdhgGoal goal, int64_t steps, double error, double weight)
{
    return (goal.most_weight > 0 && weight > goal.most_weight) ||
           (goal.yield_after > 0 && steps >= goal.yield_after &&
            (error <= error_for_simplex || steps >= MOST_STEPS_BEFORE_SIMPLEX));
}

static bool suits_presolve(const Lp *lp, int32_t working_columns, double error)
{
    return error > error_near_end && working_columns <= presolve_share * lp->rows;
}

bool pdhg_solve(const Lp *lp, PdhgGoal goal, Point *point, double *weight)
{
    Residuals residuals = residuals_new(lp);
    Resting resting = resting_new(lp, point, &residuals);
    bool met;
    *weight = *weight > 0 ? *weight : goal.scale.spread;
    enter_bounds(lp, point);
    for (int64_t steps = 0;;) {
        residuals_compute(&residuals, lp, point);
        double error = residuals_rough_error(&residuals, goal.scale);
        met = goal.is_polishing ? residuals.worst_violation <= SOLVE_MISS
                                : residuals_exact_error(&residuals, goal.scale) <= 1 ||
                                      (goal.accuracy > 0 && steps > 0 && error <= goal.accuracy);
        if (met || steps >= goal.most_steps ||
            watch_stopped_for(goal.is_polishing ? seconds_to_polish : 0) ||
            should_yield(goal, steps, error, *weight))
            break;
        watch_progress("PDHG: step %" PRId64 ", error %.1e", steps, error);
        resting_review(&resting, goal.scale.spread, error);
        if (error <= goal.error_for_presolve && suits_presolve(lp, resting.wanted, error))
            break;
        resting_lay_out(&resting);
        double longest = longest_epoch * ((double)steps + goal.warm_steps);
        Epoch epoch = epoch_run(lp, &residuals, *weight, (int64_t)longest, &resting.working, point);
        *weight = goal.is_polishing ? *weight : next_weight(*weight, epoch, goal.scale);
        steps += epoch.steps;
        point->has_basis = false;
    }
    resting_free(&resting);
    residuals_free(&residuals);
    return met;
}
