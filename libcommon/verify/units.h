/* What counts as small in an LP. The tolerances are absolute for data that straddle 1, and follow
 * the data where these are all large or all tiny. The instance alone sets them. */
#ifndef VERIFY_UNITS_H
#define VERIFY_UNITS_H

#include "model/lp.h"

typedef struct {
    double value, value_error; /* of a column's value; and its tolerance */
    double cost, cost_error;   /* of the objective's coefficients; and their tolerance */
    double *row;               /* of each row's coefficients */
    double *column; /* a column's largest coefficient or cost, each in its unit, but at most 1 */
    Pool pool;
} Units;

Units units_of(const Lp *lp);
void units_free(Units *units);

/* How far an activity may pass this bound of a row. */
double row_tolerance(const Units *units, int32_t row, double bound);

/* How far a value may pass this bound. */
double bound_tolerance(const Units *units, double bound);

/* The most that a column without a bound may price out by. */
double cost_tolerance(const Units *units, int32_t column, double cost);

#endif
