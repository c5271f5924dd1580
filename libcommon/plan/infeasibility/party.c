/* Rules may contradict each other for a few agents while the LP is feasible: two who are to be both
 * together and apart can each take half of two tasks. Branch and bound on the whole RAP may never
 * look their way. So a party is given a RAP of its own, with all the places and without the tasks'
 * minimums, and the rules as far as they bind it. That is a relaxation, and small enough to search
 * through at once. */
#include "plan/infeasibility/party.h"

#include "base/partition.h"
#include "base/sort.h"
#include "base/watch.h"
#include "mip/search.h"
#include "rules/rules.h"

enum {
    LARGEST_PARTY = 12,
    MOST_CELLS = 20000,
    MOST_WORK_EACH = 20000000,
    MOST_CELLS_IN_ALL = 1000000
};

static bool copy_costs(const Rap *whole, Members party, Rap *rap)
{
    const Shape *shape = &rap->shape;
    CostReader reader = {0};
    double *cost = NEW(&rap->pool, double, shape_cells(shape));
    rap_init_loads(rap);
    for (int64_t line = 0; line < shape_lines(shape); line++) {
        const int64_t old = agent_row(&whole->shape, (int32_t)(line / shape->agents),
                                      party.at[line % shape->agents]);
        const CostLine cells = rap_line(whole, &reader, old);
        for (int32_t task = 0; task < shape->tasks; task++)
            cost[line * shape->tasks + task] =
                line_cost_of_task(&cells, task) < INFINITY ? 0 : INFINITY;
        rap->load_min[line] = (int32_t)rap_load(whole, old).lower;
        rap->load_max[line] = (int32_t)rap_load(whole, old).upper;
    }
    rap->costs = costs_build(shape_lines(shape), shape->agents, shape->tasks, NULL, NULL, cost);
    return cost_reader_close(&reader);
}

/* The party's cells among these. A pair's id is that of a cell in the first round. */
static Ids renumbered(const Rap *whole, const Ids *ids, Members party, const Shape *shape)
{
    Ids own = {0};
    for (int64_t at = 0; at < ids->count; at++) {
        Cell cell = cell_of(&whole->shape, ids->at[at]);
        cell.agent = members_find(party, cell.agent);
        if (cell.agent >= 0)
            APPEND(own, cell_id(shape, cell));
    }
    return own;
}

/* Adds the rule for one of its sets of agents. A minimum may be met by those outside the party. */
static bool add_for_set(Rule rule, Members set, Members party, Rap *rap)
{
    int32_t inside[LARGEST_PARTY], count = 0;
    for (int32_t at = 0; at < party.count; at++)
        if (members_find(set, party.at[at]) >= 0)
            inside[count++] = at;
    if (count < set.count && !rule_takes_each(&rule, SELECTOR_AGENTS))
        rule.min = 0;
    Selection agents = {0};
    selection_add_set(&agents, inside, count, NULL);
    rule.agents = rules_share(&rap->rules, agents);
    return rules_add(&rap->rules, &rap->shape, rule);
}

static bool copy_rules(const Rap *whole, Members party, Rap *rap)
{
    Ids sets = {0};
    bool added = true;
    for (const Rule *rule = whole->rules.at; rule < whole->rules.at + whole->rules.count; rule++) {
        if (rule->is_soft || !rule_has(rule, HOLDS_FOR_FEWER))
            continue;
        sets.count = 0;
        for (int32_t at = 0; at < party.count; at++) {
            const Memberships held = selection_sets_of(rule->agents, party.at[at]);
            for (int32_t next = 0; next < held.count; next++)
                APPEND(sets, held.at[next].set);
        }
        ids_sort_unique(&sets);
        for (int64_t at = 0; at < sets.count && added; at++)
            added =
                add_for_set(*rule, selection_set(rule->agents, (int32_t)sets.at[at]), party, rap);
    }
    free(sets.at);
    return added;
}

bool refute_agents(const Rap *whole, const Mention *agents, Obstacle *obstacle)
{
    const int64_t places = (int64_t)whole->shape.rounds * whole->shape.tasks;
    if (agents->count > LARGEST_PARTY || agents->count == whole->shape.agents ||
        agents->count * places > MOST_CELLS)
        return true;
    const Members party = {agents->first, (int32_t)agents->count};
    Instance instance = {PROBLEM_RAP};
    Rap *rap = &instance.rap;
    rap_init(rap, (Shape){party.count, whole->shape.tasks, whole->shape.rounds});
    rap->max_repeats = whole->max_repeats;
    rap->task_max = COPY(&rap->pool, whole->task_max, places);
    rap->history = renumbered(whole, &whole->history, party, &rap->shape);
    rap->pins = renumbered(whole, &whole->pins, party, &rap->shape);
    Answer answer = {0};
    const SearchOptions options = {.any_schedule = true, .work_limit = MOST_WORK_EACH};
    const bool ran =
        copy_rules(whole, party, rap) &&
        (rap->rules.count == 0 || (copy_costs(whole, party, rap) && rap_complete(rap) &&
                                   search_schedule(&instance, &options, &answer)));
    if (ran && answer.status == STATUS_INFEASIBLE)
        *obstacle = (Obstacle){OBSTACLE_PARTY, .agents = *agents};
    answer_free(&answer);
    instance_free(&instance);
    return ran || watch_stopped();
}

static int32_t *join_parties(const Rap *rap, Pool *pool)
{
    int32_t *parent = partition_new(pool, rap->shape.agents);
    for (const Rule *rule = rap->rules.at; rule < rap->rules.at + rap->rules.count; rule++)
        for (int32_t set = 0;
             !rule->is_soft && rule_has(rule, BINDS_AGENTS) && set < rule->agents->sets; set++) {
            const Members members = selection_set(rule->agents, set);
            for (int32_t at = 1; at < members.count; at++)
                partition_join(parent, members.at[0], members.at[at]);
        }
    return parent;
}

/* The parties of several go first, since there are seldom many. */
bool refute_some_party(const Rap *rap, Obstacle *obstacle)
{
    const int32_t agents = rap->shape.agents;
    Pool pool = {0};
    int32_t *parent = join_parties(rap, &pool), *size = NEW(&pool, int32_t, agents);
    int64_t *key = NEW(&pool, int64_t, agents), cells = 0;
    for (int32_t agent = 0; agent < agents; agent++)
        size[partition_find(parent, agent)]++;
    for (int32_t agent = 0; agent < agents; agent++) {
        const int32_t first = partition_find(parent, agent);
        key[agent] = first + (size[first] == 1 ? agents : 0);
    }
    const int32_t *order = order_by_id(&pool, key, agents);
    bool ran = true;
    for (int32_t at = 0; at < agents && rap->rules.count > 0 && ran && cells < MOST_CELLS_IN_ALL &&
                         obstacle->kind == OBSTACLE_NONE && !watch_stopped();
         at += size[order[at]]) {
        const Mention party = mention_of(order + at, size[order[at]]);
        ran = refute_agents(rap, &party, obstacle);
        cells += party.count * rap->shape.rounds * rap->shape.tasks;
    }
    pool_free(&pool);
    return ran;
}
