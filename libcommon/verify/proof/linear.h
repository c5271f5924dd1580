/* What follows from a node's rows by linear algebra and rounding.
 *
 * Take a multiplier y for each row, and let b be the row's lower bound where y > 0 and its upper
 * bound where y < 0. Then for every x within the rows,
 *
 *   c x  =  y A x + (c - y A) x  >=  y b + the least of (c - y A) x within the columns' bounds.
 *
 * That is the Lagrangian bound. It holds for any y, so it does not matter where y came from. All
 * rounding weakens it. */
#ifndef VERIFY_PROOF_LINEAR_H
#define VERIFY_PROOF_LINEAR_H

#include "verify/proof/node.h"

/* The multiplier y.value + y.error of one row. */
typedef struct {
    int64_t row;
    TwoSum y;
} Multiplier;

/* Reads the one that begins at an entry, and moves past it. */
Multiplier next_multiplier(EntrySpan rows, int64_t *at);

/* The row's bound that a multiplier's sign points to. If it is infinite, the multiplier is
 * ignored. */
static inline double bound_under(Multiplier m, Range bounds)
{
    return m.y.value > 0 ? bounds.lower : bounds.upper;
}

/* Returns the bound with the costs, or with none. It then prices out every value of a column, and
 * every slack of a row, that would take the bound above the level. */
Total node_price(ProofNode *node, EntrySpan rows, bool with_costs, Total level);

/* An upper bound on the listed part of a sum, which is rounded down if the sum is an integer. */
double node_greatest(const ProofNode *node, EntrySpan rows, const NodeSum *sum);

/* Tightens each column's bounds so that it alone cannot take the row past one of its own. */
void node_propagate(ProofNode *node, int64_t row_id);

#endif
