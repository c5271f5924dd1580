/* The choice of the column on which a node is split, by reliability branching.
 *
 * A split is scored by the product of the bound's gains in its two halves. The gains are guessed
 * from pseudo-costs. A column that has had no trial of its own gets one: a short solve of each
 * half. (Achterberg, Koch and Martin, "Branching rules revisited", 2005.) */
#ifndef MIP_TREE_BRANCHING_H
#define MIP_TREE_BRANCHING_H

#include "mip/tree/tree.h"

/* The nodes that share one core. */
typedef struct {
    Tree *tree;
    Domains domains;
    NodeLp lp;
    int depth;
} Subtree;

/* The lower half has the column's values up to the limit, and the upper half those above. */
typedef struct {
    int32_t column; /* -1 for none */
    double x, limit;
    double gain[2];     /* INFINITY for a half that a trial has closed, */
    Steps closing;      /* by these steps */
    WarmStart start[2]; /* where the trials are solves */
} Split;

/* For a node whose LP is solved, and whose state is in `start`. There is no column if none is
 * fractional. The trials spoil the core's point and the method's state. */
Split choose_split(Subtree *t, const Node *node, const WarmStart *start);

/* Any column that can be branched on, for a point that is as good as integer. */
Split choose_any_split(const Subtree *t);
void split_free(Split *split);

/* Confines the domains to one half, and returns whether the rows can still be met. */
bool enter_half(Subtree *t, const Split *split, int is_upper);

/* Learns from the gain of the estimate along a branch. */
void observe_branch(Subtree *t, Branch branch, double gain);

/* Offers the incumbent the core's point, if it rounds to a solution. */
void offer_rounding(Tree *tree, const Core *core);

static inline Branch branch_of(const Subtree *t, const Split *split, int is_upper)
{
    return (Branch){t->lp.core->choice[split->column], is_upper,
                    fabs(split->limit + is_upper - split->x)};
}

static inline Total tree_cutoff(const Tree *tree)
{
    return tree->incumbent ? total_min(tree->target, tree->incumbent->cutoff) : tree->target;
}

#endif
