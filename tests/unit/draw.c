#include "tests/unit/draw.h"

#include "base/sort.h"
#include "tests/unit/check.h"

static bool one_in(Random *random, int32_t count)
{
    return random_below(random, count) == 0;
}

static double draw_cost(Random *random, int kind)
{
    double small = 1 + random_below(random, 100);
    const int stride = kind / 25 + 1;
    const double costs[] = {small,
                            7,
                            random_below(random, 3),
                            small - 50,
                            small / 10,
                            small * 1e-9,
                            small * 1e12,
                            one_in(random, 3) ? 1e9 : small,
                            1e6 * random_fraction(random),
                            small * 100000,
                            small * pow(10, random_below(random, 4) * stride)};
    return costs[kind % COUNT_OF(costs)];
}

static void draw_costs(Random *random, Rap *rap)
{
    const Shape *shape = &rap->shape;
    const int kind = random_below(random, 100), forbidden_tenths = random_below(random, 12) - 6;
    const bool equal_rounds = one_in(random, 4);
    double *cost = NEW(&rap->pool, double, shape_cells(shape));
    for (int64_t cell = 0; cell < shape_cells(shape); cell++) {
        if (equal_rounds && cell >= shape_pairs(shape))
            cost[cell] = cost[cell - shape_pairs(shape)];
        else
            cost[cell] =
                random_below(random, 10) < forbidden_tenths ? INFINITY : draw_cost(random, kind);
    }
    rap->costs = costs_build(shape_lines(shape), shape->agents, shape->tasks, NULL, NULL, cost);
}

static void draw_capacities(Random *random, Rap *rap)
{
    const Shape *shape = &rap->shape;
    const bool by_round = one_in(random, 3);
    const int32_t share = shape->agents / shape->tasks;
    for (int32_t at = 0; at < shape->rounds * shape->tasks; at++) {
        bool copy = !by_round && at >= shape->tasks;
        rap->task_max[at] =
            copy ? rap->task_max[at - shape->tasks] : share + random_below(random, 3);
        rap->task_min[at] =
            copy ? rap->task_min[at - shape->tasks] : random_below(random, share + 1);
    }
}

Instance draw_instance(uint64_t seed, int32_t most_agents)
{
    Random random = {.seed = seed};
    Shape shape = {.agents = 1 + random_below(&random, most_agents)};
    shape.tasks = one_in(&random, 2) ? shape.agents : 1 + random_below(&random, most_agents);
    shape.rounds =
        one_in(&random, 8) ? shape.tasks : 1 + random_below(&random, MIN(shape.tasks, 5));
    Instance instance = {.type = PROBLEM_RAP, .maximize = one_in(&random, 4), .fingerprint = seed};
    Rap *rap = &instance.rap;
    rap_init(rap, shape);
    draw_costs(&random, rap);
    rap->allow_idle = one_in(&random, 2);
    rap->max_repeats = one_in(&random, 4) ? 2 : 1;
    if (one_in(&random, 3) || (shape.agents > shape.tasks && !rap->allow_idle))
        draw_capacities(&random, rap);
    for (int count = one_in(&random, 3) ? shape.agents : 0; count > 0; count--)
        APPEND(rap->history, random_below(&random, (int32_t)shape_pairs(&shape)));
    for (int count = one_in(&random, 4) ? 2 : 0; count > 0; count--)
        APPEND(rap->pins, random_below(&random, (int32_t)shape_cells(&shape)));
    ids_sort(&rap->history);
    ids_sort_unique(&rap->pins);
    CHECK(rap_complete(rap));
    return instance;
}

Cells draw_plan(Random *random, const Shape *shape)
{
    Cells plan = {0};
    for (int64_t id = 0; id < shape_cells(shape); id++)
        if (random_below(random, shape->tasks) == 0)
            APPEND(plan, cell_of(shape, id));
    return plan;
}

static void define_rows(const Rap *rap, Lp *lp)
{
    const Shape *shape = &rap->shape;
    for (int32_t round = 0; round < shape->rounds; round++) {
        const int32_t *least = rap->task_min + round * shape->tasks;
        const int32_t *most = rap->task_max + round * shape->tasks;
        bool idling = rap->allow_idle && rap->totals[round].places < shape->agents;
        for (int32_t agent = 0; agent < shape->agents; agent++) {
            lp->row_lower[agent_row(shape, round, agent)] = !idling;
            lp->row_upper[agent_row(shape, round, agent)] = 1;
        }
        for (int32_t task = 0; task < shape->tasks; task++) {
            lp->row_lower[task_row(shape, round, task)] = idling ? most[task] : least[task];
            lp->row_upper[task_row(shape, round, task)] = most[task];
        }
    }
    double *limit = lp->row_upper + first_pair_row(shape);
    for (int64_t pair = 0; pair < shape_pairs(shape); pair++)
        limit[pair] = rap->max_repeats;
    for (int64_t at = 0; at < rap->history.count; at++)
        limit[rap->history.at[at]] = fmax(0, limit[rap->history.at[at]] - 1);
}

/* A forbidden cell is a column fixed at zero, and a pin is a lower bound of one. */
Lp whole_lp(const Rap *rap)
{
    const Shape *shape = &rap->shape;
    Lp lp = lp_new((int32_t)(first_pair_row(shape) + shape_pairs(shape)),
                   (int32_t)shape_cells(shape), 3 * shape_cells(shape));
    define_rows(rap, &lp);
    CostReader reader = {0};
    for (int32_t column = 0; column < lp.columns; column++) {
        Cell cell = cell_of(shape, column);
        CostLine line = costs_line(&rap->costs, &reader, column / shape->tasks % rap->costs.lines);
        double cost = line_cost_of_task(&line, cell.task);
        lp.cost[column] = cost == INFINITY ? 0 : cost;
        lp.upper[column] = cost != INFINITY;
        lp.lower[column] = ids_find(rap->pins.at, rap->pins.count, column) >= 0;
        const int64_t rows[] = {agent_row(shape, cell.round, cell.agent),
                                task_row(shape, cell.round, cell.task),
                                pair_row(shape, cell.agent, cell.task)};
        for (int at = 0; at < 3; at++) {
            lp.index[3 * column + at] = (int32_t)rows[at];
            lp.value[3 * column + at] = 1;
        }
        lp.start[column + 1] = 3 * (column + 1);
    }
    CHECK(cost_reader_close(&reader));
    return lp;
}
