#include "mip/core/assembly.h"

#include "base/sort.h"
#include "inclusion/rap/extra_rows.h"
#include "model/tolerance.h"

/* A row's terms and bounds together take this many bits, which leaves a double a few to spare. */
enum { ROW_BITS = 49 };

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    Choices columns, with_id; /* the second lacks sitting out, and is for the extra rows */
    bool is_lazy;
    int32_t *place;                /* by agent and task row: its number in the core */
    Ids rows;                      /* the rows beyond those: pairs, then extra rows */
    ExtraTerms extra;              /* of the columns but for sitting out, if there are extra rows */
    int64_t last_row, last_column; /* that were looked up in the dual */
    Core core;
    Pool pool;
} Assembly;

/* The ids are mostly asked for in order, so it looks after the last place first. */
static double value_by_id(const Ids *ids, const double *values, int64_t id, int64_t *last)
{
    const int64_t at = ids_find_from(ids->at, ids->count, id, *last);
    *last = MAX(at, 0);
    return at < 0 ? 0 : values[at];
}

static void order_columns(Assembly *a, const Choices *cells)
{
    const Shape *shape = &a->rap->shape;
    RESERVE(a->columns, cells->count + shape->extra_columns);
    for (int several = 0; several <= !!a->rap->load_max; several++)
        for (int64_t at = 0; at < cells->count; at++)
            if (rap_takes_several(a->rap, cells->at[at].line) == several)
                APPEND(a->columns, cells->at[at]);
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++)
        APPEND(a->columns, extra_choice(shape, id, rap_extra_column(a->rap, id, NULL)));
}

/* The rows of the pairs that have more columns than they may take. */
static void list_contested_pairs(Assembly *a, const Choices *cells)
{
    const Shape *shape = &a->rap->shape;
    Ids *pairs = &a->rows;
    for (int64_t at = 0; at < cells->count; at++)
        if (cells->at[at].task != NO_TASK)
            APPEND(*pairs, pair_id(shape, cells->at[at].line % shape->agents, cells->at[at].task));
    ids_sort(pairs);
    int64_t count = 0;
    for (int64_t first = 0, end = 0; first < pairs->count; first = end) {
        while (end < pairs->count && pairs->at[end] == pairs->at[first])
            end++;
        if (end - first > rap_pair_limit(a->rap, pairs->at[first]))
            pairs->at[count++] = first_pair_row(shape) + pairs->at[first];
    }
    pairs->count = count;
}

static bool counts_integers(const Assembly *a, int32_t column, Term term)
{
    return term.value == rint(term.value) && a->with_id.at[column].line != CONTINUOUS_EXTRA;
}

/* Those that a column lies in, and those that need one. Where that would be too many entries, a row
 * that zero meets and that counts integers waits until a point violates it. */
static void list_extra_rows(Assembly *a, int64_t most_entries)
{
    Ids ids = {0};
    for (int64_t at = 0; at < a->columns.count; at++)
        if (a->columns.at[at].task != NO_TASK) {
            APPEND(a->with_id, a->columns.at[at]);
            APPEND(ids, choice_id(&a->rap->shape, a->columns.at[at]));
        }
    a->extra = extra_terms_of(a->rap, &ids, NULL);
    free(ids.at);
    a->is_lazy = a->extra.terms.count > most_entries;
    for (int32_t column = 0; column < a->with_id.count; column++)
        for (int64_t at = a->extra.start.at[column]; at < a->extra.start.at[column + 1]; at++) {
            const Term term = a->extra.terms.at[at];
            if (!a->is_lazy || !rap_family_of_row(a->rap, term.row)->holds_at_zero ||
                !counts_integers(a, column, term))
                APPEND(a->rows, term.row);
        }
    list_violated_extra_rows(a->rap, &(Restriction){0}, 0, &a->rows);
}

/* The bound needs them, even where no column could break them. */
static void list_rows_with_duals(Assembly *a)
{
    const Ids *rows = &a->dual->rows;
    for (int64_t at = ids_lower_bound(rows->at, rows->count, first_pair_row(&a->rap->shape));
         at < rows->count; at++)
        if (a->dual->point.y[at] != 0)
            APPEND(a->rows, rows->at[at]);
}

static int32_t add_row(Assembly *a, int64_t row)
{
    return core_add_row(&a->core, (RowOrigin){row, 1, true}, rap_row_range(a->rap, row),
                        value_by_id(&a->dual->rows, a->dual->point.y, row, &a->last_row));
}

static void add_rows(Assembly *a)
{
    const Shape *shape = &a->rap->shape;
    for (int64_t line = 0; line < shape_lines(shape); line++)
        if (!rap_takes_several(a->rap, line))
            a->place[line] = core_add_row(&a->core, (RowOrigin){line, 1, true}, (Range){1, 1}, 0);
    a->core.lines = a->core.lp.rows;
    for (int64_t row = 0; row < first_pair_row(shape); row++)
        if (row >= shape_lines(shape) || rap_takes_several(a->rap, row))
            a->place[row] = add_row(a, row);
    for (int64_t at = 0; at < a->rows.count; at++)
        add_row(a, a->rows.at[at]);
}

static void add_later_entry(Assembly *a, Term term)
{
    const int64_t at = ids_find(a->rows.at, a->rows.count, term.row);
    if (at >= 0 && term.value != 0)
        core_add_entry(&a->core, (int32_t)(first_pair_row(&a->rap->shape) + at), term.value);
}

