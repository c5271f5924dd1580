/* A nearly optimal basis goes in, and an optimal one comes out. This is iterative refinement for
 * linear programs, after Gleixner, Steffy and Wolter. The basis is solved precisely. If its point
 * still violates something, the LP is shifted so that this point is the origin and its reduced
 * costs are the costs, and the values or the costs are magnified until the worst violation is about
 * 1. The simplex method sees in that LP what its tolerances hid before, and the bases of the two
 * LPs are the same. */
#include "lp/simplex/refinement.h"

#include <math.h>
#include <string.h>

#include "base/sum.h"
#include "lp/simplex/basic_solution.h"
#include "lp/simplex/simplex.h"

enum { MOST_ROUNDS = 20 };

/* A brief correction may make this many pivots, and one more for every so many rows. */
enum { BRIEF_PIVOTS = 500, ROWS_PER_BRIEF_PIVOT = 8 };

/* GLPK's tolerance follows the largest cost. So a variable whose reduced cost is more than this
 * many times the worst violation is held at its bound, and its cost is left out. */
static const double holding_cost = 1e6;

/* While the duals are corrected, the values are magnified so much, so that the pivots bring no new
 * violations. */
static const double value_magnification = 1e3;

/* Magnified bounds beyond this are not reached, and would overflow. */
static const double farthest_bound = 1e100;

/* The variables are the columns and then the rows' activities. Noise is already taken out. */
typedef struct {
    double *below, *above; /* lower - value and upper - value */
    double *reduced;       /* which for a row is its dual */
    double primal, dual;   /* the worst violations */
    Pool pool;
} Violations;

static double less(Sum sum, double bound)
{
    if (isinf(bound))
        return -bound;
    sum_add(&sum, -bound);
    return sum_value(&sum);
}

static void note_value(Violations *v, int32_t variable, const Sum *value, double lower,
                       double upper, double noise)
{
    double below = -less(*value, lower), above = -less(*value, upper);
    v->below[variable] = below > 0 && below <= noise ? 0 : below;
    v->above[variable] = above < 0 && above >= -noise ? 0 : above;
    v->primal = fmax(v->primal, fmax(v->below[variable], -v->above[variable]));
}

static bool can_gain(const Violations *v, int32_t variable, double reduced)
{
    return reduced > 0 ? v->below[variable] < 0 : v->above[variable] > 0;
}

static void note_reduced_cost(Violations *v, int32_t variable, bool is_basic, double reduced,
                              double noise)
{
    bool is_violated = can_gain(v, variable, reduced);
    v->reduced[variable] = is_basic || (is_violated && fabs(reduced) <= noise) ? 0 : reduced;
    if (is_violated)
        v->dual = fmax(v->dual, fabs(v->reduced[variable]));
}

/* A column's value is noise if it is so in each of the rows that it lies in. */
static void measure_values(const Lp *lp, double noise, const Point *point, Violations *v)
{
    Sum *activity = NEW(&v->pool, Sum, lp->rows);
    double *terms = NEW(&v->pool, double, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        for (int64_t at = lp->start[column]; point->x[column] != 0 && at < lp->start[column + 1];
             at++) {
            sum_add_product(&activity[lp->index[at]], lp->value[at], point->x[column]);
            sum_add_product(&activity[lp->index[at]], lp->value[at], point->x_tail[column]);
            terms[lp->index[at]] += fabs(lp->value[at] * point->x[column]);
        }
    }
    for (int32_t row = 0; row < lp->rows; row++)
        note_value(v, lp->columns + row, &activity[row], lp->row_lower[row], lp->row_upper[row],
                   noise * terms[row]);
    for (int32_t column = 0; column < lp->columns; column++) {
        double size = INFINITY, x = point->x[column];
        Sum value = {0};
        sum_add(&value, point->x_tail[column]);
        sum_add(&value, x);
        for (int64_t at = lp->start[column];
             (x <= lp->lower[column] || x >= lp->upper[column]) &&
             point->column_basis[column] == BASIS_BASIC && at < lp->start[column + 1];
             at++)
            size = fmin(size, terms[lp->index[at]] / fabs(lp->value[at]));
        note_value(v, column, &value, lp->lower[column], lp->upper[column],
                   isinf(size) ? 0 : noise * size);
    }
}

