/* Quick proofs that a RAP has no schedule. Each that the checker confirms becomes the referee's
 * theorem, and sets the obstacle. They fail only as the referee does. */
#ifndef PLAN_INFEASIBILITY_REFUTATION_H
#define PLAN_INFEASIBILITY_REFUTATION_H

#include "mip/proof/referee.h"
#include "plan/infeasibility/obstacle.h"

/* By find_obstacle. It sets the obstacle even if it cannot prove it, as the likely reason. */
bool refute_by_count(Referee *referee, Obstacle *obstacle);

/* By agents who would have no schedule even if they were alone. A party is those whom the rules
 * bind to each other, or one agent. It tries the given few agents, or if that is null one party
 * after another, until it has done `most_work`. */
bool refute_by_party(Referee *referee, const Mention *agents, int64_t most_work, Obstacle *obstacle,
                     int64_t *work);

#endif
