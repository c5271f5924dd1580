#include "verify/proof/root.h"

#include <string.h>

#include "base/sort.h"
#include "verify/line_minimum.h"
#include "verify/proof/costs.h"
#include "verify/proof/linear.h"

/* That is some gigabytes. */
enum { MOST_CELLS = 20000000, MOST_ENTRIES = 200000000 };

/* A pass that keeps every cell whose reduced cost may be below the threshold. */
typedef struct {
    RootPricing pricing;
    Ids rows; /* that have multipliers, ascending */
    Reals y;
    double *price; /* by line's and task's row: the multiplier, rounded up */
    double threshold;
    Entries *kept; /* by run: cells and their costs */
    _Atomic int64_t cells;
    Pool pool;
} Scan;

/* Returns y b. */
static Total take_multipliers(Scan *s)
{
    const Rap *rap = s->pricing.rap;
    Ids rows = {0};
    Reals y = {0};
    Sum sum = {0};
    s->price = NEW(&s->pool, double, first_pair_row(&rap->shape));
    for (int64_t at = 0; at < s->pricing.rows.count;) {
        const Multiplier m = next_multiplier(s->pricing.rows, &at);
        const double active =
            m.row < shape_rows(&rap->shape) ? bound_under(m, rap_row_range(rap, m.row)) : INFINITY;
        const double parts[] = {m.y.value, m.y.error};
        for (int part = 0; part < 2 && isfinite(active) && parts[part] != 0; part++) {
            APPEND(rows, m.row);
            APPEND(y, parts[part]);
            sum_add_product(&sum, parts[part], active);
            if (m.row < first_pair_row(&rap->shape))
                s->price[m.row] = add_up(s->price[m.row], parts[part]);
        }
    }
    const int32_t *order = order_by_id(&s->pool, rows.at, (int32_t)rows.count);
    for (int64_t at = 0; at < rows.count; at++) {
        APPEND(s->rows, rows.at[order[at]]);
        APPEND(s->y, y.at[order[at]]);
    }
    free(rows.at);
    free(y.at);
    return total_of(&sum);
}

/* Adds what a segment's cells earn to their tasks' prices, and lists those tasks, unless the list
 * is as long as the line already. */
static void add_segment(const Scan *s, const Segment *segment, double *price, Indices *changed)
{
    const int64_t end = segment->row + (segment->row_per_task ? segment->count : 1);
    for (int64_t at = ids_lower_bound(s->rows.at, s->rows.count, segment->row);
         at < s->rows.count && s->rows.at[at] < end; at++) {
        const int32_t first = (int32_t)(s->rows.at[at] - segment->row);
        for (int32_t place = first; place < (segment->row_per_task ? first + 1 : segment->count);
             place++) {
            const int32_t task = segment_task(segment, place);
            price[task] = add_up(price[task],
                                 -product_down(-s->y.at[at], segment_term(segment, place).value));
            if (changed->count < s->pricing.rap->shape.tasks)
                APPEND(*changed, task);
        }
    }
}

/* A task without places, and a pair without repeats left, rule a cell out by themselves. */
static bool is_possible(const Rap *rap, Cell cell)
{
    return rap_task_range(rap, cell.round, cell.task).upper > 0 &&
           rap_pair_limit(rap, pair_id(&rap->shape, cell.agent, cell.task)) > 0;
}

static void keep_cells(const Scan *s, int64_t number, const CostLine *line, const double *price,
                       Entries *kept)
{
    const RootPricing *p = &s->pricing;
    const double limit = add_up(s->threshold, s->price[number]);
    const bool can_skip = p->with_costs && p->form->penalties == 0;
    for (int32_t at = 0; at < line->count; at++) {
        if (can_skip && (at = line_skip_above(line, price, limit, at)) == line->count)
            break;
        const double cost = cost_in_form(p->form, line_cost(line, at));
        const int64_t id = number * p->rap->shape.tasks + line_task(line, at);
        if (cost < INFINITY &&
            add_down(p->with_costs ? cost : 0, -price[line_task(line, at)]) < limit &&
            is_possible(p->rap, cell_of(&p->rap->shape, id)))
            APPEND(*kept, (Entry){id, cost});
    }
}

