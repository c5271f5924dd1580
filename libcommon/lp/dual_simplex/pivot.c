/* The iterations of the dual simplex method. A basic variable that is off its bounds leaves the
 * basis, and the duals move along its row of B^-1 for as long as the dual objective rises. */
#include <math.h>
#include <string.h>

#include "base/watch.h"
#include "lp/dual_simplex/pivot.h"

enum { PIVOTS_BETWEEN_LOOKS = 4, PIVOTS_BETWEEN_STOPS = 16 };
enum { GROUPS_BEFORE_NARROWING = 3, FEW_CANDIDATES = 16 };

static const double least_weight = 1e-3;

/* The pivot comes from both its row and its column. If they differ by this share, the factor is
 * worn out. */
static const double pivot_disagreement = 1e-6;

/* The row whose variable is furthest off its bounds, in units of its edge's length. */
static int32_t choose_leaving_row(const DualSimplex *s)
{
    const SimplexState *state = &s->state;
    int32_t best = NO_PIVOT;
    double steepest = 0;
    for (int32_t row = 0; row < s->lp->rows; row++) {
        const int32_t variable = state->head[row];
        const double x = state->x[variable];
        const double violation = MAX(s->lower[variable] - x, x - s->upper[variable]);
        if (violation > BOUND_TOLERANCE &&
            violation * violation > steepest * state->weight[variable]) {
            steepest = violation * violation / state->weight[variable];
            best = row;
        }
    }
    return best;
}

/* Moves a variable's entry of the pivot row to the end of the list, where it counts unless it is
 * negligible or basic. Returns the new count. */
static inline int64_t collect(const DualSimplex *s, int32_t variable, int64_t count)
{
    const double value = s->pivot_row[variable];
    s->pivot_row[variable] = 0;
    s->nonzeros.at[count] = (Nonzero){variable, value};
    return count + ((fabs(value) > NEGLIGIBLE_VALUE) & !s->state.is_basic[variable]);
}

/* Where the rows that made the pivot row are short, it is quicker to go through them again than
 * through all variables. */
static int64_t collect_pivot_row(const DualSimplex *simplex, int64_t entries)
{
    const DualSimplex s = *simplex;
    const int32_t rows = s.lp->rows, columns = s.lp->columns;
    int64_t count = 0;
    if (entries + rows >= s.variables) {
        for (int32_t variable = 0; variable < s.variables; variable++)
            count = collect(&s, variable, count);
        return count;
    }
    for (int32_t row = 0; row < rows; row++) {
        if (fabs(s.ray[row]) < NEGLIGIBLE_VALUE)
            continue;
        for (int64_t at = s.matrix.start[row], end = s.matrix.start[row + 1]; at < end; at++)
            count = collect(&s, s.matrix.column[at], count);
        count = collect(&s, columns + row, count);
    }
    return count;
}

double compute_pivot_row(DualSimplex *s, int32_t leaving_row, double sign)
{
    const Lp *lp = s->lp;
    const RowMatrix *matrix = &s->matrix;
    double *restrict sum = s->pivot_row, length = 0;
    int64_t entries = 0;
    s->work += factor_inverse_row(&s->factor, leaving_row, sign, s->ray);
    for (int32_t row = 0; row < lp->rows; row++) {
        const double multiple = s->ray[row];
        if (fabs(multiple) < NEGLIGIBLE_VALUE)
            continue;
        length += multiple * multiple;
        sum[lp->columns + row] = multiple;
        for (int64_t at = matrix->start[row]; at < matrix->start[row + 1]; at++)
            sum[matrix->column[at]] += multiple * matrix->value[at];
        entries += matrix->start[row + 1] - matrix->start[row];
    }
    s->work += entries;
    s->nonzeros.count = collect_pivot_row(s, entries);
    return length;
}

/* The variables whose reduced costs move towards zero. */
static void list_candidates(DualSimplex *s)
{
    int64_t count = 0;
    for (const Nonzero *e = s->nonzeros.at; e < s->nonzeros.at + s->nonzeros.count; e++) {
        const double x = s->state.x[e->index];
        s->candidates.at[count] = *e;
        count += ((e->value > LEAST_PIVOT) & (x < s->upper[e->index])) |
                 ((e->value < -LEAST_PIVOT) & (x > s->lower[e->index]));
    }
    s->candidates.count = count;
}

/* For a long step: halves the candidates, as in quickselect, until few are left around the one that
 * will enter. Those before them are flipped. Returns whether any after them were dropped. */
