/* Agents need places, and tasks with a minimum need agents. The two cases mirror each other, so the
 * code speaks of consumers and suppliers, and runs once each way round. In each round a consumer
 * has a demand, which is its row's lower bound, and a supplier has a supply, which is its row's
 * upper bound. A pair's row limits what one supplier gives one consumer over all rounds.
 *
 * Three transportation problems relax this, and each is tested for Hall's condition:
 *
 *   one round      its consumers against its suppliers
 *   one consumer   its rounds against its pairs' limits
 *   all rounds     the consumers' total demands against the suppliers' total supplies, with the
 *                  pairs' limits on the edges.
 *
 * Whichever fails gives some consumers, some rounds and a group of suppliers, and one function
 * turns those into a Farkas ray. */
#include "plan/infeasibility/shortage.h"

#include "base/sort.h"
#include "base/watch.h"
#include "plan/infeasibility/hall.h"

/* A graph with more edges is left to the LP, which does not hold them all. So is a look at single
 * consumers, or at single suppliers, that would visit more cells. */
enum { MOST_EDGES = 1 << 25, MOST_CONSUMER_VISITS = 1 << 26, MOST_SUPPLIER_VISITS = 1 << 22 };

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

static Cell cell_between(const Census *c, int32_t round, int32_t consumer, int32_t supplier)
{
    return c->agents_consume ? (Cell){round, consumer, supplier}
                             : (Cell){round, supplier, consumer};
}

static int64_t pair_between(const Census *c, int32_t consumer, int32_t supplier)
{
    const Cell cell = cell_between(c, 0, consumer, supplier);
    return pair_id(c->shape, cell.agent, cell.task);
}

static int64_t row_of(const Census *c, bool is_agent, int32_t round, int32_t member)
{
    return is_agent ? agent_row(c->shape, round, member) : task_row(c->shape, round, member);
}

static Range bounds_of(const Census *c, bool is_agent, int32_t round, int32_t member)
{
    return is_agent ? rap_load(c->rap, agent_row(c->shape, round, member))
                    : rap_task_range(c->rap, round, member);
}

static int32_t demand_in(const Census *c, int32_t round, int32_t consumer)
{
    return (int32_t)bounds_of(c, c->agents_consume, round, consumer).lower;
}

static int32_t supply_in(const Census *c, int32_t round, int32_t supplier)
{
    return (int32_t)bounds_of(c, !c->agents_consume, round, supplier).upper;
}

