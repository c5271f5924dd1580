/* What it would cost, at least, to give an agent a task. */
#ifndef PLAN_SENSITIVITY_OFFERS_H
#define PLAN_SENSITIVITY_OFFERS_H

#include "plan/sensitivity/prices.h"

enum { ANY = -1 };

typedef struct {
    Cell cell;
    double cost;  /* the cell's own */
    double extra; /* no plan with the cell costs under least_total + extra, which may be INFINITY */
    double held;  /* how much of the task the agent has in the optimum, over all rounds */
} Offer;

typedef LIST(Offer) Offers;

/* For each pair of this agent and this task, either of which may be ANY, the round of the least
 * extra. They come by agent and then by task. Both fail only if costs cannot be read. */
bool offers_of_pairs(const Prices *prices, int32_t agent, int32_t task, Offers *offers);

/* For each agent, the cheapest cell among the tasks that the agent has no share of. */
bool offers_most_wanted(const Prices *prices, Offers *offers);

#endif
