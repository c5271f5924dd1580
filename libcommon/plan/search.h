/* The search for a rotation's best schedule: mip/search.h with its table of engines. */
#ifndef PLAN_SEARCH_H
#define PLAN_SEARCH_H

#include "mip/search.h"
#include "plan/infeasibility/obstacle.h"
#include "verify/proof/question.h"

/* As search_with. If there is no schedule, the obstacle says why; it may be null. */
bool search_schedule(const Instance *instance, const SearchOptions *options, Answer *answer,
                     Obstacle *obstacle);

/* The same for a variant, whose limits on the totals bring in the engine of itineraries. */
bool search_variant(const Variant *variant, const SearchOptions *options, Answer *answer,
                    Obstacle *obstacle);

/* The engines by their places in the table. The name is null after the last. */
const char *engine_name(int place);

#endif
