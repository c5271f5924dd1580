/* The user's rules, as they are stored. Each is one line of a rules file, however many rows it
 * stands for. Here a rule is only data: libcommon/rules/ gives each kind its meaning. */
#ifndef MODEL_RULE_H
#define MODEL_RULE_H

#include "model/selection.h"
#include "model/shape.h"

typedef struct Rap Rap;

/* The number of a row in the table of rules/kinds.h. */
typedef int32_t RuleKind;

enum { NO_MAX = INT32_MAX, MAX_RULES = 1000000 };
#define MAX_PENALTY 1e15

typedef struct {
    RuleKind kind;
    const Selection *agents, *tasks, *rounds; /* rules_add reads null as one set of all */
    const Selection *then;                    /* tasks; null unless the kind takes them */
    int32_t min, max;                         /* 0 and NO_MAX where the user gave none */
    bool is_soft;
    double penalty;           /* for each miss; it is added to the cost that is minimised */
    const char *file, *words; /* where the user wrote the rule, and how; UTF-8 */
    int32_t line;
} Rule;

/* Starts as {0}. */
typedef struct {
    Rule *at;
    int64_t count, capacity;
    LIST(Selection *) selections; /* no two alike */
    Names digests;                /* of the selections, for finding them */

    /* Turns the rules into loads and families of rows. rules_add sets it, and rap_complete calls
     * it. */
    bool (*translate)(Rap *rap);
    Pool pool;
} Rules;

typedef enum { SELECTOR_AGENTS, SELECTOR_TASKS, SELECTOR_ROUNDS, SELECTORS } RuleSelector;

static inline const Selection **rule_selection(Rule *rule, RuleSelector selector)
{
    return selector == SELECTOR_AGENTS  ? &rule->agents
           : selector == SELECTOR_TASKS ? &rule->tasks
                                        : &rule->rounds;
}

static inline bool rule_selects_pair(const Rule *rule, int32_t agent, int32_t task)
{
    return selection_holds(rule->tasks, task) && selection_holds(rule->agents, agent);
}

/* Takes over a selection, and returns the one copy of it that all the rules share. */
const Selection *rules_share(Rules *rules, Selection selection);
void rules_free(Rules *rules);

#endif
