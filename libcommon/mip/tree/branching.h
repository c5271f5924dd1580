/* The choice of the column on which a node is split, by reliability branching.
 *
 * A split is scored by the product of the rises of the bound in its two halves. The rises are
 * guessed from pseudo-costs. A column that has too few trials behind its own gets one more: a few
 * pivots in each half. (Achterberg, Koch and Martin, "Branching rules revisited", 2005.) */
#ifndef MIP_TREE_BRANCHING_H
#define MIP_TREE_BRANCHING_H

#include "mip/core/node_lp.h"
#include "mip/tree/explorer.h"

typedef struct {
    Explorer *explorer;
    Domains domains;
    NodeLp lp;
} Subtree;

typedef struct {
    int32_t column; /* -1 if none is fractional */
    double x, split_point;
    double rise[2]; /* in the lower and the upper half; INFINITY proves that it holds nothing */
} Branching;

/* For a node whose LP is solved and whose simplex state is saved in `state`. The trials spoil the
 * core's point, and leave the simplex in some other state. */
Branching choose_branching(Subtree *t, const SimplexState *state);

/* Learns from the rise of the objective in one half. */
void observe_half(Subtree *t, const Branching *b, int is_upper, double rise);

#endif
