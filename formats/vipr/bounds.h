/* What is known at one node of a proof, as facts: a lower and an upper bound for each variable and
 * each row. It draws the conclusions that verify/proof/linear.h does, but in exact arithmetic, so
 * its bounds are at least as tight as the checker's. */
#ifndef FORMATS_VIPR_BOUNDS_H
#define FORMATS_VIPR_BOUNDS_H

#include "formats/vipr/ledger.h"
#include "verify/proof/node.h"

/* The variables, then the objective, and then the rows have two slots each: lower, then upper. */
enum { LOWER, UPPER, NO_SLOT = -1 };

typedef struct {
    int64_t slot;
    Fact *before, *after;
} Change;

/* What a node has added to its parent's knowledge. The pool owns the new facts. */
typedef struct {
    LIST(Change) changes;
    Pool pool;
} Trail;

typedef struct {
    const ProofMatrix *model; /* its columns are the variables */
    LIST(Fact *) slot;        /* null where there is no bound */
    Ids row_id, row_slot;     /* by ascending id */
    Trail *trail;             /* takes every change */
    Fact *absurdity;          /* once the node is known to be empty */

    /* The combination that is being built. It says that residual * x + the target >= total. */
    LIST(Premise) premises;
    Sum total, *residual;
    Indices touched;
    bool *is_touched;
    Pool pool;
} Bounds;

/* Holds the model's own bounds, numbered in the order of their slots. Returns how many they are. */
int64_t bounds_init(Bounds *bounds, const ProofNode *model);
void bounds_free(Bounds *bounds);

static inline int64_t objective_slot(const Bounds *bounds)
{
    return 2 * bounds->model->column_id.count;
}

/* The slot of a row's lower bound. The first gives NO_SLOT for an unknown row, and the second
 * leaves the row without bounds. */
int64_t bounds_find_row(const Bounds *bounds, int64_t id);
int64_t bounds_new_row(Bounds *bounds, int64_t id);

/* A new fact on the trail: the sum of columns is at least, or at most, the limit. */
Fact *bounds_assume(Bounds *bounds, EntrySpan columns, int side, double limit);

/* Puts the fact in its slot, unless the one there is as tight. */
void bounds_tighten(Bounds *bounds, int64_t slot, Fact *fact);

/* The steps. Each may set `absurdity`. Pricing with the costs needs a bound on the objective. */
void bounds_price(Bounds *bounds, EntrySpan rows, bool with_costs);
void bounds_propagate(Bounds *bounds, int64_t row_id);
void bounds_cut(Bounds *bounds, EntrySpan rows, EntrySpan columns, int64_t new_row_id);

/* Looks for a row that its fixed variables break, or whose bounds cross. The checker sees these in
 * passing, without a step. */
void bounds_scan_rows(Bounds *bounds);

/* For other combinations: begin, add to residuals and add facts, and then cancel every residual by
 * a bound of its variable. */
void combination_begin(Bounds *bounds);
Sum *combination_residual(Bounds *bounds, int32_t column);
void combination_add(Bounds *bounds, int64_t slot, Sum weight);
void combination_cancel(Bounds *bounds);

#endif
