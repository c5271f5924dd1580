/* The deletion filter, on any list of things whose presence leaves a RAP without a schedule. */
#ifndef PLAN_INFEASIBILITY_DELETION_H
#define PLAN_INFEASIBILITY_DELETION_H

#include "model/instance.h"
#include "plan/infeasibility/obstacle.h"

/* Asks whether a RAP has a schedule under some rules. */
typedef struct {
    const Instance *instance;
    Rule *rules;    /* in place of the instance's, and as many */
    bool *keep;     /* by rule */
    int64_t budget; /* of work, for one trial */
    int64_t work;   /* of all trials so far */
    bool is_quick;  /* it only looks for a quick obstacle, and so never finds a schedule */
    bool failed;    /* with the reason set */

    /* Of the last trial that found no schedule. Its rules are numbered as these. */
    Obstacle obstacle;
} Trial;

/* Feasible, infeasible, or limit if it is left undecided. */
Status trial_run(Trial *trial);

typedef struct {
    bool *keep;                     /* by thing */
    Status (*judge)(void *context); /* those that are kept, as trial_run does */
    void *context;
    int64_t most_left;         /* it gives up once it has had to keep more; 0 for no limit */
    Indices needed, undecided; /* those that it has had to keep */
} Filter;

/* Drops as many of the candidates as it can, the later ones first, while there stays no schedule.
 * Returns false if it gave up, or on a request to stop. */
bool filter_run(Filter *filter, const Indices *candidates);
void filter_free(Filter *filter);

#endif
