/* The deletion filter, on any list of things whose presence leaves a RAP without a schedule. */
#ifndef PLAN_INFEASIBILITY_DELETION_H
#define PLAN_INFEASIBILITY_DELETION_H

#include "base/memory.h"
#include "model/status.h"

typedef struct {
    bool *keep;                     /* by thing */
    Status (*judge)(void *context); /* those that are kept: feasible, infeasible, or limit */
    void *context;
    int64_t most_left;         /* it gives up once it has had to keep more; 0 for no limit */
    Indices needed, undecided; /* those that it has had to keep */
} Filter;

/* Drops as many of the candidates as it can, the later ones first, while there stays no schedule.
 * Returns false if it gave up, or on a request to stop. */
bool filter_run(Filter *filter, const Indices *candidates);
void filter_free(Filter *filter);

#endif