/* `number` counts the columns that have an id. */
static void add_column(Assembly *a, Choice choice, int64_t number)
{
    const Shape *shape = &a->rap->shape;
    const int64_t id = choice_id(shape, choice);
    double upper = 1, x = 0;
    if (is_extra(choice)) {
        upper = rap_extra_column(a->rap, id, NULL).upper;
        upper = choice.line == INTEGER_EXTRA ? floor(upper) : upper;
    } else {
        core_add_entry(&a->core, a->place[choice.line], 1);
    }
    if (!is_extra(choice) && choice.task != NO_TASK) {
        const Cell cell = cell_of(shape, id);
        core_add_entry(&a->core, a->place[task_row(shape, cell.round, cell.task)], 1);
        add_later_entry(a, (Term){pair_row(shape, cell.agent, cell.task), 1});
    }
    if (choice.task != NO_TASK) {
        for (int64_t at = a->extra.start.at ? a->extra.start.at[number] : 0;
             a->extra.start.at && at < a->extra.start.at[number + 1]; at++)
            add_later_entry(a, a->extra.terms.at[at]);
        x = value_by_id(&a->dual->columns, a->dual->point.x, id, &a->last_column);
    }
    core_end_column(&a->core, choice, choice.cost, upper, x);
}

typedef struct {
    double size, largest; /* the sum of its terms at their bounds, and its largest coefficient */
    double bounds;        /* the sum of its columns' */
    bool has_fraction, has_continuous;
    double grid, factor;
} RowMeasure;

/* Counts stay as they are. Any other row goes onto a grid, and is widened by all that this and the
 * checker's tolerance can move it. Each is then scaled by a power of two, for the solvers' sake. */
static void put_bounds_on_grid(Core *core, int32_t row, RowMeasure *m)
{
    const bool is_count = !m->has_fraction && !m->has_continuous && m->size < ldexp(1, ROW_BITS);
    if (m->size == 0)
        *m = (RowMeasure){.size = 1, .largest = 1};
    m->grid = is_count ? 1 : ldexp(1, ilogb(m->size) + 1 - ROW_BITS);
    m->factor = ldexp(1, -ilogb(m->largest));
    const double margin = is_count ? 0 : ROUNDING_TOLERANCE * m->size + m->grid * (m->bounds + 1);
    double *lower = &core->lp.row_lower[row], *upper = &core->lp.row_upper[row];
    *lower = *lower < -2 * m->size ? -INFINITY : fmin(*lower - margin, 2 * m->size);
    *upper = *upper > 2 * m->size ? INFINITY : fmax(*upper + margin, -2 * m->size);
    *lower = ceil(*lower / m->grid) * m->grid * m->factor;
    *upper = floor(*upper / m->grid) * m->grid * m->factor;
    core->origin[row].scale = m->factor;
    core->origin[row].is_integer = is_count;
    core->point.y[row] =
        isinf(core->point.y[row] > 0 ? *lower : *upper) ? 0 : core->point.y[row] / m->factor;
}

void core_put_rows_on_grids(Core *core)
{
    Lp *lp = &core->lp;
    Pool pool = {0};
    RowMeasure *measure = NEW(&pool, RowMeasure, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        const double upper = fmax(1, core_upper(core, column));
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            RowMeasure *m = &measure[lp->index[at]];
            m->size += fabs(lp->value[at]) * upper;
            m->largest = MAX(m->largest, fabs(lp->value[at]));
            m->bounds += upper;
            m->has_fraction |= lp->value[at] != rint(lp->value[at]);
            m->has_continuous |= !core_is_integer(core, column);
        }
    }
    for (int32_t row = core->lines; row < lp->rows; row++)
        put_bounds_on_grid(core, row, &measure[row]);
    for (int64_t at = 0; at < lp->start[lp->columns]; at++) {
        const RowMeasure *m = &measure[lp->index[at]];
        if (lp->index[at] >= core->lines)
            lp->value[at] = copysign(fmax(1, rint(fabs(lp->value[at]) / m->grid)), lp->value[at]) *
                            m->grid * m->factor;
    }
    pool_free(&pool);
}

/* A line without a column is empty, and does not reach back to the start. */
static void close_empty_lines(Core *core)
{
    for (int32_t line = 0; line < core->lines; line++)
        core->line_start[line + 1] = MAX(core->line_start[line + 1], core->line_start[line]);
}

Core core_assemble(const Rap *rap, const Choices *cells, const Restriction *dual,
                   int64_t most_entries)
{
    const Shape *shape = &rap->shape;
    Assembly a = {.rap = rap, .dual = dual};
    a.place = NEW(&a.pool, int32_t, first_pair_row(shape));
    order_columns(&a, cells);
    list_contested_pairs(&a, cells);
    if (shape->extra_rows > 0)
        list_extra_rows(&a, most_entries);
    list_rows_with_duals(&a);
    ids_sort_unique(&a.rows);
    a.core =
        core_new(rap, (int32_t)shape_lines(shape), (int32_t)(first_pair_row(shape) + a.rows.count),
                 (int32_t)a.columns.count, 3 * cells->count + a.extra.terms.count);
    a.core.is_plain = rap_is_plain(rap);
    a.core.lacks_rows = a.is_lazy;
    a.core.scale = (CostScale){dual->parameters.typical_cost, dual->parameters.cost_spread};
    a.core.weight = dual->parameters.weight;
    add_rows(&a);
    for (int64_t at = 0, number = 0; at < a.columns.count; at++) {
        add_column(&a, a.columns.at[at], number);
        number += a.columns.at[at].task != NO_TASK;
    }
    close_empty_lines(&a.core);
    extra_terms_free(&a.extra);
    free(a.columns.at);
    free(a.with_id.at);
    free(a.rows.at);
    pool_free(&a.pool);
    return a.core;
}
