/* The cheapest itinerary that also keeps its agent's personal rules. */
#ifndef PLAN_ITINERARIES_ENUMERATION_H
#define PLAN_ITINERARIES_ENUMERATION_H

#include "plan/itineraries/itinerary.h"

bool itinerary_keeps_rules(Planner *planner, int32_t agent, const Ids *items);

/* The planner's table must be the agent's, with its weights. Replaces the items and the price by
 * those of the cheapest itinerary that keeps the rules, or the price by INFINITY if none does.
 * Leaves both as they are if that would take too long. */
void enumerate_itineraries(Planner *planner, int32_t agent, Ids *items, double *price);

#endif
