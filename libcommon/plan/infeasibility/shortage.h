/* Some agents with too few places, or some tasks with too few agents, by Hall's condition. */
#ifndef PLAN_INFEASIBILITY_SHORTAGE_H
#define PLAN_INFEASIBILITY_SHORTAGE_H

#include "plan/infeasibility/obstacle.h"

/* Returns whether it found one. It then sets the obstacle, and unless `ray` is null appends its
 * multipliers, in any order and perhaps several for one row. The pins must not clash. */
bool find_shortage(const Rap *rap, CostReader *reader, Obstacle *obstacle, Terms *ray);

#endif
