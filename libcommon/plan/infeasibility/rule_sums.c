/* Adds up what one rule asks for, and compares the sum with what its tasks and its agents can give,
 * or must. */
#include "plan/infeasibility/diagnosis.h"
#include "rules/kinds.h"

static bool has_overlap(const Selection *selection)
{
    return selection->members.count > selection->united.count;
}

/* The placements that the rule's tasks may have in its rounds. */
static Range sum_of_places(const Diagnosis *d, const Rule *rule)
{
    const Members rounds = selection_united(rule->rounds), tasks = selection_united(rule->tasks);
    Range sum = {0};
    for (int32_t r = 0; r < rounds.count; r++)
        for (int32_t t = 0; t < tasks.count; t++) {
            const Range range = rap_task_range(d->rap, rounds.at[r], tasks.at[t]);
            sum.lower += rule->agents->united.count == d->shape->agents ? range.lower : 0;
            sum.upper += range.upper;
        }
    return sum;
}

/* The same for its agents. */
static Range sum_of_loads(const Diagnosis *d, const Rule *rule)
{
    const Members rounds = selection_united(rule->rounds), agents = selection_united(rule->agents);
    Range sum = {0};
    for (int32_t r = 0; r < rounds.count; r++)
        for (int32_t a = 0; a < agents.count; a++) {
            const Range range = load_of(d, rounds.at[r], agents.at[a]);
            sum.lower += rule->tasks->united.count == d->shape->tasks ? range.lower : 0;
            sum.upper += range.upper;
        }
    return sum;
}

static bool misses(Diagnosis *d, int32_t number, ObstacleKind kind, double demand, double supply)
{
    const Rule *rule = &d->rap->rules.at[number];
    if (demand <= supply || demand > (double)MAX_ID)
        return false;
    *d->obstacle = (Obstacle){kind,
                              mention_of(rule->rounds->united.at, rule->rounds->united.count),
                              mention_of(rule->agents->united.at, rule->agents->united.count),
                              mention_of(rule->tasks->united.at, rule->tasks->united.count),
                              (int64_t)demand,
                              (int64_t)supply,
                              .rules = mention_one(number)};
    return true;
}

/* The rows of a `count` add up to a limit on all its cells, unless its sets overlap. */
bool count_clashes(Diagnosis *d, int32_t number)
{
    const Rule *rule = &d->rap->rules.at[number];
    if (!rule_has(rule, SUMS_CELLS) || rule->is_soft || has_overlap(rule->agents) ||
        has_overlap(rule->tasks) || has_overlap(rule->rounds))
        return false;
    const double rows = (double)rule->agents->sets * rule->tasks->sets * rule->rounds->sets;
    const double least = rows * rule->min, most = rule->max == NO_MAX ? INFINITY : rows * rule->max;
    const Range places = sum_of_places(d, rule), loads = sum_of_loads(d, rule);
    return misses(d, number, OBSTACLE_COUNT_OVER_LOADS, least, loads.upper) ||
           misses(d, number, OBSTACLE_COUNT_OVER_PLACES, least, places.upper) ||
           misses(d, number, OBSTACLE_COUNT_UNDER_LOADS, loads.lower, most) ||
           misses(d, number, OBSTACLE_COUNT_UNDER_PLACES, places.lower, most);
}

static bool open_clashes_in(Diagnosis *d, int32_t number, int32_t round)
{
    const Rule *rule = &d->rap->rules.at[number];
    Obstacle found = {.rounds = mention_one(round), .rules = mention_one(number)};
    for (int32_t task = 0; task < d->shape->tasks; task++) {
        const Range range = rap_task_range(d->rap, round, task);
        const bool is_raised = range.lower > 0 && range.lower < rule->min &&
                               members_find(selection_united(rule->tasks), task) >= 0;
        if (is_raised && rule->min > range.upper) {
            *d->obstacle = (Obstacle){OBSTACLE_OPEN_OVER_PLACES,      found.rounds,
                                      .tasks = mention_one(task),     .demand = rule->min,
                                      .supply = (int64_t)range.upper, .rules = found.rules};
            return true;
        }
        found.demand += is_raised ? rule->min : (int64_t)range.lower;
    }
    found.kind = OBSTACLE_OPEN_OVER_LOADS;
    found.supply = d->rap->totals[round].load_max;
    if (found.demand > found.supply)
        *d->obstacle = found;
    return found.demand > found.supply;
}

/* A task with a minimum cannot stay closed, so it needs the `open` rule's minimum too. The LP does
 * not see this, since it may open the task by a fraction. */
bool open_clashes(Diagnosis *d, int32_t number)
{
    const Rule *rule = &d->rap->rules.at[number];
    if (!rule_has(rule, OPENS_TASKS) || rule->is_soft ||
        rule->agents->united.count < d->shape->agents)
        return false;
    const Members rounds = selection_united(rule->rounds);
    for (int32_t at = 0; at < rounds.count; at++)
        if (open_clashes_in(d, number, rounds.at[at]))
            return true;
    return false;
}
