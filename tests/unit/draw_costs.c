#include "tests/unit/draw_costs.h"

/* A huge amount that belongs to one agent, task or round. */
static double offset_of(const Style *style, int kind, int32_t member)
{
    Random random = {.seed = style->seed * 1000 + (uint64_t)(kind * 100 + member)};
    double times = style->seed % 2 ? random_below(&random, 5) - 2 : 2 * random_fraction(&random);
    return floor(times * style->huge);
}

static double draw_wild_cost(const Style *style, Random *random, Cell cell)
{
    const double small = random_below(random, style->seed % 3 ? 50 : 4), huge = style->huge;
    const double real = ldexp(floor(ldexp(random_fraction(random), 50)), -50);
    const int32_t level = random_below(random, 4);
    const double agent = offset_of(style, 0, cell.agent), task = offset_of(style, 1, cell.task),
                 round = offset_of(style, 2, cell.round);
    const double costs[PATTERNS] = {[NEAR_HUGE] = huge + small,
                                    [BY_AGENT] = agent + small,
                                    [BY_TASK] = task + small,
                                    [BY_ROUND] = round + small,
                                    [BY_ALL_THREE] = agent + task + round + small,
                                    [MIXED_SIGNS] = (level % 3 - 1) * huge + small,
                                    [BIG_M] = level < 2 ? huge : small,
                                    [BIG_M_ON_TOP] = (level < 2) * huge + small,
                                    [TWO_BIG_MS] = level == 0   ? huge * huge
                                                   : level == 1 ? huge
                                                                : small,
                                    [UNRELATED_BIG_MS] =
                                        level < 2 ? floor(huge * (1 + real)) : small,
                                    [ANY_WHOLE] = floor(pow(huge, real)) * (level == 0 ? -1 : 1),
                                    [TINY] = (small - 10) * 1e-30,
                                    [DECIMALS] = (small - 10) / 10,
                                    [DECIMALS_AND_BIG_M] = level < 2 ? huge : small / 100,
                                    [DECIMALS_NEAR_HUGE] = huge + small / 10,
                                    [REALS] = real - 0.5,
                                    [REALS_AND_BIG_M] = level < 2 ? huge : real};
    return costs[style->pattern];
}

Style draw_style(uint64_t seed)
{
    static const double huges[] = {1e4, 1e6, 1e9, 1e13, 1e15, 4e15};
    Random random = {.seed = ~seed};
    Style style = {(Pattern)random_below(&random, PATTERNS),
                   huges[random_below(&random, COUNT_OF(huges))], seed};
    style.tick = style.pattern <= LAST_WHOLE ? 0 : style.pattern == TINY ? -160 : -62;
    return style;
}

void draw_wild_costs(const Style *style, Random *random, Rap *rap)
{
    const Shape *shape = &rap->shape;
    const bool equal_rounds = random_below(random, 6) == 0;
    const int32_t forbidden_tenths = random_below(random, 8) - 4;
    double *cost = NEW(&rap->pool, double, shape_cells(shape));
    for (int64_t cell = 0; cell < shape_cells(shape); cell++) {
        if (equal_rounds && cell >= shape_pairs(shape))
            cost[cell] = cost[cell - shape_pairs(shape)];
        else if (random_below(random, 10) < forbidden_tenths)
            cost[cell] = INFINITY;
        else
            cost[cell] = draw_wild_cost(style, random, cell_of(shape, cell));
    }
    costs_free(&rap->costs);
    rap->costs = costs_build(shape_lines(shape), shape->agents, shape->tasks, NULL, NULL, cost);
}

static bool fetch_copy(const Costs *costs, int64_t number, CostBlock *block, Bytes *scratch)
{
    (void)scratch;
    const CostBlock *held = &((const Costs *)costs->source)->resident[number];
    cost_block_free(block);
    *block = (CostBlock){.type = held->type, .base = held->base, .sparse = held->sparse};
    RESERVE(block->codes, 1);
    RESERVE(block->tasks, 1);
    for (int64_t at = 0; at < held->codes.count; at++)
        APPEND(block->codes, held->codes.at[at]);
    for (int64_t at = 0; at < held->start.count; at++)
        APPEND(block->start, held->start.at[at]);
    for (int64_t at = 0; at < held->tasks.count; at++)
        APPEND(block->tasks, held->tasks.at[at]);
    return true;
}

Instance streamed_view(Instance *resident)
{
    Instance view = *resident;
    view.rap.costs.resident = NULL;
    view.rap.costs.fetch = fetch_copy;
    view.rap.costs.source = &resident->rap.costs;
    return view;
}
