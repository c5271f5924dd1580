#include "lp/units.h"

#include <math.h>

#include "base/sort.h"
#include "model/tolerance.h"

/* The sizes of some nonzero numbers. Starts as {0}. */
typedef struct {
    double least, most;
} Extent;

static void widen(Extent *extent, double value)
{
    double size = fabs(value);
    if (size > 0 && (size < extent->least || extent->least == 0))
        extent->least = size;
    extent->most = MAX(extent->most, size);
}

/* A few huge or tiny numbers among ordinary ones leave the unit at 1. */
static double nearest_to_one(Extent extent)
{
    return extent.most == 0 ? 1 : MAX(extent.least, MIN(extent.most, 1));
}

static void add_sizes(Reals *sizes, double lower, double upper, double unit)
{
    if (lower != 0 && isfinite(lower / unit))
        APPEND(*sizes, fabs(lower / unit));
    if (upper != 0 && isfinite(upper / unit))
        APPEND(*sizes, fabs(upper / unit));
}

/* Frees the list. */
static double take_median(Reals *sizes)
{
    double median =
        sizes->count > 0 ? reals_select(sizes->at, sizes->count, (sizes->count - 1) / 2) : 1;
    free(sizes->at);
    return median;
}

/* Up to the median only, since one huge "never" must not make tiny costs negligible. */
static double cost_unit(const Lp *lp)
{
    Reals sizes = {0};
    Extent extent = {0};
    for (int32_t column = 0; column < lp->columns; column++) {
        widen(&extent, lp->cost[column]);
        add_sizes(&sizes, lp->cost[column], 0, 1);
    }
    extent.most = take_median(&sizes);
    return nearest_to_one(extent);
}

/* From the median side, or where all are zero the median bound. */
static double value_unit(const Lp *lp, const double *row_unit)
{
    Reals sizes = {0};
    for (int32_t row = 0; row < lp->rows; row++)
        add_sizes(&sizes, lp->row_lower[row], lp->row_upper[row], row_unit[row]);
    for (int32_t column = sizes.count > 0 ? lp->columns : 0; column < lp->columns; column++)
        add_sizes(&sizes, lp->lower[column], lp->upper[column], 1);
    double median = take_median(&sizes);
    return nearest_to_one((Extent){median / LARGEST_PLAIN_VALUE, median});
}

Units units_of(const Lp *lp)
{
    Units units = {0};
    Extent *rows = NEW(&units.pool, Extent, lp->rows);
    units.row = NEW(&units.pool, double, lp->rows);
    units.column = NEW(&units.pool, double, lp->columns);
    for (int64_t at = 0; at < lp->start[lp->columns]; at++)
        widen(&rows[lp->index[at]], lp->value[at]);
    for (int32_t row = 0; row < lp->rows; row++)
        units.row[row] = nearest_to_one(rows[row]);
    units.cost = cost_unit(lp);
    for (int32_t column = 0; column < lp->columns; column++) {
        double most = fabs(lp->cost[column]) / units.cost;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1] && most < 1; at++)
            most = fmax(most, fabs(lp->value[at]) / units.row[lp->index[at]]);
        units.column[column] = MIN(most, 1);
    }
    units.value = value_unit(lp, units.row);
    return units;
}

void units_free(Units *units)
{
    pool_free(&units->pool);
}

double row_tolerance(const Units *units, int32_t row, double side, double terms)
{
    return FEASIBILITY_TOLERANCE * units->value * units->row[row] +
           BASIS_TOLERANCE * (fabs(side) + terms);
}

double bound_tolerance(const Units *units, double bound)
{
    return FEASIBILITY_TOLERANCE * units->value + BASIS_TOLERANCE * fabs(bound);
}

double reduced_cost_tolerance(const Units *units, int32_t column, double terms)
{
    return GAP_TOLERANCE * units->cost * units->column[column] + BASIS_TOLERANCE * terms;
}
