/* Adding rules to a RAP, and what may be asked of a rule of any kind.
 *
 * To add rules to a RAP, new or read from a file: build each selection and pass it through
 * rules_share, call rules_add for each rule, and then rap_complete. */
#ifndef RULES_RULES_H
#define RULES_RULES_H

#include "rules/kinds.h"

/* Appends a rule, with its own copies of the texts. It refuses one that makes no sense, such as a
 * min above the max or a field that the kind has no use for; the caller adds the place. */
bool rules_add(Rules *rules, const Shape *shape, Rule rule);

/* If it does not, the reason says which kinds do. */
bool kind_takes_weight(RuleKind kind);

/* The rule that sets the agent's load in the round, or null. */
const Rule *rules_load_of(const Rules *rules, int32_t round, int32_t agent);

/* "rules.csv:3 (count: agent each, min 2): " and then what is said, if anything is. */
Sentence citing_rule(const Rule *rule, Sentence what);

/* Words a BREACH_RULE or a BREACH_LOAD, and cites the rule if there is one. */
Sentence rule_breach_text(const Rap *rap, const Breach *breach);

#endif
