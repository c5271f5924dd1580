/* The best few distinct solutions, from which the replicas draw their parents. */
#ifndef MIP_HEURISTICS_ELITE_H
#define MIP_HEURISTICS_ELITE_H

#include "base/random.h"
#include "mip/core/solution.h"

typedef struct {
    Solution solution;
    double cost;
} Member;

/* Starts as {0}. */
typedef LIST(Member) Elite;

/* Takes a copy, if there is room or in place of a dearer one. One that costs the same as a member
 * is taken for that member. */
void elite_offer(Elite *elite, const Solution *solution, const Shape *shape);
void elite_merge(Elite *elite, const Elite *other, const Shape *shape);

/* Any member, or null while there is still room, so that the first members are independent. */
const Solution *elite_draw(const Elite *elite, const Shape *shape, Random *random);
void elite_free(Elite *elite);

#endif
