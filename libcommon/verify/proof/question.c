#include "verify/proof/question.h"

#include <stdio.h>

#include "model/cost_map.h"
#include "model/listed_rows.h"

bool is_in_earlier_plan(const Aims *aims, int64_t cell)
{
    return ids_find(aims->earlier_plan.at, aims->earlier_plan.count, cell) >= 0;
}

static bool is_allowed(const Variant *v, int64_t line, int32_t task, double cost)
{
    const double *most = v->question.most;
    return cost < INFINITY && cost <= most[AIM_WORST_PLACEMENT] &&
           (most[AIM_CHANGES] >= 1 ||
            is_in_earlier_plan(v->aims, line * v->whole->rap.shape.tasks + task));
}

static double cost_in_question(const void *variant, int64_t line, int32_t task, double cost)
{
    const Variant *v = variant;
    const int64_t *start = v->totals.start;
    if (!is_allowed(v, line, task, cost) ||
        (start && indices_find(v->totals.task.at + start[line],
                               (int32_t)(start[line + 1] - start[line]), task) < 0))
        return INFINITY;
    return v->question.counts_changes
               ? !is_in_earlier_plan(v->aims, line * v->whole->rap.shape.tasks + task)
               : cost;
}

static bool fetch_in_question(const Costs *costs, int64_t number, CostBlock *block, Bytes *scratch)
{
    (void)scratch;
    const Variant *v = costs->source;
    return cost_map_block((CostMap){cost_in_question, v}, &v->whole->rap.costs, costs, number,
                          block);
}

/* On a line with a fixed load, the new placements are the load less those that are kept. Counted
 * so, the row has an entry for few cells. */
static RowFamily changes_row(const Variant *v)
{
    const Rap *rap = &v->whole->rap;
    const Shape *shape = &rap->shape;
    ListedRows rows = {.name = "changes"};
    double most = floor(v->question.most[AIM_CHANGES]);
    for (int64_t line = 0; line < shape_lines(shape); line++) {
        const Range load = rap_load(rap, line);
        most -= load.lower == load.upper ? load.lower : 0;
        for (int64_t id = line * shape->tasks;
             load.lower < load.upper && id < (line + 1) * shape->tasks; id++)
            if (!is_in_earlier_plan(v->aims, id))
                APPEND(rows.entries, (ListedEntry){0, id, 1});
    }
    for (int64_t at = 0; at < v->aims->earlier_plan.count; at++) {
        const int64_t id = v->aims->earlier_plan.at[at];
        const Range load = rap_load(rap, id / shape->tasks);
        if (load.lower == load.upper)
            APPEND(rows.entries, (ListedEntry){0, id, -1});
    }
    APPEND(rows.bounds, (Range){-INFINITY, most});
    return listed_rows_family(shape, rows);
}

/* The least that cells can weigh together, if their number lies in the range and none weighs less
 * than `lightest`. */
static double least_weight(double lightest, Range count)
{
    const double cells = fmax(lightest < 0 ? count.upper : count.lower, 0);
    return cells == 0 || lightest == 0 ? 0 : -multiply_up(-lightest, cells);
}

/* Sets each line's lightest weight, or 0 if it has no cell, and sums each agent's least total. */
static void find_lightest(const Variant *v, CostReader *reader, double *lightest,
                          double *least_total)
{
    const Rap *rap = &v->whole->rap;
    for (int64_t number = 0; number < shape_lines(&rap->shape); number++) {
        const CostLine line = rap_line(rap, reader, number);
        double least = INFINITY, *total = &least_total[number % rap->shape.agents];
        for (int32_t at = 0; at < line.count; at++)
            if (is_allowed(v, number, line_task(&line, at), line_cost(&line, at)))
                least = fmin(least, weight_in_total(v->aims, line_cost(&line, at)));
        lightest[number] = least < INFINITY ? least : 0;
        *total = add_down(*total, least_weight(lightest[number], rap_load(rap, number)));
    }
}

/* A cell is left out if it overfills the knapsack even beside its agent's lightest other cells.
 * That removes "never" costs. Where a line's load is fixed, its lightest weight is taken off all
 * its cells and off the capacity, so that the rows have small coefficients. */
