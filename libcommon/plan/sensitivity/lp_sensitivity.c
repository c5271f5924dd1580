/* The work is done on the scaled LP, where one threshold tells noise in every row and column. At a
 * vertex the values and prices are computed anew from the basis, to all their digits. */
#include "plan/sensitivity/lp_sensitivity.h"

#include "lp/ranging.h"
#include "lp/scaling.h"
#include "lp/simplex/basic_solution.h"
#include "model/tolerance.h"
#include "plan/sensitivity/noise.h"

/* How far a scaled value may be off, plus how far as a share of itself. At a vertex all that is
 * left is that the user's decimals are not doubles. */
typedef struct {
    double absolute, relative;
} Noise;

static const Noise vertex_noise = {2e-12, 2e-11}, interior_noise = {2e-8, 2e-8};

/* The end of a range is a quotient by an entry of the tableau, which has fewer good digits. */
static const double range_noise = 2e-10;

/* A basis gives the point if it does so within this share. */
static const double basis_fit = 1e-5;

double nearer_bound(double activity, double lower, double upper)
{
    if (isinf(lower) && isinf(upper))
        return NAN;
    return activity - lower <= upper - activity ? lower : upper;
}

static bool agree(const double *a, const double *b, int32_t count)
{
    for (int32_t at = 0; at < count; at++)
        if (!(fabs(a[at] - b[at]) <= basis_fit * (1 + fabs(a[at]))))
            return false;
    return true;
}

/* The point in the scaled LP. It has a basis only if that gives it. */
static Point scaled_point(const Scaled *scaled, const Point *point)
{
    const Lp *lp = &scaled->lp;
    Point given = point_new(lp->rows, lp->columns), basic = point_new(lp->rows, lp->columns);
    given.x = COPY(&given.pool, point->x, lp->columns);
    given.y = COPY(&given.pool, point->y, lp->rows);
    point_scale(scaled, &given);
    basic.row_basis = COPY(&basic.pool, point->row_basis, lp->rows);
    basic.column_basis = COPY(&basic.pool, point->column_basis, lp->columns);
    const bool fits = point->has_basis && basic_solution(lp, NULL, &basic) &&
                      agree(given.x, basic.x, lp->columns) && agree(given.y, basic.y, lp->rows);
    point_free(fits ? &given : &basic);
    return fits ? basic : given;
}

/* A sum that cancels to within the noise of its terms is zero. */
static double cancelled(double sum, double size, Noise noise)
{
    return fabs(sum) <= noise.absolute + 1e-3 * noise.relative * size ? 0 : sum;
}

static void evaluate(const Lp *lp, const Point *point, Noise noise, Ranged *rows, Ranged *columns)
{
    Pool pool = {0};
    double *row_size = NEW(&pool, double, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        double size = fabs(lp->cost[column]);
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            rows[lp->index[at]].value += lp->value[at] * point->x[column];
            row_size[lp->index[at]] += fabs(lp->value[at] * point->x[column]);
            size += fabs(lp->value[at] * point->y[lp->index[at]]);
        }
        columns[column] = (Ranged){cancelled(point->x[column], 0, noise),
                                   cancelled(lp_reduced_cost(lp, point->y, column), size, noise)};
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        const double activity = rows[row].value;
        const double bound = nearer_bound(activity, lp->row_lower[row], lp->row_upper[row]);
        const bool binds = cancelled(activity - bound, row_size[row], noise) == 0;
        rows[row] = (Ranged){binds ? bound : cancelled(activity, row_size[row], noise),
                             cancelled(point->y[row], 0, noise)};
    }
    pool_free(&pool);
}

static bool is_degenerate(const Ranged *ranged, const uint8_t *basis, const double *lower,
                          const double *upper, int32_t count)
{
    for (int32_t at = 0; at < count; at++) {
        const double value = ranged[at].value;
        const double room = fabs(value - nearer_bound(value, lower[at], upper[at]));
        if (basis[at] == BASIS_BASIC ? room <= vertex_noise.absolute
                                     : ranged[at].price == 0 && lower[at] < upper[at])
            return true;
    }
    return false;
}

/* What one of the scaled LP's values, prices and data is in the user's units. */
typedef struct {
    double value, price, datum;
} Factors;

