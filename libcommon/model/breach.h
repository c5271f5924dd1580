/* What a schedule breaks, who is concerned, and by how much. */
#ifndef MODEL_BREACH_H
#define MODEL_BREACH_H

#include "base/sum.h"
#include "model/mention.h"

typedef enum {
    BREACH_LISTED_AGAIN,
    BREACH_FORBIDDEN,
    BREACH_LOAD,         /* an agent has too many or too few tasks in a round */
    BREACH_CAPACITY,     /* a task has too many or too few agents in a round */
    BREACH_REPEATS,      /* the limit is what the history leaves */
    BREACH_PIN,          /* it is not kept */
    BREACH_EXTRA_ROW,    /* of a family that is not a rule */
    BREACH_EXTRA_COLUMN, /* its value is out of bounds, or should be an integer */
    BREACH_RULE
} BreachKind;

typedef struct {
    BreachKind kind;
    int32_t rule;                           /* its number in the RAP */
    int64_t id;                             /* of an extra row or column */
    int32_t round_set, agent_set, task_set; /* of the rule's selections, where it goes by sets */
    Mention rounds, agents, tasks;
    Mention others;       /* the agents or tasks that the rule finds missing */
    double amount, limit; /* what the schedule has, and the bound that this misses */
    double penalty;       /* if positive, the rule is soft: this is paid, and nothing is broken */
} Breach;

/* Starts as {0}, or with only the first two set. */
typedef struct {
    void (*report)(void *context, const Breach *breach); /* may be null */
    void *context;
    int64_t breaches;
    Breach first;
    Sum cost; /* of the allowed cells and the penalties, as the instance holds it */
    Sum penalties;
} Audit;

static inline void audit_record(Audit *audit, const Breach *breach)
{
    if (breach->penalty == 0 && audit->breaches++ == 0)
        audit->first = *breach;
    if (audit->report)
        audit->report(audit->context, breach);
}

#endif
