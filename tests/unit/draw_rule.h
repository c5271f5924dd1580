/* Seeded rules on random selections. */
#ifndef TESTS_UNIT_DRAW_RULE_H
#define TESTS_UNIT_DRAW_RULE_H

#include "base/random.h"
#include "model/rap.h"
#include "rules/rules.h"

/* Adds one to a RAP of at most five agents, tasks and rounds. Call rap_complete afterwards. If it
 * would be ambiguous beside an earlier rule, it selects no agents. */
void draw_rule(Random *random, Rap *rap, RuleKind kind);

#endif
