/* Sifting solves an LP on a small working set of columns, prices all the others, and exchanges the
 * worst of the set for the best outside it (Bixby, Gregory, Lustig, Marsten and Shanno, 1992). Here
 * each solve is only a short stretch of PDHG. Its duals lie near the middle of the optimal ones,
 * not at a vertex, so they price far better than the simplex method's, and it loses nothing when
 * the set changes. */
#include "lp/sifting/sifting.h"

#include <string.h>

#include "base/watch.h"
#include "lp/pdhg/pdhg.h"
#include "lp/scaling.h"
#include "lp/sifting/sieve.h"

/* The rough error at which the simplex method is the quicker way on. */
static const double accuracy = 1e-3;

/* How many columns enter by their merit: BEST_PER_USED for each column in use, and one for each
 * active row. So that a pricing pays for its time, they are at least FEWEST_BEST, and at least one
 * for every COLUMNS_PER_BEST columns of the LP. */
enum { BEST_PER_USED = 2, FEWEST_BEST = 100, COLUMNS_PER_BEST = 200 };

/* A column stays in the set while its rank is within this multiple of that number. */
enum { GOOD_PER_BEST = 2 };

/* A stretch of PDHG grows from FIRST_STEPS to MOST_STEPS, or to the number of rows if that is less.
 */
enum { FIRST_STEPS = 40, MOST_STEPS = 200, MOST_STRETCHES = 60, MOST_WARM_STEPS = 300 };
static const double stretch_growth = 1.4;

/* A step costs about as much as a pivot, and the simplex method needs a few pivots a row. So it
 * takes over after these steps, unless the set is still growing by this factor. */
enum { STEPS_PER_ROW = 4, SPARE_STEPS = 400 };
static const double fast_growth = 1.2;

/* While the working set is infeasible the duals run off, and PDHG's weight would follow them. */
static const double greatest_weight = 30;

typedef struct {
    const Lp *lp;
    const bool *is_demanding;
    Sieve sieve;
    double value_unit; /* a typical row bound */
    Ids columns;       /* the working set, */
    Point point;       /* and the point on it */
    double error, least_error;
    double weight, steps; /* of PDHG so far; the weight is in the LP's own unit of cost */
} Sifting;

static void carry_point_over(Sifting *s, Ids columns)
{
    Point point = point_new(s->lp->rows, (int32_t)columns.count);
    memcpy(point.y, s->point.y, (size_t)s->lp->rows * sizeof *point.y);
    for (int64_t at = 0, old = 0; at < columns.count; at++) {
        while (old < s->columns.count && s->columns.at[old] < columns.at[at])
            old++;
        point.x[at] = old < s->columns.count && s->columns.at[old] == columns.at[at]
                          ? s->point.x[old]
                          : lp_rest_value(s->lp, (int32_t)columns.at[at]);
    }
    point_free(&s->point);
    free(s->columns.at);
    s->point = point;
    s->columns = columns;
}

/* The set grows with the columns in use, of which there are many more than rows where most end at
 * their upper bounds. Columns leave only while the error falls, or the sets could go in circles. */
static void choose_working_set(Sifting *s)
{
    Pool pool = {0};
    bool *is_active = NEW(&pool, bool, s->lp->rows);
    int64_t active = 0;
    for (int32_t row = 0; row < s->lp->rows; row++)
        active += is_active[row] = !s->is_demanding || s->is_demanding[row] || s->point.y[row] != 0;
    Ids used = {0};
    for (int64_t at = 0; at < s->columns.count; at++)
        if (s->point.x[at] != lp_rest_value(s->lp, (int32_t)s->columns.at[at]))
            APPEND(used, s->columns.at[at]);
    const int64_t best = MAX(active + BEST_PER_USED * used.count,
                             MAX(FEWEST_BEST, s->lp->columns / COLUMNS_PER_BEST));
    const int64_t good = s->error > s->least_error ? INT64_MAX : GOOD_PER_BEST * best;
    carry_point_over(s,
                     sieve_choose(&s->sieve, (Demand){s->point.y, is_active, &used, best, good}));
    free(used.at);
    pool_free(&pool);
}

static Lp working_lp(const Sifting *s)
{
    const Lp *whole = s->lp;
    int64_t entries = 0;
    for (int64_t at = 0; at < s->columns.count; at++)
        entries += whole->start[s->columns.at[at] + 1] - whole->start[s->columns.at[at]];
    Lp lp = lp_new(whole->rows, (int32_t)s->columns.count, entries);
    double *taken = NEW(&lp.pool, double, lp.rows);
    if (!s->sieve.rests_at_zero)
        lp_rest_activities(whole, &s->columns, taken);
    entries = 0;
    for (int32_t column = 0; column < lp.columns; column++) {
        const int32_t id = (int32_t)s->columns.at[column];
        for (int64_t at = whole->start[id]; at < whole->start[id + 1]; at++) {
            lp.index[entries] = whole->index[at];
            lp.value[entries++] = whole->value[at];
        }
        lp.start[column + 1] = entries;
        lp.cost[column] = whole->cost[id];
        lp.lower[column] = whole->lower[id];
        lp.upper[column] = whole->upper[id];
    }
    for (int32_t row = 0; row < lp.rows; row++) {
        lp.row_lower[row] = whole->row_lower[row] - taken[row];
        lp.row_upper[row] = whole->row_upper[row] - taken[row];
    }
    return lp;
}

