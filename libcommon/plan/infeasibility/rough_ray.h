/* Proves an LP infeasible from rough duals, where an exact solve would take far longer. */
#ifndef PLAN_INFEASIBILITY_ROUGH_RAY_H
#define PLAN_INFEASIBILITY_ROUGH_RAY_H

#include "mip/proof/referee.h"
#include "mip/relaxation.h"
#include "plan/infeasibility/obstacle.h"

/* For a relaxation after its rough cycles. A ray that the checker confirms becomes the referee's
 * theorem, and sets the obstacle. Adds to *work. */
bool refute_by_rough_ray(Referee *referee, const Relaxation *lp, Obstacle *obstacle, int64_t *work);

#endif
