#include "mip/costs/rescale.h"

#include "base/watch.h"
#include "mip/costs/granularity.h"
#include "model/cost_map.h"

enum { SAMPLED_LINES = 31, SAMPLED_CELLS_PER_LINE = 256 };

static double exact_sum(double a, double b)
{
    return add_down(a, b) == add_up(a, b) ? a + b : NAN;
}

static double reduce_penalty(Penalty penalty, double cost)
{
    if (fabs(cost) < penalty.original / 2)
        return cost;
    double times = rint(cost / penalty.original), product = times * penalty.reduced;
    if (fma(times, penalty.reduced, -product) != 0)
        return NAN;
    return exact_sum(product, remainder(cost, penalty.original));
}

double reduce_penalties(const Rescaled *r, double cost)
{
    for (int at = 0; at < r->penalties; at++)
        cost = reduce_penalty(r->penalty[at], cost);
    return cost;
}

double rescaled_cost(const Rescaled *r, int64_t line, int32_t task, double cost)
{
    if (cost == INFINITY)
        return cost;
    if (r->line_offset)
        cost = exact_sum(exact_sum(cost, -r->line_offset[line]), -task_offsets_on(r, line)[task]);
    return reduce_penalties(r, cost);
}

bool rescaled_is_exact(const Rescaled *r, CostReader *reader)
{
    const Costs *costs = &r->original->costs;
    for (int64_t at = 0; at < r->extra_costs.count; at++)
        if (isnan(reduce_penalties(r, r->extra_costs.at[at])))
            return false;
    for (int64_t number = 0; number < costs->lines && !watch_stopped(); number++) {
        CostLine line = costs_line(costs, reader, number);
        for (int32_t at = 0; at < line.count; at++)
            if (isnan(rescaled_cost(r, number, line_task(&line, at), line_cost(&line, at))))
                return false;
    }
    return !watch_stopped();
}

Reals rescaled_sample(const Rescaled *r, CostReader *reader)
{
    const Costs *costs = &r->original->costs;
    const int64_t samples = MIN(costs->lines, SAMPLED_LINES);
    Reals sizes = {0};
    for (int64_t sample = 0; sample < samples; sample++) {
        const int64_t number = sample * costs->lines / samples;
        CostLine line = costs_line(costs, reader, number);
        for (int32_t at = 0; at < line.count; at += 1 + line.count / SAMPLED_CELLS_PER_LINE) {
            double cost = rescaled_cost(r, number, line_task(&line, at), line_cost(&line, at));
            if (cost != 0 && isfinite(cost))
                APPEND(sizes, fabs(cost));
        }
    }
    return sizes;
}

static double mapped_cost(const void *rescaled, int64_t line, int32_t task, double cost)
{
    return rescaled_cost(rescaled, line, task, cost);
}

static bool fetch_rescaled(const Costs *costs, int64_t number, CostBlock *block, Bytes *scratch)
{
    (void)scratch;
    const Rescaled *r = costs->source;
    return cost_map_block((CostMap){mapped_cost, r}, &r->original->costs, costs, number, block);
}

/* After a request to stop they stay streamed. Fetching cannot fail, as the originals are held. */
static void hold_costs(Costs *costs)
{
    const int64_t blocks = costs_blocks(costs);
    CostBlock *held = memory_resize(NULL, blocks, sizeof *held);
    int64_t count = 0;
    for (; count < blocks && !watch_stopped(); count++) {
        held[count] = (CostBlock){0};
        fetch_rescaled(costs, count, &held[count], NULL);
    }
    if (count == blocks) {
        costs->resident = held;
        return;
    }
    while (count > 0)
        cost_block_free(&held[--count]);
    free(held);
}

static void list_extra_costs(Rescaled *r)
{
    const Shape *shape = &r->original->shape;
    Reals *costs = &r->extra_costs;
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++) {
        const double cost = rap_extra_column(r->original, id, NULL).cost;
        if (cost != 0 && (costs->count == 0 || cost != costs->at[costs->count - 1]))
            APPEND(*costs, cost);
    }
}

