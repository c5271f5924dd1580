/* Any LP goes in, and an optimum or a certificate that it has none comes out. The LP is scaled and
 * solved in doubles, and its basis is refined. A solver's word that there is no optimum is never
 * taken. Two further LPs, which always have one, settle that and give the proof: the first phase,
 * whose duals are a Farkas ray, and the steepest ray in the unit box. If neither finds anything,
 * the solve goes on from the first phase's feasible basis. */
#include "lp/simplex/precise.h"

#include <math.h>
#include <string.h>

#include "base/sum.h"
#include "base/watch.h"
#include "lp/elastic.h"
#include "lp/scaling.h"
#include "lp/simplex/basic_solution.h"
#include "lp/simplex/rational.h"
#include "lp/simplex/refinement.h"
#include "lp/simplex/simplex.h"
#include "model/restriction.h"
#include "model/tolerance.h"

static const double noise_at[MAX_PRECISION + 1] = {1e-12, 0x1p-53, 0x1p-90, 0x1p-90};

/* A basic variable that is this far outside its bounds is violated in GLPK's eyes. */
static const double violated_from = 1e-7;

typedef struct {
    LpSolver *first;
    void *context;
    double noise;
    bool is_first_try, is_rational;
    bool has_failed; /* the first solver has, which is not to be papered over */
} Solver;

/* The outcomes here are those of refine_basis. */
static Status solve_rationally(const Lp *lp, Point *point)
{
    if (lp->rows == 0 || lp->columns == 0) /* no sum is formed, so doubles are exact */
        return refine_basis(lp, (Refinement){0}, point);
    Status status = rational_solve(lp, point);
    memset(point->x_tail, 0, (size_t)lp->columns * sizeof *point->x_tail);
    memset(point->y_tail, 0, (size_t)lp->rows * sizeof *point->y_tail);
    if (status == STATUS_OPTIMAL)
        basic_solution(lp, NULL, point);
    return status;
}

static Status solve_roughly(Solver *solver, const Lp *lp, Point *point)
{
    Status status;
    if (solver->is_rational)
        return solve_rationally(lp, point);
    if (!solver->first)
        return simplex_solve(lp, point, &status) ? status : STATUS_INVALID;
    solver->has_failed = !solver->first(solver->context, lp, point, &status);
    return solver->has_failed ? STATUS_INVALID : status;
}

/* At the first precision the first solver's optimum is improved where that is cheap, and otherwise
 * stands. Dependent rows with rounded data often contradict each other in their last digits. No
 * basis then meets them all, and proving that can take far longer than the solve did. But the
 * checker accepts such a point, and if it does not, the precision is raised. */
static Status refine_optimum(const Solver *solver, const Lp *lp, Point *point)
{
    if (solver->is_rational)
        return STATUS_OPTIMAL;
    if (!solver->is_first_try)
        return refine_basis(lp, (Refinement){solver->noise}, point);
    const Refinement goals[] = {{solver->noise, .is_brief = true},
                                {solver->noise, .duals_only = true, .is_brief = true}};
    Pool pool = {0};
    const uint8_t *row_basis = COPY(&pool, point->row_basis, lp->rows);
    const uint8_t *column_basis = COPY(&pool, point->column_basis, lp->columns);
    Status status = STATUS_INVALID;
    for (int at = 0; at < COUNT_OF(goals) && status == STATUS_INVALID; at++) {
        status = refine_basis(lp, goals[at], point);
        if (status == STATUS_INVALID || status == STATUS_INFEASIBLE) {
            memcpy(point->row_basis, row_basis, (size_t)lp->rows);
            memcpy(point->column_basis, column_basis, (size_t)lp->columns);
            status = STATUS_INVALID;
        }
    }
    pool_free(&pool);
    return status == STATUS_INVALID && basic_solution(lp, NULL, point) ? STATUS_OPTIMAL : status;
}

/* For an LP that has an optimum, whatever the first solver says. */
static Status solve_to_optimum(Solver *solver, const Lp *lp, Point *point)
{
    Status status = solve_roughly(solver, lp, point);
    if (status == STATUS_OPTIMAL)
        status = refine_optimum(solver, lp, point);
    else if (status != STATUS_LIMIT && status != STATUS_INVALID && !solver->is_rational)
        status = refine_basis(lp, (Refinement){solver->noise}, point);
    return status == STATUS_OPTIMAL || status == STATUS_LIMIT ? status : STATUS_INVALID;
}

