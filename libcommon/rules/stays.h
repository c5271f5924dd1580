/* How the stays of `block` rules count as repeats. */
#ifndef RULES_STAYS_H
#define RULES_STAYS_H

#include "model/rap.h"

/* In how many rounds at most the agent can take the task, with so many repeats left. */
int32_t stays_most_rounds(const Rap *rap, int32_t agent, int32_t task, int32_t repeats);

#endif
