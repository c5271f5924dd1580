/* Takes a RAP, and looks for a count that shows it to have no schedule. The simplest reasons come
 * first, since they are the easiest to act on: the pins, then each round's totals, then Hall's
 * condition within a round, then for one agent or one task across the rounds, and then the totals
 * of all rounds. These count only the agents', tasks' and pairs' rows, with the sides that `load`
 * and `block` rules give them. Further rows can only take schedules away, so what is found stays
 * true with them. Last, each `count` and `open` rule is added up. */
#include "plan/infeasibility/obstacle.h"

#include "base/watch.h"
#include "model/tolerance.h"
#include "plan/infeasibility/diagnosis.h"
#include "verify/schedule.h"

static bool pins_clash(Diagnosis *d)
{
    Cells pins = {0};
    for (int64_t at = 0; at < d->rap->pins.count; at++) {
        Cell pin = cell_of(d->shape, d->rap->pins.at[at]);
        APPEND(pins, pin);
        APPEND(d->pinned_pairs, pair_id(d->shape, pin.agent, pin.task));
    }
    ids_sort(&d->pinned_pairs);
    Audit audit = {0};
    verify_upper_limits(d->rap, &d->reader, &pins, &audit);
    free(pins.at);
    if (audit.breaches > 0)
        *d->obstacle = (Obstacle){OBSTACLE_PINS, .breach = audit.first};
    return audit.breaches > 0;
}

static bool falls_short(Diagnosis *d, ObstacleKind kind, int32_t round, int64_t demand,
                        int64_t supply)
{
    if (supply < demand)
        *d->obstacle = (Obstacle){kind, mention_one(round), .demand = demand, .supply = supply};
    return supply < demand;
}

static bool numbers_clash(Diagnosis *d, int32_t round)
{
    const RoundTotals *totals = &d->rap->totals[round];
    int64_t minimums = 0;
    for (int32_t task = 0; task < d->shape->tasks; task++)
        minimums += d->rap->task_min[round * d->shape->tasks + task];
    return (!d->rap->allow_idle &&
            falls_short(d, OBSTACLE_FEW_PLACES, round, totals->load_min, totals->places)) ||
           falls_short(d, OBSTACLE_FEW_AGENTS, round, minimums, totals->load_max);
}

/* Joins the consumer to each task that is open on a line. */
static void add_line_edges(Diagnosis *d, int32_t round, int32_t agent, int32_t consumer)
{
    CostLine line = rap_line(d->rap, &d->reader, agent_row(d->shape, round, agent));
    for (int32_t at = 0; at < line.count; at++)
        if (line_cost(&line, at) < INFINITY &&
            is_open(d, (Cell){round, agent, line_task(&line, at)}))
            APPEND(d->graph.edges, (Edge){consumer, line_task(&line, at), 1});
}

static bool add_round_edges(Diagnosis *d, int32_t round)
{
    for (int32_t agent = 0; agent < d->shape->agents; agent++) {
        add_line_edges(d, round, agent, agent);
        if (d->graph.edges.count > MOST_EDGES || watch_stopped()) {
            d->graph.edges.count = 0;
            return false;
        }
    }
    return true;
}

static bool agents_are_crowded(Diagnosis *d, int32_t round)
{
    const Shape *shape = d->shape;
    Obstacle *o = d->obstacle;
    if (!add_round_edges(d, round))
        return false;
    for (int32_t agent = 0; agent < shape->agents; agent++)
        APPEND(d->graph.demand, (int32_t)load_of(d, round, agent).lower);
    for (int32_t task = 0; task < shape->tasks; task++)
        APPEND(d->graph.supply, d->rap->task_max[round * shape->tasks + task]);
    if (!find_hall_set(&d->graph, &d->hall_set))
        return false;
    o->rounds = mention_one(round);
    return blame_hall_set(d, OBSTACLE_CROWDED_AGENTS, &o->agents, &o->tasks);
}

static bool tasks_are_deserted(Diagnosis *d, int32_t round)
{
    const Shape *shape = d->shape;
    Obstacle *o = d->obstacle;
    if (!add_round_edges(d, round))
        return false;
    for (int64_t at = 0; at < d->graph.edges.count; at++)
        d->graph.edges.at[at] =
            (Edge){d->graph.edges.at[at].supplier, d->graph.edges.at[at].consumer, 1};
    for (int32_t task = 0; task < shape->tasks; task++)
        APPEND(d->graph.demand, (int32_t)rap_task_range(d->rap, round, task).lower);
    for (int32_t agent = 0; agent < shape->agents; agent++)
        APPEND(d->graph.supply, (int32_t)load_of(d, round, agent).upper);
    if (!find_hall_set(&d->graph, &d->hall_set))
        return false;
    o->rounds = mention_one(round);
    return blame_hall_set(d, OBSTACLE_DESERTED_TASKS, &o->tasks, &o->agents);
}

