/* Asks whether a RAP has a schedule under some of its rules. Either answer has passed the checker.
 */
#ifndef PLAN_CLASH_TRIAL_H
#define PLAN_CLASH_TRIAL_H

#include "plan/search.h"

typedef struct {
    const Instance *instance;
    Rule *rules;    /* in place of the instance's, and as many */
    bool *keep;     /* by rule */
    int64_t budget; /* of work, for one trial */
    SearchRun *run; /* may be null */
    int64_t work;   /* of all trials so far */
    bool is_quick;  /* it only looks for a quick obstacle, and so never finds a schedule */
    bool failed;    /* with the reason set */

    /* Of the last trial that found no schedule. Its rules are numbered as these. */
    Obstacle obstacle;
} Trial;

/* Feasible, infeasible, or limit if it is left undecided. */
Status trial_run(Trial *trial);

#endif