/* The reduced cost, exactly where doubles would leave its first digits in doubt. */
static double reduced_cost(const Lp *lp, const Point *point, int32_t column, double *terms)
{
    double rough = lp->cost[column];
    *terms = fabs(rough);
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
        rough -= lp->value[at] * point->y[lp->index[at]];
        *terms += fabs(lp->value[at] * point->y[lp->index[at]]);
    }
    if (fabs(rough) >= 1e-4 * *terms)
        return rough;
    Sum exact = {0};
    sum_add(&exact, lp->cost[column]);
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
        sum_add_product(&exact, -lp->value[at], point->y[lp->index[at]]);
        sum_add_product(&exact, -lp->value[at], point->y_tail[lp->index[at]]);
    }
    return sum_value(&exact);
}

/* A row's dual is noise if it is so in each of the columns that lie in the row. */
static void measure_duals(const Lp *lp, const double *row_cost, double noise, const Point *point,
                          Violations *v)
{
    double *weight = NEW(&v->pool, double, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        double terms, reduced = reduced_cost(lp, point, column, &terms);
        note_reduced_cost(v, column, point->column_basis[column] == BASIS_BASIC, reduced,
                          noise * terms);
        for (int64_t at = lp->start[column]; terms > 0 && at < lp->start[column + 1]; at++)
            weight[lp->index[at]] = MAX(weight[lp->index[at]], fabs(lp->value[at]) / terms);
    }
    for (int32_t row = 0; row < lp->rows; row++)
        note_reduced_cost(v, lp->columns + row, point->row_basis[row] == BASIS_BASIC,
                          point->y[row] + (row_cost ? row_cost[row] : 0), noise / weight[row]);
}

static Violations violations_new(const Lp *lp)
{
    Violations v = {0};
    v.below = NEW(&v.pool, double, lp->columns + lp->rows);
    v.above = NEW(&v.pool, double, lp->columns + lp->rows);
    v.reduced = NEW(&v.pool, double, lp->columns + lp->rows);
    return v;
}

/* A nonbasic row stands exactly on its bound, whatever the last digit of its activity. */
static void put_rows_on_their_bounds(const Lp *lp, const Point *point, Violations *v)
{
    for (int32_t row = 0; row < lp->rows; row++) {
        if (point->row_basis[row] == BASIS_BASIC)
            continue;
        double bound =
            nonbasic_value(point->row_basis[row], lp->row_lower[row], lp->row_upper[row]);
        v->below[lp->columns + row] = lp->row_lower[row] - bound;
        v->above[lp->columns + row] = lp->row_upper[row] - bound;
    }
}

/* Moves each bound that the point violates to the point. */
static void forgive_values(const Lp *lp, Violations *v)
{
    for (int32_t variable = 0; variable < lp->columns + lp->rows; variable++) {
        v->below[variable] = fmin(v->below[variable], 0);
        v->above[variable] = fmax(v->above[variable], 0);
    }
    v->primal = 0;
}

static Violations measure(const Lp *lp, Refinement goal, const Point *point)
{
    Violations v = violations_new(lp);
    measure_values(lp, goal.noise, point, &v);
    put_rows_on_their_bounds(lp, point, &v);
    if (goal.duals_only)
        forgive_values(lp, &v);
    measure_duals(lp, goal.row_cost, goal.noise, point, &v);
    return v;
}

bool is_feasible_but_for(const Lp *lp, double noise, const Point *point)
{
    Violations v = violations_new(lp);
    measure_values(lp, noise, point, &v);
    pool_free(&v.pool);
    return v.primal == 0;
}

