#include "base/random.h"
#include "inclusion/warm/warm.h"
#include "lp/matrix.h"
#include "tests/unit/check.h"

enum { MOST = 12 };

/* Of the basic columns on the nonbasic rows, by Bareiss's elimination, which is exact in integers.
 */
static int kernel_rank(const Lp *lp, const Point *point)
{
    int64_t a[MOST][MOST] = {{0}}, divisor = 1;
    for (int column = 0; column < lp->columns; column++)
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            if (point->column_basis[column] == BASIS_BASIC &&
                point->row_basis[lp->index[at]] != BASIS_BASIC)
                a[lp->index[at]][column] = (int64_t)lp->value[at];
    int rank = 0;
    for (int at = 0; at < MOST * MOST; at++) {
        const int row = at / MOST, column = at % MOST;
        const int64_t pivot = a[row][column];
        if (pivot == 0)
            continue;
        for (int i = row + 1; i < MOST; i++) {
            const int64_t times = a[i][column];
            for (int j = 0; j < MOST; j++)
                a[i][j] = (a[i][j] * pivot - times * a[row][j]) / divisor;
        }
        divisor = pivot;
        rank++;
        at = (row + 1) * MOST - 1;
    }
    return rank;
}

static Lp draw_matrix(Random *random)
{
    const int32_t rows = random_below(random, MOST + 1), columns = random_below(random, MOST + 1);
    const double density = random_fraction(random);
    MatrixEntries entries = {0};
    for (int32_t at = 0; at < rows * columns; at++)
        if (random_fraction(random) < density)
            APPEND(entries, (MatrixEntry){at % rows, at / rows, random_below(random, 3) - 1});
    Lp lp;
    lp_from_entries(rows, columns, &entries, &lp, &(MatrixEntry){0});
    free(entries.at);
    return lp;
}

static void the_basis_is_square_nonsingular_and_keeps_the_rank(void)
{
    Random random = {.seed = 1};
    for (int trial = 0; trial < 5000; trial++) {
        check_case("trial %d", trial);
        Lp lp = draw_matrix(&random);
        Point point = point_new(lp.rows, lp.columns);
        for (int32_t row = 0; row < lp.rows; row++)
            point.row_basis[row] = random_below(&random, 5) ? BASIS_UPPER : BASIS_BASIC;
        for (int32_t column = 0; column < lp.columns; column++)
            point.column_basis[column] = random_below(&random, 5) ? BASIS_BASIC : BASIS_LOWER;
        const int rank = kernel_rank(&lp, &point);
        basis_repair(&lp, &point);
        int rows = 0, columns = 0;
        for (int32_t row = 0; row < lp.rows; row++)
            rows += point.row_basis[row] != BASIS_BASIC;
        for (int32_t column = 0; column < lp.columns; column++)
            columns += point.column_basis[column] == BASIS_BASIC;
        CHECK(rows == rank && columns == rank && kernel_rank(&lp, &point) == rank);
        point_free(&point);
        lp_free(&lp);
    }
}

int main(void)
{
    RUN(the_basis_is_square_nonsingular_and_keeps_the_rank);
    return check_done();
}
