/* An LP goes in, and a smaller one with the same optimum comes out. Near an optimum of a RAP most
 * rows have only one or two columns left in doubt. An equation with one column fixes it, a row that
 * its columns can only just meet fixes them all, and an equation with two makes one column of them.
 * So trees vanish and paths shrink to single edges. These are the singleton, forcing and doubleton
 * rows of Andersen and Andersen, "Presolving in linear programming" (1995). */
#include "lp/crossover/presolve.h"

#include <math.h>

#include "lp/row_matrix.h"

/* Longer rows are not looked at, and longer columns are not made, which keeps the work linear. */
enum { LONGEST_ROW = 12, LONGEST_COLUMN = 48, NONE = -1 };

/* Bounds, values and coefficients are near 1, and two that differ by this much are equal. */
static const double rounding = 1e-11;

typedef struct {
    double lower, upper;
    int32_t length; /* in live columns */
    bool is_removed, is_waiting;
} Row;

typedef struct {
    Presolve *p;
    RowMatrix matrix;
    Row *rows;
    int32_t *heir; /* by column: itself, or a later merger that holds it */
    Indices waiting;
} Work;

static void look_again(Work *w, int32_t row)
{
    if (!w->rows[row].is_waiting && !w->rows[row].is_removed)
        APPEND(w->waiting, row);
    w->rows[row].is_waiting = true;
}

static void begin_step(Presolve *p, int32_t row, int at_bound)
{
    APPEND(p->steps, (PresolveStep){row, 0, p->removed.count, at_bound});
}

/* Takes what the offset adds to each row off that row's bounds. */
static void remove_column(Work *w, PresolveEntry entry, double offset)
{
    Presolve *p = w->p;
    PresolveColumn *column = &p->columns.at[entry.index];
    column->is_removed = true;
    column->offset = offset;
    for (int64_t at = column->first; at < column->first + column->count; at++) {
        const PresolveEntry term = p->entries.at[at];
        w->rows[term.index].lower -= term.value * offset;
        w->rows[term.index].upper -= term.value * offset;
        w->rows[term.index].length--;
        look_again(w, term.index);
    }
    APPEND(p->removed, entry);
    p->steps.at[p->steps.count - 1].count++;
}

/* The live columns in a row, with their coefficients. */
static int32_t list_row(const Work *w, int32_t row, PresolveEntry *listed)
{
    const Presolve *p = w->p;
    int32_t count = 0;
    for (int64_t at = w->matrix.start[row]; count < w->rows[row].length; at++) {
        int32_t number = w->matrix.column[at];
        while (w->heir[number] != number)
            number = w->heir[number] = w->heir[w->heir[number]];
        const PresolveColumn *column = &p->columns.at[number];
        bool is_new = !column->is_removed;
        for (int32_t earlier = 0; earlier < count; earlier++)
            is_new &= listed[earlier].index != number;
        for (int64_t term = column->first; is_new && term < column->first + column->count; term++)
            if (p->entries.at[term].index == row)
                listed[count++] = (PresolveEntry){number, p->entries.at[term].value};
    }
    return count;
}

/* Appends the entries of one + factor * other, and returns their number. */
static int32_t add_columns(Work *w, PresolveColumn one, PresolveColumn other, double factor)
{
    Presolve *p = w->p;
    RESERVE(p->entries, p->entries.count + one.count + other.count);
    const PresolveEntry *a = p->entries.at + one.first, *a_end = a + one.count;
    const PresolveEntry *b = p->entries.at + other.first, *b_end = b + other.count;
    int32_t count = 0;
    while (a < a_end || b < b_end) {
        PresolveEntry sum = {
            MIN(a < a_end ? a->index : INT32_MAX, b < b_end ? b->index : INT32_MAX), 0};
        if (a < a_end && a->index == sum.index)
            sum.value += a++->value;
        if (b < b_end && b->index == sum.index)
            sum.value += factor * b++->value;
        if (fabs(sum.value) > rounding) {
            p->entries.at[p->entries.count + count++] = sum;
            w->rows[sum.index].length++;
        }
    }
    p->entries.count += count;
    return count;
}

/* By the equation, the second column is offset + factor * the first. Returns false if no value
 * suits the bounds of both. */