static bool agent_runs_out(Diagnosis *d, int32_t agent)
{
    const Shape *shape = d->shape;
    Obstacle *o = d->obstacle;
    for (int32_t round = 0; round < shape->rounds; round++) {
        APPEND(d->graph.demand, (int32_t)load_of(d, round, agent).lower);
        add_line_edges(d, round, agent, round);
    }
    for (int32_t task = 0; task < shape->tasks; task++)
        APPEND(d->graph.supply, rap_pair_limit(d->rap, pair_id(shape, agent, task)));
    if (!find_hall_set(&d->graph, &d->hall_set))
        return false;
    o->agents = mention_one(agent);
    return blame_hall_set(d, OBSTACLE_AGENT_RUNS_OUT, &o->rounds, &o->tasks);
}

static bool task_runs_out(Diagnosis *d, int32_t task)
{
    const Shape *shape = d->shape;
    Obstacle *o = d->obstacle;
    for (Cell cell = {.task = task}; cell.round < shape->rounds; cell.round++) {
        int32_t demand = (int32_t)rap_task_range(d->rap, cell.round, task).lower;
        APPEND(d->graph.demand, demand);
        for (cell.agent = 0; demand > 0 && cell.agent < shape->agents; cell.agent++)
            if (rap_cost(d->rap, &d->reader, cell) < INFINITY && is_open(d, cell))
                APPEND(d->graph.edges, (Edge){cell.round, cell.agent, 1});
    }
    for (int32_t agent = 0; agent < shape->agents; agent++)
        APPEND(d->graph.supply, rap_pair_limit(d->rap, pair_id(shape, agent, task)));
    if (!find_hall_set(&d->graph, &d->hall_set))
        return false;
    o->tasks = mention_one(task);
    return blame_hall_set(d, OBSTACLE_TASK_RUNS_OUT, &o->rounds, &o->agents);
}

static bool any(Diagnosis *d, int32_t count, bool (*finds)(Diagnosis *d, int32_t member))
{
    for (int32_t member = 0; member < count && !watch_stopped(); member++)
        if (finds(d, member))
            return true;
    return false;
}

bool find_obstacle(const Rap *rap, Obstacle *obstacle)
{
    const Shape *shape = &rap->shape;
    Diagnosis d = {.rap = rap, .shape = shape, .obstacle = obstacle};
    const double cells = (double)shape_cells(shape),
                 passes = rap->costs.resident ? 1 : shape->tasks;
    *obstacle = (Obstacle){0};
    (void)(pins_clash(&d) || any(&d, shape->rounds, numbers_clash) ||
           any(&d, shape->rounds, agents_are_crowded) ||
           any(&d, shape->rounds, tasks_are_deserted) ||
           (cells <= MOST_VISITS && any(&d, shape->agents, agent_runs_out)) ||
           (passes * cells <= MOST_VISITS && any(&d, shape->tasks, task_runs_out)) ||
           all_rounds_clash(&d) || any(&d, (int32_t)rap->rules.count, count_clashes) ||
           any(&d, (int32_t)rap->rules.count, open_clashes));
    free(d.pinned_pairs.at);
    bipartite_free(&d.graph);
    hall_set_free(&d.hall_set);
    return cost_reader_close(&d.reader);
}

void describe_certificate(const Rap *rap, const Restriction *dual, Obstacle *obstacle)
{
    const Shape *shape = &rap->shape;
    Pool pool = {0};
    bool *in_round = NEW(&pool, bool, shape->rounds + 1) + 1; /* place -1 takes what a row lacks */
    bool *in_agent = NEW(&pool, bool, shape->agents + 1) + 1;
    bool *in_task = NEW(&pool, bool, shape->tasks + 1) + 1;
    bool *in_rule = NEW(&pool, bool, rap->rules.count);
    double largest = 0;
    for (int64_t at = 0; at < dual->rows.count; at++)
        largest = fmax(largest, fabs(dual->point.y[at]));
    *obstacle = (Obstacle){OBSTACLE_FARKAS_RAY};
    for (int64_t at = 0; at < dual->rows.count; at++) {
        const int64_t row = dual->rows.at[at];
        if (!(fabs(dual->point.y[at]) > FEASIBILITY_TOLERANCE * largest))
            continue;
        Cell cell = shape_row_meaning(shape, row).cell;
        in_round[cell.round] = in_agent[cell.agent] = in_task[cell.task] = true;
        const RowFamily *family = rap_family_of_row(rap, row);
        obstacle->extra_rows += family >= rap->families.at + STANDARD_FAMILIES;
        if (family->rule)
            in_rule[family->rule - rap->rules.at] = true;
    }
    obstacle->rules = mention_of_marked(in_rule, (int32_t)rap->rules.count);
    obstacle->rounds = mention_of_marked(in_round, shape->rounds);
    obstacle->agents = mention_of_marked(in_agent, shape->agents);
    obstacle->tasks = mention_of_marked(in_task, shape->tasks);
    pool_free(&pool);
}

bool explain_infeasible_dual(const Rap *rap, const Restriction *dual, Obstacle *obstacle)
{
    if (!find_obstacle(rap, obstacle))
        return false;
    if (obstacle->kind == OBSTACLE_NONE)
        describe_certificate(rap, dual, obstacle);
    return true;
}
