/* A rule with `each` holds for many agents, tasks or rounds, one by one. When it is in a clash,
 * this finds the few for which it cannot hold, so that the message can name them. */
#ifndef PLAN_INFEASIBILITY_NARROWING_H
#define PLAN_INFEASIBILITY_NARROWING_H

#include "plan/infeasibility/clash.h"
#include "plan/infeasibility/deletion.h"

/* If there is still no schedule when the rule holds for only a few parts of one selection, it gives
 * those. The trial's rule then selects `narrowed`, which the caller frees in any case. It gives
 * up once the trial's work is above `most_work`. */
Parts narrow_rule(Trial *trial, int32_t rule, RuleSelector selector, int64_t most_work,
                  Selection *narrowed);

#endif