/* Whether no x within the bounds has y A x as large as the rows ask, but for noise. */
static bool is_farkas_ray(const Lp *lp, double noise, const double *y)
{
    double contradiction = 0, size = 0;
    for (int32_t row = 0; row < lp->rows; row++) {
        double term = y[row] == 0 ? 0 : y[row] * (y[row] > 0 ? lp->row_lower : lp->row_upper)[row];
        contradiction += term;
        size += fabs(term);
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        double sum = 0, terms = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            sum += lp->value[at] * y[lp->index[at]];
            terms += fabs(lp->value[at] * y[lp->index[at]]);
        }
        double best = sum > 0 ? lp->upper[column] : lp->lower[column];
        if (isfinite(best) || fabs(sum) > noise * terms) {
            contradiction -= sum * best;
            size += terms * fabs(best);
        }
    }
    return contradiction > noise * size;
}

/* If a basic variable is outside its bounds, it is confined to that side, and the cost returned
 * draws it in. */
static double penalize(BasisStatus status, double value, double *lower, double *upper)
{
    double slack = violated_from * (1 + fabs(value));
    int sign = status == BASIS_BASIC ? (value > *upper + slack) - (value < *lower - slack) : 0;
    if (sign != 0) {
        double bound = sign > 0 ? *upper : *lower;
        *lower = sign > 0 ? bound : -INFINITY;
        *upper = sign > 0 ? INFINITY : bound;
    }
    return sign;
}

/* Where the primal simplex method gives up, no pivot lessens the sum of the basic variables'
 * violations. The duals of that sum are then a Farkas ray, which spares the first phase. */
static bool basis_gives_farkas_ray(const Lp *lp, double noise, Point *point)
{
    Pool pool = {0};
    Lp violation = *lp;
    violation.cost = NEW(&pool, double, lp->columns);
    violation.lower = COPY(&pool, lp->lower, lp->columns);
    violation.upper = COPY(&pool, lp->upper, lp->columns);
    violation.row_lower = COPY(&pool, lp->row_lower, lp->rows);
    violation.row_upper = COPY(&pool, lp->row_upper, lp->rows);
    double *row_cost = NEW(&pool, double, lp->rows);
    lp_activities(lp, point->x, row_cost);
    for (int32_t row = 0; row < lp->rows; row++)
        row_cost[row] = penalize(point->row_basis[row], row_cost[row], &violation.row_lower[row],
                                 &violation.row_upper[row]);
    for (int32_t column = 0; column < lp->columns; column++)
        violation.cost[column] = penalize(point->column_basis[column], point->x[column],
                                          &violation.lower[column], &violation.upper[column]);
    bool is_ray =
        basic_solution(&violation, row_cost, point) &&
        (is_farkas_ray(lp, noise, point->y) ||
         (refine_basis(&violation, (Refinement){noise, row_cost, true}, point) == STATUS_OPTIMAL &&
          is_farkas_ray(lp, noise, point->y)));
    pool_free(&pool);
    return is_ray;
}

/* Leaves a feasible x and STATUS_FEASIBLE, or a Farkas ray. */
static Status first_phase(Solver *solver, const Lp *lp, Point *point)
{
    Point solution;
    Lp elastic = lp_first_phase(lp, point, &solution);
    Status status = solve_to_optimum(solver, &elastic, &solution);
    if (status == STATUS_OPTIMAL) {
        bool is_violated = elastic_restore(lp, &elastic, &solution, point) > 0 &&
                           (solver->is_rational || !is_feasible_but_for(lp, solver->noise, point));
        status = is_violated ? STATUS_INFEASIBLE : STATUS_FEASIBLE;
    }
    point_free(&solution);
    lp_free(&elastic);
    return status;
}

static double *recession_bounds(Pool *pool, const double *bound, int32_t count, double open)
{
    double *recession = NEW(pool, double, count);
    for (int32_t at = 0; at < count; at++)
        recession[at] = isinf(bound[at]) ? open : 0;
    return recession;
}

static bool descends(const Lp *lp, double noise, const double *ray)
{
    Sum slope = {0};
    for (int32_t column = 0; column < lp->columns; column++) {
        sum_add_product(&slope, lp->cost[column], ray[column]);
        sum_add_product(&slope, fabs(lp->cost[column] * ray[column]), noise);
    }
    return sum_value(&slope) < 0;
}

/* The steepest direction of the recession cone within the unit box. Leaves STATUS_FEASIBLE if it
 * does not descend. */
