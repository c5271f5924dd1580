#include "lp/matrix.h"

#include "lp/row_matrix.h"

Lp lp_transpose(const Lp *lp)
{
    Lp transposed = {.rows = lp->columns, .columns = lp->rows};
    Pool *pool = &transposed.pool;
    const RowMatrix matrix = row_matrix_of(pool, lp);
    transposed.start = matrix.start;
    transposed.index = matrix.column;
    transposed.value = matrix.value;
    transposed.cost = NEW(pool, double, lp->rows);
    transposed.lower = COPY(pool, lp->row_lower, lp->rows);
    transposed.upper = COPY(pool, lp->row_upper, lp->rows);
    transposed.row_lower = COPY(pool, lp->lower, lp->columns);
    transposed.row_upper = COPY(pool, lp->upper, lp->columns);
    return transposed;
}

static bool is_ascending(const Lp *lp, MatrixEntry *flaw)
{
    for (int32_t column = 0; column < lp->columns; column++) {
        for (int64_t at = lp->start[column] + 1; at < lp->start[column + 1]; at++) {
            if (lp->index[at] <= lp->index[at - 1]) {
                *flaw = (MatrixEntry){lp->index[at], column, lp->value[at]};
                return false;
            }
        }
    }
    return true;
}

/* By insertion. Long columns are left to two transpositions. */
static void sort_short_columns(Lp *lp)
{
    enum { LONGEST = 40 };
    for (int32_t column = 0; column < lp->columns; column++) {
        const int64_t first = lp->start[column], end = lp->start[column + 1];
        for (int64_t at = first + 1; at < end && end - first <= LONGEST; at++) {
            const int32_t row = lp->index[at];
            const double value = lp->value[at];
            int64_t place = at;
            for (; place > first && lp->index[place - 1] > row; place--) {
                lp->index[place] = lp->index[place - 1];
                lp->value[place] = lp->value[place - 1];
            }
            lp->index[place] = row;
            lp->value[place] = value;
        }
    }
}

bool lp_from_entries(int32_t rows, int32_t columns, const MatrixEntries *entries, Lp *lp,
                     MatrixEntry *repeated)
{
    *lp = lp_new(rows, columns, entries->count);
    for (int64_t at = 0; at < entries->count; at++)
        lp->start[entries->at[at].column]++;
    for (int32_t column = 0; column < columns; column++)
        lp->start[column + 1] += lp->start[column];
    for (int64_t at = entries->count - 1; at >= 0; at--) {
        int64_t place = --lp->start[entries->at[at].column];
        lp->index[place] = entries->at[at].row;
        lp->value[place] = entries->at[at].value;
    }
    if (is_ascending(lp, repeated))
        return true;
    sort_short_columns(lp);
    if (is_ascending(lp, repeated))
        return true;
    Lp transposed = lp_transpose(lp);
    lp_free(lp);
    *lp = lp_transpose(&transposed);
    lp_free(&transposed);
    return is_ascending(lp, repeated);
}