static bool list_totals(Variant *v)
{
    const Rap *rap = &v->whole->rap;
    const Shape *shape = &rap->shape;
    Totals *t = &v->totals;
    const bool has_granule = v->aims->granule.digits > 0;
    const double limit = v->question.most[AIM_WORST_AGENT],
                 most = has_granule ? floor(limit) : limit;
    t->is_integer = has_granule && fabs(most) < 0x1p51;
    t->start = NEW(&v->pool, int64_t, shape_lines(shape) + 1);
    t->capacity = NEW(&v->pool, double, shape->agents);
    RESERVE(t->task, 1);
    double *lightest = NEW(&v->pool, double, shape_lines(shape));
    double *least_total = NEW(&v->pool, double, shape->agents);
    CostReader reader = {0};
    find_lightest(v, &reader, lightest, least_total);
    for (int64_t number = 0; number < shape_lines(shape); number++) {
        const int32_t agent = (int32_t)(number % shape->agents);
        const Range load = rap_load(rap, number);
        /* The least that the agent's other lines, and the rest of this line's load, can weigh. */
        const double others =
            add_down(add_down(least_total[agent], -least_weight(lightest[number], load)),
                     least_weight(lightest[number], (Range){load.lower - 1, load.upper - 1}));
        /* Only where all of it is exact in doubles. */
        const bool shifts = t->is_integer && load.lower == load.upper &&
                            fabs(lightest[number]) * (load.lower + 1) * shape->rounds < 0x1p51;
        const double shift = shifts ? lightest[number] : 0, heaviest = add_up(most, -others);
        const CostLine line = rap_line(rap, &reader, number);
        for (int32_t at = 0; at < line.count; at++) {
            const double cost = line_cost(&line, at), weight = weight_in_total(v->aims, cost);
            if (is_allowed(v, number, line_task(&line, at), cost) && weight <= heaviest) {
                APPEND(t->task, line_task(&line, at));
                APPEND(t->weight, add_down(weight, -shift));
            }
        }
        t->capacity[agent] = (number == agent ? most : t->capacity[agent]) - shift * load.lower;
        t->start[number + 1] = t->task.count;
    }
    return cost_reader_close(&reader);
}

static void list_total_segments(const RowFamily *family, const Rap *rap, int32_t round,
                                int32_t agent, Segments *segments)
{
    const Totals *t = family->data;
    const int64_t *start = t->start + agent_row(&rap->shape, round, agent);
    if (start[1] > start[0])
        APPEND(*segments, (Segment){.row = agent,
                                    .count = (int32_t)(start[1] - start[0]),
                                    .tasks = t->task.at + start[0],
                                    .values = t->weight.at + start[0]});
}

static Range total_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    return (Range){-INFINITY, ((const Totals *)family->data)->capacity[row]};
}

static ShortName total_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family, (void)rap;
    ShortName name;
    snprintf(name.text, sizeof name.text, "total%d", (int)row + 1);
    return name;
}

static bool has_limits(Question question)
{
    return fmin(question.most[AIM_CHANGES], fmin(question.most[AIM_WORST_AGENT],
                                                 question.most[AIM_WORST_PLACEMENT])) < INFINITY;
}

/* Where changes are counted, the soft rules are dropped: they forbid nothing, and their penalties
 * must not count. */
static bool view_rules(Variant *v)
{
    const Rules *rules = &v->whole->rap.rules;
    bool *keep = NEW(&v->pool, bool, rules->count);
    for (int64_t at = 0; at < rules->count; at++)
        keep[at] = !v->question.counts_changes || !rules->at[at].is_soft;
    return rap_view(&v->whole->rap, keep, &v->instance.rap);
}

bool question_open(Variant *v, const Instance *whole, const Aims *aims, Question question)
{
    static const RowFamilyMethods total_rows = {list_total_segments, total_bounds, total_name};
    *v = (Variant){*whole, whole, aims, question};
    if (!has_limits(question) && !question.counts_changes)
        return true;
    Rap *rap = &v->instance.rap;
    const Costs *old = &whole->rap.costs;
    const double changes = question.most[AIM_CHANGES];
    const bool has_totals = question.most[AIM_WORST_AGENT] < INFINITY;
    const bool is_viewed = view_rules(v);
    const bool differs_by_round = has_totals || changes < 1 || question.counts_changes;
    rap->costs = (Costs){.lines = differs_by_round ? shape_lines(&rap->shape) : old->lines,
                         .tasks = old->tasks,
                         .block_lines = old->block_lines,
                         .fetch = fetch_in_question,
                         .source = v};
    if (!is_viewed || (has_totals && !list_totals(v)))
        return false;
    if (changes >= 1 && changes < INFINITY)
        APPEND(rap->families, changes_row(v));
    if (has_totals)
        APPEND(rap->families, (RowFamily){&total_rows, &v->totals, rap->shape.agents});
    return rap_complete(rap) && (!old->resident || costs_make_resident(&rap->costs));
}

void question_close(Variant *v)
{
    if (v->instance.rap.costs.source == v) {
        costs_free(&v->instance.rap.costs);
        rap_free(&v->instance.rap);
    }
    free(v->totals.task.at);
    free(v->totals.weight.at);
    pool_free(&v->pool);
}