/* Returns their number, and the place of the first in pins_by_pair. */
static int64_t pins_on_pair(const Census *c, int64_t pair, int64_t *first)
{
    const Ids *pins = &c->pins_by_pair;
    *first = ids_lower_bound(pins->at, pins->count, pair * c->shape->rounds);
    return ids_lower_bound(pins->at, pins->count, (pair + 1) * c->shape->rounds) - *first;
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

static bool is_usable(const Census *c, Cell cell)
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

static Walk walk_agents(int32_t round, int32_t first, int32_t end)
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

/* These rows cancel the closed cells at no loss: a closed task's bound is 0, and a closed pair's is
 * made up for by its pins. */
static void list_closing_rows(const Census *c, Ids *rows)
{
    ids_sort_unique(rows);
    for (int64_t at = 0; at < rows->count; at++) {
        APPEND(*c->ray, (Term){rows->at[at], -1});
        const int64_t pair = rows->at[at] - first_pair_row(c->shape);
        int64_t first = 0, pins = pair < 0 ? 0 : pins_on_pair(c, pair, &first);
        for (; pins > 0; pins--) {
            const int64_t round = c->pins_by_pair.at[first++] % c->shape->rounds;
            APPEND(*c->ray, (Term){rap_pin_row(c->rap, round * shape_pairs(c->shape) + pair), 1});
        }
    }
}

/* Each row with a demand gets +1. Each open cell in those rows then counts against its supplier's
 * row if the supplier is in the group, and otherwise against its pair's. Such a row gets -1 if it
 * has more of these cells than its bound, and otherwise the cells' own bounds of 1 are tighter. */
static void list_multipliers(const Census *c, Shortage s)
{
    Pool pool = {0};
    Ids closing = {0};
    const int64_t pairs =
        s.group.count < c->suppliers ? (int64_t)s.consumers.count * c->suppliers : 0;
    int32_t *in_pair = NEW(&pool, int32_t, pairs), *in_supplier = NEW(&pool, int32_t, c->suppliers);
    for (const int32_t *round = s.rounds.at; round < s.rounds.at + s.rounds.count; round++) {
        for (int32_t at = 0; at < s.consumers.count; at++)
            if (demand_in(c, *round, s.consumers.at[at]) > 0)
                APPEND(*c->ray,
                       (Term){row_of(c, c->agents_consume, *round, s.consumers.at[at]), 1});
        for (Walk w = walk_agents(*round, 0, c->shape->agents); walk_next(c, &w);) {
            const int64_t place = members_find(s.consumers, w.consumer);
            if (place < 0 || demand_in(c, *round, w.consumer) == 0)
                continue;
            const int64_t row = closing_row(c, w.cell);
            if (row >= 0)
                APPEND(closing, row);
            else if (members_hold(s.group, w.supplier))
                in_supplier[w.supplier]++;
            else
                in_pair[place * c->suppliers + w.supplier]++;
        }
        for (int32_t supplier = 0; supplier < c->suppliers; in_supplier[supplier++] = 0)
            if (in_supplier[supplier] > supply_in(c, *round, supplier))
                APPEND(*c->ray, (Term){row_of(c, !c->agents_consume, *round, supplier), -1});
    }
    for (int64_t at = 0; at < pairs; at++) {
        const int64_t pair =
            pair_between(c, s.consumers.at[at / c->suppliers], (int32_t)(at % c->suppliers));
        if (in_pair[at] > rap_pair_limit(c->rap, pair))
            APPEND(*c->ray, (Term){first_pair_row(c->shape) + pair, -1});
    }
    list_closing_rows(c, &closing);
    free(closing.at);
    pool_free(&pool);
}

/* Makes the Hall set the obstacle. After a request to stop, the graph may have lacked edges. */
static bool report(const Census *c, ObstacleKind kind, Shortage s)
{
    if (watch_stopped())
        return false;
    const Mention consumers = mention_of(s.consumers.at, s.consumers.count);
    const Mention suppliers = mention_of(c->set.suppliers.at, c->set.suppliers.count);
    *c->obstacle = (Obstacle){kind,
                              mention_of(s.rounds.at, s.rounds.count),
                              c->agents_consume ? consumers : suppliers,
                              c->agents_consume ? suppliers : consumers,
                              c->set.demand,
                              c->set.supply};
    if (c->ray)
        list_multipliers(c, s);
    if (c->ray && watch_stopped())
        c->ray->count = 0;
    return true;
}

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
    const bool found =
        report(c, c->agents_consume ? OBSTACLE_CROWDED_AGENTS : OBSTACLE_DESERTED_TASKS,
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
           report(c, c->agents_consume ? OBSTACLE_AGENT_RUNS_OUT : OBSTACLE_TASK_RUNS_OUT,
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
    const bool found = !watch_stopped() &&
                       (one_supplier_is_short(&t) || some_suppliers_are_short(&t)) &&
                       report(c, c->agents_consume ? OBSTACLE_SCARCE_TASKS : OBSTACLE_SCARCE_AGENTS,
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

static void list_used_up_pairs(Census *c, Pool *pool)
{
    const Rap *rap = c->rap;
    Ids pairs = {0};
    for (int64_t at = 0; at < rap->history.count; at++)
        APPEND(pairs, rap->history.at[at]);
    for (int64_t at = 0; at < rap->pins.count; at++) {
        const Cell pin = cell_of(c->shape, rap->pins.at[at]);
        const int64_t pair = pair_id(c->shape, pin.agent, pin.task);
        APPEND(pairs, pair);
        APPEND(c->pins_by_pair, pair * c->shape->rounds + pin.round);
    }
    ids_sort(&c->pins_by_pair);
    ids_sort_unique(&pairs);
    for (int64_t at = 0, first; at < pairs.count; at++)
        if (pins_on_pair(c, pairs.at[at], &first) >= rap_pair_limit(rap, pairs.at[at]))
            APPEND(c->used_up, pairs.at[at]);
    free(pairs.at);
    c->first_used_up = NEW(pool, int64_t, c->shape->agents + 1);
    for (int32_t agent = 0; agent <= c->shape->agents; agent++)
        c->first_used_up[agent] =
            ids_lower_bound(c->used_up.at, c->used_up.count, pair_id(c->shape, agent, 0));
}

bool find_shortage(const Rap *rap, CostReader *reader, Obstacle *obstacle, Terms *ray)
{
    const Shape *shape = &rap->shape;
    Pool pool = {0};
    Census c = {rap, shape, reader, .obstacle = obstacle, .ray = ray};
    list_used_up_pairs(&c, &pool);
    const bool found = either_way(&c, some_round_is_short) ||
                       either_way(&c, some_consumer_is_short) ||
                       (shape->rounds > 1 && shape_pairs(shape) <= MOST_EDGES &&
                        either_way(&c, all_rounds_are_short));
    free(c.pins_by_pair.at);
    free(c.used_up.at);
    pool_free(&pool);
    bipartite_free(&c.graph);
    hall_set_free(&c.set);
    return found;
}
