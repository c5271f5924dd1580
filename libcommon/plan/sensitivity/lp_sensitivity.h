/* The values, prices and ranges of an LP's optimum, without noise. */
#ifndef PLAN_SENSITIVITY_LP_SENSITIVITY_H
#define PLAN_SENSITIVITY_LP_SENSITIVITY_H

#include "model/restriction.h"

/* A column with its value, reduced cost and cost, or a row with its activity, dual and bound. The
 * bound of a row with two is the nearer one, and the other moves along with it. */
typedef struct {
    double value, price, datum;
    double low, high; /* of the datum, while the basis stays optimal; NAN without ranges */
} Margin;

typedef enum {
    RANGES_KNOWN,
    RANGES_DEGENERATE, /* known, but some basic value is on its bound or some other price is 0 */
    RANGES_NO_VERTEX,  /* the point has no basis, or one that does not give it */
    RANGES_TOO_MANY    /* the LP is too large to be written out */
} RangeState;

/* Of the minimisation. */
typedef struct {
    Margin *rows, *columns;
    double optimum;
    RangeState state;
    Pool pool;
} LpSensitivity;

/* The point is an optimum of the whole LP. Free the result's pool in any case. */
bool lp_sensitivity(const Lp *lp, const Point *point, LpSensitivity *result);

/* The same from a general LP's optimal dual. Its basis serves the whole LP, with the left-out rows
 * basic and the left-out columns at rest. */
bool lp_dual_sensitivity(const Lp *lp, const Restriction *dual, LpSensitivity *result);

/* The finite bound that is nearest to an activity, or NAN for a free row. */
double nearer_bound(double activity, double lower, double upper);

#endif
