/* Three transportation problems relax a RAP, and each is tested for Hall's condition:
 *
 *   one round      its consumers against its suppliers
 *   one consumer   its rounds against its pairs' limits
 *   all rounds     the consumers' total demands against the suppliers' total supplies, with the
 *                  pairs' limits on the edges.
 *
 * Whichever fails gives some consumers, some rounds and a group of suppliers, which the census
 * turns into a Farkas ray. */
#include "plan/infeasibility/shortage.h"

#include "plan/infeasibility/census.h"

/* A graph with more edges is left to the LP, which does not hold them all. So is a look at single
 * consumers, or at single suppliers, that would visit more cells. */
enum { MOST_EDGES = 1 << 25, MOST_CONSUMER_VISITS = 1 << 26, MOST_SUPPLIER_VISITS = 1 << 22 };

static bool round_is_short(Census *c, int32_t round)
{
    for (Walk w = walk_agents(round, 0, c->shape->agents); walk_next(c, &w);) {
        if (closing_row(c, w.cell) < 0)
            APPEND(c->graph.edges, (Edge){w.consumer, w.supplier, 1});
        if (c->graph.edges.count > MOST_EDGES) {
            c->graph.edges.count = 0;
            return false;
        }
    }
    for (int32_t consumer = 0; consumer < c->consumers; consumer++)
        APPEND(c->graph.demand, demand_in(c, round, consumer));
    for (int32_t supplier = 0; supplier < c->suppliers; supplier++)
        APPEND(c->graph.supply, supply_in(c, round, supplier));
    if (!find_hall_set(&c->graph, &c->set))
        return false;
    Indices everyone = indices_below(c->suppliers);
    const bool found = census_report(
        c, c->agents_consume ? OBSTACLE_CROWDED_AGENTS : OBSTACLE_DESERTED_TASKS,
        (Shortage){{&round, 1}, members_of(&c->set.consumers), members_of(&everyone)});
    free(everyone.at);
    return found;
}

/* In this graph the rounds take the place of the consumers. An agent's cells are read by the line,
 * since they may be few among many tasks. */
static bool consumer_is_short(Census *c, int32_t consumer)
{
    for (int32_t round = 0; round < c->shape->rounds; round++) {
        APPEND(c->graph.demand, demand_in(c, round, consumer));
        if (c->graph.demand.at[round] == 0)
            continue;
        if (c->agents_consume) {
            for (Walk w = walk_agents(round, consumer, consumer + 1); walk_next(c, &w);)
                if (closing_row(c, w.cell) < 0)
                    APPEND(c->graph.edges, (Edge){round, w.supplier, 1});
        } else {
            for (int32_t agent = 0; agent < c->suppliers; agent++)
                if (is_usable(c, (Cell){round, agent, consumer}))
                    APPEND(c->graph.edges, (Edge){round, agent, 1});
        }
    }
    for (int32_t supplier = 0; supplier < c->suppliers; supplier++)
        APPEND(c->graph.supply, rap_pair_limit(c->rap, pair_between(c, consumer, supplier)));
    return find_hall_set(&c->graph, &c->set) &&
           census_report(c, c->agents_consume ? OBSTACLE_AGENT_RUNS_OUT : OBSTACLE_TASK_RUNS_OUT,
                         (Shortage){members_of(&c->set.consumers), {&consumer, 1}});
}

/* The sums over all rounds. Whatever a consumer's other suppliers cannot give must come from a
 * given group, and the group is short if those demands add up to more than its supply. */
typedef struct {
    Census *census;
    int32_t *most;  /* by consumer * suppliers + supplier: how often the pair can occur */
    int64_t *spare; /* by consumer: the sum of that, less its demand */
    int64_t *demand, *supply;
    Pool pool;
} Totals;

static int32_t *most_of(const Totals *t, int32_t consumer, int32_t supplier)
{
    return &t->most[(int64_t)consumer * t->census->suppliers + supplier];
}

/* Only cells that can meet a demand count, and only places that such cells can fill. */
static void add_round(Totals *t, int32_t round)
{
    const Census *c = t->census;
    Pool pool = {0};
    int32_t *demand = NEW(&pool, int32_t, c->consumers), *asked = NEW(&pool, int32_t, c->suppliers);
    for (int32_t consumer = 0; consumer < c->consumers; consumer++)
        t->demand[consumer] += demand[consumer] = demand_in(c, round, consumer);
    for (Walk w = walk_agents(round, 0, c->shape->agents); walk_next(c, &w);) {
        if (demand[w.consumer] > 0 && closing_row(c, w.cell) < 0) {
            ++*most_of(t, w.consumer, w.supplier);
            asked[w.supplier]++;
        }
    }
    for (int32_t supplier = 0; supplier < c->suppliers; supplier++)
        t->supply[supplier] += MIN(asked[supplier], supply_in(c, round, supplier));
    pool_free(&pool);
}

