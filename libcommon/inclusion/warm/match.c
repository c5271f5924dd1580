/* A hint and an instance go in, and the hint's rows and columns come out under the instance's ids.
 * A RAP's agents, tasks and rounds are matched first, and its cells and standard rows follow from
 * them. Its extra rows and columns, and all of a general LP's, are matched one by one. */
#include "inclusion/warm/match.h"

#include <string.h>

#include "base/sort.h"

enum { NO_MATCH = -1 };

/* For each of `count` old members, the number of the new one, or NO_MATCH. Their old numbers are
 * `old_ids`, or if that is null their places. Of equal names the first is matched. */
static int64_t *match_members(Pool *pool, const Names *old_names, const Ids *old_ids, int64_t count,
                              const Names *names, int32_t end)
{
    int64_t *match = NEW(pool, int64_t, count);
    Names index = {0};
    Indices numbers = {0};
    for (int32_t number = 0; old_names->count > 0 && number < names->count; number++) {
        const char *name = names_at(names, number);
        if (names_intern(&index, name, (int64_t)strlen(name)) == numbers.count)
            APPEND(numbers, number);
    }
    for (int32_t at = 0; at < count; at++) {
        if (numbers.count > 0) {
            const char *name = names_at(old_names, at);
            int32_t found = names_find(&index, name, (int64_t)strlen(name));
            match[at] = found < 0 ? NO_MATCH : numbers.at[found];
        } else {
            int64_t id = old_ids ? old_ids->at[at] : at;
            match[at] = id < end ? id : NO_MATCH;
        }
    }
    names_free(&index);
    free(numbers.at);
    return match;
}

typedef struct {
    const Shape *old, *new;
    const int64_t *round, *agent, *task;
} ShapeMatch;

/* Members that are -1, as in a RowMeaning, stay so. */
static bool match_cell(const ShapeMatch *m, Cell *cell)
{
    const Cell old = *cell;
    cell->round = old.round < 0 ? -1 : (int32_t)m->round[old.round];
    cell->agent = old.agent < 0 ? -1 : (int32_t)m->agent[old.agent];
    cell->task = old.task < 0 ? -1 : (int32_t)m->task[old.task];
    return (cell->round < 0) == (old.round < 0) && (cell->agent < 0) == (old.agent < 0) &&
           (cell->task < 0) == (old.task < 0);
}

static int64_t match_row(const ShapeMatch *m, int64_t row)
{
    RowMeaning meaning = shape_row_meaning(m->old, row);
    if (!match_cell(m, &meaning.cell))
        return NO_MATCH;
    const Cell cell = meaning.cell;
    return meaning.kind == ROW_AGENT  ? agent_row(m->new, cell.round, cell.agent)
           : meaning.kind == ROW_TASK ? task_row(m->new, cell.round, cell.task)
                                      : pair_row(m->new, cell.agent, cell.task);
}

static int64_t match_column(const ShapeMatch *m, int64_t column)
{
    Cell cell = cell_of(m->old, column);
    return match_cell(m, &cell) ? cell_id(m->new, cell) : NO_MATCH;
}

/* A RAP's extra rows, or its extra columns, in a hint and in the instance. */
typedef struct {
    const Ids *ids;         /* the hint's, of which these are the last */
    const Names *old_names; /* a column set has none */
    int64_t old_first, old_count, first, count;
    ShortName (*name_of)(const Rap *rap, int64_t id);
} Extras;

/* They may be millions, so the instance's are searched only if some name has moved. Without names,
 * numbers are trusted only if there are as many as before. Pricing finds the lost rows again. */
static void match_extras(const Rap *rap, Extras e, int64_t *match)
{
    const int64_t first_place = ids_lower_bound(e.ids->at, e.ids->count, e.old_first);
    Names moved = {0};
    Ids places = {0};
    for (int64_t at = first_place; at < e.ids->count; at++) {
        const int64_t number = e.ids->at[at] - e.old_first;
        const char *name =
            e.old_names->count > 0 ? names_at(e.old_names, (int32_t)(at - first_place)) : NULL;
        const bool stays =
            name ? number < e.count && strcmp(name, e.name_of(rap, e.first + number).text) == 0
                 : e.count == e.old_count;
        match[at] = stays ? e.first + number : NO_MATCH;
        if (name && !stays && names_intern(&moved, name, (int64_t)strlen(name)) == places.count)
            APPEND(places, at);
    }
    for (int64_t id = e.first; places.count > 0 && id < e.first + e.count; id++) {
        const ShortName name = e.name_of(rap, id);
        const int32_t found = names_find(&moved, name.text, (int64_t)strlen(name.text));
        if (found >= 0)
            match[places.at[found]] = id;
    }
    names_free(&moved);
    free(places.at);
}

