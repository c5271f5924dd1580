/* The first node of a proof, taken from the instance. A pass over the costs leaves out each cell
 * that the first multipliers price out, so a proof grows with what is left and not with the
 * instance. */
#ifndef VERIFY_PROOF_ROOT_H
#define VERIFY_PROOF_ROOT_H

#include "model/rap.h"
#include "verify/proof/node.h"

typedef struct {
    const Rap *rap;
    const CostForm *form;
    EntrySpan rows; /* with their multipliers */
    bool with_costs;
    Total level; /* a schedule whose bound is above this is of no interest */
} RootPricing;

/* Gives the node its matrix, and does what node_price does. Fails if costs cannot be read, once
 * watch_overdue(), or if too much is left; the last sets *is_too_large. */
bool root_price(RootPricing pricing, ProofNode *node, Total *bound, bool *is_too_large);

#endif
