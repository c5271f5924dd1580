/* What obstacle.c, all_rounds.c and rule_sums.c share while they look for a reason why there is no
 * schedule. */
#ifndef PLAN_INFEASIBILITY_DIAGNOSIS_H
#define PLAN_INFEASIBILITY_DIAGNOSIS_H

#include "base/sort.h"
#include "plan/infeasibility/hall.h"
#include "plan/infeasibility/obstacle.h"

/* A round with more allowed cells is left to the LP, which does not hold them all. So is a look
 * across the rounds that would visit more cells. */
enum { MOST_EDGES = 1 << 25, MOST_VISITS = 1 << 26 };

typedef struct {
    const Rap *rap;
    const Shape *shape;
    Ids pinned_pairs; /* ascending, once for each pin */
    CostReader reader;
    Bipartite graph;
    HallSet hall_set;
    Obstacle *obstacle;
} Diagnosis;

/* A function that takes a diagnosis returns whether it found an obstacle. */
bool all_rounds_clash(Diagnosis *d);
bool count_clashes(Diagnosis *d, int32_t number);
bool open_clashes(Diagnosis *d, int32_t number);

/* Makes the Hall set the obstacle. Each side goes to the given one of the obstacle's lists. */
static inline bool blame_hall_set(Diagnosis *d, ObstacleKind kind, Mention *consumers,
                                  Mention *suppliers)
{
    const HallSet *set = &d->hall_set;
    *consumers = mention_of(set->consumers.at, set->consumers.count);
    *suppliers = mention_of(set->suppliers.at, set->suppliers.count);
    d->obstacle->kind = kind;
    d->obstacle->demand = set->demand;
    d->obstacle->supply = set->supply;
    return true;
}

static inline Range load_of(const Diagnosis *d, int32_t round, int32_t agent)
{
    return rap_load(d->rap, agent_row(d->shape, round, agent));
}

/* Whether a cell of finite cost is left by the capacities, the history and other lines' pins. */
static inline bool is_open(const Diagnosis *d, Cell cell)
{
    const Ids *pinned = &d->pinned_pairs;
    int64_t pair = pair_id(d->shape, cell.agent, cell.task);
    int64_t pins = ids_lower_bound(pinned->at, pinned->count, pair + 1) -
                   ids_lower_bound(pinned->at, pinned->count, pair);
    if (pins > 0 && ids_find(d->rap->pins.at, d->rap->pins.count, cell_id(d->shape, cell)) >= 0)
        return true;
    return d->rap->task_max[cell.round * d->shape->tasks + cell.task] > 0 &&
           pins < rap_pair_limit(d->rap, pair);
}

#endif
