#include "schedule/discount.h"

/* A smaller one would gain nothing: sums of such costs are still exact. */
static const double least_discount = 0x1p32;

static double least_base(const Costs *costs)
{
    double least = INFINITY;
    for (int64_t block = 0; block < costs_blocks(costs); block++) {
        if (costs->resident[block].type == CODE_REAL)
            return 0;
        least = fmin(least, costs->resident[block].base);
    }
    return least;
}

Discounted discount_costs(const Instance *instance)
{
    Discounted discounted = {.instance = *instance};
    Rap *rap = &discounted.instance.rap;
    double each = rap->costs.resident ? least_base(&rap->costs) : 0;
    if (fabs(each) < least_discount || !number_is_whole(2 * each))
        return discounted;
    discounted.each = each;
    for (int32_t round = 0; round < rap->shape.rounds; round++)
        discounted.total += each * (double)MIN(rap->places[round], rap->shape.agents);
    rap->costs.resident = COPY(&discounted.pool, rap->costs.resident, costs_blocks(&rap->costs));
    for (int64_t block = 0; block < costs_blocks(&rap->costs); block++)
        rap->costs.resident[block].base -= each;
    return discounted;
}

void discount_undo(Discounted *discounted, Schedule *schedule)
{
    for (int64_t line = 0; line < shape_lines(&discounted->instance.rap.shape); line++)
        schedule->cost[line] += schedule->task[line] == NO_TASK ? 0 : discounted->each;
    pool_free(&discounted->pool);
}
