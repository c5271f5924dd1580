/* By how much the lower and the upper half of a split on a column have raised the bound before, for
 * each unit that x had to move. */
#ifndef MIP_TREE_PSEUDO_COST_H
#define MIP_TREE_PSEUDO_COST_H

#include "mip/core/core.h"

typedef struct {
    float gain[2]; /* sums, in spreads */
    float trials[2];
} Experience;

typedef struct {
    int32_t slot;
    bool is_upper;
    float gain;
} Observation;

/* Starts as {0}. Cells share slots by a hash: a clash can only make a choice worse. */
typedef struct {
    Experience *slots, overall;
    LIST(Observation) news; /* since it was copied */
} PseudoCosts;

/* The expected gains; the mean over all cells for one that has had no trial. */
Experience pseudo_cost_of(const PseudoCosts *costs, Choice choice);
void pseudo_costs_observe(PseudoCosts *costs, Choice choice, bool is_upper, double gain);

/* A job works on a copy, whose news are then handed back. Merging frees the copy. */
PseudoCosts pseudo_costs_copy(const PseudoCosts *costs);
void pseudo_costs_merge(PseudoCosts *costs, PseudoCosts *copy);
void pseudo_costs_free(PseudoCosts *costs);

#endif
