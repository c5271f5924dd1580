/* A cell is left out if it overfills its agent's knapsack even beside the agent's lightest cells in
 * the other rounds. That removes "never" costs. Where the weights are whole and an agent's load is
 * fixed, the line's least weight is taken off all its cells and off the capacity, so that the rows
 * have small coefficients whatever the costs' offset. */
#include "plan/aims/itineraries/knapsacks.h"

#include <stdio.h>

#include "base/sort.h"
#include "model/tolerance.h"

/* What a line adds to its agent's total, all rounded down. */
typedef struct {
    double lightest; /* of one cell */
    double least;    /* in all */
    double others;   /* beside any one cell */
} LineFloor;

/* Of `load` cells among these, which it reorders. A load that cannot be met counts as all. */
static double least_sum(Reals *weights, Range load)
{
    int64_t negative = 0;
    for (int64_t at = 0; at < weights->count; at++)
        negative += weights->at[at] < 0;
    const int64_t taken =
        MIN(weights->count, (int64_t)fmin(fmax((double)negative, load.lower), load.upper));
    if (taken <= 0)
        return 0;
    const double last = reals_select(weights->at, weights->count, taken - 1);
    Sum sum = {0};
    sum_add_product(&sum, last, (double)taken);
    for (int64_t at = 0; at < weights->count; at++)
        if (weights->at[at] < last) {
            sum_add(&sum, weights->at[at]);
            sum_add(&sum, -last);
        }
    return sum_lower(&sum);
}

/* Also adds up each agent's least total. */
static LineFloor *line_floors(const Rap *rap, const Measure *measure, CostReader *reader,
                              double *least_total, Pool *pool)
{
    LineFloor *floors = NEW(pool, LineFloor, shape_lines(&rap->shape));
    Reals weights = {0};
    for (int64_t number = 0; number < shape_lines(&rap->shape); number++) {
        const CostLine line = rap_line(rap, reader, number);
        const Range load = rap_load(rap, number);
        weights.count = 0;
        for (int32_t at = 0; at < line.count; at++)
            if (line_cost(&line, at) < INFINITY)
                APPEND(weights, measure_weight(measure, line_cost(&line, at)));
        floors[number] = (LineFloor){least_sum(&weights, (Range){1, 1}), least_sum(&weights, load),
                                     least_sum(&weights, (Range){load.lower - 1, load.upper - 1})};
        double *total = &least_total[number % rap->shape.agents];
        *total = add_down(*total, floors[number].least);
    }
    free(weights.at);
    return floors;
}

bool least_worst_total(const Measure *measure, double *bound)
{
    const Rap *rap = &measure->instance->rap;
    Pool pool = {0};
    CostReader reader = {0};
    double *least_total = NEW(&pool, double, rap->shape.agents);
    line_floors(rap, measure, &reader, least_total, &pool);
    *bound = -INFINITY;
    for (int32_t agent = 0; agent < rap->shape.agents; agent++)
        *bound = fmax(*bound, least_total[agent]);
    pool_free(&pool);
    return cost_reader_close(&reader);
}

static bool has_penalties(const Rap *rap)
{
    for (int64_t at = 0; at < rap->rules.count; at++)
        if (rap->rules.at[at].is_soft)
            return true;
    return false;
}

/* What a cost may differ by from its weights times the unit, and more. */
static double cost_error(const Measure *measure, double cost)
{
    return measure->granularity.error + ROUNDING_TOLERANCE * fmax(fabs(cost), measure->typical);
}

double mean_total(const Measure *measure, double cost)
{
    const Rap *rap = &measure->instance->rap;
    if (!isfinite(cost) || has_penalties(rap))
        return -INFINITY;
    const double mean = (cost - cost_error(measure, cost)) / rap->shape.agents;
    return measure->unit > 0 ? ceil(mean / measure->unit) : mean;
}

static void add_items(Knapsacks *k, const Measure *measure, CostLine line, double heaviest,
                      double offset)
{
    for (int32_t at = 0; at < line.count; at++) {
        const double cost = line_cost(&line, at), weight = measure_weight(measure, cost);
        if (cost == INFINITY || weight > heaviest)
            continue;
        APPEND(k->task, line_task(&line, at));
        APPEND(k->cost, cost);
        APPEND(k->weight, weight - offset);
    }
}

bool knapsacks_build(const Rap *rap, const Measure *measure, double most, Knapsacks *k)
{
    const Shape *shape = &rap->shape;
    *k = (Knapsacks){rap, .is_integer = measure->unit > 0 && number_is_integer(2 * floor(most))};
    k->start = NEW(&k->pool, int64_t, shape_lines(shape) + 1);
    k->capacity = NEW(&k->pool, double, shape->agents);
    most = k->is_integer ? floor(most) : most;
    const double in_all = measure_restored(measure, AIM_WORST_AGENT, most) * shape->agents;
    k->most_cost = has_penalties(rap) ? INFINITY : in_all + cost_error(measure, in_all);
    for (int32_t agent = 0; agent < shape->agents; agent++)
        k->capacity[agent] = most;
    CostReader reader = {0};
    double *least_total = NEW(&k->pool, double, shape->agents);
    const LineFloor *floors = line_floors(rap, measure, &reader, least_total, &k->pool);
    for (int64_t line = 0; line < shape_lines(shape); line++) {
        const int32_t agent = (int32_t)(line % shape->agents);
        const LineFloor *f = &floors[line];
        const Range load = rap_load(rap, line);
        const double rest = add_down(add_down(least_total[agent], -f->least), f->others);
        const bool shifts = k->is_integer && load.lower == load.upper &&
                            number_is_integer(2 * f->lightest * load.lower * shape->rounds);
        const double offset = shifts ? f->lightest : 0;
        add_items(k, measure, rap_line(rap, &reader, line), add_up(most, -rest), offset);
        k->capacity[agent] -= offset * load.lower;
        k->start[line + 1] = k->task.count;
    }
    return cost_reader_close(&reader);
}

void knapsacks_free(Knapsacks *k)
{
    free(k->task.at);
    free(k->cost.at);
    free(k->weight.at);
    pool_free(&k->pool);
}

int64_t knapsacks_find(const Knapsacks *k, int64_t line, int32_t task)
{
    const int64_t first = k->start[line];
    const int32_t count = (int32_t)(k->start[line + 1] - first);
    const int32_t at = count > 0 ? indices_find(k->task.at + first, count, task) : -1;
    return at < 0 ? -1 : first + at;
}

Cell knapsacks_cell(const Knapsacks *k, int64_t item)
{
    const Shape *shape = &k->rap->shape;
    const int64_t line = ids_lower_bound(k->start, shape_lines(shape), item + 1) - 1;
    return cell_of(shape, line * shape->tasks + k->task.at[item]);
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    const Knapsacks *k = family->data;
    const int64_t *start = k->start + agent_row(&rap->shape, round, agent);
    if (start[1] > start[0])
        APPEND(*segments, (Segment){.row = agent,
                                    .count = (int32_t)(start[1] - start[0]),
                                    .tasks = k->task.at + start[0],
                                    .values = k->weight.at + start[0]});
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    return (Range){-INFINITY, ((const Knapsacks *)family->data)->capacity[row]};
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family;
    (void)rap;
    ShortName name;
    snprintf(name.text, sizeof name.text, "total%d", (int)row + 1);
    return name;
}

RowFamily knapsack_rows(Knapsacks *k)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name};
    return (RowFamily){&methods, k, k->rap->shape.agents};
}
