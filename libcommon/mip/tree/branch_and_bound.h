/* Branch and bound on cores, depth first. PDHG gives the duals, and any duals give a true bound. */
#ifndef MIP_TREE_BRANCH_AND_BOUND_H
#define MIP_TREE_BRANCH_AND_BOUND_H

#include "mip/core/core.h"
#include "mip/incumbent.h"
#include "mip/tree/pseudo_cost.h"

typedef struct {
    Core core;
    Total bound; /* -INFINITY for a root that is yet to be relaxed */
} Node;

/* The last is taken first. */
typedef LIST(Node) Nodes;

typedef struct {
    Nodes open;
    Total target; /* a schedule that costs more is of no interest */
    Incumbent *incumbent;
    PseudoCosts pseudo_costs;
    bool has_doubt; /* a node had no whole column left, and yet could not be ruled out */
} Tree;

/* Takes nodes and adds their children until none is left, the work is done, or a stop is asked for.
 * No schedule is lost that meets the target and is better than the incumbent. Returns the work. */
int64_t explore(Tree *tree, int64_t work);

/* Empties the list. */
void nodes_free(Nodes *nodes);

#endif
