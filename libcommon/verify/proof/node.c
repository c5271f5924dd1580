#include "verify/proof/node.h"

#include <string.h>

#include "base/sort.h"

void node_start(ProofNode *node)
{
    node->matrix = memory_resize(NULL, 1, sizeof *node->matrix);
    *node->matrix = (ProofMatrix){.users = 1};
}

void node_add_column(ProofNode *node, int64_t id, double cost, bool is_integer, Range bounds)
{
    APPEND(node->matrix->column_id, id);
    APPEND(node->matrix->cost, cost);
    APPEND(node->matrix->is_integer, is_integer);
    APPEND(node->x, bounds);
    node->fixings += bounds.lower == bounds.upper;
}

void node_add_entry(ProofNode *node, int32_t column, double value)
{
    if (value == 0)
        return;
    APPEND(node->matrix->column, column);
    APPEND(node->matrix->value, value);
}

static void close_row(ProofNode *node, int64_t id, Range bounds, bool has_integer_activity)
{
    ProofMatrix *m = node->matrix;
    APPEND(m->row_id, id);
    APPEND(m->row_end, m->column.count);
    APPEND(m->has_integer_activity, has_integer_activity);
    APPEND(node->activity, (Range){-INFINITY, INFINITY});
    node_confine_row(node, (int32_t)m->row_id.count - 1, bounds);
}

void node_end_row(ProofNode *node, int64_t id, Range bounds)
{
    const ProofMatrix *m = node->matrix;
    bool is_integer = true;
    for (int64_t at = row_begin(m, m->row_id.count); at < m->column.count; at++)
        is_integer &= m->is_integer.at[m->column.at[at]] &&
                      (fabs(m->value.at[at]) == 1 || m->value.at[at] == rint(m->value.at[at]));
    close_row(node, id, bounds, is_integer);
}

static Ranges ranges_copy(const Ranges *ranges)
{
    Ranges copy = {0};
    RESERVE(copy, ranges->count);
    if (ranges->count > 0)
        memcpy(copy.at, ranges->at, (size_t)ranges->count * sizeof(Range));
    copy.count = ranges->count;
    return copy;
}

ProofNode node_copy(const ProofNode *node)
{
    ProofNode copy = *node;
    copy.x = ranges_copy(&node->x);
    copy.activity = ranges_copy(&node->activity);
    if (node->matrix)
        node->matrix->users++;
    return copy;
}

void node_free(ProofNode *node)
{
    ProofMatrix *m = node->matrix;
    if (m && --m->users == 0) {
        void *lists[] = {m->column_id.at, m->cost.at,    m->is_integer.at,
                         m->row_id.at,    m->row_end.at, m->column.at,
                         m->value.at,     m->fixed.at,   m->has_integer_activity.at};
        for (int at = 0; at < COUNT_OF(lists); at++)
            free(lists[at]);
        free(m);
    }
    free(node->x.at);
    free(node->activity.at);
    *node = (ProofNode){node->id, node->bound};
}

/* Returns each old column's new place, or -1 if it is fixed. */
static int32_t *copy_columns(const ProofNode *old, ProofNode *node)
{
    const ProofMatrix *m = old->matrix;
    Entries *fixed = &node->matrix->fixed;
    int32_t *place = memory_resize(NULL, old->x.count, sizeof *place);
    int64_t earlier = 0;
    node->matrix->fixed_cost = m->fixed_cost;
    for (int32_t column = 0; column < old->x.count; column++) {
        const Range x = old->x.at[column];
        const int64_t id = m->column_id.at[column];
        place[column] = x.lower < x.upper ? (int32_t)node->x.count : -1;
        if (place[column] >= 0) {
            node_add_column(node, id, m->cost.at[column], m->is_integer.at[column], x);
        } else if (x.lower != 0) {
            for (; earlier < m->fixed.count && m->fixed.at[earlier].id < id; earlier++)
                APPEND(*fixed, m->fixed.at[earlier]);
            APPEND(*fixed, (Entry){id, x.lower});
            sum_add_product(&node->matrix->fixed_cost, m->cost.at[column], x.lower);
        }
    }
    for (; earlier < m->fixed.count; earlier++)
        APPEND(*fixed, m->fixed.at[earlier]);
    return place;
}

