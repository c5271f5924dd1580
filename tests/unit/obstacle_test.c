/* The multipliers of each obstacle, evaluated as a Farkas ray on random instances with rules. */
#include "base/sort.h"
#include "plan/infeasibility/obstacle.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/draw_rule.h"

enum { DRAWS = 40000, MOST = 5 };

/* Beyond draw_instance, it has more pins, and places that are often just enough. */
static Instance draw_tight(uint64_t seed)
{
    Instance instance = draw_instance(seed, MOST);
    Rap *rap = &instance.rap;
    Random random = {~seed};
    for (int pins = seed % 4 == 0 ? random_below(&random, 4) : 0; pins > 0; pins--)
        APPEND(rap->pins, random_below(&random, (int32_t)shape_cells(&rap->shape)));
    ids_sort_unique(&rap->pins);
    for (int32_t at = 0; seed % 3 == 0 && at < rap->shape.rounds * rap->shape.tasks; at++) {
        rap->task_max[at] = random_below(&random, 4);
        rap->task_min[at] = rap->task_max[at] > 0 && random_below(&random, 2);
    }
    for (int rules = random_below(&random, 3); rules > 0; rules--)
        draw_rule(&random, rap, random_below(&random, RULE_KINDS));
    CHECK(rap_complete(rap));
    return instance;
}

/* Each round and each agent has enough by itself, mostly, but the history leaves little over all.
 */
static Instance draw_worn(uint64_t seed)
{
    Random random = {seed};
    Instance instance = {PROBLEM_RAP};
    Rap *rap = &instance.rap;
    rap_init(rap, (Shape){4, 5, 2 + random_below(&random, 2)});
    const Shape *shape = &rap->shape;
    double *cost = NEW(&rap->pool, double, shape_cells(shape));
    for (int64_t id = 0; id < shape_cells(shape); id++)
        cost[id] = random_below(&random, 12) == 0 ? INFINITY : 1;
    rap->costs = costs_build(shape_lines(shape), shape->agents, shape->tasks, NULL, NULL, cost);
    for (int64_t pair = 0; pair < shape_pairs(shape); pair++)
        if (random_below(&random, 4) == 0)
            APPEND(rap->history, pair);
    for (int32_t at = 0; at < shape->rounds * shape->tasks; at++) {
        rap->task_min[at] = at % shape->tasks < 3;
        rap->task_max[at] = 1 + random_below(&random, 3);
    }
    if (random_below(&random, 2))
        APPEND(rap->pins, random_below(&random, (int32_t)shape_cells(shape)));
    CHECK(rap_complete(rap));
    return instance;
}

static double value_of_ray(const Rap *rap, const Terms *ray)
{
    Pool pool = {0};
    double *y = NEW(&pool, double, shape_rows(&rap->shape)), value = 0;
    for (const Term *term = ray->at; term < ray->at + ray->count; term++) {
        CHECK(term->value != 0 && (term == ray->at || term[-1].row < term->row));
        const Range bounds = rap_row_range(rap, term->row);
        value += term->value * (term->value > 0 ? bounds.lower : bounds.upper);
        y[term->row] = term->value;
    }
    Terms terms = {0};
    for (int64_t id = 0; id < shape_columns(&rap->shape); id++) {
        const double upper =
            id >= shape_cells(&rap->shape)
                ? rap_extra_column(rap, id, NULL).upper
                : rap_cost(rap, &(CostReader){0}, cell_of(&rap->shape, id)) < INFINITY;
        double reduced_cost = 0;
        rap_column_terms(rap, id, &terms);
        for (int64_t at = 0; at < terms.count; at++)
            reduced_cost -= y[terms.at[at].row] * terms.at[at].value;
        value += fmin(0, reduced_cost) * upper;
    }
    free(terms.at);
    pool_free(&pool);
    return value;
}

static bool needs_integrality(const Rap *rap, const Obstacle *o)
{
    return o->kind == OBSTACLE_RAISED_OVER_PLACES || o->kind == OBSTACLE_RAISED_OVER_LOADS ||
           (o->kind == OBSTACLE_PINS && o->breach.kind == BREACH_REPEATS && rap->blocks.count > 0);
}

static void every_count_is_a_farkas_ray(void)
{
    int found[OBSTACLE_PARTY] = {0};
    Terms ray = {0};
    for (int seed = 0; seed < DRAWS; seed++) {
        check_case("seed %d", seed);
        Instance instance = seed % 5 == 0 ? draw_worn((uint64_t)seed) : draw_tight((uint64_t)seed);
        const Rap *rap = &instance.rap;
        Obstacle obstacle;
        CHECK(find_obstacle(rap, &obstacle, &ray));
        if (ray.count > 0)
            CHECK(obstacle.kind != OBSTACLE_NONE && value_of_ray(rap, &ray) > 0);
        else
            CHECK(obstacle.kind == OBSTACLE_NONE || needs_integrality(rap, &obstacle));
        CHECK(obstacle.rules.count == 0 || !rap->rules.at[obstacle.rules.first[0]].is_soft);
        found[obstacle.kind]++;
        instance_free(&instance);
    }
    free(ray.at);
    for (int kind = 0; kind < COUNT_OF(found); kind++) {
        check_case("obstacle %d, found %d times", kind, found[kind]);
        CHECK(found[kind] > 0);
    }
}

int main(void)
{
    RUN(every_count_is_a_farkas_ray);
    return check_done();
}
