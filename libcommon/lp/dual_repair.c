/* Nearly feasible duals go in, and duals that give a finite bound come out. A column that prices
 * out and has no upper bound makes the duals' bound infinite. Two classic remedies of column
 * generation repair that.
 *
 * A packing row has only positive coefficients and an upper bound, so lowering its dual raises the
 * reduced costs of its columns and lowers none. Each column is assigned to its first packing row,
 * whose dual moves until the least reduced cost among them is zero: Lasdon's bound.
 *
 * A column in no such row is repaired by scaling all duals down, if it has a positive cost, as in a
 * covering problem: Farley's bound. */
#include "lp/dual_repair.h"

#include <math.h>

enum { NONE = -1 };

static bool *find_packing_rows(const Lp *lp, Pool *pool)
{
    bool *is_packing = NEW(pool, bool, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++)
        is_packing[row] = isfinite(lp->row_upper[row]);
    for (int32_t column = 0; column < lp->columns; column++)
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            is_packing[lp->index[at]] &= lp->value[at] > 0 && lp->lower[column] >= 0;
    return is_packing;
}

/* The column's entry in its first packing row, unless its own bound is the tighter one. */
static int64_t packing_entry(const Lp *lp, const bool *is_packing, int32_t column)
{
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        if (is_packing[lp->index[at]])
            return lp->value[at] * lp->upper[column] >= lp->row_upper[lp->index[at]] ? at : NONE;
    return NONE;
}

static void scale_duals(const Lp *lp, const bool *is_packing, double *y)
{
    double factor = 1;
    for (int32_t column = 0; column < lp->columns; column++) {
        const double cost = lp->cost[column];
        if (cost > 0 && isinf(lp->upper[column]) && packing_entry(lp, is_packing, column) == NONE)
            factor = fmin(factor, cost / fmax(cost, cost - lp_reduced_cost(lp, y, column)));
    }
    for (int32_t row = 0; row < lp->rows; row++)
        y[row] *= factor;
}

/* A dual may also increase, if its row holds no column that is assigned to another row. */
static void shift_duals(const Lp *lp, const bool *is_packing, double *y, Pool *pool)
{
    double *shift = NEW(pool, double, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++)
        shift[row] = INFINITY;
    for (int32_t column = 0; column < lp->columns; column++) {
        const int64_t packing = packing_entry(lp, is_packing, column);
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            double most = at == packing ? lp_reduced_cost(lp, y, column) / lp->value[at] : 0;
            shift[lp->index[at]] = MIN(shift[lp->index[at]], most);
        }
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        const double most = lp->row_lower[row] > 0 ? INFINITY : fmax(y[row], 0);
        if (isfinite(shift[row]))
            y[row] = fmin(y[row] + shift[row], most) + 0.0;
    }
}

void repair_duals(const Lp *lp, double *y)
{
    Pool pool = {0};
    const bool *is_packing = find_packing_rows(lp, &pool);
    scale_duals(lp, is_packing, y);
    shift_duals(lp, is_packing, y, &pool);
    pool_free(&pool);
}
