#include "lp/proof.h"

#include <math.h>

#include "model/tolerance.h"

/* A sum, and the sum of its terms' sizes, which bounds its rounding error. */
typedef struct {
    double value, terms;
} Sum;

static void add(Sum *sum, double term)
{
    sum->value += term;
    sum->terms += fabs(term);
}

/* Keeps the worse flaw. What overflowed counts as the worst. */
static void note(Flaw *worst, FlawKind kind, int32_t place, double size, double tolerance)
{
    if (size <= 0)
        return;
    double strain = isfinite(tolerance) && !isnan(size) ? size / tolerance : INFINITY;
    if (strain > worst->strain)
        *worst = (Flaw){kind, place, size, strain};
}

static const Sum *multiply(const Lp *lp, const double *x, Pool *pool)
{
    Sum *activity = NEW(pool, Sum, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++)
        for (int64_t at = lp->start[column]; x[column] != 0 && at < lp->start[column + 1]; at++)
            add(&activity[lp->index[at]], lp->value[at] * x[column]);
    return activity;
}

static Sum cost_of(const Lp *lp, const double *x)
{
    Sum cost = {0};
    for (int32_t column = 0; column < lp->columns; column++)
        add(&cost, lp->cost[column] * x[column]);
    return cost;
}

static void examine_point(const Lp *lp, const Units *units, const double *x, Proof *proof)
{
    Pool pool = {0};
    const Sum *activity = multiply(lp, x, &pool);
    for (int32_t row = 0; row < lp->rows; row++) {
        double value = activity[row].value;
        double side =
            value < lp->row_lower[row] ? lp->row_lower[row] : MIN(lp->row_upper[row], value);
        note(&proof->of_point, FLAW_ROW, row, fabs(value - side),
             row_tolerance(units, row, side, activity[row].terms));
        proof->violation = MAX(proof->violation, fabs(value - side));
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        double bound = MAX(lp->lower[column], MIN(lp->upper[column], x[column]));
        note(&proof->of_point, FLAW_BOUND, column, fabs(x[column] - bound),
             bound_tolerance(units, bound));
        proof->violation = MAX(proof->violation, fabs(x[column] - bound));
    }
    proof->worst = proof->of_point;
    pool_free(&pool);
}

/* Adds y'b to the sum, each row at the side that its sign picks. Returns y with zeros where that
 * side is missing: any multipliers give a true bound. */
static const double *weigh_sides(const Lp *lp, const double *y, Sum *sum, Pool *pool)
{
    double *usable = NEW(pool, double, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++) {
        double side = y[row] > 0 ? lp->row_lower[row] : lp->row_upper[row];
        if (isfinite(side)) {
            usable[row] = y[row];
            add(sum, y[row] * side);
        }
    }
    return usable;
}

static Sum reduced_cost(const Lp *lp, double cost, const double *y, int32_t column)
{
    Sum reduced = {cost, fabs(cost)};
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        add(&reduced, -lp->value[at] * y[lp->index[at]]);
    return reduced;
}

static double objective_scale(const Units *units, double objective)
{
    return fmax(fabs(objective), units->cost * units->value);
}

/* bound = y'b + the sum over columns of the least d x within their bounds, where d = c - A'y.
 * A negligible d is taken at the column's value, as if its cost were off by that much. */
static void examine_duals(const Lp *lp, const Units *units, const Point *point, Sum cost,
                          Proof *proof)
{
    Pool pool = {0};
    Sum bound = {0};
    bool is_bounded = true;
    const double *y = weigh_sides(lp, point->y, &bound, &pool);
    for (int32_t column = 0; column < lp->columns; column++) {
        Sum reduced = reduced_cost(lp, lp->cost[column], y, column);
        double tolerance = reduced_cost_tolerance(units, column, reduced.terms);
        double best = reduced.value > 0 ? lp->lower[column] : lp->upper[column];
        bool is_negligible = fabs(reduced.value) <= tolerance;
        if (isinf(best) || (is_negligible && best != point->x[column]))
            note(&proof->worst, FLAW_REDUCED_COST, column, fabs(reduced.value), tolerance);
        is_bounded &= is_negligible || isfinite(best);
        add(&bound, reduced.value * (is_negligible || isinf(best) ? point->x[column] : best));
    }
    double gap = fabs(cost.value - bound.value);
    note(&proof->worst, FLAW_GAP, -1, gap, proof->tolerance + ROUNDING_TOLERANCE * bound.terms);
    if (is_bounded && isfinite(gap)) {
        proof->bound = lp->offset + bound.value;
        proof->gap = gap / objective_scale(units, proof->objective);
    }
    pool_free(&pool);
}

