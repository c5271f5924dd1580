/* The LP and the heuristics work in doubles, and would lose the difference between 1 and 2 beside a
 * penalty of 1e15, or between costs such as 1e13 + 7 and 1e13 + 8. So the search works on smaller
 * costs that rank all schedules exactly as the instance's do. Most instances need none. */
#ifndef MIP_COSTS_PENALTIES_H
#define MIP_COSTS_PENALTIES_H

#include "model/proof.h"
#include "model/rap.h"

/* Adds the penalties to a form that has none. It gives up on a request to stop, and fails only if
 * costs cannot be read. */
bool choose_penalties(const Rap *rap, CostForm *form);

/* An original cost in that form, for recost(). */
double reduce_penalties(const void *form, double cost);

#endif
