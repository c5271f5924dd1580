/* Ways to build one LP from another, or from loose entries. None carries names. */
#ifndef LP_MATRIX_H
#define LP_MATRIX_H

#include "model/lp.h"

/* Rows become columns, with their bounds. Costs are zero. */
Lp lp_transpose(const Lp *lp);

typedef struct {
    int32_t row, column;
    double value;
} MatrixEntry;
typedef LIST(MatrixEntry) MatrixEntries;

/* An LP with these entries, which lie within its sizes and come in any order; all else is zero.
 * If two share a place, it returns false and one of them, and sets no reason. Free the LP in any
 * case. */
bool lp_from_entries(int32_t rows, int32_t columns, const MatrixEntries *entries, Lp *lp,
                     MatrixEntry *repeated);

#endif