static double unscaled(double value, double factor, Noise noise)
{
    return without_noise(value * factor, factor * (noise.absolute + noise.relative * fabs(value)));
}

static double range_end(double datum, double change, double factor)
{
    if (change == 0 || isinf(change))
        return change == 0 ? datum : change;
    const double noise = range_noise * fmax(fabs(datum), fabs(change * factor));
    const double end = without_noise(datum + change * factor, noise);
    return change < 0 ? fmin(end, datum) : fmax(end, datum);
}

/* A value on a bound is that bound, with all the digits that the user gave it. */
static Margin margin_of(Ranged ranged, Factors factors, Noise noise, Range bounds, double datum,
                        bool has_range)
{
    const double value = ranged.value * factors.value;
    return (Margin){value == bounds.lower || value == bounds.upper
                        ? value
                        : unscaled(ranged.value, factors.value, noise),
                    unscaled(ranged.price, factors.price, noise), datum,
                    has_range ? range_end(datum, ranged.down, factors.datum) : NAN,
                    has_range ? range_end(datum, ranged.up, factors.datum) : NAN};
}

static double optimum_of(const Lp *lp, const Point *point, Noise noise)
{
    const double optimum = lp_objective(lp, point->x);
    double size = fabs(lp->offset);
    for (int32_t column = 0; column < lp->columns; column++)
        size += fabs(lp->cost[column] * point->x[column]);
    return without_noise(optimum, fmax(noise.relative * fabs(optimum), ROUNDING_TOLERANCE * size));
}

bool lp_sensitivity(const Lp *lp, const Point *point, LpSensitivity *result)
{
    Scaled scaled = scaled_new(lp);
    const Lp *inner = &scaled.lp;
    Point at = scaled_point(&scaled, point);
    const Noise noise = at.has_basis ? vertex_noise : interior_noise;
    Ranged *rows = NEW(&at.pool, Ranged, lp->rows), *columns = NEW(&at.pool, Ranged, lp->columns);
    evaluate(inner, &at, noise, rows, columns);
    const bool done = !at.has_basis || lp_range(inner, &at, rows, columns);

    *result = (LpSensitivity){.state = at.has_basis ? RANGES_KNOWN : RANGES_NO_VERTEX};
    if (at.has_basis &&
        (is_degenerate(rows, at.row_basis, inner->row_lower, inner->row_upper, lp->rows) ||
         is_degenerate(columns, at.column_basis, inner->lower, inner->upper, lp->columns)))
        result->state = RANGES_DEGENERATE;
    result->optimum = optimum_of(lp, point, noise);
    result->rows = NEW(&result->pool, Margin, lp->rows);
    result->columns = NEW(&result->pool, Margin, lp->columns);
    for (int32_t row = 0; row < lp->rows; row++) {
        const Range bounds = {lp->row_lower[row], lp->row_upper[row]};
        const double unit = 1 / scaled.row[row];
        result->rows[row] = margin_of(
            rows[row], (Factors){unit, 1 / (unit * scaled.cost), unit}, noise, bounds,
            nearer_bound(rows[row].value * unit, bounds.lower, bounds.upper), at.has_basis);
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        const double unit = scaled.column[column], price = 1 / (unit * scaled.cost);
        result->columns[column] = margin_of(columns[column], (Factors){unit, price, price}, noise,
                                            (Range){lp->lower[column], lp->upper[column]},
                                            lp->cost[column], at.has_basis);
    }
    point_free(&at);
    scaled_free(&scaled);
    return done;
}

bool lp_dual_sensitivity(const Lp *lp, const Restriction *dual, LpSensitivity *result)
{
    Point whole = restriction_whole_point(dual, lp);
    whole.has_basis = dual->point.has_basis;
    for (int64_t at = 0; at < dual->rows.count; at++)
        whole.row_basis[dual->rows.at[at]] = dual->point.row_basis[at];
    for (int64_t at = 0; at < dual->columns.count; at++)
        whole.column_basis[dual->columns.at[at]] = dual->point.column_basis[at];
    const bool done = lp_sensitivity(lp, &whole, result);
    point_free(&whole);
    return done;
}