static bool scan_run(void *scan, const LineRun *run)
{
    Scan *s = scan;
    const Rap *rap = s->pricing.rap;
    const Shape *shape = &rap->shape;
    double *price = memory_resize(NULL, shape->tasks, sizeof *price);
    Segments segments = {0};
    Indices changed = {0};
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        const int32_t agent = (int32_t)(number % shape->agents);
        const double *of_round = s->price + task_row(shape, (int32_t)(number / shape->agents), 0);
        if (number == run->first_line || agent == 0)
            memcpy(price, of_round, (size_t)shape->tasks * sizeof *price);
        rap_extra_segments(rap, number, &segments);
        APPEND(segments, (Segment){pair_row(shape, agent, 0), true, shape->tasks, .value = 1});
        for (int64_t at = 0; at < segments.count; at++)
            add_segment(s, &segments.at[at], price, &changed);
        const CostLine line = rap_line(rap, run->reader, number);
        keep_cells(s, number, &line, price, &s->kept[run->number]);
        if (changed.count == shape->tasks)
            memcpy(price, of_round, (size_t)shape->tasks * sizeof *price);
        for (; changed.count > 0; changed.count--)
            price[changed.at[changed.count - 1]] = of_round[changed.at[changed.count - 1]];
    }
    free(price);
    free(segments.at);
    free(changed.at);
    s->cells += s->kept[run->number].count;
    return s->cells <= MOST_CELLS;
}

/* The matrix's entries in any order. One without a column only says that its row is wanted. */
typedef struct {
    Ids row;
    Indices column;
    Reals value;
} Triplets;

static void add_triplet(Triplets *t, int64_t row, int64_t column, double value)
{
    APPEND(t->row, row);
    APPEND(t->column, (int32_t)column);
    APPEND(t->value, value);
}

static void add_columns(const Scan *s, ProofNode *node, Triplets *t)
{
    const Rap *rap = s->pricing.rap;
    const Shape *shape = &rap->shape;
    Segments segments = {0};
    Terms terms = {0};
    for (int64_t run = 0, line = -1; run < rap_runs(rap) && t->row.count < MOST_ENTRIES; run++) {
        for (int64_t at = 0; at < s->kept[run].count; at++) {
            const Entry kept = s->kept[run].at[at];
            const Cell cell = cell_of(shape, kept.id);
            if (line != kept.id / shape->tasks)
                rap_extra_segments(rap, line = kept.id / shape->tasks, &segments);
            terms.count = 0;
            APPEND(terms, (Term){line, 1});
            APPEND(terms, (Term){task_row(shape, cell.round, cell.task), 1});
            APPEND(terms, (Term){pair_row(shape, cell.agent, cell.task), 1});
            segments_list_terms(&segments, cell.task, &terms);
            for (int64_t term = 0; term < terms.count; term++)
                add_triplet(t, terms.at[term].row, node->x.count, terms.at[term].value);
            node_add_column(node, kept.id, kept.value, true, (Range){0, 1});
        }
    }
    for (int64_t id = shape_cells(shape); id < shape_columns(shape) && t->row.count < MOST_ENTRIES;
         id++) {
        const ExtraColumn column = rap_extra_column(rap, id, &terms);
        for (int64_t term = 0; term < terms.count; term++)
            add_triplet(t, terms.at[term].row, node->x.count, terms.at[term].value);
        node_add_column(node, id, cost_in_form(s->pricing.form, column.cost), column.is_integer,
                        (Range){0, column.is_integer ? floor(column.upper) : column.upper});
    }
    free(segments.at);
    free(terms.at);
}

