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

typedef enum { SELECTOR_AGENTS, SELECTOR_TASKS, SELECTOR_ROUNDS, SELECTORS } RuleSelector;

/* "agent", "task" and "round". */
extern const char *const selector_nouns[SELECTORS];

enum { MAX_WEIGHT_DECIMALS = 9 };

/* What a placement counts as, by its agent, its task or its round. The weights are whole numbers of
 * a unit of 10^-decimals, and so are the limits and the misses of a rule that has them. All sums
 * are therefore exact. */
typedef struct {
    RuleSelector selector;
    int32_t decimals;
    Indices units;  /* by member */
    int32_t number; /* among the rules' weightings; set by rules_share_weighting */
} Weighting;

typedef struct {
    RuleKind kind;
    const Selection *agents, *tasks, *rounds; /* rules_add reads null as one set of all */
    const Selection *then;                    /* tasks; null unless the kind takes them */
    int32_t min, max;                         /* 0 and NO_MAX where the user gave none */
    bool is_soft;
    double penalty;           /* for each miss; it is added to the cost that is minimised */
    const char *file, *words; /* where the user wrote the rule, and how; UTF-8 */
    int32_t line;
    const Weighting *weighting; /* null if every placement counts as 1 */
} Rule;

/* Starts as {0}. */
typedef struct {
    Rule *at;
    int64_t count, capacity;
    LIST(Selection *) selections; /* no two alike */
    Names digests;                /* of the selections, for finding them */
    LIST(Weighting *) weightings; /* no two alike */

    /* The numbers of the loads above 1, and of the rules that these would make ambiguous. */
    Indices several_tasks, single_task;

    /* Turns the rules into loads and families of rows. rules_add sets it, and rap_complete calls
     * it. */
    bool (*translate)(Rap *rap);
    Pool pool;
} Rules;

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

/* The member of a set of tasks that stands for a round without one, where a kind allows it. An
 * agent is on such a set whenever it takes no task outside it. */
static inline int32_t free_round(const Shape *shape)
{
    return shape->tasks;
}

static inline int32_t selector_size(const Shape *shape, RuleSelector selector)
{
    return selector == SELECTOR_AGENTS  ? shape->agents
           : selector == SELECTOR_TASKS ? shape->tasks
                                        : shape->rounds;
}

/* What a placement counts as, in the rule's units. */
static inline int32_t rule_weight(const Rule *rule, Cell cell)
{
    const int32_t members[SELECTORS] = {cell.agent, cell.task, cell.round};
    return rule->weighting ? rule->weighting->units.at[members[rule->weighting->selector]] : 1;
}

/* Exactly 10^decimals. */
double units_in_one(int32_t decimals);

/* An amount in the rule's units as the user would write it, or a penalty as it falls on one. */
static inline double rule_unscaled(const Rule *rule, double amount)
{
    return rule->weighting ? amount / units_in_one(rule->weighting->decimals) : amount;
}

/* A soft rule without a penalty says nothing. */
static inline bool rule_is_in_force(const Rule *rule)
{
    return !rule->is_soft || rule_unscaled(rule, rule->penalty) > 0;
}

/* Takes over a selection, and returns the one copy of it that all the rules share. */
const Selection *rules_share(Rules *rules, Selection selection);
const Weighting *rules_share_weighting(Rules *rules, Weighting weighting);
void rules_free(Rules *rules);

#endif