/* With zero costs the same bound must be positive. A d that points to a missing bound must be so
 * small that only values far beyond the LP's scale could make up the contradiction. */
static void examine_farkas_ray(const Lp *lp, const Units *units, const double *ray, Proof *proof)
{
    Pool pool = {0};
    Sum bound = {0}, *unbounded = NEW(&pool, Sum, lp->columns);
    const double *y = weigh_sides(lp, ray, &bound, &pool);
    double length = 0;
    for (int32_t row = 0; row < lp->rows; row++)
        length = fmax(length, fabs(y[row]) * units->row[row]);
    for (int32_t column = 0; column < lp->columns; column++) {
        Sum reduced = reduced_cost(lp, 0, y, column);
        double best = reduced.value > 0 ? lp->lower[column] : lp->upper[column];
        if (isinf(best) || fabs(reduced.value) <= ROUNDING_TOLERANCE * reduced.terms)
            unbounded[column] = reduced;
        else
            add(&bound, reduced.value * best);
    }
    double margin = BASIS_TOLERANCE * length * units->value + ROUNDING_TOLERANCE * bound.terms;
    if (!(bound.value > margin))
        proof->worst = (Flaw){FLAW_NO_CONTRADICTION, -1, bound.value, INFINITY};
    double leeway = GAP_TOLERANCE * fmin(length, bound.value / units->value);
    for (int32_t column = 0; column < lp->columns; column++)
        note(&proof->worst, FLAW_REDUCED_COST, column, fabs(unbounded[column].value),
             leeway * units->column[column] + BASIS_TOLERANCE * unbounded[column].terms);
    pool_free(&pool);
}

/* The ray, less its parts that run into a column's bound, must descend and leave no row. */
static void examine_ray(const Lp *lp, const Units *units, const double *given, Proof *proof)
{
    Pool pool = {0};
    double *ray = NEW(&pool, double, lp->columns), length = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        if (isinf(given[column] > 0 ? lp->upper[column] : lp->lower[column]))
            ray[column] = given[column];
        length = fmax(length, fabs(ray[column]) * units->column[column]);
    }
    Sum slope = cost_of(lp, ray);
    if (!(-slope.value > BASIS_TOLERANCE * (slope.terms + length * units->cost)))
        proof->worst = (Flaw){FLAW_NO_DESCENT, -1, slope.value, INFINITY};
    double leeway = GAP_TOLERANCE * fmin(length, -slope.value / units->cost);
    const Sum *drift = multiply(lp, ray, &pool);
    for (int32_t row = 0; row < lp->rows; row++)
        if (isfinite(drift[row].value > 0 ? lp->row_upper[row] : lp->row_lower[row]))
            note(&proof->worst, FLAW_RAY_ROW, row, fabs(drift[row].value),
                 leeway * units->row[row] + BASIS_TOLERANCE * drift[row].terms);
    pool_free(&pool);
}

bool lp_has_crossed_bounds(const Lp *lp)
{
    bool crossed = false;
    for (int32_t row = 0; row < lp->rows; row++)
        crossed |= lp->row_lower[row] > lp->row_upper[row];
    for (int32_t column = 0; column < lp->columns; column++)
        crossed |= lp->lower[column] > lp->upper[column];
    return crossed;
}

Proof proof_examine(const Lp *lp, const Units *units, const Point *point, Status claim)
{
    Proof proof = {.objective = NAN, .bound = -INFINITY, .gap = NAN, .violation = NAN};
    if (claim == STATUS_INFEASIBLE) {
        if (!lp_has_crossed_bounds(lp))
            examine_farkas_ray(lp, units, point->y, &proof);
        return proof;
    }
    Sum cost = cost_of(lp, point->x);
    proof.objective = lp->offset + cost.value;
    proof.tolerance =
        GAP_TOLERANCE * objective_scale(units, proof.objective) + ROUNDING_TOLERANCE * cost.terms;
    proof.violation = 0;
    examine_point(lp, units, point->x, &proof);
    if (claim == STATUS_UNBOUNDED)
        examine_ray(lp, units, point->ray, &proof);
    else
        examine_duals(lp, units, point, cost, &proof);
    return proof;
}
