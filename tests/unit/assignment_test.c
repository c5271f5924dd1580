#include "assignment/colouring.h"
#include "assignment/hungarian.h"
#include "assignment/repeated.h"
#include "base/random.h"
#include "tests/unit/check.h"

enum { MOST = 7 };

static double brute_force(int32_t agents, int32_t tasks, const double *cost, unsigned taken)
{
    double least = agents == 0 ? 0 : INFINITY;
    for (int32_t task = 0; agents > 0 && task < tasks; task++)
        if (!(taken >> task & 1) && cost[task] != INFINITY)
            least = fmin(least, cost[task] + brute_force(agents - 1, tasks, cost + tasks,
                                                         taken | 1U << task));
    return least;
}

static Rap one_round(int32_t agents, int32_t tasks, const double *cost)
{
    Rap rap;
    rap_init(&rap, (Shape){.agents = agents, .tasks = tasks, .rounds = 1});
    rap.costs = costs_build(agents, agents, tasks, NULL, NULL, cost);
    CHECK(rap_complete(&rap));
    return rap;
}

/* The cost of the solver's round, after a check that its duals prove it. */
static double solve_round(const Rap *rap, RoundSolver solver, const double *cost)
{
    const int32_t agents = rap->shape.agents, tasks = rap->shape.tasks;
    Pool pool = {0};
    double *v = NEW(&pool, double, tasks), bound = 0;
    int32_t *load = NEW(&pool, int32_t, tasks);
    Schedule schedule;
    bool complete;
    CHECK(repeated_hungarian(rap, solver, &schedule, v, &complete));
    double total = complete ? schedule_cost(&schedule, &rap->shape) : INFINITY;
    for (int32_t agent = 0; complete && agent < agents; agent++) {
        double least = INFINITY;
        for (int32_t task = 0; task < tasks; task++)
            least = fmin(least, cost[agent * tasks + task] - v[task]);
        bound += least;
        CHECK(load[schedule.task[agent]]++ == 0);
        CHECK(schedule.cost[agent] == cost[agent * tasks + schedule.task[agent]]);
    }
    for (int32_t task = 0; complete && task < tasks; task++) {
        bound += v[task];
        CHECK(agents == tasks || v[task] <= 0);
    }
    CHECK(!complete || bound == total);
    schedule_free(&schedule);
    pool_free(&pool);
    return total;
}

static void both_solvers_match_brute_force(void)
{
    for (uint64_t seed = 0; seed < 2000; seed++) {
        check_case("seed %d", (int)seed);
        Random random = {.seed = seed};
        int32_t tasks = 1 + random_below(&random, MOST), range = seed % 2 ? 3 : 1000;
        int32_t agents = seed % 3 ? tasks : 1 + random_below(&random, tasks), task_of[MOST];
        double cost[MOST * MOST] = {0}, v[MOST] = {0};
        for (int32_t at = 0; at < agents * tasks; at++)
            cost[at] = random_below(&random, 10) < (int)(seed % 7)
                           ? INFINITY
                           : (double)random_below(&random, range) - 1;
        double best = brute_force(agents, tasks, cost, 0);
        CHECK(hungarian_solve(agents, tasks, cost, v, task_of) == (best != INFINITY));
        Rap rap = one_round(agents, tasks, cost);
        CHECK_NEAR(solve_round(&rap, SOLVER_DENSE, cost), best, 0);
        CHECK_NEAR(solve_round(&rap, SOLVER_SPARSE, cost), best, 0);
        rap_free(&rap);
    }
}

/* These costs make the sparse solver list more arcs and start again from a sample. By the
 * rearrangement inequality the first agent takes the last of the cheapest tasks, and so on. */
static void products_are_paired_in_reverse(void)
{
    for (int32_t spare = 0; spare <= 50; spare += 50) {
        const int32_t agents = 200, tasks = agents + spare;
        Pool pool = {0};
        double *cost = NEW(&pool, double, (int64_t)agents *tasks), best = 0;
        for (int32_t agent = 0; agent < agents; agent++) {
            for (int32_t task = 0; task < tasks; task++)
                cost[agent * tasks + task] = (agent + 1) * (task + 1);
            best += (agent + 1) * (agents - agent);
        }
        Rap rap = one_round(agents, tasks, cost);
        CHECK_NEAR(solve_round(&rap, SOLVER_DENSE, cost), best, 0);
        CHECK_NEAR(solve_round(&rap, SOLVER_SPARSE, cost), best, 0);
        rap_free(&rap);
        pool_free(&pool);
    }
}

static void colouring_spreads_every_task_evenly(void)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {.seed = seed};
        Shape shape = {.agents = 1 + random_below(&random, MOST)};
        shape.tasks = 1 + random_below(&random, MOST);
        shape.rounds = 1 + random_below(&random, MOST);
        Cell cells[MOST * MOST];
        int32_t count = 0, degree[MOST] = {0}, load[MOST][MOST] = {0}, busy[MOST][MOST] = {0};
        for (int32_t at = 0; at < shape.agents * shape.rounds; at++)
            if (random_below(&random, 8) > 0)
                cells[count++] = (Cell){0, at % shape.agents, random_below(&random, shape.tasks)};
        split_into_rounds(&shape, cells, count);
        for (int32_t at = 0; at < count; at++) {
            CHECK(cells[at].round < shape.rounds && busy[cells[at].round][cells[at].agent]++ == 0);
            load[cells[at].round][cells[at].task]++;
            degree[cells[at].task]++;
        }
        for (int32_t round = 0; round < shape.rounds; round++)
            for (int32_t task = 0; task < shape.tasks; task++)
                CHECK(abs(load[round][task] * shape.rounds - degree[task]) < shape.rounds);
    }
}

int main(void)
{
    RUN(both_solvers_match_brute_force);
    RUN(products_are_paired_in_reverse);
    RUN(colouring_spreads_every_task_evenly);
    return check_done();
}
