/* Solves with the factors, and their update in product form (Dantzig and Orchard-Hays, 1954). That
 * form fills in sooner than Forrest and Tomlin's, but a tree search can undo it for nothing. */
#include "lp/dual_simplex/factor.h"

#include <math.h>
#include <string.h>

#include "base/cpu.h"

/* A dense vector is worked through so many times as fast as a sparse one. */
enum { DENSE_SPEED = 5 };

/* Building the dense part takes rank^3 / BUILD_SPEED units of time, where applying an update takes
 * one for each row. */
enum { BUILD_SPEED = 10 };

/* Divides by the pivot, and takes that multiple of the vector from x. */
static inline int32_t eliminate(const EtaFile *file, const Eta *eta, double *x)
{
    if (fabs(x[eta->row]) < NEGLIGIBLE_VALUE) {
        x[eta->row] = 0;
        return 0;
    }
    const double multiple = x[eta->row] *= eta->per_pivot;
    for (const Nonzero *e = file->entries.at + eta->first; e < file->entries.at + eta->end; e++)
        x[e->index] -= multiple * e->value;
    return eta->end - eta->first;
}

static int64_t apply_transposed(const EtaFile *file, double *x)
{
    for (int64_t at = file->etas.count - 1; at >= 0; at--) {
        const Eta *eta = &file->etas.at[at];
        double sum = x[eta->row];
        for (const Nonzero *e = file->entries.at + eta->first; e < file->entries.at + eta->end; e++)
            sum -= e->value * x[e->index];
        x[eta->row] = sum;
    }
    return file->entries.count;
}

static int64_t apply_forward(const EtaFile *file, double *x)
{
    int64_t entries = file->etas.count;
    for (int64_t at = 0; at < file->etas.count; at++)
        entries += eliminate(file, &file->etas.at[at], x);
    return entries;
}

static INLINED int64_t apply_updates_inline(const Factor *factor, double *restrict x)
{
    const int32_t rows = factor->rows;
    int64_t entries = 0;
    for (int64_t at = 0; at < factor->update_rows.count; at++) {
        const double *restrict column = factor->update_columns.at + at * rows;
        const int32_t pivot_row = factor->update_rows.at[at];
        if (fabs(x[pivot_row]) < NEGLIGIBLE_VALUE)
            continue;
        const double multiple = x[pivot_row] / column[pivot_row];
        for (int32_t row = 0; row < rows; row++)
            x[row] -= multiple * column[row];
        x[pivot_row] = multiple;
        entries += rows / DENSE_SPEED;
    }
    return entries;
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL int64_t apply_updates_avx2(const Factor *factor, double *x)
{
    return apply_updates_inline(factor, x);
}
#endif

static int64_t apply_updates(const Factor *factor, double *x)
{
#ifdef HAVE_X86_KERNELS
    if (cpu_vector_level() >= VECTOR_AVX2)
        return apply_updates_avx2(factor, x);
#endif
    return apply_updates_inline(factor, x);
}

/* Each update changes x in its own row alone, so only that row joins the nonzeros. */
static int64_t apply_updates_transposed(const Factor *factor, int32_t only_row, double *x)
{
    int32_t nonzero[MOST_UPDATES + 1] = {only_row}, count = 1;
    for (int64_t at = factor->update_rows.count - 1; at >= 0; at--) {
        const double *column = factor->update_columns.at + at * factor->rows;
        const int32_t pivot_row = factor->update_rows.at[at];
        double sum = x[pivot_row];
        bool is_listed = false;
        for (int32_t place = 0; place < count; place++) {
            is_listed |= nonzero[place] == pivot_row;
            sum -= nonzero[place] == pivot_row ? 0 : column[nonzero[place]] * x[nonzero[place]];
        }
        x[pivot_row] = sum / column[pivot_row];
        if (!is_listed && sum != 0)
            nonzero[count++] = pivot_row;
    }
    return count * factor->update_rows.count;
}

static int64_t dense_work(const Factor *factor)
{
    return factor->dense.rows.count * factor->dense.rank / DENSE_SPEED;
}

int64_t factor_solve(const Factor *factor, double *x)
{
    const EtaFile *upper = &factor->upper_columns;
    int64_t entries = apply_forward(&factor->lower, x) + upper->etas.count + dense_work(factor);
    dense_lu_solve(&factor->dense, x);
    for (int64_t at = upper->etas.count - 1; at >= 0; at--)
        entries += eliminate(upper, &upper->etas.at[at], x);
    return entries + apply_updates(factor, x);
}

static int64_t solve_transposed_without_updates(const Factor *factor, double *x)
{
    const int64_t entries = apply_forward(&factor->upper_rows, x) + dense_work(factor);
    dense_lu_solve_transposed(&factor->dense, x);
    return entries + apply_transposed(&factor->lower, x);
}

int64_t factor_solve_transposed(const Factor *factor, double *x)
{
    for (int64_t at = factor->update_rows.count - 1; at >= 0; at--) {
        const double *column = factor->update_columns.at + at * factor->rows;
        const int32_t pivot_row = factor->update_rows.at[at];
        double sum = x[pivot_row];
        x[pivot_row] = 0;
        for (int32_t row = 0; row < factor->rows; row++)
            sum -= column[row] * x[row];
        x[pivot_row] = sum / column[pivot_row];
    }
    return factor->update_rows.count * factor->rows + solve_transposed_without_updates(factor, x);
}

int64_t factor_inverse_row(const Factor *factor, int32_t row, double sign, double *x)
{
    memset(x, 0, (size_t)factor->rows * sizeof *x);
    x[row] = sign;
    const int64_t entries = apply_updates_transposed(factor, row, x);
    return entries + solve_transposed_without_updates(factor, x);
}

void factor_update(Factor *factor, int32_t row, const double *column)
{
    const int64_t first = factor->update_rows.count * factor->rows;
    RESERVE(factor->update_columns, first + factor->rows);
    memcpy(factor->update_columns.at + first, column, (size_t)factor->rows * sizeof *column);
    APPEND(factor->update_rows, row);
}

/* By now the updates have cost the solves as much time as the dense part takes to build. */
bool factor_is_worn(const Factor *factor)
{
    const int64_t updates = factor->update_rows.count, rank = factor->dense.rank;
    return updates >= MOST_UPDATES ||
           (updates >= FEWEST_UPDATES &&
            updates * updates * factor->rows * BUILD_SPEED >= rank * rank * rank);
}

void factor_free(Factor *factor)
{
    EtaFile *files[] = {&factor->lower, &factor->upper_rows, &factor->upper_columns};
    for (int at = 0; at < COUNT_OF(files); at++) {
        free(files[at]->etas.at);
        free(files[at]->entries.at);
    }
    dense_lu_free(&factor->dense);
    free(factor->update_rows.at);
    free(factor->update_columns.at);
    *factor = (Factor){0};
}
