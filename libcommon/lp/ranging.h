/* How far each cost and each row's bounds in an LP may move while a basis stays optimal. */
#ifndef LP_RANGING_H
#define LP_RANGING_H

#include "model/lp.h"

/* A column with its value and reduced cost, or a row with its activity and dual. */
typedef struct {
    double value, price;
    double down,
        up; /* the change that its cost, or its bounds together, may take: down <= 0 <= up */
} Ranged;

/* Fills in `down` and `up`. The LP is well scaled, the point's basis is optimal, and the values and
 * prices are that basis's. Fails if GLPK does, or if the run is stopped. */
bool lp_range(const Lp *lp, const Point *point, Ranged *rows, Ranged *columns);

#endif
