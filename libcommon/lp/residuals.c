/* An LP and a point go in, and the errors in the three optimality conditions come out: the
 * violations of rows and bounds, the reduced costs of the wrong sign, and complementary slackness.
 * The last two are summed as terms of the duality gap. One thread sums the rows while others take
 * the columns, in fixed blocks, so that no sum depends on the number of threads. */
#include "lp/residuals.h"

#include <string.h>

#include "base/threads.h"
#include "model/tolerance.h"

enum { BLOCK_COLUMNS = 2048 };

Residuals residuals_new(const Lp *lp)
{
    Residuals residuals = {0};
    residuals.activity = NEW(&residuals.pool, double, lp->rows);
    residuals.reduced = NEW(&residuals.pool, double, lp->columns);
    return residuals;
}

typedef struct {
    double objective, mass, worst_violation, squares, slackness, priced_violation;
} Sums;

typedef struct {
    const Lp *lp;
    const Point *point;
    const Residuals *residuals;
    Sums *sums; /* by item */
} Pass;

/* Only the columns in use count, and they are listed first, without a branch. */
static Sums sum_columns_in_use(Lp lp, const double *x, double *activity)
{
    Sums sums = {0};
    memset(activity, 0, (size_t)lp.rows * sizeof *activity);
    int32_t used[BLOCK_COLUMNS] = {0};
    for (int32_t first = 0; first < lp.columns; first += BLOCK_COLUMNS) {
        int32_t count = 0;
        for (int32_t column = first; column < MIN(first + BLOCK_COLUMNS, lp.columns); column++) {
            used[count] = column;
            count += x[column] != 0;
        }
        for (const int32_t *column = used; column < used + count; column++) {
            const double value = x[*column];
            sums.objective += lp.cost[*column] * value;
            sums.mass += fabs(value);
            for (int64_t at = lp.start[*column]; at < lp.start[*column + 1]; at++)
                activity[lp.index[at]] += lp.value[at] * value;
        }
    }
    return sums;
}

static Sums sum_rows(Lp lp, const Point *point, double *activity)
{
    Sums sums = sum_columns_in_use(lp, point->x, activity);
    for (int32_t row = 0; row < lp.rows; row++) {
        const double lower = lp.row_lower[row], upper = lp.row_upper[row];
        const double violation =
            lower == upper ? fabs(activity[row] - lower) : miss_of(activity[row], lower, upper);
        sums.worst_violation = MAX(sums.worst_violation, violation);
        sums.squares += violation * violation;
        if (lower == upper)
            sums.priced_violation += point->y[row] * (activity[row] - lower);
        else
            sums.slackness += slackness_of(point->y[row], activity[row], lower, upper);
    }
    return sums;
}

static void sum_columns(Lp lp, const Point *point, int32_t first, int32_t end, double *reduced,
                        Sums *sums)
{
    const double *x = point->x, *y = point->y;
    double worst = sums->worst_violation, slackness = sums->slackness;
    for (int32_t column = first; column < end; column++) {
        double cost = lp.cost[column];
        for (int64_t at = lp.start[column]; at < lp.start[column + 1]; at++)
            cost -= lp.value[at] * y[lp.index[at]];
        reduced[column] = cost;
        const double lower = lp.lower[column], upper = lp.upper[column];
        worst = MAX(worst, MAX(lower - x[column], x[column] - upper));
        slackness += slackness_of(cost, x[column], lower, upper);
    }
    sums->worst_violation = worst;
    sums->slackness = slackness;
}

/* The first item has the rows, and the columns that do not fill a block. */
static bool sum_item(void *context, int64_t item, int thread)
{
    (void)thread;
    const Pass *pass = context;
    const Lp *lp = pass->lp;
    const int32_t end = (int32_t)item * BLOCK_COLUMNS + lp->columns % BLOCK_COLUMNS;
    Sums sums = item == 0 ? sum_rows(*lp, pass->point, pass->residuals->activity) : (Sums){0};
    sum_columns(*lp, pass->point, MAX(end - BLOCK_COLUMNS, 0), end, pass->residuals->reduced,
                &sums);
    pass->sums[item] = sums;
    return true;
}

void residuals_compute(Residuals *r, const Lp *lp, const Point *point)
{
    const int32_t items = lp->columns / BLOCK_COLUMNS + 1;
    Pass pass = {lp, point, r, memory_resize(NULL, items, sizeof(Sums))};
    threads_for_each(items, sum_item, &pass);
    Sums all = pass.sums[0];
    for (int32_t item = 1; item < items; item++) {
        all.worst_violation = MAX(all.worst_violation, pass.sums[item].worst_violation);
        all.slackness += pass.sums[item].slackness;
    }
    free(pass.sums);
    r->objective = lp->offset + all.objective;
    r->mass = MAX(all.mass, 1);
    r->worst_violation = all.worst_violation;
    r->mean_violation = sqrt(all.squares / MAX(lp->rows, 1));
    r->slackness = all.slackness;
    r->priced_violation = fabs(all.priced_violation);
}

void residuals_free(Residuals *residuals)
{
    pool_free(&residuals->pool);
}

double residuals_rough_error(const Residuals *r, CostScale scale)
{
    return fmax(r->mean_violation, r->slackness / (scale.spread * r->mass));
}

/* Relative to the objective, but no coarser than the costs' spread calls for, which a large
 * common offset would hide, and no finer than doubles can show. */
double residuals_allowed_gap(const Residuals *r, CostScale scale)
{
    double size = fmax(fabs(r->objective), scale.typical);
    return fmax(SOLVE_TOLERANCE * fmin(size, 10 * scale.spread * r->mass),
                ROUNDING_TOLERANCE * size);
}

double residuals_exact_error(const Residuals *r, CostScale scale)
{
    return fmax(r->worst_violation / SOLVE_MISS,
                (r->slackness + r->priced_violation) / residuals_allowed_gap(r, scale));
}
