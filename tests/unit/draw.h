/* Small seeded instances of the whole model, and their LPs written out from the definition. */
#ifndef TESTS_UNIT_DRAW_H
#define TESTS_UNIT_DRAW_H

#include "base/random.h"
#include "model/instance.h"
#include "model/schedule.h"

/* With any mix of capacities, forbidden and pinned cells, history, repeats, idling, equal rounds
 * and kinds of cost. Many are infeasible. */
Instance draw_instance(uint64_t seed, int32_t most_agents);

/* Any cells, about one on each line. */
Cells draw_plan(Random *random, const Shape *shape);

Lp whole_lp(const Rap *rap);

#endif
