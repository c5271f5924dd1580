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

/* The tasks that an agent takes in a round. Each taken_next that succeeds sets `task`. */
typedef struct {
    const RuleCheck *check;
    int64_t first_cell, next;
    int32_t task;
} Taken;

Taken tasks_taken(const RuleCheck *check, int32_t round, int32_t agent);
bool taken_next(Taken *taken);

/* Whether the agent takes one of the tasks, or if they hold the free round, no other. */
bool is_on(const RuleCheck *check, int32_t round, int32_t agent, Members tasks);

/* The different tasks that the agent takes in these rounds. */
Mention mention_taken(const RuleCheck *check, Members rounds, int32_t agent);

/* Holds some amount against the rule's limits, for each agent and set of rounds. */
typedef int64_t AgentAmount(const RuleCheck *check, Members rounds, int32_t agent);
void judge_each_agent(const RuleCheck *check, AgentAmount *amount_of);

/* A hard rule is broken. A soft one pays its penalty for each miss. With weights, the misses and
 * the breach's amount and limit are in their units. */
void record_breach(const RuleCheck *check, Breach *breach, int64_t misses);

/* The min or max that an amount misses, or -1. */
int32_t missed_limit(const Rule *rule, int64_t amount);

/* "2 short of 3", or "1 over 1". */
Sentence missed_limit_text(const Rule *rule, const Breach *breach);

/* What the plan does, and then that text. For a hard rule, ", but", the demand and "at most 1". */
Sentence against_limit(const Rap *rap, const Breach *breach, const char *demand, Sentence deed);

/* "3 placements", or "a weight of 37.5". */
Sentence amount_text(const Rule *rule, double amount);

/* A breach's sets as the user would call them: "Red has", "Ann and Bo have" or "the plan has", and
 * " in Surgical" or, for a set of all, nothing. */
Sentence holder_text(const Rap *rap, const Breach *breach, const Parties *who);
Sentence in_tasks_text(const Rap *rap, const Breach *breach, const Parties *who);
Sentence in_rounds_text(const Rap *rap, const Breach *breach, const Parties *who);

Mention mention_set(const Selection *selection, int32_t set);
Mention mention_united(const Selection *selection);

/* Groups the plan by round, then by the rule's set of agents, and then by its task. The members of
 * a group are the agents who are there. */
Tally tally_companies(RuleCheck *check);

/* A breach that names the tally's current group, with the number of its agents as the amount. */
Breach company_breach(const RuleCheck *check, const Tally *tally);

/* For a kind that says nothing of an agent who is alone. */
const char *why_vacuous_without_company(const Rule *rule);
const char *why_vacuous_without_limits(const Rule *rule);

#endif
