/* Agents who would have no schedule even if they were alone. A party is those whom `together` rules
 * bind to each other, or one agent. */
#ifndef PLAN_INFEASIBILITY_PARTY_H
#define PLAN_INFEASIBILITY_PARTY_H

#include "model/instance.h"
#include "plan/infeasibility/obstacle.h"

/* Both set the obstacle if they prove one, and otherwise leave it. The first tries the given few
 * agents, and the second every party. */
bool refute_agents(const Rap *rap, const Mention *agents, Obstacle *obstacle);
bool refute_some_party(const Rap *rap, Obstacle *obstacle);

#endif