/* They are incomplete after a request to stop. */
static Totals add_up_rounds(Census *c)
{
    Totals t = {c};
    t.most = NEW(&t.pool, int32_t, shape_pairs(c->shape));
    t.spare = NEW(&t.pool, int64_t, c->consumers);
    t.demand = NEW(&t.pool, int64_t, c->consumers);
    t.supply = NEW(&t.pool, int64_t, c->suppliers);
    for (int32_t round = 0; round < c->shape->rounds && !watch_stopped(); round++)
        add_round(&t, round);
    for (int32_t consumer = 0; consumer < c->consumers; consumer++) {
        t.spare[consumer] = -t.demand[consumer];
        for (int32_t supplier = 0; supplier < c->suppliers; supplier++) {
            int32_t *most = most_of(&t, consumer, supplier);
            *most = MIN(*most, rap_pair_limit(c->rap, pair_between(c, consumer, supplier)));
            t.spare[consumer] += *most;
        }
    }
    return t;
}

/* What a consumer can get only from these suppliers. */
static int64_t demand_on(const Totals *t, int32_t consumer, const int32_t *suppliers, int64_t count)
{
    int64_t demand = -t->spare[consumer];
    for (int64_t at = 0; at < count; at++)
        demand += *most_of(t, consumer, suppliers[at]);
    return MAX(demand, 0);
}

/* Makes the suppliers the census's Hall set, and returns whether they are short. */
static bool weigh_group(const Totals *t, const int32_t *suppliers, int64_t count)
{
    HallSet *s = &t->census->set;
    hall_set_clear(s);
    for (int64_t at = 0; at < count; at++) {
        APPEND(s->suppliers, suppliers[at]);
        s->supply += t->supply[suppliers[at]];
    }
    for (int32_t consumer = 0; consumer < t->census->consumers; consumer++) {
        int64_t demand = demand_on(t, consumer, suppliers, count);
        s->demand += demand;
        if (demand > 0)
            APPEND(s->consumers, consumer);
    }
    return s->demand > s->supply;
}

/* The supplier's places may be enough in number, but lie in rounds in which its consumers cannot
 * come. In this graph the rounds take the place of the suppliers. Call weigh_group first. */
static bool is_short_by_rounds(const Totals *t, int32_t supplier)
{
    Census *c = t->census;
    for (int32_t round = 0; round < c->shape->rounds; round++) {
        APPEND(c->graph.supply, supply_in(c, round, supplier));
        for (int64_t at = 0; at < c->set.consumers.count; at++) {
            const int32_t consumer = c->set.consumers.at[at];
            if (demand_in(c, round, consumer) > 0 &&
                is_usable(c, cell_between(c, round, consumer, supplier)))
                APPEND(c->graph.edges, (Edge){consumer, round, 1});
        }
    }
    for (int32_t consumer = 0; consumer < c->consumers; consumer++)
        APPEND(c->graph.demand, (int32_t)demand_on(t, consumer, &supplier, 1));
    if (!find_hall_set(&c->graph, &c->set))
        return false;
    c->set.suppliers.count = 0;
    APPEND(c->set.suppliers, supplier);
    return true;
}

static bool one_supplier_is_short(const Totals *t)
{
    const Census *c = t->census;
    for (int32_t supplier = 0; supplier < c->suppliers && !watch_stopped(); supplier++)
        if (weigh_group(t, &supplier, 1))
            return true;
    int64_t visits = 0;
    for (int32_t supplier = 0;
         supplier < c->suppliers && visits < MOST_SUPPLIER_VISITS && !watch_stopped(); supplier++) {
        weigh_group(t, &supplier, 1);
        const int64_t cells = c->set.consumers.count * c->shape->rounds;
        if (cells > 0 && is_short_by_rounds(t, supplier))
            return true;
        visits += c->rap->costs.resident || cells == 0 ? cells : shape_cells(c->shape);
    }
    return false;
}

