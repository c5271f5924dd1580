#include "mip/variant.h"

static bool fetch_mapped(const Costs *costs, int64_t number, CostBlock *block, Bytes *scratch)
{
    (void)scratch;
    const Variant *v = costs->source;
    return cost_map_block(v->map, v->old_costs, costs, number, block);
}

bool variant_open(Variant *v, const Instance *original, const bool *keep, CostMap map,
                  bool differs_by_round)
{
    const Costs *old = &original->rap.costs;
    *v = (Variant){{.type = PROBLEM_RAP, .maximize = original->maximize}, old, map};
    Rap *rap = &v->instance.rap;
    const bool viewed = rap_view(&original->rap, keep, rap);
    rap->costs = (Costs){.lines = differs_by_round ? shape_lines(&rap->shape) : old->lines,
                         .tasks = old->tasks,
                         .block_lines = old->block_lines,
                         .fetch = fetch_mapped,
                         .source = v};
    return viewed && (!old->resident || costs_make_resident(&rap->costs));
}

bool variant_add_rows(Variant *v, RowFamily family)
{
    APPEND(v->instance.rap.families, family);
    return rap_complete(&v->instance.rap);
}

void variant_free(Variant *v)
{
    costs_free(&v->instance.rap.costs);
    rap_free(&v->instance.rap);
}
