/* Column generation: a bound on the schedules that fit the knapsacks and respect the items' states.
 */
#ifndef PLAN_ITINERARIES_GENERATION_H
#define PLAN_ITINERARIES_GENERATION_H

#include "plan/itineraries/itinerary.h"
#include "plan/itineraries/master.h"

/* The caller opens the planner and makes the master. */
typedef struct {
    Planner planner;
    Master master;
} Generator;

typedef struct {
    double enough;     /* it need not go on once the master has a mix that costs at most this, */
    double cutoff;     /* or once the bound is above this, */
    int64_t most_work; /* and must not once its work is */
} GenerationGoal;

/* Raises *bound, to INFINITY if there is no schedule. Returns false if it was cut short; otherwise
 * the master holds a mix, unless the bound is above the cutoff. */
bool generate_columns(Generator *generator, GenerationGoal goal, double *bound);

/* Goes back to the duals that gave the last bound, which are a ray if that was INFINITY. Sets the
 * planner's prices at those, and a floor under each agent's cheapest itinerary. */
void price_items(Generator *generator, bool is_ray, double *cheapest);

static inline int64_t generator_work(const Generator *generator)
{
    return generator->planner.work + generator->master.work;
}

#endif
