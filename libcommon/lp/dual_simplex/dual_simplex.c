/* Sets up, saves and reads the state of the dual simplex method. pivot.c has its iterations. */
#include "lp/dual_simplex/dual_simplex.h"

#include <math.h>
#include <string.h>

#include "base/random.h"
#include "base/watch.h"

/* In spreads. */
static const double perturbation = 2e-6, greatest_shift = 2e-5, cost_tolerance = 1e-10;

/* A guessed basis takes the values this far off their bounds, and reduced costs within so many
 * spreads. */
static const double visible_value = 1e-4, visible_cost = 1e-3;

/* The work of building a factor, for each of its entries. A solve does one unit for each. */
enum { WORK_PER_FACTOR_ENTRY = 15 };

static SimplexState state_new(int32_t variables, int32_t rows)
{
    SimplexState state = {0};
    state.x = NEW(&state.pool, double, variables);
    state.reduced = NEW(&state.pool, double, variables);
    state.cost = NEW(&state.pool, double, variables);
    state.weight = NEW(&state.pool, double, variables);
    state.is_basic = NEW(&state.pool, bool, variables);
    state.head = NEW(&state.pool, int32_t, rows);
    return state;
}

static void compute_reduced_costs(DualSimplex *s)
{
    const Lp *lp = s->lp;
    SimplexState *state = &s->state;
    double *y = s->column;
    for (int32_t row = 0; row < lp->rows; row++)
        y[row] = state->cost[state->head[row]];
    s->work += factor_solve_transposed(&s->factor, y) + lp->start[lp->columns];
    for (int32_t column = 0; column < lp->columns; column++)
        state->reduced[column] =
            lp_reduced_cost(lp, y, column) + (state->cost[column] - lp->cost[column]);
    for (int32_t row = 0; row < lp->rows; row++)
        state->reduced[lp->columns + row] = state->cost[lp->columns + row] - y[row];
    for (int32_t row = 0; row < lp->rows; row++)
        state->reduced[state->head[row]] = 0;
}

void dual_simplex_compute_values(DualSimplex *s)
{
    SimplexState *state = &s->state;
    double *sum = memset(s->column, 0, (size_t)s->lp->rows * sizeof *sum);
    for (int32_t variable = 0; variable < s->variables; variable++) {
        if (state->is_basic[variable])
            continue;
        const double reduced = state->reduced[variable];
        const bool is_high = fabs(reduced) > 2 * s->tolerance && !s->keeps_bounds
                                 ? reduced < 0
                                 : state->x[variable] >= s->upper[variable];
        state->x[variable] = is_high ? s->upper[variable] : s->lower[variable];
        if (state->x[variable] != 0)
            add_variable(s->lp, variable, -state->x[variable], sum);
    }
    s->work += factor_solve(&s->factor, sum) + 2 * (int64_t)s->variables;
    for (int32_t row = 0; row < s->lp->rows; row++)
        state->x[state->head[row]] = sum[row];
}

void dual_simplex_refactor(DualSimplex *s)
{
    const Factor *factor = &s->factor;
    factor_build(&s->factor, s->lp, s->state.is_basic, s->state.head);
    s->work += WORK_PER_FACTOR_ENTRY *
               (factor->lower.entries.count + factor->upper_rows.entries.count + s->lp->rows);
    compute_reduced_costs(s);
    dual_simplex_compute_values(s);
}

/* A missing row bound is put where the row cannot reach. */
static void set_bounds(DualSimplex *s, const double *upper)
{
    const Lp *lp = s->lp;
    double *reach = s->column;
    for (int32_t column = 0; column < lp->columns; column++) {
        s->lower[column] = lp->lower[column];
        s->upper[column] = upper[column];
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            reach[lp->index[at]] +=
                fabs(lp->value[at]) * fmax(fabs(lp->lower[column]), fabs(upper[column]));
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        const double least = lp->row_lower[row], most = lp->row_upper[row];
        s->lower[lp->columns + row] = most < INFINITY ? -most : fmin(-reach[row], -least) - 1;
        s->upper[lp->columns + row] = least > -INFINITY ? -least : fmax(reach[row], -most) + 1;
    }
}

/* Marks the variables that the point's duals leave free to be basic, and that its basis or else its
 * values put there. */
static void guess_basis(DualSimplex *s, const Point *start, double spread)
{
    const Lp *lp = s->lp;
    SimplexState *state = &s->state;
    for (int32_t column = 0; column < lp->columns; column++) {
        state->reduced[column] = lp_reduced_cost(lp, start->y, column);
        state->is_basic[column] = (start->has_basis ? start->column_basis[column] == BASIS_BASIC
                                                    : start->x[column] > visible_value) &&
                                  fabs(state->reduced[column]) < visible_cost * spread;
        state->x[column] = start->x[column] > s->upper[column] - visible_value ? s->upper[column]
                                                                               : s->lower[column];
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        const int32_t slack = lp->columns + row;
        state->reduced[slack] = -start->y[row];
        state->is_basic[slack] = start->has_basis
                                     ? start->row_basis[row] == BASIS_BASIC && start->y[row] == 0
                                     : start->y[row] == 0;
        state->x[slack] = lp->row_upper[row] < INFINITY ? s->lower[slack] : s->upper[slack];
    }
}

