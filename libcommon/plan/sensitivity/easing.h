/* What it is worth to ease one of a RAP's limits: by how much the LP's optimum would fall. */
#ifndef PLAN_SENSITIVITY_EASING_H
#define PLAN_SENSITIVITY_EASING_H

#include "plan/sensitivity/prices.h"

typedef enum {
    EASE_PLACES,   /* a task gets one more place */
    EASE_MINIMUM,  /* a task needs one agent fewer */
    EASE_RULE_MAX, /* a count's max rises by one */
    EASE_RULE_MIN, /* a count's min falls by one */
    EASE_RULE_AWAY /* a rule of another kind is dropped */
} EasingKind;

enum { EVERY_ROUND = -1 };

typedef struct {
    EasingKind kind;
    int32_t round, task, rule; /* the first two, or the last */
    double saving;             /* INFINITY if nothing is known */
    bool is_exact;             /* otherwise the saving is at most that */
} Easing;

typedef LIST(Easing) Easings;

/* Lists the easings that the prices do not show to be worthless, with the most that each saves. */
Easings easings_by_prices(const Prices *prices);

/* Solves the eased LPs of the `solves` most promising, and then orders all by their savings. Fails
 * if the instance cannot be read. */
bool easings_solve(const Prices *prices, int64_t solves, Easings *easings);

/* As many solves as take a few seconds in all. It depends on the files alone. */
int64_t easings_affordable_solves(const Prices *prices);

#endif