static void copy_row(const ProofNode *old, int32_t row, const int32_t *place, ProofNode *node)
{
    const ProofMatrix *m = old->matrix;
    ProofMatrix *to = node->matrix;
    const int64_t first = to->column.count;
    Range bounds = old->activity.at[row];
    for (int64_t at = row_begin(m, row); at < m->row_end.at[row]; at++) {
        const int32_t column = m->column.at[at];
        const double a = m->value.at[at], x = old->x.at[column].lower;
        if (place[column] >= 0) {
            to->column.at[to->column.count++] = place[column];
            to->value.at[to->value.count++] = a;
        } else if (x != 0) {
            bounds = (Range){add_down(bounds.lower, product_down(-a, x)),
                             add_up(bounds.upper, -product_down(a, x))};
        }
    }
    if (to->column.count > first)
        close_row(node, m->row_id.at[row], bounds, m->has_integer_activity.at[row]);
    else if (bounds.lower > 0 || bounds.upper < 0)
        node->bound = (Total){INFINITY};
}

void node_compact(ProofNode *node)
{
    if (node->matrix->users == 1 && node->fixings == 0)
        return;
    ProofNode small = {node->id, node->bound};
    node_start(&small);
    int32_t *place = copy_columns(node, &small);
    RESERVE(small.matrix->column, node->matrix->column.count);
    RESERVE(small.matrix->value, node->matrix->value.count);
    for (int32_t row = 0; row < node->activity.count; row++)
        copy_row(node, row, place, &small);
    free(place);
    node_free(node);
    *node = small;
}

static void intersect(ProofNode *node, Range *bounds, Range range, bool is_integer)
{
    if (range.lower > bounds->lower)
        bounds->lower = is_integer ? ceil(range.lower) : range.lower;
    if (range.upper < bounds->upper)
        bounds->upper = is_integer ? floor(range.upper) : range.upper;
    if (bounds->lower > bounds->upper)
        node->bound = (Total){INFINITY};
}

void node_confine_column(ProofNode *node, int32_t column, Range range)
{
    Range *x = &node->x.at[column];
    const bool was_free = x->lower < x->upper;
    intersect(node, x, range, node->matrix->is_integer.at[column]);
    node->fixings += was_free && x->lower >= x->upper;
}

void node_confine_row(ProofNode *node, int32_t row, Range range)
{
    intersect(node, &node->activity.at[row], range, node->matrix->has_integer_activity.at[row]);
}

static int compare_ids(const void *left, const void *right)
{
    const Entry *a = left, *b = right;
    return (a->id > b->id) - (a->id < b->id);
}

NodeSum node_sum_of(const ProofNode *node, EntrySpan columns)
{
    const ProofMatrix *m = node->matrix;
    NodeSum sum = {.is_integer = true};
    RESERVE(sum.listed, columns.count);
    for (int64_t at = 0; at < columns.count; at++) {
        const Entry *e = &columns.at[at];
        const int64_t place = ids_find(m->column_id.at, m->column_id.count, e->id);
        const Entry *fixed =
            place >= 0 || m->fixed.count == 0
                ? NULL
                : bsearch(e, m->fixed.at, (size_t)m->fixed.count, sizeof *e, compare_ids);
        if (fixed)
            sum_add_product(&sum.constant, e->value, fixed->value);
        if (place >= 0) {
            APPEND(sum.listed, (Entry){place, e->value});
            sum.is_integer &= m->is_integer.at[place] && e->value == rint(e->value);
        }
    }
    return sum;
}

void node_add_row(ProofNode *node, int64_t id, const NodeSum *sum, Range bounds)
{
    Pool pool = {0};
    Entry *sorted = COPY(&pool, sum->listed.at, sum->listed.count);
    qsort(sorted, (size_t)sum->listed.count, sizeof *sorted, compare_ids);
    for (int64_t at = 0; at < sum->listed.count; at++)
        node_add_entry(node, (int32_t)sorted[at].id, sorted[at].value);
    node_end_row(node, id,
                 (Range){add_down(bounds.lower, -sum_upper(&sum->constant)),
                         add_up(bounds.upper, -sum_lower(&sum->constant))});
    pool_free(&pool);
}
