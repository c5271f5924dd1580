/* A general LP's warm start: the hint's basis, on the rows and columns of the hint and of the seed.
 * After a change of costs that basis is still feasible, and after one of row or column bounds it is
 * still dual feasible. So the hint is used if most of its tight rows are still nearly tight, or
 * most of its basic columns still have a reduced cost near zero. */
#include <math.h>

#include "inclusion/stages.h"
#include "inclusion/warm/starts.h"

/* Near, as a share of the sizes of a sum's terms. */
static const double nearness = 0.1;

/* Of the sums that have any terms, how many there are and how many are near zero. */
typedef struct {
    int64_t tried, near;
} Tally;

static void count_sum(Tally *tally, double sum, double terms)
{
    tally->tried += terms > 0;
    tally->near += fabs(sum) < nearness * terms;
}

/* Without a basis, the values say what it would be. */
static bool is_basic_column(const Point *point, int64_t at)
{
    return point->has_basis ? point->column_basis[at] == BASIS_BASIC : point->x[at] != 0;
}

static bool is_tight_row(const Point *point, int64_t at)
{
    return point->has_basis ? point->row_basis[at] != BASIS_BASIC : point->y[at] != 0;
}

static int64_t count_kernel(const Restriction *set)
{
    int64_t count = 0;
    for (int64_t at = 0; at < set->rows.count; at++)
        count += is_tight_row(&set->point, at);
    for (int64_t at = 0; at < set->columns.count; at++)
        count += is_basic_column(&set->point, at);
    return count;
}

static bool mostly_holds(const Lp *lp, const Point *point)
{
    Pool pool = {0};
    double *activity = NEW(&pool, double, lp->rows), *row_terms = NEW(&pool, double, lp->rows);
    Tally rows = {0}, columns = {0};
    for (int32_t column = 0; column < lp->columns; column++) {
        double terms = fabs(lp->cost[column]);
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            terms += fabs(lp->value[at] * point->y[lp->index[at]]);
            row_terms[lp->index[at]] += fabs(lp->value[at] * point->x[column]);
        }
        if (is_basic_column(point, column))
            count_sum(&columns, lp_reduced_cost(lp, point->y, column), terms);
    }
    lp_activities(lp, point->x, activity);
    for (int32_t row = 0; row < lp->rows; row++) {
        const double slack = fmin(fabs(activity[row] - lp->row_lower[row]),
                                  fabs(activity[row] - lp->row_upper[row]));
        if (is_tight_row(point, row))
            count_sum(&rows, slack, row_terms[row] + slack);
    }
    pool_free(&pool);
    return 4 * rows.near > 3 * rows.tried || 4 * columns.near > 3 * columns.tried;
}

bool lp_start_from_hint(const Instance *instance, const Restriction *hint, Restriction *set,
                        bool *is_used)
{
    if (!stage_restrict(instance, set))
        return false;
    *is_used = 2 * count_kernel(set) > count_kernel(hint) && mostly_holds(&set->lp, &set->point);
    if (!*is_used)
        return true;
    Restriction seed;
    bool seeded = stage_seed(instance, set->parameters.strategy, &seed);
    if (seeded)
        column_set_absorb(set, &seed);
    restriction_free(&seed);
    return seeded;
}
