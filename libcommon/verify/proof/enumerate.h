/* Confirms an inequality on a few 0/1 columns, such as one agent's cells, by trying their values.
 *
 * The columns fall into groups that make one choice each: the cells of a line that takes one task
 * at most, or any other column by itself. Each bound of a given row is a knapsack. Its room is what
 * is left if every group in the row makes its lightest choice, and a choice's size is what it adds
 * to that. A depth-first search then looks for choices that fit all knapsacks and break the
 * inequality. It works in 64-bit integers, with everything rounded in favour of such choices. */
#ifndef VERIFY_PROOF_ENUMERATE_H
#define VERIFY_PROOF_ENUMERATE_H

#include "model/rap.h"
#include "verify/proof/node.h"

/* For a compact node. Returns whether the listed part of the sum is at most the limit wherever the
 * rows hold, and sets the reason if not. Adds to *work. */
bool node_enumerate(const Rap *rap, const ProofNode *node, EntrySpan rows, const NodeSum *sum,
                    double limit, int64_t *work);

#endif
