#include "inclusion/rap/rap_stages.h"

#include "base/sort.h"
#include "base/threads.h"
#include "inclusion/rap/extra_rows.h"
#include "model/tolerance.h"

/* A thread takes about so many lines at a time. */
enum { LINES_PER_ITEM = 1000 };

/* Where each of `groups` runs of `size` ids begins, from the id `first` on, and where they end. */
static int32_t *group_starts(Pool *pool, const Ids *ids, int64_t first, int64_t groups,
                             int32_t size)
{
    int32_t *start = NEW(pool, int32_t, groups + 1);
    int32_t at = (int32_t)ids_lower_bound(ids->at, ids->count, first);
    for (int64_t group = 0; group <= groups; group++) {
        while (at < ids->count && ids->at[at] < first + group * size)
            at++;
        start[group] = at;
    }
    return start;
}

int32_t *line_starts(Pool *pool, const Shape *shape, const Ids *columns)
{
    return group_starts(pool, columns, 0, shape_lines(shape), shape->tasks);
}

int32_t *pair_row_starts(Pool *pool, const Shape *shape, const Ids *rows)
{
    return group_starts(pool, rows, first_pair_row(shape), shape->agents, shape->tasks);
}

typedef struct {
    const Rap *rap;
    const Ids *columns;
    const double *x;
    const int32_t *start; /* by line */
    int32_t agents_each;
    Ids *overfull; /* by item */
} PairCount;

static bool count_pairs(void *context, int64_t item, int thread)
{
    (void)thread;
    const PairCount c = *(const PairCount *)context;
    const Shape shape = c.rap->shape;
    const int32_t least_limit =
        c.rap->history.count + c.rap->blocks.count > 0 ? 0 : c.rap->max_repeats;
    const double tolerance = PRICING_SHARE * FEASIBILITY_TOLERANCE;
    Pool pool = {0};
    double *load = NEW(&pool, double, shape.tasks);
    Indices used = {0};
    Ids rows = {0};
    const int32_t end = (int32_t)MIN((item + 1) * c.agents_each, shape.agents);
    for (int32_t agent = (int32_t)item * c.agents_each; agent < end; agent++) {
        for (int64_t line = agent; line < shape_lines(&shape); line += shape.agents) {
            RESERVE(used, used.count + c.start[line + 1] - c.start[line]);
            for (int32_t at = c.start[line]; at < c.start[line + 1]; at++) {
                const int32_t task = (int32_t)(c.columns->at[at] - line * shape.tasks);
                used.at[used.count++] = task;
                load[task] += c.x ? c.x[at] : 1;
            }
        }
        for (; used.count > 0; used.count--) {
            const int32_t task = used.at[used.count - 1];
            if (load[task] > least_limit + tolerance &&
                load[task] > rap_pair_limit(c.rap, pair_id(&shape, agent, task)) + tolerance)
                APPEND(rows, pair_row(&shape, agent, task));
            load[task] = 0;
        }
    }
    c.overfull[item] = rows;
    free(used.at);
    pool_free(&pool);
    return true;
}

void list_overfull_pairs(const Rap *rap, const Ids *columns, const double *x, Ids *rows)
{
    Pool pool = {0};
    PairCount count = {rap, columns, x, line_starts(&pool, &rap->shape, columns),
                       MAX(1, LINES_PER_ITEM / rap->shape.rounds)};
    const int64_t items = (rap->shape.agents - 1) / count.agents_each + 1;
    count.overfull = NEW(&pool, Ids, items);
    threads_for_each(items, count_pairs, &count);
    for (const Ids *found = count.overfull; found < count.overfull + items; found++) {
        for (int64_t at = 0; at < found->count; at++)
            APPEND(*rows, found->at[at]);
        free(found->at);
    }
    pool_free(&pool);
}

/* Appends the agent and task rows that are missing, but for the redundant ones if so asked. */
static void list_missing_rows(const Rap *rap, const Ids *rows, bool but_redundant, Ids *missing)
{
    const int64_t first_pair = first_pair_row(&rap->shape);
    if (ids_lower_bound(rows->at, rows->count, first_pair) == first_pair)
        return;
    for (int64_t row = 0, at = 0; row < first_pair; row++) {
        if (at < rows->count && rows->at[at] == row)
            at++;
        else if (!but_redundant || !rap_row_is_redundant(rap, row))
            APPEND(*missing, row);
    }
}

/* Takes over the second list. */
static void merge_into(Ids *ids, Ids more)
{
    if (more.count > 0) {
        ids_sort(&more);
        const Ids all = ids_union(ids, &more);
        free(ids->at);
        *ids = all;
    }
    free(more.at);
}

void add_implied(const Rap *rap, Strategy strategy, Ids *rows, Ids *columns)
{
    Ids implied = {0};
    list_missing_rows(rap, rows, strategy != STRATEGY_AUTO, &implied);
    merge_into(rows, implied);
    Ids overfull = {0};
    if (strategy == STRATEGY_AUTO)
        list_overfull_pairs(rap, columns, NULL, &overfull);
    merge_into(rows, overfull);
    merge_into(columns, list_needed_extra_columns(rap, rows));
}

void include_implied(const Rap *rap, Restriction *set)
{
    Ids rows = ids_union(&set->rows, &(Ids){0}), columns = ids_union(&set->columns, &(Ids){0});
    add_implied(rap, set->parameters.strategy, &rows, &columns);
    if (rows.count == set->rows.count && columns.count == set->columns.count) {
        free(rows.at);
        free(columns.at);
        return;
    }
    Restriction wider = restriction_carry_over(set, rows, columns);
    wider.bound = set->bound;
    wider.violations = set->violations;
    restriction_free(set);
    *set = wider;
}
