/* Judges a plan by what the rules mean, and not by the rows that stand for them. */
#ifndef RULES_JUDGE_H
#define RULES_JUDGE_H

#include "model/schedule.h"
#include "model/tally.h"
#include "rules/kinds.h"

/* Takes the cells' ids, ascending and each once. Soft rules add their penalties to the cost. */
void judge_rules(const Rap *rap, const Ids *ids, Audit *audit);

/* How many repeats it is if the agent takes the task in these ascending rounds: a stay that a
 * `block` rule covers counts once. With `may_grow`, the fewest that further rounds could leave. */
int64_t count_repeats(const Rap *rap, int32_t agent, int32_t task, const Indices *rounds,
                      bool may_grow);

/* The rest is for the kinds' judges. */

struct RuleCheck {
    const Rap *rap;
    const Rule *rule;
    const Ids *ids; /* of the whole plan, ascending */
    Audit *audit;
    Cells scratch;
};

/* The plan's cells in the rule's rounds and of its agents, whatever their tasks, in ascending
 * order. They last until the next call. */
Cells selected_cells(RuleCheck *check);

/* A hard rule is broken. A soft one pays its penalty for each miss. */
void record_breach(const RuleCheck *check, Breach *breach, int64_t misses);

/* The min or max that an amount misses, or -1. */
int32_t missed_limit(const Rule *rule, int64_t amount);

/* "2 short of 3", or "1 over 1". */
Sentence missed_limit_text(const Breach *breach);

Mention mention_set(const Selection *selection, int32_t set);

/* Groups the plan by round, then by the rule's set of agents, and then by its task. The members of
 * a group are the agents who are there. */
Tally tally_companies(RuleCheck *check);

/* A breach that names the tally's current group, with the number of its agents as the amount. */
Breach company_breach(const RuleCheck *check, const Tally *tally);

/* For a kind that says nothing of an agent who is alone. */
const char *why_vacuous_without_company(const Rule *rule);

#endif