static double typical_row_bound(const Sifting *s)
{
    Magnitude bound = {0};
    for (int32_t row = 0; row < s->lp->rows; row++) {
        magnitude_add(&bound, s->lp->row_lower[row] * s->sieve.row_factor[row]);
        magnitude_add(&bound, s->lp->row_upper[row] * s->sieve.row_factor[row]);
    }
    return magnitude_of(bound);
}

/* What the point pays for a scaled unit, or before it pays anything, what a typical column asks. */
static double cost_unit(const Sifting *s, const Lp *lp, const Scaled *scaled)
{
    double paid = 0, mass = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        paid += fabs(lp->cost[column] * s->point.x[column]);
        mass += fabs(s->point.x[column]) / scaled->column[column];
    }
    if (isnormal(paid / mass))
        return paid / mass;
    Magnitude cost = {0};
    for (int32_t column = 0; column < lp->columns; column++)
        if (lp->start[column] < lp->start[column + 1])
            magnitude_add(&cost, lp->cost[column] * s->sieve.per_size[s->columns.at[column]]);
    return magnitude_of(cost) * s->value_unit;
}

/* The largest coefficient of each row and column becomes 1, and so do a typical row bound and cost.
 */
static Scaled scale_for_pdhg(const Sifting *s, const Lp *lp)
{
    Scaled scaled = scaled_unchanged(lp);
    for (int32_t row = 0; row < lp->rows; row++)
        scaled.row[row] = s->sieve.row_factor[row] / s->value_unit;
    for (int32_t column = 0; column < lp->columns; column++) {
        double most = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            most = MAX(most, fabs(lp->value[at]) * s->sieve.row_factor[lp->index[at]]);
        scaled.column[column] = s->value_unit / (isnormal(most) ? most : 1);
    }
    scaled.cost = 1 / cost_unit(s, lp, &scaled);
    scaled_apply(lp, &scaled);
    return scaled;
}

static void measure_error(Sifting *s, const Lp *lp)
{
    Residuals residuals = residuals_new(lp);
    residuals_compute(&residuals, lp, &s->point);
    s->error = residuals_rough_error(&residuals, (CostScale){1, 1});
    s->least_error = s->steps > 0 ? MIN(s->least_error, s->error) : s->error;
    residuals_free(&residuals);
}

/* PDHG's steps are in single precision, which extreme data can overflow. The point then goes back
 * to where it began. */
static bool reset_if_lost(Sifting *s)
{
    double size = 0;
    for (int64_t at = 0; at < s->columns.count; at++)
        size += fabs(s->point.x[at]);
    for (int32_t row = 0; row < s->lp->rows; row++)
        size += fabs(s->point.y[row]);
    if (isfinite(size))
        return false;
    memset(s->point.y, 0, (size_t)s->lp->rows * sizeof *s->point.y);
    for (int64_t at = 0; at < s->columns.count; at++)
        s->point.x[at] = lp_rest_value(s->lp, (int32_t)s->columns.at[at]);
    return true;
}

/* Returns false if the point is near enough on the new working set already, or gets lost. */
static bool improve_point(Sifting *s, double steps)
{
    Lp lp = working_lp(s);
    Scaled scaled = scale_for_pdhg(s, &lp);
    point_scale(&scaled, &s->point);
    measure_error(s, &scaled.lp);
    const bool is_near = s->steps > 0 && s->error < accuracy;
    if (!is_near) {
        const PdhgGoal goal = {.scale = {1, 1},
                               .accuracy = accuracy / 3,
                               .most_steps = (int64_t)steps,
                               .warm_steps = MIN(s->steps, MOST_WARM_STEPS)};
        double weight = MIN(s->weight * scaled.cost, greatest_weight);
        pdhg_solve(&scaled.lp, goal, &s->point, &weight);
        s->weight = weight / scaled.cost;
        s->steps += steps;
    }
    point_unscale(&scaled, &s->point);
    scaled_free(&scaled);
    lp_free(&lp);
    return !reset_if_lost(s) && !is_near;
}

static void take_all_columns(Sifting *s)
{
    Ids all = {0};
    for (int32_t column = 0; column < s->lp->columns; column++)
        APPEND(all, column);
    carry_point_over(s, all);
}

static void sift(Sifting *s)
{
    const Lp *lp = s->lp;
    const double pivots = STEPS_PER_ROW * (double)lp->rows;
    double steps = FIRST_STEPS;
    choose_working_set(s);
    for (int stretch = 0; stretch < MOST_STRETCHES && !watch_stopped() && improve_point(s, steps);
         stretch++) {
        const double before = (double)s->columns.count;
        choose_working_set(s);
        if (s->steps > pivots && s->columns.count > lp->columns / 2) {
            take_all_columns(s);
            return;
        }
        if (s->steps > pivots + SPARE_STEPS && (double)s->columns.count < fast_growth * before)
            return;
        steps = MIN(steps * stretch_growth, MIN(MOST_STEPS, MAX(FIRST_STEPS, lp->rows)));
    }
}

Ids sift_columns(const Lp *lp, const bool *is_demanding, Point *point)
{
    Sifting s = {lp, is_demanding, sieve_new(lp), .point = point_new(lp->rows, 0)};
    s.value_unit = typical_row_bound(&s);
    sift(&s);
    *point = s.point;
    pool_free(&s.sieve.pool);
    return s.columns;
}