/* A family's methods, of which `column` gives rescaled costs. */
typedef struct {
    RowFamilyMethods methods;
    const RowFamily *original;
    const Rescaled *rescaled;
} RescaledMethods;

static ExtraColumn rescaled_column(const RowFamily *family, const Rap *rap, int64_t number,
                                   Terms *terms)
{
    const RescaledMethods *own = (const RescaledMethods *)family->methods;
    ExtraColumn column = own->original->methods->column(family, rap, number, terms);
    column.cost = reduce_penalties(own->rescaled, column.cost);
    return column;
}

static void rescale_extra_columns(Rescaled *r)
{
    RowFamilies *families = &r->instance.rap.families;
    families->at = COPY(&r->pool, families->at, families->count);
    for (int64_t at = 0; at < families->count; at++) {
        if (families->at[at].columns == 0)
            continue;
        RescaledMethods *own = NEW(&r->pool, RescaledMethods, 1);
        *own = (RescaledMethods){*families->at[at].methods, &r->original->families.at[at], r};
        own->methods.column = rescaled_column;
        families->at[at].methods = &own->methods;
    }
}

bool rescale_costs(const Instance *instance, Rescaled *r)
{
    const Costs *costs = &instance->rap.costs;
    *r = (Rescaled){.instance = *instance,
                    .original = &instance->rap,
                    .cost_terms = count_cost_terms(&instance->rap)};
    list_extra_costs(r);
    CostReader reader = {0};
    choose_offsets(r, &reader);
    choose_penalties(r, &reader);
    if (!cost_reader_close(&reader))
        return false;
    if (!r->line_offset && r->penalties == 0)
        return true;
    rescale_extra_columns(r);
    r->instance.rap.costs = (Costs){.lines = costs->lines,
                                    .tasks = costs->tasks,
                                    .block_lines = costs->block_lines,
                                    .fetch = fetch_rescaled,
                                    .source = r};
    if (costs->resident)
        hold_costs(&r->instance.rap.costs);
    return true;
}

void rescaled_free(Rescaled *r)
{
    if (r->instance.rap.costs.source == r)
        costs_free(&r->instance.rap.costs);
    free(r->extra_costs.at);
    pool_free(&r->pool);
}

/* A schedule's rests add up to at most a quarter of the reduced penalty. So one that costs at least
 * the total pays the penalty at least as often as the total, rounded, holds it. */
Sum rescaled_restore_total(const Rescaled *r, Total total)
{
    Sum sum = total_as_sum(total);
    for (int at = r->penalties - 1; at >= 0; at--) {
        double times = rint(sum_lower(&sum) / r->penalty[at].reduced);
        sum_add_product(&sum, times, -r->penalty[at].reduced);
        sum_add_product(&sum, times, r->penalty[at].original);
    }
    sum_add_multiple(&sum, &r->offset, 1);
    return sum;
}

/* Rests never come near half the reduced penalty, so a larger rest may be cut down to that. */
Total rescaled_level(const Rescaled *r, double original)
{
    if (isinf(original))
        return (Total){original};
    Sum sum = {0};
    sum_add(&sum, original);
    sum_add_multiple(&sum, &r->offset, -1);
    for (const Penalty *penalty = r->penalty; penalty < r->penalty + r->penalties; penalty++) {
        const double times = rint(sum_value(&sum) / penalty->original);
        sum_add_product(&sum, times, -penalty->original);
        const double rest = sum_value(&sum);
        if (fabs(rest) > penalty->reduced / 2)
            sum = total_as_sum((Total){copysign(penalty->reduced / 2, rest)});
        sum_add_product(&sum, times, penalty->reduced);
    }
    return total_of(&sum);
}

bool rescaled_restore_schedule(const Rescaled *r, Schedule *schedule)
{
    const Shape *shape = &r->original->shape;
    CostReader reader = {0};
    for (int64_t line = 0; r->instance.rap.costs.source == r && line < shape_lines(shape); line++)
        if (schedule->task[line] != NO_TASK)
            schedule->cost[line] = rap_cost(
                r->original, &reader, cell_of(shape, line * shape->tasks + schedule->task[line]));
    return cost_reader_close(&reader);
}
