#include "mip/heuristics/elite.h"

/* Large instances get few runs, and so keep few solutions. */
enum { FEWEST_MEMBERS = 2, MOST_MEMBERS = 64, MOST_LINES = 120000 };

static bool is_full(const Elite *elite, const Shape *shape)
{
    return elite->count >= MAX(FEWEST_MEMBERS, MIN(MOST_LINES / shape_lines(shape), MOST_MEMBERS));
}

static void offer_member(Elite *elite, Member member, const Shape *shape)
{
    Member *dearest = NULL;
    for (int64_t at = 0; at < elite->count; at++) {
        if (elite->at[at].cost == member.cost)
            return;
        if (!dearest || elite->at[at].cost > dearest->cost)
            dearest = &elite->at[at];
    }
    if (!dearest || !is_full(elite, shape)) {
        APPEND(*elite, (Member){solution_copy(&member.solution, shape), member.cost});
    } else if (member.cost < dearest->cost) {
        solution_free(&dearest->solution);
        *dearest = (Member){solution_copy(&member.solution, shape), member.cost};
    }
}

void elite_offer(Elite *elite, const Solution *solution, const Shape *shape)
{
    const Sum cost = solution_cost(solution, shape);
    offer_member(elite, (Member){*solution, sum_value(&cost)}, shape);
}

void elite_merge(Elite *elite, const Elite *other, const Shape *shape)
{
    for (int64_t at = 0; at < other->count; at++)
        offer_member(elite, other->at[at], shape);
}

const Solution *elite_draw(const Elite *elite, const Shape *shape, Random *random)
{
    return is_full(elite, shape) ? &elite->at[random_below(random, (int32_t)elite->count)].solution
                                 : NULL;
}

void elite_free(Elite *elite)
{
    for (int64_t at = 0; at < elite->count; at++)
        solution_free(&elite->at[at].solution);
    free(elite->at);
    *elite = (Elite){0};
}