static double magnified_bound(const Violations *v, double bound)
{
    bound = v->primal > 0 ? bound / v->primal : bound * value_magnification;
    return isinf(bound) ? bound : fmax(-farthest_bound, fmin(bound, farthest_bound));
}

/* The values are corrected first, by the dual method, and meanwhile the duals count as right. */
static double magnified_cost(const Violations *v, int32_t variable)
{
    double reduced = v->reduced[variable];
    if (v->primal > 0)
        return can_gain(v, variable, reduced) ? 0 : reduced;
    return reduced / v->dual;
}

static bool is_held(const Violations *v, int32_t variable)
{
    return v->primal == 0 && fabs(v->reduced[variable]) > holding_cost * v->dual;
}

/* A x - s = 0, with a column s for each row, since only columns can have costs. */
static Lp correction_lp(const Lp *lp, const Violations *v)
{
    int64_t entries = lp->start[lp->columns];
    Lp correction = lp_new(lp->rows, lp->columns + lp->rows, entries + lp->rows);
    memcpy(correction.start, lp->start, ((size_t)lp->columns + 1) * sizeof *lp->start);
    memcpy(correction.index, lp->index, (size_t)entries * sizeof *lp->index);
    memcpy(correction.value, lp->value, (size_t)entries * sizeof *lp->value);
    for (int32_t row = 0; row < lp->rows; row++) {
        correction.index[entries] = row;
        correction.value[entries] = -1;
        correction.start[lp->columns + row + 1] = ++entries;
    }
    for (int32_t variable = 0; variable < correction.columns; variable++) {
        if (is_held(v, variable))
            continue;
        correction.cost[variable] = magnified_cost(v, variable);
        correction.lower[variable] = magnified_bound(v, v->below[variable]);
        correction.upper[variable] = magnified_bound(v, v->above[variable]);
    }
    return correction;
}

/* Moves the basis to the optimum of the correction. */
static Status correct(const Lp *lp, const Violations *v, bool is_brief, Point *point)
{
    Lp correction = correction_lp(lp, v);
    Point moved = point_new(correction.rows, correction.columns);
    memcpy(moved.column_basis, point->column_basis, (size_t)lp->columns);
    memcpy(moved.column_basis + lp->columns, point->row_basis, (size_t)lp->rows);
    memset(moved.row_basis, BASIS_LOWER, (size_t)lp->rows);
    moved.has_basis = true;
    Status status;
    const bool by_dual = v->primal > 0;
    const int64_t few_pivots = BRIEF_PIVOTS + lp->rows / ROWS_PER_BRIEF_PIVOT;
    if (is_brief ? !simplex_resume(&correction, by_dual, few_pivots, &moved, &status)
                 : !simplex_solve_scaled(&correction, by_dual, &moved, &status))
        status = STATUS_INVALID;
    for (int32_t variable = 0; status == STATUS_OPTIMAL && variable < correction.columns;
         variable++) {
        int32_t row = variable - lp->columns;
        uint8_t *basis = row < 0 ? &point->column_basis[variable] : &point->row_basis[row];
        if (moved.column_basis[variable] == BASIS_BASIC || !is_held(v, variable))
            *basis = moved.column_basis[variable];
        if (row >= 0 && moved.row_basis[row] == BASIS_BASIC)
            *basis = BASIS_BASIC;
    }
    point_free(&moved);
    lp_free(&correction);
    return status;
}

Status refine_basis(const Lp *lp, Refinement goal, Point *point)
{
    for (int round = 0; round < MOST_ROUNDS && basic_solution(lp, goal.row_cost, point); round++) {
        Violations v = measure(lp, goal, point);
        bool is_optimal = v.primal == 0 && v.dual == 0;
        Status status = is_optimal ? STATUS_OPTIMAL : correct(lp, &v, goal.is_brief, point);
        pool_free(&v.pool);
        if (is_optimal || status != STATUS_OPTIMAL)
            return status;
    }
    return STATUS_INVALID;
}