static double true_cost(const DualSimplex *s, int32_t variable)
{
    return variable < s->lp->columns ? s->lp->cost[variable] : 0;
}

/* Shifts the costs so that the start's duals are the basis's. A nonbasic column that is about to
 * tie is then held at its bound by a small amount of its own. */
static void shift_costs(DualSimplex *s, double spread)
{
    SimplexState *state = &s->state;
    Random random = {0};
    for (int32_t variable = 0; variable < s->variables; variable++) {
        const double hold = perturbation * spread * (1 + random_fraction(&random));
        double reduced = state->reduced[variable];
        if (state->is_basic[variable])
            reduced = 0;
        else if (fabs(reduced) < greatest_shift * spread && variable < s->lp->columns)
            reduced = state->x[variable] == s->lower[variable] ? hold : -hold;
        else if (variable < s->lp->columns)
            reduced += copysign(hold, reduced);
        state->cost[variable] = true_cost(s, variable) + (reduced - state->reduced[variable]);
        state->reduced[variable] = reduced;
        state->weight[variable] = 1;
    }
}

void dual_simplex_open(DualSimplex *s, const Lp *lp, const double *upper, const Point *start,
                       double spread)
{
    const int32_t variables = lp->columns + lp->rows;
    *s = (DualSimplex){.lp = lp,
                       .variables = variables,
                       .tolerance = cost_tolerance * spread,
                       .state = state_new(variables, lp->rows)};
    s->matrix = row_matrix_of(&s->pool, lp);
    s->lower = NEW(&s->pool, double, variables);
    s->upper = NEW(&s->pool, double, variables);
    s->pivot_row = NEW(&s->pool, double, variables);
    s->ray = NEW(&s->pool, double, lp->rows);
    s->column = NEW(&s->pool, double, lp->rows);
    s->product = NEW(&s->pool, double, lp->rows);
    RESERVE(s->nonzeros, variables + 1);
    RESERVE(s->candidates, variables + 1);
    set_bounds(s, upper);
    guess_basis(s, start, spread);
    factor_build(&s->factor, lp, s->state.is_basic, s->state.head);
    shift_costs(s, spread);
    dual_simplex_compute_values(s);
    for (int32_t variable = 0; variable < variables && !watch_stopped(); variable++)
        if (fabs(s->state.cost[variable] - true_cost(s, variable)) > 2 * greatest_shift * spread)
            dual_simplex_unshift(s, variable, true_cost(s, variable));
}

void dual_simplex_close(DualSimplex *s)
{
    factor_free(&s->factor);
    free(s->nonzeros.at);
    free(s->candidates.at);
    free(s->flips.at);
    pool_free(&s->state.pool);
    pool_free(&s->pool);
}

void dual_simplex_restore_costs(DualSimplex *s)
{
    for (int32_t variable = 0; variable < s->variables; variable++)
        s->state.cost[variable] = true_cost(s, variable);
    compute_reduced_costs(s);
    dual_simplex_compute_values(s);
}

double dual_simplex_objective(const DualSimplex *s)
{
    double sums[4] = {0};
    for (int32_t column = 0; column < s->lp->columns; column++)
        sums[column % 4] += s->state.cost[column] * s->state.x[column];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void dual_simplex_get_point(const DualSimplex *s, Point *point)
{
    const Lp *lp = s->lp;
    const SimplexState *state = &s->state;
    for (int32_t column = 0; column < lp->columns; column++) {
        point->x[column] = MAX(s->lower[column], MIN(state->x[column], s->upper[column]));
        point->column_basis[column] = state->is_basic[column] ? BASIS_BASIC : BASIS_LOWER;
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        const double y = state->cost[lp->columns + row] - state->reduced[lp->columns + row];
        const double row_bound = y > 0 ? lp->row_lower[row] : lp->row_upper[row];
        point->y[row] = isfinite(row_bound) && isfinite(y) ? y : 0;
        point->row_basis[row] = state->is_basic[lp->columns + row] ? BASIS_BASIC : BASIS_LOWER;
    }
    point->has_basis = true;
}

static void copy_state(const DualSimplex *s, const SimplexState *from, SimplexState *to)
{
    const size_t size = (size_t)s->variables * sizeof(double);
    memcpy(to->x, from->x, size);
    memcpy(to->reduced, from->reduced, size);
    memcpy(to->cost, from->cost, size);
    memcpy(to->weight, from->weight, size);
    memcpy(to->is_basic, from->is_basic, (size_t)s->variables);
    memcpy(to->head, from->head, (size_t)s->lp->rows * sizeof *to->head);
}

void dual_simplex_save(const DualSimplex *s, SimplexState *copy)
{
    if (!copy->x)
        *copy = state_new(s->variables, s->lp->rows);
    copy_state(s, &s->state, copy);
    copy->generation = s->factor.generation;
    copy->updates = s->factor.update_rows.count;
}

void dual_simplex_restore(DualSimplex *s, const SimplexState *copy)
{
    copy_state(s, copy, &s->state);
    s->work += s->variables;
    if (copy->generation == s->factor.generation)
        s->factor.update_rows.count = copy->updates;
    else
        dual_simplex_refactor(s);
}
