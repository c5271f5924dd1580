/* Proves an LP infeasible from rough duals, where an exact solve would take far longer. */
#ifndef PLAN_INFEASIBILITY_ROUGH_RAY_H
#define PLAN_INFEASIBILITY_ROUGH_RAY_H

#include "mip/core/relaxation.h"
#include "plan/infeasibility/obstacle.h"

/* For a relaxation after its rough cycles, to whose work it adds. Sets the obstacle if it proves
 * one, and otherwise leaves it. */
bool refute_by_rough_ray(Relaxation *lp, Obstacle *obstacle);

#endif