static bool narrow_candidates(DualSimplex *s, int64_t *count, double *violation)
{
    const double *reduced = s->state.reduced;
    Nonzero *candidates = s->candidates.at;
    bool has_dropped = false;
    for (int64_t before = INT64_MAX; *count > FEW_CANDIDATES && *count < before;) {
        before = *count;
        const double middle = reduced[candidates[before / 2].index] / candidates[before / 2].value;
        double slope = 0;
        int64_t late = 0;
        for (int64_t at = 0; at < before; at++) {
            const Nonzero e = candidates[at];
            if (reduced[e.index] / e.value > middle) {
                candidates[at] = candidates[late];
                candidates[late++] = e;
            } else {
                slope += fabs(e.value) * (s->upper[e.index] - s->lower[e.index]);
            }
        }
        s->work += 2 * before;
        if (*violation - slope > BOUND_TOLERANCE) {
            for (int64_t at = late; at < before; at++)
                APPEND(s->flips, candidates[at].index);
            *violation -= slope;
            *count = late;
        } else {
            *count = before - late;
            memmove(candidates, candidates + late, (size_t)*count * sizeof *candidates);
            has_dropped = true;
        }
    }
    return has_dropped;
}

/* Passes the candidates in groups that tie within the tolerance (Harris). A group is flipped to its
 * other bounds if the leaving variable would then still be off its own, and otherwise its largest
 * member enters. If all are flipped, nothing enters. */
static Nonzero choose_entering(DualSimplex *s, double violation)
{
    const double *reduced = s->state.reduced;
    Nonzero *candidates = s->candidates.at;
    s->flips.count = 0;
    bool must_enter = false;
    for (int64_t count = s->candidates.count, left, groups = 1; count > 0; count = left, groups++) {
        double step = INFINITY;
        for (const Nonzero *e = candidates; e < candidates + count; e++) {
            const double limit = (reduced[e->index] + copysign(s->tolerance, e->value)) / e->value;
            step = MIN(step, limit);
        }
        const int64_t earlier_flips = s->flips.count;
        Nonzero largest = {NO_PIVOT, 0};
        left = 0;
        for (const Nonzero *e = candidates; e < candidates + count; e++) {
            if (reduced[e->index] / e->value > step) {
                candidates[left++] = *e;
                continue;
            }
            violation -= fabs(e->value) * (s->upper[e->index] - s->lower[e->index]);
            largest = fabs(e->value) > fabs(largest.value) ? *e : largest;
            APPEND(s->flips, e->index);
        }
        s->work += 3 * count;
        if (violation <= BOUND_TOLERANCE || left == count || (left == 0 && must_enter)) {
            s->flips.count = earlier_flips;
            return largest;
        }
        if (groups % GROUPS_BEFORE_NARROWING == 0)
            must_enter |= narrow_candidates(s, &left, &violation);
    }
    return (Nonzero){NO_PIVOT, 0};
}

static void flip_bounds(DualSimplex *s)
{
    SimplexState *state = &s->state;
    double *change = memset(s->product, 0, (size_t)s->lp->rows * sizeof *change);
    for (int64_t at = 0; at < s->flips.count; at++) {
        const int32_t variable = s->flips.at[at];
        const double old = state->x[variable];
        state->x[variable] = old == s->lower[variable] ? s->upper[variable] : s->lower[variable];
        add_variable(s->lp, variable, state->x[variable] - old, change);
    }
    s->work += factor_solve(&s->factor, change) + s->lp->rows;
    for (int32_t row = 0; row < s->lp->rows; row++)
        state->x[state->head[row]] -= change[row];
}

/* A reduced cost that has the wrong sign by a tiny amount is shifted to zero, so the duals never go
 * back. */
static void update_duals(DualSimplex *s, Nonzero entering, int32_t leaving, double sign)
{
    SimplexState *state = &s->state;
    double step = state->reduced[entering.index] / entering.value;
    if (step < 0) {
        state->cost[entering.index] -= state->reduced[entering.index];
        step = 0;
    }
    for (const Nonzero *e = s->nonzeros.at; e < s->nonzeros.at + s->nonzeros.count; e++)
        state->reduced[e->index] -= step * e->value;
    state->reduced[entering.index] = 0;
    state->reduced[leaving] = -sign * step;
}

/* Moves the values along the entering column, and updates the weights (Forrest and Goldfarb). */
static void change_basis(DualSimplex *s, int32_t row, int32_t entering, double sign, double length)
{
    SimplexState *state = &s->state;
    const int32_t leaving = state->head[row], rows = s->lp->rows;
    const double pivot = s->column[row], bound = (sign > 0 ? s->upper : s->lower)[leaving];
    const double step = (state->x[leaving] - bound) / pivot, per_pivot = 1 / pivot;
    s->work += factor_solve(&s->factor, memcpy(s->product, s->ray, (size_t)rows * sizeof(double)));
    int64_t count = 0;
    for (int32_t at = 0; at < rows; at++) {
        s->nonzeros.at[count] = (Nonzero){at, s->column[at]};
        count += fabs(s->column[at]) > NEGLIGIBLE_VALUE;
    }
    s->nonzeros.count = count;
    for (const Nonzero *e = s->nonzeros.at; e < s->nonzeros.at + count; e++) {
        const int32_t variable = state->head[e->index];
        const double ratio = e->value * per_pivot;
        const double weight =
            state->weight[variable] + ratio * (ratio * length - 2 * sign * s->product[e->index]);
        state->weight[variable] = MAX(weight, least_weight);
        state->x[variable] -= step * e->value;
    }
    state->weight[entering] = MAX(length * per_pivot * per_pivot, least_weight);
    state->x[entering] += step;
    state->x[leaving] = bound;
    state->is_basic[leaving] = false;
    state->is_basic[state->head[row] = entering] = true;
    factor_update(&s->factor, row, s->column);
}

