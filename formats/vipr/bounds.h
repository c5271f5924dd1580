/* What is known at one node of a proof, as facts: a lower and an upper bound for each variable and
 * each row. */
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

    /* The combination that is being built. It says that residual * x >= total. */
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

void bounds_set(Bounds *bounds, int64_t slot, Fact *fact);

/* Whether the fact asks more of its free variables than the one in the slot. */
bool bounds_would_tighten(const Bounds *bounds, int64_t slot, const Fact *fact);

/* Whether a variable's two bounds are equal. */
bool bounds_fix(const Bounds *bounds, int32_t column);

/* Whether the variable and the coefficient of one term, or of all, are integers. */
bool bounds_term_is_integer(const Bounds *bounds, SparseRow row, int64_t at);
bool bounds_sum_is_integer(const Bounds *bounds, SparseRow row);

/* New rows on the trail: without the columns that the model lacks, which are 0; and without the
 * fixed variables. */
SparseRow bounds_row_of(Bounds *bounds, EntrySpan columns);
SparseRow bounds_free_part(Bounds *bounds, SparseRow row);

#endif
