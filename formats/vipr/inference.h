/* A proof's steps at one node. These draw the conclusions that verify/proof/linear.h does, but in
 * exact arithmetic, so their bounds are at least as tight as the checker's. Each may find an
 * absurdity. */
#ifndef FORMATS_VIPR_INFERENCE_H
#define FORMATS_VIPR_INFERENCE_H

#include "formats/vipr/bounds.h"

/* Puts the fact in its slot, unless the one there is as tight. */
void infer_assumption(Bounds *bounds, int64_t slot, Fact *fact);

/* With the costs, it needs an upper bound on the objective. Without them it is a ray. */
void infer_bound(Bounds *bounds, EntrySpan rows, bool with_costs);
void infer_propagation(Bounds *bounds, int64_t row_id);
void infer_cut(Bounds *bounds, EntrySpan rows, EntrySpan columns, int64_t new_row_id);

/* Looks for a row that its fixed variables break, or whose bounds cross. The checker sees these in
 * passing, without a step. */
void infer_broken_row(Bounds *bounds);

#endif
