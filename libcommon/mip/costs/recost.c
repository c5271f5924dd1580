#include "mip/costs/recost.h"

#include "base/watch.h"
#include "model/cost_map.h"

static double cost_of_cell(const void *recosted, int64_t line, int32_t task, double cost)
{
    (void)line, (void)task;
    const Recosted *r = recosted;
    return r->function(r->context, cost);
}

static bool fetch_block(const Costs *costs, int64_t number, CostBlock *block, Bytes *scratch)
{
    (void)scratch;
    const Recosted *r = costs->source;
    return cost_map_block((CostMap){cost_of_cell, r}, &r->original->costs, costs, number, block);
}

/* After a request to stop they stay streamed. Fetching cannot fail, as the originals are held. */
static void hold_costs(Costs *costs)
{
    const int64_t blocks = costs_blocks(costs);
    CostBlock *held = memory_resize(NULL, blocks, sizeof *held);
    int64_t count = 0;
    for (; count < blocks && !watch_stopped(); count++) {
        held[count] = (CostBlock){0};
        fetch_block(costs, count, &held[count], NULL);
    }
    if (count == blocks) {
        costs->resident = held;
        return;
    }
    while (count > 0)
        cost_block_free(&held[--count]);
    free(held);
}

/* A family's methods, of which `column` gives the new costs. */
typedef struct {
    RowFamilyMethods methods;
    const RowFamily *original;
    const Recosted *recosted;
} RecostedMethods;

static ExtraColumn recosted_column(const RowFamily *family, const Rap *rap, int64_t number,
                                   Terms *terms)
{
    const RecostedMethods *own = (const RecostedMethods *)family->methods;
    ExtraColumn column = own->original->methods->column(own->original, rap, number, terms);
    column.cost = own->recosted->function(own->recosted->context, column.cost);
    return column;
}

static void recost_extra_columns(Recosted *r)
{
    RowFamilies *families = &r->instance.rap.families;
    families->at = COPY(&r->pool, families->at, families->count);
    for (int64_t at = 0; at < families->count; at++) {
        if (families->at[at].columns == 0)
            continue;
        RecostedMethods *own = NEW(&r->pool, RecostedMethods, 1);
        *own = (RecostedMethods){*families->at[at].methods, &r->original->families.at[at], r};
        own->methods.column = recosted_column;
        families->at[at].methods = &own->methods;
    }
}

void recost(const Instance *original, CostFunction *function, const void *context, Recosted *r)
{
    const Costs *costs = &original->rap.costs;
    *r = (Recosted){*original, &original->rap, function, context};
    if (!function)
        return;
    recost_extra_columns(r);
    r->instance.rap.costs = (Costs){.lines = costs->lines,
                                    .tasks = costs->tasks,
                                    .block_lines = costs->block_lines,
                                    .fetch = fetch_block,
                                    .source = r};
    if (costs->resident)
        hold_costs(&r->instance.rap.costs);
}

void recosted_free(Recosted *r)
{
    if (r->function)
        costs_free(&r->instance.rap.costs);
    pool_free(&r->pool);
}
