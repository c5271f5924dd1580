/* An LP made feasible: a row may be violated, at a penalty for each unit. */
#ifndef LP_ELASTIC_H
#define LP_ELASTIC_H

#include "model/lp.h"

/* The LP's columns, at cost_share times their cost, then one for each row that is violated when all
 * columns rest. `start` gets the point, with the new columns at zero. */
Lp lp_elastic(const Lp *lp, const Point *point, double cost_share, double penalty, Point *start);

/* The same without costs, and with a column for every row bound. If its optimum is positive, its
 * duals are a Farkas ray. */
Lp lp_first_phase(const Lp *lp, const Point *point, Point *start);

/* Copies the values back, and returns the most by which a row is violated. */
double elastic_restore(const Lp *lp, const Lp *elastic, const Point *solution, Point *point);

#endif
