#include "mip/core/core.h"

#include <string.h>

Core core_new(const Rap *rap, int32_t lines, int32_t rows, int32_t columns, int64_t entries)
{
    Core core = {.lp = lp_new(rows, columns + 1, entries),
                 .point = point_new(rows, columns),
                 .rap = rap,
                 .next_row_id = shape_rows(&rap->shape)};
    core.lp.rows = core.lp.columns = 0;
    core.line_start = NEW(&core.lp.pool, int32_t, lines + 1);
    core.choice = NEW(&core.lp.pool, Choice, columns);
    core.shift = NEW(&core.lp.pool, double, columns);
    core.origin = NEW(&core.lp.pool, RowOrigin, rows);
    return core;
}

Core core_new_from(const Core *core, int32_t rows, int32_t columns, int64_t entries)
{
    Core next = core_new(core->rap, core->lines, rows, columns, entries);
    next.offset = core->offset;
    next.next_row_id = core->next_row_id;
    next.is_plain = core->is_plain;
    next.lacks_rows = core->lacks_rows;
    next.is_costless = core->is_costless;
    next.scale = core->scale;
    next.point.has_basis = core->point.has_basis;
    next.weight = core->weight;
    RESERVE(next.taken, core->taken.count + core->lines);
    if (core->taken.count > 0)
        memcpy(next.taken.at, core->taken.at, (size_t)core->taken.count * sizeof(Choice));
    next.taken.count = core->taken.count;
    for (int64_t at = 0; at < core->raised.count; at++)
        APPEND(next.raised, core->raised.at[at]);
    return next;
}

void core_free(Core *core)
{
    lp_free(&core->lp);
    point_free(&core->point);
    free(core->taken.at);
    free(core->raised.at);
    *core = (Core){0};
}

int32_t core_add_row(Core *core, RowOrigin origin, Range bounds, double y)
{
    Lp *lp = &core->lp;
    lp->row_lower[lp->rows] = bounds.lower;
    lp->row_upper[lp->rows] = bounds.upper;
    core->origin[lp->rows] = origin;
    core->point.y[lp->rows] = isfinite(y > 0 ? bounds.lower : bounds.upper) && isfinite(y) ? y : 0;
    return lp->rows++;
}

int32_t core_copy_row(Core *core, const Core *from, int32_t row, Range bounds)
{
    core->lines += row < from->lines;
    core->added_rows += row >= from->lp.rows - from->added_rows;
    core->point.row_basis[core->lp.rows] = from->point.row_basis[row];
    return core_add_row(core, from->origin[row], bounds, from->point.y[row]);
}

void core_forget_costs(Core *core)
{
    memset(core->lp.cost, 0, (size_t)core->lp.columns * sizeof *core->lp.cost);
    for (int32_t row = 0; row < core->lp.rows; row++) {
        core->point.y[row] = 0;
        core->origin[row].absorbed = (Total){0};
    }
    core->scale = (CostScale){1, 1};
    core->offset = (Total){0};
    core->weight = 0;
    core->is_costless = true;
}

void core_copy_entries(Core *core, const Core *from, int32_t column, const int32_t *place)
{
    const Lp *lp = &from->lp;
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
        if (place[lp->index[at]] >= 0)
            core_add_entry(core, place[lp->index[at]], lp->value[at]);
    core->point.column_basis[core->lp.columns] = from->point.column_basis[column];
    core->shift[core->lp.columns] = from->shift[column];
}

void core_end_column(Core *core, Choice choice, double cost, double upper, double x)
{
    Lp *lp = &core->lp;
    const int32_t column = lp->columns++;
    const bool has_line =
        lp->start[column] < lp->start[column + 1] && core_line_of(core, column) < core->lines;
    lp->start[column + 2] = lp->start[column + 1];
    lp->cost[column] = cost;
    lp->upper[column] = has_line ? INFINITY : upper;
    core->point.x[column] = x;
    core->choice[column] = choice;
    if (has_line)
        core->line_start[core_line_of(core, column) + 1] = column + 1;
}

static void add_to_rows(const Lp *lp, int32_t column, Range x, Range *activity)
{
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
        const double a = lp->value[at];
        activity[lp->index[at]].lower += a * (a > 0 ? x.lower : x.upper);
        activity[lp->index[at]].upper += a * (a > 0 ? x.upper : x.lower);
    }
}

bool core_round(const Core *core, const double *value, double *x)
{
    const Lp *lp = &core->lp;
    Pool pool = {0};
    Range *activity = NEW(&pool, Range, lp->rows);
    memset(x, 0, (size_t)lp->columns * sizeof *x);
    for (int32_t line = 0; line < core->lines; line++) {
        int32_t best = core->line_start[line];
        for (int32_t column = best + 1; column < core->line_start[line + 1]; column++)
            best = value[column] > value[best] ? column : best;
        x[best] = 1;
        add_to_rows(lp, best, (Range){1, 1}, activity);
    }
    for (int32_t column = core_line_columns(core); column < lp->columns; column++) {
        const bool is_integer = core_is_integer(core, column);
        x[column] =
            fmax(0, fmin(is_integer ? rint(value[column]) : value[column], lp->upper[column]));
        add_to_rows(lp, column,
                    is_integer ? (Range){x[column], x[column]} : (Range){0, lp->upper[column]},
                    activity);
    }
    bool kept = true;
    for (int32_t row = core->lines; kept && row < lp->rows; row++)
        kept =
            activity[row].upper >= lp->row_lower[row] && activity[row].lower <= lp->row_upper[row];
    pool_free(&pool);
    return kept;
}

static void write_choice(Choice choice, Schedule *schedule)
{
    schedule->task[choice.line] = choice.task;
    schedule->cost[choice.line] = choice.cost;
}

void core_write(const Core *core, const double *x, Solution *solution)
{
    for (int64_t at = 0; at < core->taken.count; at++)
        write_choice(core->taken.at[at], &solution->schedule);
    solution->others.count = 0;
    for (int64_t at = 0; at < core->raised.count; at++)
        APPEND(solution->others, core->raised.at[at]);
    for (int32_t column = 0; column < core->lp.columns; column++) {
        if (x[column] != 0 && column < core_line_columns(core))
            write_choice(core->choice[column], &solution->schedule);
        else if (x[column] != 0)
            APPEND(solution->others, (Pick){core->choice[column], x[column]});
    }
    solution_sort(solution);
}

double core_value_in(const Core *core, const Solution *solution, int32_t column)
{
    const Choice choice = core->choice[column];
    if (!solution)
        return 0;
    if (column < core_line_columns(core))
        return solution->schedule.task[choice.line] == choice.task;
    return fmin(solution_amount(solution, choice), core->lp.upper[column]);
}

/* The cells come before the extra columns. */
int32_t *core_owning_lines(const Core *core, Pool *pool)
{
    const Lp *lp = &core->lp;
    int32_t *line = NEW(pool, int32_t, lp->columns), *of_row = NEW(pool, int32_t, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++)
        of_row[row] = -1;
    for (int32_t column = 0; column < lp->columns; column++) {
        const bool is_cell = !is_extra(core->choice[column]);
        line[column] = is_cell ? core->choice[column].line : -1;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            int32_t *first = &of_row[lp->index[at]];
            *first = is_cell && *first < 0 ? line[column] : *first;
            line[column] = line[column] < 0 ? *first : line[column];
        }
    }
    return line;
}
