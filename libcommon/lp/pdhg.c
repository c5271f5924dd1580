#include "lp/pdhg.h"

#include <inttypes.h>

#include "base/watch.h"
#include "lp/pdhg_epoch.h"

/* An epoch lasts at most this share of all steps so far. */
static const double longest_epoch = 0.36;

/* The weight stays within this factor of the costs' spread. */
static const double weight_range = 1e6;

typedef struct {
    const Lp *lp;
    Point *point;
    Residuals residuals;
    bool *row_works, *column_works;
    Layout layout;
    bool laid_out;
} Pdhg;

/* By how much a column's reduced cost holds it at a bound. */
static inline double column_hold(const Pdhg *p, int32_t column)
{
    double x = p->point->x[column], reduced = p->residuals.reduced[column];
    return x == p->lp->lower[column] ? reduced : x == p->lp->upper[column] ? -reduced : 0;
}

/* How far a row without a dual is from its bounds. */
static inline double row_slack(const Pdhg *p, int32_t row)
{
    double activity = p->residuals.activity[row];
    double slack = MIN(activity - p->lp->row_lower[row], p->lp->row_upper[row] - activity);
    return p->point->y[row] == 0 ? slack : 0;
}

static void choose_working_set(Pdhg *p, double cost_margin, double row_margin)
{
    const Lp *lp = p->lp;
    int32_t wanted = 0, missing = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        double hold = column_hold(p, column);
        wanted += hold < cost_margin;
        missing += (hold < 0.1 * cost_margin) & !p->column_works[column];
    }
    for (int32_t row = 0; row < lp->rows; row++)
        missing += (row_slack(p, row) < 0) & !p->row_works[row];
    if (p->laid_out && missing == 0 && wanted > 0.85 * p->layout.columns.count)
        return;
    for (int32_t column = 0; column < lp->columns; column++)
        p->column_works[column] = column_hold(p, column) < cost_margin;
    for (int32_t row = 0; row < lp->rows; row++)
        p->row_works[row] = row_slack(p, row) < row_margin;
    layout_free(&p->layout);
    p->layout = layout_build(lp, p->row_works, p->column_works);
    p->laid_out = true;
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
        weight *= sqrt(fmin(fmax(ratio, 1 / 16.), 16.));
    return fmin(fmax(weight, scale.spread / weight_range), scale.spread * weight_range);
}

bool pdhg_solve(const Lp *lp, PdhgGoal goal, Point *point, double *weight)
{
    Pool pool = {0};
    Pdhg p = {.lp = lp,
              .point = point,
              .residuals = residuals_new(lp),
              .row_works = NEW(&pool, bool, lp->rows),
              .column_works = NEW(&pool, bool, lp->columns)};
    Pace pace = {0};
    bool met;
    *weight = *weight > 0 ? *weight : 1 * goal.scale.spread;
    enter_bounds(lp, point);
    int64_t steps = 0;
    double error, exact;
    for (;;) {
        residuals_compute(&p.residuals, lp, point);
        error = residuals_rough_error(&p.residuals, goal.scale);
        exact = residuals_exact_error(&p.residuals, goal.scale);
        met = goal.accuracy > 0 ? error <= goal.accuracy : exact <= 1;
        if (met || steps >= goal.most_steps || watch_stopped())
            break;
        if (goal.yield_when_slow && steps >= 2000)
            break;
        watch_progress("PDHG: step %" PRId64 ", error %.1e", steps, error);
        choose_working_set(&p, goal.scale.spread * fmax(0.05, 30 * error), fmax(0.3, 300 * error));
        Epoch epoch =
            epoch_run(lp, &p.residuals, *weight, (int64_t)(longest_epoch * (double)(steps)),
                      &p.layout, &pace, point);
        *weight = next_weight(*weight, epoch, goal.scale);
        steps += epoch.steps;
        point->has_basis = false;
    }
    layout_free(&p.layout);
    residuals_free(&p.residuals);
    pool_free(&pool);
    return met;
}
