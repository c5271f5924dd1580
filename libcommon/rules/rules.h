/* The user's rules, as they are stored: each is one line of a rules file, however many rows it
 * stands for. docs/rules.md says what each kind means.
 *
 * To add rules to a RAP, new or read from a file: build each selection and pass it through
 * rules_share, call rules_add for each rule, and then rap_complete. */
#ifndef RULES_RULES_H
#define RULES_RULES_H

#include "model/shape.h"
#include "rules/selection.h"

/* The numbers are those in the files. */
typedef enum {
    RULE_COUNT,
    RULE_LOAD,
    RULE_OPEN,
    RULE_APART,
    RULE_TOGETHER,
    RULE_BEFORE,
    RULE_BLOCK,
    RULE_KINDS
} RuleKind;

extern const char *const rule_kind_names[RULE_KINDS];

enum { NO_MAX = INT32_MAX, MAX_RULES = 1000000 };
#define MAX_PENALTY 1e15

typedef struct {
    RuleKind kind;
    const Selection *agents, *tasks, *rounds; /* rules_add reads null as all, together */
    const Selection *then;                    /* tasks; null unless the kind is `before` */
    int32_t min, max;                         /* 0 and NO_MAX where the user gave none */
    bool is_soft;
    double penalty;           /* not negative: it is added to the cost that is minimised */
    const char *file, *words; /* where the user wrote the rule, and how; UTF-8 */
    int32_t line;
} Rule;

/* Starts as {0}. */
typedef struct {
    Rule *at;
    int64_t count, capacity;
    LIST(Selection *) selections; /* no two alike */
    Names digests;                /* of the selections, for finding them */
    Pool pool;
} Rules;

/* Takes over a selection, and returns the one copy of it that all the rules share. */
const Selection *rules_share(Rules *rules, Selection selection);

/* Appends a rule, with its own copies of the texts. It refuses one that makes no sense, such as a
 * min above the max or a field that the kind has no use for; the caller adds the place. */
bool rules_add(Rules *rules, const Shape *shape, Rule rule);
void rules_free(Rules *rules);

/* Why every schedule keeps the rule, as a phrase for a notice; or null if it may have an effect. */
const char *rule_why_vacuous(const Rule *rule);

/* The `load` rule that holds for the agent in the round, or null. */
const Rule *rules_load_of(const Rules *rules, int32_t round, int32_t agent);

bool rules_have(const Rules *rules, RuleKind kind);

#endif
