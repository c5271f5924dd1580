/* An LP goes in, and the units of its rows, columns, costs and values come out. Each unit is the
 * number nearest to 1 within the sizes of its data, and medians keep a few huge numbers from
 * setting it. docs/verdicts.md has the definitions. */
#include "verify/units.h"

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

static double median_of(Reals *sizes)
{
    return sizes->count > 0 ? reals_select(sizes->at, sizes->count, (sizes->count - 1) / 2) : 1;
}

/* The tolerance is a share of the unit, but none of the sizes may get lost in it, unless it is so
 * far below the unit that it is itself a rounding error. Frees the list. */
static double tolerance_for(double share, double unit, Reals *sizes)
{
    double tolerance = share * unit;
    for (int64_t at = 0; at < sizes->count; at++)
        if (sizes->at[at] > NEGLIGIBLE_DATUM * unit)
            tolerance = fmin(tolerance, DATUM_SHARE * sizes->at[at]);
    free(sizes->at);
    return tolerance;
}

/* Up to the median only, since one huge "never" must not make tiny costs negligible. */
static void find_cost_units(const Lp *lp, Units *units)
{
    Reals sizes = {0};
    Extent extent = {0};
    for (int32_t column = 0; column < lp->columns; column++) {
        widen(&extent, lp->cost[column]);
        add_sizes(&sizes, lp->cost[column], 0, 1);
    }
    extent.most = median_of(&sizes);
    units->cost = nearest_to_one(extent);
    units->cost_error = tolerance_for(GAP_TOLERANCE, units->cost, &sizes);
}

/* From the median of the rows' bounds, or of the columns' if all of those are zero. */
static void find_value_units(const Lp *lp, Units *units)
{
    Reals sizes = {0};
    for (int32_t row = 0; row < lp->rows; row++)
        add_sizes(&sizes, lp->row_lower[row], lp->row_upper[row], units->row[row]);
    for (int32_t column = sizes.count > 0 ? lp->columns : 0; column < lp->columns; column++)
        add_sizes(&sizes, lp->lower[column], lp->upper[column], 1);
    double median = median_of(&sizes);
    units->value = nearest_to_one((Extent){median / LARGEST_PLAIN_VALUE, median});
    units->value_error = tolerance_for(FEASIBILITY_TOLERANCE, units->value, &sizes);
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
    find_cost_units(lp, &units);
    for (int32_t column = 0; column < lp->columns; column++) {
        double most = fabs(lp->cost[column]) / units.cost;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1] && most < 1; at++)
            most = fmax(most, fabs(lp->value[at]) / units.row[lp->index[at]]);
        units.column[column] = MIN(most, 1);
    }
    find_value_units(lp, &units);
    return units;
}

void units_free(Units *units)
{
    pool_free(&units->pool);
}

double row_tolerance(const Units *units, int32_t row, double bound)
{
    return units->value_error * units->row[row] + DATA_TOLERANCE * fabs(bound);
}

double bound_tolerance(const Units *units, double bound)
{
    return units->value_error + DATA_TOLERANCE * fabs(bound);
}

double cost_tolerance(const Units *units, int32_t column, double cost)
{
    return units->cost_error * units->column[column] + DATA_TOLERANCE * fabs(cost);
}
