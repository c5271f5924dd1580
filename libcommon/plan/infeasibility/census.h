/* Agents need places, and tasks with a minimum need agents. The two cases mirror each other, so a
 * census speaks of consumers and suppliers, and is taken once each way round. In each round a
 * consumer has a demand, which is its row's lower bound, and a supplier has a supply, which is its
 * row's upper bound. A pair's row limits what one supplier gives one consumer over all rounds. */
#ifndef PLAN_INFEASIBILITY_CENSUS_H
#define PLAN_INFEASIBILITY_CENSUS_H

#include "base/sort.h"
#include "base/watch.h"
#include "plan/infeasibility/hall.h"
#include "plan/infeasibility/obstacle.h"

typedef struct {
    const Rap *rap;
    const Shape *shape;
    CostReader *reader;
    Ids pins_by_pair;       /* pair * rounds + round, ascending */
    Ids used_up;            /* the pairs whose limit the history and the pins reach, ascending */
    int64_t *first_used_up; /* by agent, and one beyond: its first place in that list */
    bool agents_consume;
    int32_t consumers, suppliers;
    Bipartite graph;
    HallSet set;
    Obstacle *obstacle;
    Terms *ray;
} Census;

static inline Cell cell_between(const Census *c, int32_t round, int32_t consumer, int32_t supplier)
{
    return c->agents_consume ? (Cell){round, consumer, supplier}
                             : (Cell){round, supplier, consumer};
}

static inline int64_t pair_between(const Census *c, int32_t consumer, int32_t supplier)
{
    const Cell cell = cell_between(c, 0, consumer, supplier);
    return pair_id(c->shape, cell.agent, cell.task);
}

static inline int64_t row_of(const Census *c, bool is_agent, int32_t round, int32_t member)
{
    return is_agent ? agent_row(c->shape, round, member) : task_row(c->shape, round, member);
}

static inline Range bounds_of(const Census *c, bool is_agent, int32_t round, int32_t member)
{
    return is_agent ? rap_load(c->rap, agent_row(c->shape, round, member))
                    : rap_task_range(c->rap, round, member);
}

static inline int32_t demand_in(const Census *c, int32_t round, int32_t consumer)
{
    return (int32_t)bounds_of(c, c->agents_consume, round, consumer).lower;
}

static inline int32_t supply_in(const Census *c, int32_t round, int32_t supplier)
{
    return (int32_t)bounds_of(c, !c->agents_consume, round, supplier).upper;
}

/* The row that holds the cell at 0, or -1 if the cell is open. It is the task's if that has no
 * places, or the pair's if the history and other rounds' pins have used up its limit. */
static inline int64_t closing_row(const Census *c, Cell cell)
{
    const Rap *rap = c->rap;
    if (rap->task_max[cell.round * c->shape->tasks + cell.task] == 0)
        return task_row(c->shape, cell.round, cell.task);
    const int64_t pair = pair_id(c->shape, cell.agent, cell.task);
    const int64_t first = c->first_used_up[cell.agent],
                  count = c->first_used_up[cell.agent + 1] - first;
    const bool is_used_up = (count > 0 && ids_find(c->used_up.at + first, count, pair) >= 0) ||
                            (rap->blocks.count > 0 && rap_pair_limit(rap, pair) == 0);
    return is_used_up && !cells_hold(c->shape, &rap->pins, cell) ? first_pair_row(c->shape) + pair
                                                                 : -1;
}

static inline bool is_usable(const Census *c, Cell cell)
{
    return rap_cost(c->rap, c->reader, cell) < INFINITY && closing_row(c, cell) < 0;
}

/* Walks the allowed cells of one round, for the agents before `end`. */
typedef struct {
    Cell cell;
    int32_t end;
    int32_t consumer, supplier; /* of the cell */
    CostLine line;
    int32_t next;
} Walk;

static inline Walk walk_agents(int32_t round, int32_t first, int32_t end)
{
    return (Walk){{round, first - 1}, end};
}

/* It ends early on a request to stop. */
static inline bool walk_next(const Census *c, Walk *w)
{
    do {
        while (w->next == w->line.count) {
            if (++w->cell.agent == w->end || watch_stopped())
                return false;
            w->line =
                rap_line(c->rap, c->reader, agent_row(c->shape, w->cell.round, w->cell.agent));
            w->next = 0;
        }
    } while (line_cost(&w->line, w->next++) == INFINITY);
    w->cell.task = line_task(&w->line, w->next - 1);
    w->consumer = c->agents_consume ? w->cell.agent : w->cell.task;
    w->supplier = c->agents_consume ? w->cell.task : w->cell.agent;
    return true;
}

/* Some consumers who lack suppliers in some rounds. The group's suppliers are held back by their
 * supplies, and all others by their pairs' limits. */
typedef struct {
    Members rounds, consumers, group;
} Shortage;

/* The caller sets the RAP, its shape and reader, the obstacle and the ray. */
void census_open(Census *c);
void census_close(Census *c);

/* Makes the Hall set the obstacle, and appends the shortage's Farkas ray unless that is null.
 * Returns false after a request to stop, since the graph may then have lacked edges. */
bool census_report(const Census *c, ObstacleKind kind, Shortage s);

#endif
