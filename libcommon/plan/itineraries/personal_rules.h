/* A rule is personal if it is hard, speaks of one agent at a time, and is of a PERSONAL kind. One
 * itinerary alone keeps or breaks it. */
#ifndef PLAN_ITINERARIES_PERSONAL_RULES_H
#define PLAN_ITINERARIES_PERSONAL_RULES_H

#include "rules/kinds.h"

typedef struct {
    const Rap *rap;
    Indices *of_agent;      /* the numbers of each agent's personal rules */
    RoundMask **round_sets; /* by rule, and then by its set of rounds */
    Pool pool;
} PersonalRules;

/* No rule counts as personal if the rounds are too many for a mask. */
bool rule_is_personal(const Rap *rap, const Rule *rule);

PersonalRules personal_rules_new(const Rap *rap);
void personal_rules_free(PersonalRules *p);

/* `taken` gives each task's rounds, and is final up to and including `task`. Returns false if that
 * task shows a rule to be broken, whatever the later tasks are. So an itinerary keeps its agent's
 * personal rules if this holds for every task. */
bool personal_rules_allow(const PersonalRules *p, int32_t agent, const RoundMask *taken,
                          int32_t task);

#endif