/* Returns false, and does nothing, if the factor gives a pivot that cannot be trusted. */
static bool exchange(DualSimplex *s, int32_t row, Nonzero entering, double sign, double length)
{
    memset(s->column, 0, (size_t)s->lp->rows * sizeof *s->column);
    add_variable(s->lp, entering.index, 1, s->column);
    s->work += factor_solve(&s->factor, s->column) + s->variables + 4 * (int64_t)s->lp->rows;
    const bool is_sound =
        fabs(sign * s->column[row] - entering.value) <= pivot_disagreement * fabs(entering.value);
    if (is_sound) {
        update_duals(s, entering, s->state.head[row], sign);
        if (s->flips.count > 0)
            flip_bounds(s);
        change_basis(s, row, entering.index, sign, length);
    }
    s->pivots++;
    return is_sound;
}

static void renew_factor(DualSimplex *s, bool is_sound)
{
    if (!is_sound || factor_is_worn(&s->factor))
        dual_simplex_refactor(s);
}

/* Returns false if the row shows the LP to be infeasible. */
static bool pivot_on_row(DualSimplex *s, int32_t row)
{
    const int32_t leaving = s->state.head[row];
    const double x = s->state.x[leaving], sign = x > s->upper[leaving] ? 1 : -1;
    const double length = compute_pivot_row(s, row, sign);
    list_candidates(s);
    const Nonzero entering = choose_entering(s, MAX(s->lower[leaving] - x, x - s->upper[leaving]));
    if (entering.index != NO_PIVOT)
        renew_factor(s, exchange(s, row, entering, sign, length));
    return entering.index != NO_PIVOT;
}

/* Left on the wrong bound, the variable would be the next to enter, at the price of a new shift. */
static void change_reduced_cost(DualSimplex *s, int32_t variable, double change)
{
    const double reduced = s->state.reduced[variable] += change;
    if (!s->state.is_basic[variable])
        s->state.x[variable] = (reduced < 0 ? s->upper : s->lower)[variable];
}

/* The duals follow the cost along the variable's row of B^-1, until another variable's reduced cost
 * comes to zero and that takes its place. This is the dual push of a crossover (Megiddo, 1991). */
void dual_simplex_unshift(DualSimplex *s, int32_t variable, double cost)
{
    SimplexState *state = &s->state;
    const double change = cost - state->cost[variable], sign = change > 0 ? 1 : -1;
    int32_t row = 0;
    while (state->is_basic[variable] && state->head[row] != variable)
        row++;
    state->cost[variable] = cost;
    if (!state->is_basic[variable]) {
        change_reduced_cost(s, variable, change);
        return;
    }
    const double length = compute_pivot_row(s, row, sign);
    list_candidates(s);
    const Nonzero entering = choose_entering(s, 0);
    if (entering.index != NO_PIVOT &&
        state->reduced[entering.index] / entering.value < fabs(change)) {
        const bool is_sound = exchange(s, row, entering, sign, length);
        change_reduced_cost(s, variable, change);
        renew_factor(s, is_sound);
    } else {
        for (const Nonzero *e = s->nonzeros.at; e < s->nonzeros.at + s->nonzeros.count; e++)
            state->reduced[e->index] -= fabs(change) * e->value;
    }
}

SimplexEnd dual_simplex_solve(DualSimplex *s, double cutoff, int64_t most_pivots)
{
    dual_simplex_compute_values(s);
    for (int64_t pivots = 1;; pivots++) {
        const int32_t row = choose_leaving_row(s);
        if (row == NO_PIVOT)
            return SIMPLEX_OPTIMAL;
        if (pivots % PIVOTS_BETWEEN_LOOKS == 0 && cutoff < INFINITY &&
            dual_simplex_objective(s) > cutoff)
            return SIMPLEX_CUT_OFF;
        if (pivots > most_pivots || (pivots % PIVOTS_BETWEEN_STOPS == 0 && watch_stopped()))
            return SIMPLEX_PAUSED;
        if (!pivot_on_row(s, row))
            return SIMPLEX_INFEASIBLE;
    }
}