static Status find_ray(Solver *solver, const Lp *lp, Point *point)
{
    Pool pool = {0};
    Lp cone = *lp;
    cone.lower = recession_bounds(&pool, lp->lower, lp->columns, -1);
    cone.upper = recession_bounds(&pool, lp->upper, lp->columns, 1);
    cone.row_lower = recession_bounds(&pool, lp->row_lower, lp->rows, -INFINITY);
    cone.row_upper = recession_bounds(&pool, lp->row_upper, lp->rows, INFINITY);
    Point direction = point_new(lp->rows, lp->columns);
    Status status = solve_to_optimum(solver, &cone, &direction);
    if (status == STATUS_OPTIMAL) {
        memcpy(point->ray, direction.x, (size_t)lp->columns * sizeof *point->ray);
        status = descends(lp, fmax(solver->noise, LAST_BITS), direction.x) ? STATUS_UNBOUNDED
                                                                           : STATUS_FEASIBLE;
    }
    point_free(&direction);
    pool_free(&pool);
    return status;
}

static Status solve_with_proof(Solver *solver, const Lp *lp, Point *point)
{
    Status status = solve_roughly(solver, lp, point);
    if (status == STATUS_INFEASIBLE && solver->is_first_try && !solver->is_rational &&
        point->has_basis && basis_gives_farkas_ray(lp, solver->noise, point))
        return status;
    if (status == STATUS_OPTIMAL)
        status = refine_optimum(solver, lp, point);
    if (status != STATUS_INFEASIBLE && status != STATUS_UNBOUNDED)
        return status;
    status = first_phase(solver, lp, point);
    if (status == STATUS_FEASIBLE)
        status = find_ray(solver, lp, point);
    if (status != STATUS_FEASIBLE)
        return status;
    status = refine_basis(lp, (Refinement){solver->noise}, point);
    if (status == STATUS_INFEASIBLE) /* by the rounding of the data, as the first phase has shown */
        status = refine_basis(lp, (Refinement){solver->noise, .duals_only = true}, point);
    if (status == STATUS_UNBOUNDED) /* along a ray whose slope is noise */
        return STATUS_OPTIMAL;
    return status == STATUS_INFEASIBLE ? STATUS_INVALID : status;
}

/* By a power of two, so that no digit changes. */
static void shorten(double *ray, double *tail, int32_t count)
{
    double length = 0;
    for (int32_t at = 0; at < count; at++)
        length = fmax(length, fabs(ray[at]));
    int exponent;
    if (frexp(length, &exponent) == 0.5)
        exponent--;
    for (int32_t at = 0; at < count; at++) {
        ray[at] = ldexp(ray[at], -exponent);
        if (tail)
            tail[at] = ldexp(tail[at], -exponent);
    }
}

/* A dual that should be zero comes out as the rounding of the others, and its sign can make a
 * column without a cost price out. Should it matter after all, the next precision keeps it. */
static void drop_rounding(double *y, int32_t count)
{
    double largest = 0;
    for (int32_t at = 0; at < count; at++)
        largest = fmax(largest, fabs(y[at]));
    for (int32_t at = 0; at < count; at++)
        y[at] = fabs(y[at]) < LAST_BITS * largest ? 0 : y[at];
}

bool solve_precisely(LpSolver *first, void *context, const Lp *lp, int precision, Point *point,
                     Status *status)
{
    if (lp_has_crossed_bounds(lp)) {
        memset(point->y, 0, (size_t)lp->rows * sizeof *point->y);
        *status = STATUS_INFEASIBLE;
        return true;
    }
    Solver solver = {first, context, noise_at[precision], precision == 0,
                     precision == MAX_PRECISION};
    Scaled scaled = scaled_new(lp);
    point_scale(&scaled, point);
    *status = solve_with_proof(&solver, &scaled.lp, point);
    if (*status == STATUS_INVALID && !solver.is_rational && !solver.has_failed &&
        !watch_stopped()) {
        solver.is_rational = true;
        *status = solve_with_proof(&solver, &scaled.lp, point);
    }
    if (*status == STATUS_OPTIMAL && precision == 0)
        drop_rounding(point->y, lp->rows);
    point_unscale(&scaled, point);
    scaled_free(&scaled);
    if (*status == STATUS_INVALID && watch_stopped())
        *status = STATUS_LIMIT;
    if (*status == STATUS_INFEASIBLE)
        shorten(point->y, point->y_tail, lp->rows);
    shorten(point->ray, NULL, lp->columns);
    if (precision == 0) {
        memset(point->x_tail, 0, (size_t)lp->columns * sizeof *point->x_tail);
        memset(point->y_tail, 0, (size_t)lp->rows * sizeof *point->y_tail);
    }
    return !solver.has_failed;
}