/* In the order of the new ids, so that streamed costs are read once. */
static bool drop_ruled_out(const Rap *rap, int64_t *columns, int32_t count)
{
    Pool pool = {0};
    CostReader reader = {0};
    const int32_t *order = order_by_id(&pool, columns, count);
    for (int32_t at = 0; at < count; at++) {
        int64_t *id = &columns[order[at]];
        if (*id != NO_MATCH && *id < shape_cells(&rap->shape) &&
            rap_cost(rap, &reader, cell_of(&rap->shape, *id)) == INFINITY)
            *id = NO_MATCH;
    }
    pool_free(&pool);
    return cost_reader_close(&reader);
}

static bool match_rap(const Restriction *hint, const Rap *rap, Pool *pool, int64_t **rows,
                      int64_t **columns)
{
    const Shape *old = &hint->shape, *new = &rap->shape;
    const ShapeMatch m = {
        old, new,
        match_members(pool, &old->round_names, NULL, old->rounds, &new->round_names, new->rounds),
        match_members(pool, &old->agent_names, NULL, old->agents, &new->agent_names, new->agents),
        match_members(pool, &old->task_names, NULL, old->tasks, &new->task_names, new->tasks)};
    *rows = NEW(pool, int64_t, hint->rows.count);
    *columns = NEW(pool, int64_t, hint->columns.count);
    for (int32_t at = 0, end = restriction_standard_rows(hint); at < end; at++)
        (*rows)[at] = match_row(&m, hint->rows.at[at]);
    for (int32_t at = 0, end = restriction_cells(hint); at < end; at++)
        (*columns)[at] = match_column(&m, hint->columns.at[at]);
    match_extras(rap,
                 (Extras){&hint->rows, &hint->extra_row_names, first_extra_row(old),
                          old->extra_rows, first_extra_row(new), new->extra_rows, rap_row_name},
                 *rows);
    match_extras(rap,
                 (Extras){&hint->columns, &hint->extra_column_names, shape_cells(old),
                          old->extra_columns, shape_cells(new), new->extra_columns,
                          rap_column_name},
                 *columns);
    return drop_ruled_out(rap, *columns, (int32_t)hint->columns.count);
}

/* Lists the matches in ascending order, each once, and returns each one's place in the hint. */
static const int32_t *list_matches(Pool *pool, const int64_t *match, int64_t count, Ids *ids)
{
    int32_t *place = order_by_id(pool, match, (int32_t)count);
    for (int64_t at = 0, last = NO_MATCH; at < count; at++) {
        if (match[place[at]] == last)
            continue;
        last = match[place[at]];
        place[ids->count] = place[at];
        APPEND(*ids, last);
    }
    return place;
}

static void take_matches(const Restriction *hint, const int64_t *rows, const int64_t *columns,
                         Pool *pool, Restriction *set)
{
    const int32_t *old_row = list_matches(pool, rows, hint->rows.count, &set->rows);
    const int32_t *old_column = list_matches(pool, columns, hint->columns.count, &set->columns);
    const Point *old = &hint->point;
    point_free(&set->point);
    set->point = point_new((int32_t)set->rows.count, (int32_t)set->columns.count);
    set->point.has_basis = old->has_basis;
    for (int64_t at = 0; at < set->rows.count; at++) {
        set->point.y[at] = hint->status == STATUS_INFEASIBLE ? 0 : old->y[old_row[at]];
        set->point.row_basis[at] = old->row_basis[old_row[at]];
    }
    for (int64_t at = 0; at < set->columns.count; at++) {
        set->point.x[at] = old->x[old_column[at]];
        set->point.column_basis[at] = old->column_basis[old_column[at]];
    }
}

bool hint_match(const Restriction *hint, const Instance *instance, Restriction *set)
{
    const Lp *lp = &instance->lp;
    Pool pool = {0};
    int64_t *rows, *columns;
    bool matched = true;
    if (instance->type == PROBLEM_RAP) {
        matched = match_rap(hint, &instance->rap, &pool, &rows, &columns);
    } else {
        rows = match_members(&pool, &hint->lp.row_names, &hint->rows, hint->rows.count,
                             &lp->row_names, lp->rows);
        columns = match_members(&pool, &hint->lp.column_names, &hint->columns, hint->columns.count,
                                &lp->column_names, lp->columns);
    }
    *set = restriction_new(instance);
    take_matches(hint, rows, columns, &pool, set);
    pool_free(&pool);
    return matched;
}