static bool merge_columns(Work *w, const PresolveEntry pair[2], double rhs)
{
    Presolve *p = w->p;
    const PresolveColumn one = p->columns.at[pair[0].index], other = p->columns.at[pair[1].index];
    const double offset = rhs / pair[1].value, factor = -pair[0].value / pair[1].value;
    const double from = (other.lower - offset) * factor, to = (other.upper - offset) * factor;
    const double lower = MAX(one.lower, MIN(from, to)), upper = MIN(one.upper, MAX(from, to));
    const double x = (one.x + (other.x - offset) * factor) / 2;
    const int32_t number = (int32_t)p->columns.count;
    PresolveColumn merger = {.first = p->entries.count,
                             .merger = NONE,
                             .cost = one.cost + factor * other.cost,
                             .lower = lower,
                             .upper = MAX(lower, upper),
                             .x = MAX(lower, MIN(x, upper))};
    merger.count = add_columns(w, one, other, factor);
    APPEND(p->columns, merger);
    w->heir[number] = number;
    for (int at = 0; at < 2; at++) {
        remove_column(w, pair[at], at == 0 ? 0 : offset);
        p->columns.at[pair[at].index].factor = at == 0 ? 1 : factor;
        p->columns.at[pair[at].index].merger = w->heir[pair[at].index] = number;
    }
    /* A merger that has one value left, or no row, needs no solver. */
    const double cheapest = merger.cost < 0 ? merger.upper : lower;
    if ((merger.upper == lower || merger.count == 0) && isfinite(cheapest)) {
        begin_step(p, NONE, 0);
        remove_column(w, (PresolveEntry){number, 0}, cheapest);
    }
    return lower <= upper + rounding;
}

static bool can_merge(const Presolve *p, const PresolveEntry pair[2])
{
    return fabs(pair[0].value) == fabs(pair[1].value) &&
           p->columns.at[pair[0].index].count + p->columns.at[pair[1].index].count <=
               LONGEST_COLUMN;
}

/* The bound at which a column adds the most to a row, or the least. */
static double extreme_of(const Presolve *p, PresolveEntry entry, bool is_most)
{
    const PresolveColumn *column = &p->columns.at[entry.index];
    return (entry.value > 0) == is_most ? column->upper : column->lower;
}

/* Returns false if the row cannot be met. */
static bool try_to_remove(Work *w, int32_t number)
{
    Presolve *p = w->p;
    const Row row = w->rows[number];
    PresolveEntry listed[LONGEST_ROW];
    const int32_t count = list_row(w, number, listed);
    double least = 0, most = 0;
    for (int32_t at = 0; at < count; at++) {
        least += listed[at].value * extreme_of(p, listed[at], false);
        most += listed[at].value * extreme_of(p, listed[at], true);
    }
    if (least > row.upper + rounding || most < row.lower - rounding)
        return false;
    const bool needs_most = most <= row.lower + rounding;
    const bool is_forcing = needs_most || least >= row.upper - rounding;
    if (!is_forcing &&
        !(row.lower == row.upper && (count == 1 || (count == 2 && can_merge(p, listed)))))
        return true;
    w->rows[number].is_removed = true;
    begin_step(p, number, row.lower == row.upper ? 0 : needs_most ? 1 : -1);
    if (!is_forcing && count == 2)
        return merge_columns(w, listed, row.lower);
    for (int32_t at = 0; at < count; at++)
        remove_column(w, listed[at],
                      is_forcing ? extreme_of(p, listed[at], needs_most)
                                 : row.lower / listed[at].value);
    return true;
}

static void copy_original(Work *w, const Lp *lp, const Point *start)
{
    Presolve *p = w->p;
    RESERVE(p->columns, 2 * (int64_t)lp->columns);
    RESERVE(p->entries, 2 * lp->start[lp->columns] + 1);
    for (int32_t row = 0; row < lp->rows; row++) {
        w->rows[row] = (Row){lp->row_lower[row], lp->row_upper[row]};
        look_again(w, row);
    }
    for (int32_t number = 0; number < lp->columns; number++) {
        const int64_t first = p->entries.count;
        for (int64_t at = lp->start[number]; at < lp->start[number + 1]; at++) {
            APPEND(p->entries, (PresolveEntry){lp->index[at], lp->value[at]});
            w->rows[lp->index[at]].length++;
        }
        APPEND(p->columns,
               (PresolveColumn){first, (int32_t)(p->entries.count - first), NONE, lp->cost[number],
                                lp->lower[number], lp->upper[number], start->x[number]});
        w->heir[number] = number;
    }
}

