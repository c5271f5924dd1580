/* Branch and bound on cores, depth first. PDHG gives the duals, and any duals give a true bound. */
#ifndef SCHEDULE_BRANCH_H
#define SCHEDULE_BRANCH_H

#include "schedule/core.h"
#include "schedule/incumbent.h"

typedef struct {
    Core core;
    double bound;
} Node;

/* The last is taken first. */
typedef LIST(Node) Nodes;

/* Takes nodes and adds their children until none is left, the work is done, or a stop is asked for.
 * No schedule is lost that costs at most `target` and is better than the incumbent. Returns the
 * work done, in columns times steps. */
int64_t explore(Nodes *open, double target, int64_t work, Incumbent *incumbent);

/* Empties the list. */
void nodes_free(Nodes *nodes);

#endif
