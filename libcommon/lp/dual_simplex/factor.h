/* The inverse of a simplex basis, as sparse LU factors and a file of eta vectors.
 *
 * The LP is read as A x + s = 0. Variable j is column j, or beyond the columns a row's slack. Each
 * basic variable is known by the row on which it was pivoted, so every vector here is by row. */
#ifndef LP_DUAL_SIMPLEX_FACTOR_H
#define LP_DUAL_SIMPLEX_FACTOR_H

#include "lp/dual_simplex/dense_lu.h"
#include "model/lp.h"

typedef struct {
    int32_t index;
    double value;
} Nonzero;

typedef LIST(Nonzero) Nonzeros;

/* Sparse vectors, one after another. */
typedef struct {
    int32_t row; /* of its pivot */
    int32_t first, end;
    double per_pivot; /* its reciprocal */
} Eta;

typedef struct {
    LIST(Eta) etas;
    Nonzeros entries;
} EtaFile;

/* A factor takes at least the first number of updates, and more if it was expensive to build. */
enum { FEWEST_UPDATES = 48, MOST_UPDATES = 400 };

/* Starts as {0}. */
typedef struct {
    EtaFile lower;         /* L, by columns */
    EtaFile upper_rows;    /* U, in the order of the pivots, */
    EtaFile upper_columns; /* and the same by columns, but for the slacks' */
    DenseLu dense;         /* stands between L and U, in which its pivots count as 1 */
    int32_t rows;

    /* For each change of basis since: its row, and the entering column in full. Those are mostly
     * dense, and this way a transposed solve reads only the few places that it needs. Lowering
     * the count of rows takes updates back. */
    Indices update_rows;
    Reals update_columns;

    int64_t generation; /* how often it has been built */
} Factor;

/* `is_basic`, by variable, may mark any set. As many as are independent are kept, and slacks make
 * up the rest. `head` gets each row's variable, and `is_basic` is brought into line with it. */
void factor_build(Factor *factor, const Lp *lp, bool *is_basic, int32_t *head);
void factor_free(Factor *factor);

/* These return their work, in entries of a sparse vector. They set x to B^-1 x, to B^-T x, and to
 * sign * one row of B^-1. */
int64_t factor_solve(const Factor *factor, double *x);
int64_t factor_solve_transposed(const Factor *factor, double *x);
int64_t factor_inverse_row(const Factor *factor, int32_t row, double sign, double *x);

/* Replaces a row's variable by the one whose solved column this is, unless the factor is worn. */
void factor_update(Factor *factor, int32_t row, const double *column);

/* Whether it should be built anew. */
bool factor_is_worn(const Factor *factor);

static inline void eta_begin(EtaFile *file, int32_t row, double pivot)
{
    APPEND(file->etas,
           (Eta){row, (int32_t)file->entries.count, (int32_t)file->entries.count, 1 / pivot});
}

static inline void eta_add(EtaFile *file, int32_t index, double value)
{
    APPEND(file->entries, (Nonzero){index, value});
    file->etas.at[file->etas.count - 1].end++;
}

/* Smaller values count as zero. The LP's values must lie near 1. */
#define NEGLIGIBLE_VALUE 1e-13

#endif
