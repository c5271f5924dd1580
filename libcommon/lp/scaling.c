/* An LP goes in, and a copy with its numbers near 1 comes out. Geometric scaling brings the mean
 * size of each row's and each column's coefficients to 1 in turn. Equilibration then brings the
 * largest of each to 1. At last all costs share one further factor, and all values another, which
 * come from the checker's units. */
#include "lp/scaling.h"

#include <math.h>
#include <string.h>

#include "verify/units.h"

enum { BALANCING_PASSES = 6 };

/* Coefficients within this factor of 1 are left as their author wrote them. */
static const double plain_spread = 10;

/* Keeps every product of factors and data within the range of a double. */
enum { LARGEST_EXPONENT = 200 };
static const double largest_factor = 0x1p200;

static double power_of_two_near(double factor)
{
    int exponent;
    double fraction = frexp(fmax(1 / largest_factor, fmin(factor, largest_factor)), &exponent);
    return ldexp(1, exponent - (fraction < M_SQRT1_2));
}

static bool is_plain(const Lp *lp)
{
    for (int64_t at = 0; at < lp->start[lp->columns]; at++)
        if (fabs(lp->value[at]) > plain_spread || fabs(lp->value[at]) < 1 / plain_spread)
            return false;
    return true;
}

static int negated_mean(int64_t sum, int64_t count)
{
    const int64_t mean = count > 0 ? lround((double)sum / (double)count) : 0;
    return (int)-MAX(-LARGEST_EXPONENT, MIN(mean, LARGEST_EXPONENT));
}

void magnitude_add(Magnitude *magnitude, double value)
{
    magnitude->exponents += isnormal(value) ? ilogb(value) : 0;
    magnitude->count += isnormal(value);
}

double magnitude_of(Magnitude magnitude)
{
    return ldexp(1, -negated_mean(magnitude.exponents, magnitude.count));
}

/* Brings the geometric mean of each row's and each column's coefficients to 1 in turn, which a
 * stray 1e-25 hardly moves. Only their exponents are needed for that. */
static void balance_means(const Lp *lp, Scaled *scaled)
{
    Pool pool = {0};
    int16_t *exponent = NEW(&pool, int16_t, lp->start[lp->columns]);
    int64_t *row_sum = NEW(&pool, int64_t, lp->rows), *length = NEW(&pool, int64_t, lp->rows);
    int *row_shift = NEW(&pool, int, lp->rows);
    for (int64_t at = 0; at < lp->start[lp->columns]; at++) {
        exponent[at] = (int16_t)(lp->value[at] == 0 ? 0 : ilogb(lp->value[at]));
        row_sum[lp->index[at]] += exponent[at];
        length[lp->index[at]]++;
    }
    for (int pass = 1; pass <= BALANCING_PASSES; pass++) {
        for (int32_t row = 0; row < lp->rows; row++) {
            row_shift[row] = negated_mean(row_sum[row], length[row]);
            row_sum[row] = 0;
        }
        for (int32_t column = 0; column < lp->columns; column++) {
            const int64_t first = lp->start[column], end = lp->start[column + 1];
            int64_t sum = 0;
            for (int64_t at = first; at < end; at++)
                sum += exponent[at] + row_shift[lp->index[at]];
            const int shift = negated_mean(sum, end - first);
            for (int64_t at = first; at < end; at++)
                row_sum[lp->index[at]] += exponent[at] + shift;
            if (pass == BALANCING_PASSES)
                scaled->column[column] = ldexp(1, shift);
        }
    }
    pool_free(&pool);
}

static double factor_for(double largest)
{
    return largest > 0 ? power_of_two_near(1 / largest) : 1;
}

/* Brings each row's largest coefficient to 1, and then each column's. */
static void balance_largest(const Lp *lp, Scaled *scaled)
{
    double *largest = memset(scaled->row, 0, (size_t)lp->rows * sizeof *largest);
    for (int32_t column = 0; column < lp->columns; column++)
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            largest[lp->index[at]] =
                MAX(largest[lp->index[at]], fabs(lp->value[at]) * scaled->column[column]);
    for (int32_t row = 0; row < lp->rows; row++)
        scaled->row[row] = factor_for(largest[row]);
    for (int32_t column = 0; column < lp->columns; column++) {
        double most = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            most = MAX(most, fabs(lp->value[at]) * scaled->row[lp->index[at]]);
        scaled->column[column] = factor_for(most);
    }
}

void scaled_apply(const Lp *lp, Scaled *scaled)
{
    Lp *to = &scaled->lp;
    for (int32_t row = 0; row < lp->rows; row++) {
        to->row_lower[row] = lp->row_lower[row] * scaled->row[row];
        to->row_upper[row] = lp->row_upper[row] * scaled->row[row];
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        double factor = scaled->column[column];
        to->cost[column] = lp->cost[column] * factor * scaled->cost;
        to->lower[column] = lp->lower[column] / factor;
        to->upper[column] = lp->upper[column] / factor;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            to->value[at] = lp->value[at] * (scaled->row[lp->index[at]] * factor);
    }
}

static double *ones(Pool *pool, int32_t count)
{
    double *factor = NEW(pool, double, count);
    for (int32_t at = 0; at < count; at++)
        factor[at] = 1;
    return factor;
}

Scaled scaled_unchanged(const Lp *lp)
{
    Scaled scaled = {.lp = lp_new(lp->rows, lp->columns, lp->start[lp->columns]), .cost = 1};
    scaled.lp.start = lp->start;
    scaled.lp.index = lp->index;
    scaled.row = ones(&scaled.lp.pool, lp->rows);
    scaled.column = ones(&scaled.lp.pool, lp->columns);
    return scaled;
}

/* Geometric means first, then each row's and column's largest coefficient to 1. */
Scaled scaled_new(const Lp *lp)
{
    Scaled scaled = scaled_unchanged(lp);
    if (!is_plain(lp)) {
        balance_means(lp, &scaled);
        balance_largest(lp, &scaled);
    }
    scaled_apply(lp, &scaled);

    Units units = units_of(&scaled.lp);
    double value = power_of_two_near(units.value);
    for (int32_t row = 0; row < lp->rows; row++)
        scaled.row[row] /= value;
    for (int32_t column = 0; column < lp->columns; column++)
        scaled.column[column] *= value;
    scaled.cost = 1 / (power_of_two_near(units.cost) * value);
    units_free(&units);
    scaled_apply(lp, &scaled);
    return scaled;
}

void scaled_free(Scaled *scaled)
{
    lp_free(&scaled->lp);
}

void point_scale(const Scaled *scaled, Point *point)
{
    for (int32_t row = 0; row < scaled->lp.rows; row++)
        point->y[row] *= scaled->cost / scaled->row[row];
    for (int32_t column = 0; column < scaled->lp.columns; column++) {
        point->x[column] /= scaled->column[column];
        point->ray[column] /= scaled->column[column];
    }
}

void point_unscale(const Scaled *scaled, Point *point)
{
    for (int32_t row = 0; row < scaled->lp.rows; row++) {
        point->y[row] *= scaled->row[row] / scaled->cost;
        point->y_tail[row] *= scaled->row[row] / scaled->cost;
    }
    for (int32_t column = 0; column < scaled->lp.columns; column++) {
        point->x[column] *= scaled->column[column];
        point->x_tail[column] *= scaled->column[column];
        point->ray[column] *= scaled->column[column];
    }
}
