#include "mip/heuristics/first_schedule.h"

#include "assignment/equal_rounds.h"
#include "assignment/scan.h"
#include "base/watch.h"
#include "inclusion/rap/rap_stages.h"
#include "verify/schedule.h"

typedef struct {
    const Rap *rap;
    Schedule *schedule;
    CostReader reader;
    int32_t round;
    int32_t *room; /* by task, in this round */
    double *v;     /* 0, or -INFINITY to hide a task */
} Greedy;

static bool may_take(Greedy *g, int32_t agent, int32_t task)
{
    const Shape *shape = &g->rap->shape;
    int32_t uses = 0;
    for (int64_t line = agent; line < shape_lines(shape); line += shape->agents)
        uses += g->schedule->task[line] == task;
    return uses < rap_pair_limit(g->rap, pair_id(shape, agent, task)) &&
           rap_cost(g->rap, &g->reader, (Cell){g->round, agent, task}) < INFINITY;
}

static void give(Greedy *g, int32_t agent, int32_t task)
{
    int64_t line = agent_row(&g->rap->shape, g->round, agent);
    g->schedule->task[line] = task;
    g->schedule->cost[line] = rap_cost(g->rap, &g->reader, (Cell){g->round, agent, task});
}

/* The cheapest task that is not hidden, or NO_TASK. */
static int32_t cheapest_task(Greedy *g, int32_t agent)
{
    Indices refused = {0};
    Candidate cheapest = {NO_TASK};
    for (;;) {
        CostLine line = rap_line(g->rap, &g->reader, agent_row(&g->rap->shape, g->round, agent));
        if (line_cheapest(&line, g->v, INFINITY, (uint64_t)agent, 1, &cheapest) == 0)
            cheapest.task = NO_TASK;
        if (cheapest.task == NO_TASK || may_take(g, agent, cheapest.task))
            break;
        g->v[cheapest.task] = -INFINITY;
        APPEND(refused, cheapest.task);
    }
    for (int64_t at = 0; at < refused.count; at++)
        g->v[refused.at[at]] = 0;
    free(refused.at);
    return cheapest.task;
}

/* Gives the agent a free place, or else the place of another who can move to one. Returns the task
 * of that free place, or NO_TASK. */
static int32_t place_agent(Greedy *g, int32_t agent)
{
    const Shape *shape = &g->rap->shape;
    const int32_t *task_of = g->schedule->task + agent_row(shape, g->round, 0);
    int32_t mover = agent, task = cheapest_task(g, agent);
    for (int32_t other = 0; task == NO_TASK && other < shape->agents && !watch_overdue(); other++) {
        if (task_of[other] != NO_TASK && may_take(g, agent, task_of[other]))
            task = cheapest_task(g, mover = other);
    }
    if (task != NO_TASK && mover != agent)
        give(g, agent, task_of[mover]);
    if (task != NO_TASK)
        give(g, mover, task);
    return task;
}

/* Fills tasks up to their minimums, or their maximums. */
static void fill_places(Greedy *g, bool to_maximum)
{
    const Shape *shape = &g->rap->shape;
    const int32_t *task_of = g->schedule->task + agent_row(shape, g->round, 0);
    int64_t places = 0;
    for (int32_t task = 0; task < shape->tasks; task++) {
        Range range = rap_task_range(g->rap, g->round, task);
        g->room[task] = (int32_t)(to_maximum ? range.upper : range.lower);
    }
    for (int32_t agent = 0; agent < shape->agents; agent++)
        if (task_of[agent] != NO_TASK)
            g->room[task_of[agent]]--;
    for (int32_t task = 0; task < shape->tasks; task++) {
        places += MAX(g->room[task], 0);
        g->v[task] = g->room[task] > 0 ? 0 : -INFINITY;
    }
    for (int32_t agent = 0; agent < shape->agents && places > 0 && !watch_overdue(); agent++) {
        int32_t task = task_of[agent] == NO_TASK ? place_agent(g, agent) : NO_TASK;
        places -= task != NO_TASK;
        if (task != NO_TASK && --g->room[task] == 0)
            g->v[task] = -INFINITY;
    }
}

static bool finish_greedily(const Rap *rap, FirstSchedule *first)
{
    const Shape *shape = &rap->shape;
    Pool pool = {0};
    Greedy g = {.rap = rap,
                .schedule = &first->schedule,
                .room = NEW(&pool, int32_t, shape->tasks),
                .v = NEW(&pool, double, shape->tasks)};
    for (int64_t at = 0; at < rap->pins.count; at++) {
        Cell pin = cell_of(shape, rap->pins.at[at]);
        g.round = pin.round;
        give(&g, pin.agent, pin.task);
    }
    for (g.round = 0; g.round < shape->rounds; g.round++) {
        fill_places(&g, false);
        fill_places(&g, true);
    }
    pool_free(&pool);
    Audit audit = {0};
    bool in_time = !watch_overdue();
    bool read = cost_reader_close(&g.reader) &&
                (!in_time || verify_schedule(rap, &first->schedule, &audit));
    first->valid = in_time && audit.breaches == 0;
    return read;
}

bool find_first_schedule(const Instance *instance, FirstSchedule *first)
{
    const Rap *rap = &instance->rap;
    *first = (FirstSchedule){0};
    if (!rap_seed_with_schedule(instance, STRATEGY_AUTO, &first->set, &first->schedule))
        return false;
    first->valid = !first->set.parameters.elastic;
    first->by_flow =
        first->valid && !watch_stopped() && (rap->shape.rounds == 1 || rounds_are_alike(rap));
    return first->valid || !watch_stopped() || !rap_is_plain(rap) || finish_greedily(rap, first);
}
