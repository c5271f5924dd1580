/* Counts over all rounds together, to find a few tasks with too few places, or a few agents with
 * too few rounds.
 *
 * An agent needs its load in every round, and can take each task only so often. Whatever its other
 * tasks cannot give must come from a given group of tasks. If those demands add up to more than the
 * group's places, there is no schedule. The same holds with the sides swapped: a task needs its
 * minimums, and an agent has only its load to give. So the code speaks of consumers and suppliers.
 * Each supplier is tried alone first, also round by round. Then a maximum flow finds a group if
 * there is any, and members are dropped from it for as long as it stays short. */
#include "base/watch.h"
#include "plan/infeasibility/diagnosis.h"

/* The look at single suppliers round by round ends after so many cells. */
enum { MOST_VISITS_BY_ROUNDS = 1 << 22 };

typedef struct {
    Diagnosis *d;
    bool agents_consume;
    int32_t consumers, suppliers;
    int32_t *most;  /* by consumer * suppliers + supplier: how often the pair can occur */
    int64_t *spare; /* by consumer: the sum of that, less its demand */
    int64_t *demand, *supply;
    Pool pool;
} RoundCounts;

static Cell cell_between(const RoundCounts *t, int32_t round, int32_t consumer, int32_t supplier)
{
    return t->agents_consume ? (Cell){round, consumer, supplier}
                             : (Cell){round, supplier, consumer};
}

static int32_t *most_of(const RoundCounts *t, int32_t consumer, int32_t supplier)
{
    return &t->most[(int64_t)consumer * t->suppliers + supplier];
}

static int32_t demand_in(const RoundCounts *t, int32_t round, int32_t consumer)
{
    const Rap *rap = t->d->rap;
    return t->agents_consume ? (int32_t)load_of(t->d, round, consumer).lower
                             : (int32_t)rap_task_range(rap, round, consumer).lower;
}

static int32_t supply_in(const RoundCounts *t, int32_t round, int32_t supplier)
{
    return t->agents_consume ? t->d->rap->task_max[round * t->suppliers + supplier]
                             : (int32_t)load_of(t->d, round, supplier).upper;
}

/* Only cells that can meet a demand count, and only places that such cells can fill. */
static void count_round(RoundCounts *t, int32_t round)
{
    Diagnosis *d = t->d;
    Pool pool = {0};
    int32_t *demand = NEW(&pool, int32_t, t->consumers), *asked = NEW(&pool, int32_t, t->suppliers);
    for (int32_t consumer = 0; consumer < t->consumers; consumer++)
        t->demand[consumer] += demand[consumer] = demand_in(t, round, consumer);
    for (int32_t agent = 0; agent < d->shape->agents && !watch_stopped(); agent++) {
        CostLine line = rap_line(d->rap, &d->reader, agent_row(d->shape, round, agent));
        for (int32_t at = 0; at < line.count; at++) {
            int32_t task = line_task(&line, at);
            int32_t consumer = t->agents_consume ? agent : task,
                    supplier = t->agents_consume ? task : agent;
            if (demand[consumer] > 0 && line_cost(&line, at) < INFINITY &&
                is_open(d, (Cell){round, agent, task})) {
                ++*most_of(t, consumer, supplier);
                asked[supplier]++;
            }
        }
    }
    for (int32_t supplier = 0; supplier < t->suppliers; supplier++)
        t->supply[supplier] += MIN(asked[supplier], supply_in(t, round, supplier));
    pool_free(&pool);
}

/* It is incomplete after a request to stop. */
static RoundCounts count_rounds(Diagnosis *d, bool agents_consume)
{
    const Shape *shape = d->shape;
    RoundCounts t = {d, agents_consume, agents_consume ? shape->agents : shape->tasks,
                     agents_consume ? shape->tasks : shape->agents};
    t.most = NEW(&t.pool, int32_t, shape_pairs(shape));
    t.spare = NEW(&t.pool, int64_t, t.consumers);
    t.demand = NEW(&t.pool, int64_t, t.consumers);
    t.supply = NEW(&t.pool, int64_t, t.suppliers);
    for (int32_t round = 0; round < shape->rounds && !watch_stopped(); round++)
        count_round(&t, round);
    for (int32_t consumer = 0; consumer < t.consumers; consumer++) {
        t.spare[consumer] = -t.demand[consumer];
        for (int32_t supplier = 0; supplier < t.suppliers; supplier++) {
            Cell cell = cell_between(&t, 0, consumer, supplier);
            int32_t *most = most_of(&t, consumer, supplier);
            *most = MIN(*most, rap_pair_limit(d->rap, pair_id(shape, cell.agent, cell.task)));
            t.spare[consumer] += *most;
        }
    }
    return t;
}

/* What a consumer can get only from these suppliers. */
static int64_t demand_on(const RoundCounts *t, int32_t consumer, const int32_t *suppliers,
                         int64_t count)
{
    int64_t demand = -t->spare[consumer];
    for (int64_t at = 0; at < count; at++)
        demand += *most_of(t, consumer, suppliers[at]);
    return MAX(demand, 0);
}

/* Makes the suppliers the diagnosis's Hall set, and returns whether they are short. */
static bool weigh_group(const RoundCounts *t, const int32_t *suppliers, int64_t count)
{
    HallSet *s = &t->d->hall_set;
    hall_set_clear(s);
    for (int64_t at = 0; at < count; at++) {
        APPEND(s->suppliers, suppliers[at]);
        s->supply += t->supply[suppliers[at]];
    }
    for (int32_t consumer = 0; consumer < t->consumers; consumer++) {
        int64_t demand = demand_on(t, consumer, suppliers, count);
        s->demand += demand;
        if (demand > 0)
            APPEND(s->consumers, consumer);
    }
    return s->demand > s->supply;
}