/* Drops each supplier without which the group is still short, and returns whether there was one. */
static bool drop_suppliers(const Totals *t, Indices *group)
{
    const Census *c = t->census;
    Pool pool = {0};
    int64_t *demand = NEW(&pool, int64_t, c->consumers), supply = 0, kept = 0;
    for (int32_t consumer = 0; consumer < c->consumers; consumer++)
        demand[consumer] = demand_on(t, consumer, group->at, group->count);
    for (int64_t at = 0; at < group->count; at++)
        supply += t->supply[group->at[at]];
    for (int64_t at = 0; at < group->count; at++) {
        const int32_t supplier = group->at[at];
        int64_t rest = 0;
        for (int32_t consumer = 0; consumer < c->consumers; consumer++)
            rest += MAX(demand[consumer] - *most_of(t, consumer, supplier), 0);
        if (rest <= supply - t->supply[supplier]) {
            group->at[kept++] = supplier;
            continue;
        }
        supply -= t->supply[supplier];
        for (int32_t consumer = 0; consumer < c->consumers; consumer++)
            demand[consumer] -= *most_of(t, consumer, supplier);
    }
    pool_free(&pool);
    bool dropped = kept < group->count;
    group->count = kept;
    return dropped;
}

/* The suppliers of whom the Hall set's consumers could take more than there is. */
static Indices exhausted_suppliers(const Totals *t, const HallSet *s)
{
    const Census *c = t->census;
    Indices group = {0};
    for (int32_t supplier = 0; supplier < c->suppliers; supplier++) {
        int64_t asked = 0;
        for (int64_t at = 0; at < s->consumers.count; at++)
            asked += *most_of(t, s->consumers.at[at], supplier);
        if (asked > t->supply[supplier])
            APPEND(group, supplier);
    }
    return group;
}

/* A maximum flow finds a group if there is any, which is then made minimal. */
static bool some_suppliers_are_short(const Totals *t)
{
    Census *c = t->census;
    for (int32_t supplier = 0; supplier < c->suppliers; supplier++)
        APPEND(c->graph.supply, (int32_t)t->supply[supplier]);
    for (int32_t consumer = 0; consumer < c->consumers; consumer++) {
        APPEND(c->graph.demand, (int32_t)MIN(t->demand[consumer], INT32_MAX));
        for (int32_t supplier = 0; supplier < c->suppliers; supplier++)
            if (*most_of(t, consumer, supplier) > 0)
                APPEND(c->graph.edges, (Edge){consumer, supplier, *most_of(t, consumer, supplier)});
    }
    if (!find_hall_set(&c->graph, &c->set))
        return false;
    Indices group = exhausted_suppliers(t, &c->set);
    while (drop_suppliers(t, &group) && !watch_stopped())
        continue;
    bool found = group.count > 0 && weigh_group(t, group.at, group.count);
    free(group.at);
    return found;
}

static bool all_rounds_are_short(Census *c)
{
    Totals t = add_up_rounds(c);
    Indices rounds = indices_below(c->shape->rounds);
    const bool found =
        !watch_stopped() && (one_supplier_is_short(&t) || some_suppliers_are_short(&t)) &&
        census_report(c, c->agents_consume ? OBSTACLE_SCARCE_TASKS : OBSTACLE_SCARCE_AGENTS,
                      (Shortage){members_of(&rounds), members_of(&c->set.consumers),
                                 members_of(&c->set.suppliers)});
    free(rounds.at);
    pool_free(&t.pool);
    return found;
}

static bool some_round_is_short(Census *c)
{
    for (int32_t round = 0; round < c->shape->rounds && !watch_stopped(); round++)
        if (round_is_short(c, round))
            return true;
    return false;
}

/* Where the costs are streamed, each task takes a pass over all of them. */
static bool some_consumer_is_short(Census *c)
{
    const double passes = c->agents_consume || c->rap->costs.resident ? 1 : c->shape->tasks;
    if (passes * (double)shape_cells(c->shape) > MOST_CONSUMER_VISITS)
        return false;
    for (int32_t consumer = 0; consumer < c->consumers && !watch_stopped(); consumer++)
        if (consumer_is_short(c, consumer))
            return true;
    return false;
}

static bool either_way(Census *c, bool (*is_short)(Census *c))
{
    for (int way = 0; way < 2; way++) {
        c->agents_consume = way == 0;
        c->consumers = c->agents_consume ? c->shape->agents : c->shape->tasks;
        c->suppliers = c->agents_consume ? c->shape->tasks : c->shape->agents;
        if (is_short(c))
            return true;
    }
    return false;
}

bool find_shortage(const Rap *rap, CostReader *reader, Obstacle *obstacle, Terms *ray)
{
    const Shape *shape = &rap->shape;
    Census c = {rap, shape, reader, .obstacle = obstacle, .ray = ray};
    census_open(&c);
    const bool found = either_way(&c, some_round_is_short) ||
                       either_way(&c, some_consumer_is_short) ||
                       (shape->rounds > 1 && shape_pairs(shape) <= MOST_EDGES &&
                        either_way(&c, all_rounds_are_short));
    census_close(&c);
    return found;
}
