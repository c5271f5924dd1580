/* An itinerary is what one agent takes over all rounds: items that meet its loads, keep its limits
 * on repeats and its personal rules, and fit in its knapsack. */
#ifndef PLAN_ITINERARIES_ITINERARY_H
#define PLAN_ITINERARIES_ITINERARY_H

#include "plan/itineraries/dynamic_program.h"
#include "plan/itineraries/personal_rules.h"

typedef enum { ITEM_OPEN, ITEM_BANNED, ITEM_FORCED } ItemState;

/* The caller sets the prices and the states, which are by item. */
typedef struct {
    const Knapsacks *knapsacks;
    Program *programs; /* by agent */
    int32_t agents;
    bool is_coarse; /* some program is */
    double *price;
    uint8_t *state; /* ItemState */
    Reals table;    /* by step, state and weight spent: the least price of the rest */
    PersonalRules personal;
    RoundMask *taken; /* by task, while an itinerary is judged; otherwise all 0 */
    int64_t work;
    Pool pool;
} Planner;

/* Returns false if the rounds or the loads are so many that finding itineraries would take too
 * long. Free it in any case. */
bool planner_open(const Knapsacks *knapsacks, Planner *planner);
void planner_free(Planner *planner);

/* Returns a lower bound on the price of the agent's itineraries, but for rounding, or INFINITY if
 * there is none. Lists items that attain it, which in a hard case may break a personal rule. */
double cheapest_itinerary(Planner *planner, int32_t agent, Ids *items);

/* A step's moves, and whether it may make none. */
typedef struct {
    const Transition *first, *end;
    bool may_pass;
} Branching;

Branching planner_choice(const Planner *planner, const Program *p, int64_t number);

static inline bool planner_may_make(const Planner *planner, Branching choice,
                                    const Transition *move)
{
    return !choice.may_pass || planner->state[move->item] == ITEM_OPEN;
}

#endif