/* The supplier's places may be enough in number, but in rounds in which its consumers cannot come.
 */
static bool is_short_by_rounds(RoundCounts *t, int32_t supplier)
{
    Diagnosis *d = t->d;
    for (int32_t round = 0; round < d->shape->rounds; round++) {
        APPEND(d->graph.supply, supply_in(t, round, supplier));
        for (int64_t at = 0; at < d->hall_set.consumers.count; at++) {
            int32_t consumer = d->hall_set.consumers.at[at];
            Cell cell = cell_between(t, round, consumer, supplier);
            if (demand_in(t, round, consumer) > 0 &&
                rap_cost(d->rap, &d->reader, cell) < INFINITY && is_open(d, cell))
                APPEND(d->graph.edges, (Edge){consumer, round, 1});
        }
    }
    for (int32_t consumer = 0; consumer < t->consumers; consumer++)
        APPEND(d->graph.demand, (int32_t)demand_on(t, consumer, &supplier, 1));
    if (!find_hall_set(&d->graph, &d->hall_set))
        return false;
    d->hall_set.suppliers.count = 0;
    APPEND(d->hall_set.suppliers, supplier);
    return true;
}

static bool one_supplier_is_short(RoundCounts *t)
{
    const Rap *rap = t->d->rap;
    for (int32_t supplier = 0; supplier < t->suppliers && !watch_stopped(); supplier++)
        if (weigh_group(t, &supplier, 1))
            return true;
    int64_t visits = 0;
    for (int32_t supplier = 0;
         supplier < t->suppliers && visits < MOST_VISITS_BY_ROUNDS && !watch_stopped();
         supplier++) {
        weigh_group(t, &supplier, 1);
        int64_t cells = t->d->hall_set.consumers.count * rap->shape.rounds;
        if (cells > 0 && is_short_by_rounds(t, supplier))
            return true;
        visits += rap->costs.resident || cells == 0 ? cells : shape_cells(&rap->shape);
    }
    return false;
}

/* Drops each supplier without which the group is still short, and returns whether there was one. */
static bool drop_suppliers(const RoundCounts *t, Indices *group)
{
    Pool pool = {0};
    int64_t *demand = NEW(&pool, int64_t, t->consumers), supply = 0, kept = 0;
    for (int32_t consumer = 0; consumer < t->consumers; consumer++)
        demand[consumer] = demand_on(t, consumer, group->at, group->count);
    for (int64_t at = 0; at < group->count; at++)
        supply += t->supply[group->at[at]];
    for (int64_t at = 0; at < group->count; at++) {
        const int32_t supplier = group->at[at];
        int64_t rest = 0;
        for (int32_t consumer = 0; consumer < t->consumers; consumer++)
            rest += MAX(demand[consumer] - *most_of(t, consumer, supplier), 0);
        if (rest <= supply - t->supply[supplier]) {
            group->at[kept++] = supplier;
            continue;
        }
        supply -= t->supply[supplier];
        for (int32_t consumer = 0; consumer < t->consumers; consumer++)
            demand[consumer] -= *most_of(t, consumer, supplier);
    }
    pool_free(&pool);
    bool dropped = kept < group->count;
    group->count = kept;
    return dropped;
}

/* The suppliers whose supply holds the Hall set's consumers back, rather than their pairs' limits.
 */
static Indices exhausted_suppliers(const RoundCounts *t, const HallSet *s)
{
    Indices group = {0};
    for (int32_t supplier = 0; supplier < t->suppliers; supplier++) {
        int64_t asked = 0;
        for (int64_t at = 0; at < s->consumers.count; at++)
            asked += *most_of(t, s->consumers.at[at], supplier);
        if (asked > t->supply[supplier])
            APPEND(group, supplier);
    }
    return group;
}

static bool some_suppliers_are_short(RoundCounts *t)
{
    Diagnosis *d = t->d;
    for (int32_t supplier = 0; supplier < t->suppliers; supplier++)
        APPEND(d->graph.supply, (int32_t)t->supply[supplier]);
    for (int32_t consumer = 0; consumer < t->consumers; consumer++) {
        APPEND(d->graph.demand, (int32_t)MIN(t->demand[consumer], INT32_MAX));
        for (int32_t supplier = 0; supplier < t->suppliers; supplier++)
            if (*most_of(t, consumer, supplier) > 0)
                APPEND(d->graph.edges, (Edge){consumer, supplier, *most_of(t, consumer, supplier)});
    }
    if (!find_hall_set(&d->graph, &d->hall_set))
        return false;
    Indices group = exhausted_suppliers(t, &d->hall_set);
    while (drop_suppliers(t, &group) && !watch_stopped())
        continue;
    bool found = group.count > 0 && weigh_group(t, group.at, group.count);
    free(group.at);
    return found;
}

static bool side_is_short(Diagnosis *d, bool agents_consume)
{
    RoundCounts t = count_rounds(d, agents_consume);
    bool found = !watch_stopped() && (one_supplier_is_short(&t) || some_suppliers_are_short(&t));
    pool_free(&t.pool);
    Obstacle *o = d->obstacle;
    return found &&
           (agents_consume ? blame_hall_set(d, OBSTACLE_SCARCE_TASKS, &o->agents, &o->tasks)
                           : blame_hall_set(d, OBSTACLE_SCARCE_AGENTS, &o->tasks, &o->agents));
}

bool all_rounds_clash(Diagnosis *d)
{
    return d->shape->rounds > 1 && shape_pairs(d->shape) <= MOST_EDGES &&
           (side_is_short(d, true) || side_is_short(d, false));
}
