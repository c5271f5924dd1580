/* What counts as small in an LP. The contract's tolerances are absolute for data that straddle 1,
 * and follow the data where these are all large or all tiny. */
#ifndef LP_UNITS_H
#define LP_UNITS_H

#include "model/lp.h"

typedef struct {
    double value;   /* of a column's value: what the rows' sides ask for */
    double cost;    /* of the objective's coefficients */
    double *row;    /* of each row's coefficients */
    double *column; /* a column's largest coefficient or cost, each in its unit, but at most 1 */
    Pool pool;
} Units;

Units units_of(const Lp *lp);
void units_free(Units *units);

/* How far an activity, a sum whose terms' sizes add up to `terms`, may pass this side of a row. */
double row_tolerance(const Units *units, int32_t row, double side, double terms);

/* How far a value may pass this bound. */
double bound_tolerance(const Units *units, double bound);

/* The size up to which a reduced cost, a sum of such terms, counts as zero. */
double reduced_cost_tolerance(const Units *units, int32_t column, double terms);

#endif