static void build_what_is_left(const Work *w, const Point *start, Pool *pool)
{
    Presolve *p = w->p;
    int32_t *place = NEW(pool, int32_t, p->original->rows);
    int64_t entries = 0;
    for (int32_t row = 0; row < p->original->rows; row++) {
        place[row] = (int32_t)p->rows_left.count;
        entries += w->rows[row].length;
        if (!w->rows[row].is_removed)
            APPEND(p->rows_left, row);
    }
    for (int32_t number = 0; number < p->columns.count; number++)
        if (!p->columns.at[number].is_removed)
            APPEND(p->columns_left, number);
    Lp *lp = &p->lp;
    *lp = lp_new((int32_t)p->rows_left.count, (int32_t)p->columns_left.count, entries);
    p->point = point_new(lp->rows, lp->columns);
    for (int32_t at = 0; at < lp->rows; at++) {
        lp->row_lower[at] = w->rows[p->rows_left.at[at]].lower;
        lp->row_upper[at] = w->rows[p->rows_left.at[at]].upper;
        p->point.y[at] = start->y[p->rows_left.at[at]];
    }
    for (int32_t at = 0; at < lp->columns; at++) {
        const PresolveColumn column = p->columns.at[p->columns_left.at[at]];
        lp->cost[at] = column.cost;
        lp->lower[at] = column.lower;
        lp->upper[at] = column.upper;
        p->point.x[at] = column.x;
        lp->start[at + 1] = lp->start[at] + column.count;
        for (int32_t term = 0; term < column.count; term++) {
            lp->index[lp->start[at] + term] = place[p->entries.at[column.first + term].index];
            lp->value[lp->start[at] + term] = p->entries.at[column.first + term].value;
        }
    }
}

bool presolve(const Lp *lp, const Point *start, Presolve *result)
{
    *result = (Presolve){.original = lp};
    Pool pool = {0};
    Work w = {result, row_matrix_of(&pool, lp), NEW(&pool, Row, lp->rows),
              NEW(&pool, int32_t, 2 * (int64_t)lp->columns)};
    copy_original(&w, lp, start);
    bool is_feasible = true;
    for (int64_t next = 0; is_feasible && next < w.waiting.count; next++) {
        const int32_t row = w.waiting.at[next];
        w.rows[row].is_waiting = false;
        is_feasible = w.rows[row].length > LONGEST_ROW || try_to_remove(&w, row);
    }
    if (is_feasible)
        build_what_is_left(&w, start, &pool);
    free(w.waiting.at);
    pool_free(&pool);
    return is_feasible;
}

void presolve_free(Presolve *p)
{
    lp_free(&p->lp);
    point_free(&p->point);
    free(p->rows_left.at);
    free(p->columns_left.at);
    free(p->columns.at);
    free(p->entries.at);
    free(p->removed.at);
    free(p->steps.at);
}

/* Postsolving undoes the steps, from the last to the first. Each step's columns get their values,
 * and its row gets a dual that gives their reduced costs the signs which those values call for. Of
 * all such duals it is the nearest to the start's, which columns outside this LP rely on. */

static double reduced_cost_of(const Presolve *p, const PresolveColumn *column, const double *y)
{
    double reduced = column->cost;
    for (int64_t at = column->first; at < column->first + column->count; at++)
        reduced -= p->entries.at[at].value * y[p->entries.at[at].index];
    return reduced;
}

static void undo_step(Presolve *p, PresolveStep step, double *y)
{
    double least = -INFINITY, most = INFINITY; /* of the change to the row's dual */
    for (int64_t at = step.first; at < step.first + step.count; at++) {
        const PresolveEntry entry = p->removed.at[at];
        PresolveColumn *column = &p->columns.at[entry.index];
        column->x = column->offset;
        if (column->merger >= 0)
            column->x += column->factor * p->columns.at[column->merger].x;
        if (step.row < 0)
            return;
        const bool can_increase = column->x < column->upper - rounding;
        const bool can_decrease = column->x > column->lower + rounding;
        const double to_tie = reduced_cost_of(p, column, y) / entry.value;
        if (entry.value > 0 ? can_increase : can_decrease)
            most = MIN(most, to_tie);
        if (entry.value > 0 ? can_decrease : can_increase)
            least = MAX(least, to_tie);
    }
    /* An inequality's dual points to the bound that it is at, and the start's may not. */
    least = step.at_bound > 0 ? MAX(least, -y[step.row]) : least;
    most = step.at_bound < 0 ? MIN(most, -y[step.row]) : most;
    y[step.row] += MAX(least, MIN(most, 0));
}

void postsolve(Presolve *p, Point *point)
{
    for (int32_t at = 0; at < p->lp.rows; at++)
        point->y[p->rows_left.at[at]] = p->point.y[at];
    for (int32_t at = 0; at < p->lp.columns; at++)
        p->columns.at[p->columns_left.at[at]].x = p->point.x[at];
    for (int64_t at = p->steps.count - 1; at >= 0; at--)
        undo_step(p, p->steps.at[at], point->y);
    for (int32_t at = 0; at < p->original->columns; at++)
        point->x[at] = p->columns.at[at].x;
    point->has_basis = false;
}