/* A row matters without a column if it has a multiplier, or if 0 does not meet it. */
static void add_empty_rows(const Scan *s, Triplets *t)
{
    const Rap *rap = s->pricing.rap;
    for (int64_t at = 0; at < s->rows.count; at++)
        add_triplet(t, s->rows.at[at], 0, 0);
    for (const RowFamily *f = rap->families.at; f < rap->families.at + rap->families.count; f++)
        for (int64_t row = 0; !f->holds_at_zero && row < f->rows && t->row.count < MOST_ENTRIES;
             row++) {
            const Range bounds = f->methods->row_bounds(f, rap, row);
            if (bounds.lower > 0 || bounds.upper < 0)
                add_triplet(t, f->first_row + row, 0, 0);
        }
}

/* Returns false if it would be too large. No row's bounds are rounded yet, since the first bound
 * must hold for the cells that were left out too, and their coefficients may be fractions. */
static bool build_node(const Scan *s, ProofNode *node)
{
    Pool pool = {0};
    Triplets t = {0};
    node_start(node);
    add_columns(s, node, &t);
    add_empty_rows(s, &t);
    const int32_t count = t.row.count < MOST_ENTRIES ? (int32_t)t.row.count : 0;
    const int32_t *order = order_by_id(&pool, t.row.at, count);
    for (int32_t at = 0; at < count; at++) {
        const int64_t row = t.row.at[order[at]];
        node_add_entry(node, t.column.at[order[at]], t.value.at[order[at]]);
        if (at + 1 == count || t.row.at[order[at + 1]] != row) {
            node_end_row(node, row, (Range){-INFINITY, INFINITY});
            node->activity.at[node->activity.count - 1] = rap_row_range(s->pricing.rap, row);
        }
    }
    free(t.row.at);
    free(t.column.at);
    free(t.value.at);
    pool_free(&pool);
    return count == t.row.count;
}

static void round_rows(ProofNode *node)
{
    for (int32_t row = 0; row < node->activity.count; row++) {
        const Range bounds = node->activity.at[row];
        node->activity.at[row] = (Range){-INFINITY, INFINITY};
        node_confine_row(node, row, bounds);
    }
}

/* A little more than the gap, and never below 0, so that the cells which add to the bound stay. */
static double threshold_for(Total level, Total bound)
{
    const double gap = total_minus(level, bound);
    return gap < 0 ? 0 : nextafter(1.001 * gap, INFINITY);
}

/* A schedule with a cell that was left out costs at least the bound and the threshold together. The
 * first threshold takes y b for the bound. If that turns out too hopeful, it scans again. */
bool root_price(RootPricing pricing, ProofNode *node, Total *bound, bool *is_too_large)
{
    const int64_t runs = rap_runs(pricing.rap);
    Scan s = {pricing};
    s.kept = NEW(&s.pool, Entries, runs);
    *bound = take_multipliers(&s);
    const ProofNode whole = *node;
    bool ran;
    do {
        node_free(node);
        *node = whole;
        s.threshold = threshold_for(pricing.level, *bound);
        s.cells = 0;
        for (int64_t run = 0; run < runs; run++)
            s.kept[run].count = 0;
        ran = rap_for_runs(pricing.rap, 0, runs, scan_run, &s);
        *is_too_large = s.cells > MOST_CELLS || (ran && !build_node(&s, node));
        ran = ran && !*is_too_large;
        if (ran)
            *bound = node_price(node, pricing.rows, pricing.with_costs, pricing.level);
    } while (ran && s.threshold < INFINITY && total_minus(pricing.level, *bound) >= s.threshold);
    if (ran) {
        round_rows(node);
    } else {
        node_free(node);
        *node = whole;
    }
    for (int64_t run = 0; run < runs; run++)
        free(s.kept[run].at);
    free(s.rows.at);
    free(s.y.at);
    pool_free(&s.pool);
    return ran;
}
