/* A node of a proof: a small integer program that holds all those of its schedules which cost less
 * than the goal. A column that it does not list is fixed, and at 0 unless `fixed` says otherwise. A
 * row that it does not list is one that it makes no use of. */
#ifndef VERIFY_PROOF_NODE_H
#define VERIFY_PROOF_NODE_H

#include "model/proof.h"
#include "model/row_family.h"

/* Nodes share it until one adds a row, or has fixed most of the columns. Ids ascend. */
typedef struct {
    int users;
    Ids column_id;
    Reals cost;
    Bytes is_integer;
    Ids row_id, row_end; /* a row's entries end here, and begin where the last row's end */
    Indices column;      /* by entry; ascending in a row */
    Reals value;
    Bytes has_integer_activity; /* by row */
    Entries fixed;              /* the columns that are not listed and not 0, ascending */
    Sum fixed_cost;
} ProofMatrix;

typedef LIST(Range) Ranges;

typedef struct {
    int64_t id;
    Total bound;         /* INFINITY if it holds nothing */
    ProofMatrix *matrix; /* null while it is the whole instance */
    Ranges x, activity;  /* the bounds of the listed columns, and of their sum in each row */
    int64_t fixings;     /* how many of the listed columns are fixed */
} ProofNode;

/* A node is built by giving it an empty matrix, then its columns, and then each row's entries
 * followed by the row. */
void node_start(ProofNode *node);
void node_add_column(ProofNode *node, int64_t id, double cost, bool is_integer, Range bounds);
void node_add_entry(ProofNode *node, int32_t column, double value);
void node_end_row(ProofNode *node, int64_t id, Range bounds);

ProofNode node_copy(const ProofNode *node);
void node_free(ProofNode *node);

/* Gives the node a matrix of its own, without the fixed columns and the rows that they empty. */
void node_compact(ProofNode *node);

/* Intersects a column's bounds, or a row's, with a range. */
void node_confine_column(ProofNode *node, int32_t column, Range range);
void node_confine_row(ProofNode *node, int32_t row, Range range);

/* A sum of columns, as the node sees it. */
typedef struct {
    Entries listed; /* by their places in the node, in the order given */
    Sum constant;   /* from the columns that it does not list */
    bool is_integer;
} NodeSum;

/* Free `listed` afterwards. */
NodeSum node_sum_of(const ProofNode *node, EntrySpan columns);

/* Adds the sum as a row with these bounds. The node must be compact, and the id above its rows'. */
void node_add_row(ProofNode *node, int64_t id, const NodeSum *sum, Range bounds);

static inline int64_t row_begin(const ProofMatrix *matrix, int64_t row)
{
    return row > 0 ? matrix->row_end.at[row - 1] : 0;
}

/* a * x, rounded down. */
static inline double product_down(double a, double x)
{
    return x == 0 ? 0 : x == 1 ? a : -multiply_up(-a, x);
}

#endif
