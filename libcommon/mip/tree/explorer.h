/* What the two searches of a tree share: that by PDHG, and that by the simplex method. */
#ifndef MIP_TREE_EXPLORER_H
#define MIP_TREE_EXPLORER_H

#include "mip/core/propagation.h"
#include "mip/tree/branch_and_bound.h"

typedef struct {
    Tree *tree;
    int64_t work, most_work;
    Reals reduced; /* of the last bound; these two have room for the node's columns */
    Reals rounded;
} Explorer;

/* Offers the incumbent the core's point, if it rounds to a solution. */
void offer_rounding(Explorer *explorer, const Core *core);

/* Searches below a node whose core suits the simplex method. What the work does not reach goes back
 * to the open nodes. */
void branch_and_cut(Explorer *explorer, Node *node);

static inline Total cutoff_of(const Explorer *explorer)
{
    return total_min(explorer->tree->target, explorer->tree->incumbent->cutoff);
}

static inline bool is_within_cutoff(const Explorer *explorer, Total bound)
{
    return !total_less(cutoff_of(explorer), bound) && bound.high < INFINITY;
}

/* A split gives one half the column's values up to this, and the other those above. */
static inline double split_point(const Domains *domains, int32_t column, double x)
{
    const Range bounds = domains->bounds[column];
    return fmax(bounds.lower, fmin(floor(x), bounds.upper - 1));
}

static inline Range half_of(double split_point, int is_upper)
{
    return is_upper ? (Range){split_point + 1, INFINITY} : (Range){-INFINITY, split_point};
}

#endif
