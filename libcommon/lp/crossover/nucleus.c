/* A rough point goes in, and an estimate of its basis's dense part comes out. Each fractional
 * column is basic, and joins its nodes and its tight side rows into one component. The estimate is
 * the largest number of tight side rows in any component. */
#include "lp/crossover/nucleus.h"

#include <math.h>

#include "base/partition.h"

/* A rough value that is this near to 0 or 1 counts as an integer. */
static const double least_fraction = 1e-3;

/* A row is a side row if it is some column's third or later, or has an entry other than 1 or -1. */
bool *find_side_rows(const Lp *lp, Pool *pool)
{
    bool *is_side = NEW(pool, bool, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++)
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            is_side[lp->index[at]] |= at >= lp->start[column] + 2 || fabs(lp->value[at]) != 1;
    return is_side;
}

int32_t estimate_nucleus(const Lp *lp, const Point *point)
{
    Pool pool = {0};
    const bool *is_side = find_side_rows(lp, &pool);
    int32_t *component = partition_new(&pool, lp->rows), *size = NEW(&pool, int32_t, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        if (point->x[column] < least_fraction || point->x[column] > 1 - least_fraction)
            continue;
        for (int64_t at = lp->start[column] + 1; at < lp->start[column + 1]; at++)
            if (!is_side[lp->index[at]] || point->y[lp->index[at]] != 0)
                partition_join(component, lp->index[lp->start[column]], lp->index[at]);
    }
    int32_t largest = 0;
    for (int32_t row = 0; row < lp->rows; row++) {
        if (is_side[row] && point->y[row] != 0) {
            const int32_t grown = ++size[partition_find(component, row)];
            largest = MAX(largest, grown);
        }
    }
    pool_free(&pool);
    return largest;
}
