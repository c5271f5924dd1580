/* A transportation problem goes in, and a cheapest flow and its duals come out. Each agent's supply
 * is sent along a shortest path to the nearest node that lacks flow. Potentials keep every reduced
 * cost nonnegative, so that Dijkstra's method finds the paths, and they end as the duals. This is
 * the method of successive shortest paths, with the potentials of Edmonds and Karp. */
#include "assignment/transport.h"

#include "assignment/network.h"
#include "base/radix_heap.h"
#include "base/watch.h"

enum { SEARCHES_BETWEEN_LOOKS = 64, COARSENING = 3, LEAST_COARSE_AGENTS = 12 };

typedef struct {
    double distance; /* INFINITY if not reached; -INFINITY if no deficit can be reached from it */
    int32_t from;    /* the node before it */
    int32_t arc;     /* the agent's arc between the two, if one is a task and one an agent */
} Label;

typedef struct {
    Network network;
    Label *label;
    Label *shorter; /* room for one agent's arcs */
    int32_t *reached, reached_count;
    RadixHeap heap;  /* of nodes, and of ~node for an agent's floor */
    Indices floors;  /* the agents whose floors are at the heap's least key */
    int32_t deficit; /* the nearest found so far, or -1 */
    double nearest;  /* its distance */
} Search;

static inline double distance_through(const Search *s, int32_t node, int32_t from, double cost)
{
    const double reduced = cost + s->network.potential[from] - s->network.potential[node];
    const double start = s->label[from].distance, distance = start + reduced;
    return MAX(distance, start);
}

static inline bool is_shorter(const Search *s, int32_t node, double distance)
{
    return distance < MIN(s->nearest, s->label[node].distance);
}

/* Returns whether the search must go on from the node. */
static inline bool set_label(Search *s, int32_t node, Label label)
{
    s->reached[s->reached_count] = node;
    s->reached_count += s->label[node].distance == INFINITY;
    s->label[node] = label;
    if (s->network.excess[node] >= 0)
        return true;
    if (label.distance < s->nearest) {
        s->deficit = node;
        s->nearest = label.distance;
    }
    return false;
}

static inline void reach(Search *s, int32_t node, Label label)
{
    if (set_label(s, node, label))
        radix_heap_push(&s->heap, label.distance, node);
}

/* Follows an arc into the sink or out of it. */
static void reach_at_no_cost(Search *s, int32_t node, int32_t from)
{
    const double distance = distance_through(s, node, from, 0);
    if (is_shorter(s, node, distance))
        reach(s, node, (Label){distance, from, -1});
}

/* The arcs that shorten a path are gathered first, without a branch for the processor to guess. */
static void follow_arcs(Search *s, int32_t node, int32_t first_arc)
{
    Network *network = &s->network;
    const int32_t agent = node - network->problem->tasks;
    const ArcList *list = &network->lists[agent];
    const Arc *arcs = network_arc(network, agent, 0);
    int32_t count = 0;
    for (int32_t arc = first_arc; arc < list->count; arc++) {
        const double distance = distance_through(s, arcs[arc].task, node, arcs[arc].cost);
        s->shorter[count] = (Label){distance, node, arc};
        count += (arcs[arc].room > 0) & is_shorter(s, arcs[arc].task, distance);
    }
    for (int32_t at = 0; at < count; at++)
        reach(s, arcs[s->shorter[at].arc].task, s->shorter[at]);
    network->work += list->count - first_arc;
    double floor = s->label[node].distance + MAX(list->floor + network->potential[node], 0);
    if (floor < s->nearest)
        radix_heap_push(&s->heap, floor, ~node);
}

/* What more can go from a node to the sink, and what can come back. */
static int64_t room_to_sink(const Network *network, int32_t node)
{
    return (int64_t)network_sink_range(network, node).upper - network->to_sink[node];
}

static int64_t room_from_sink(const Network *network, int32_t node)
{
    return network->to_sink[node] - (int64_t)network_sink_range(network, node).lower;
}

static void leave_agent(Search *s, int32_t node)
{
    if (s->network.problem->may_idle && room_to_sink(&s->network, node) > 0)
        reach_at_no_cost(s, s->network.sink, node);
    follow_arcs(s, node, 0);
}

/* An agent who is no further than the task need not wait in the heap. */
static void leave_task(Search *s, int32_t task)
{
    const Network *network = &s->network;
    if (room_to_sink(network, task) > 0)
        reach_at_no_cost(s, network->sink, task);
    for (int32_t at = network->first_use[task]; at >= 0; at = network->uses.at[at].next) {
        const Use use = network->uses.at[at];
        const int32_t node = network->problem->tasks + use.agent;
        const Label label = {distance_through(s, node, task, -use.cost), task, use.arc};
        if (!is_shorter(s, node, label.distance))
            continue;
        if (label.distance > s->heap.least)
            reach(s, node, label);
        else if (set_label(s, node, label))
            leave_agent(s, node);
    }
}

static void leave(Search *s, int32_t node)
{
    const Network *network = &s->network;
    if (node < network->problem->tasks) {
        leave_task(s, node);
    } else if (node < network->sink) {
        leave_agent(s, node);
    } else {
        int32_t end = network->problem->may_idle ? node : network->problem->tasks;
        for (int32_t other = 0; other < end; other++)
            if (room_from_sink(network, other) > 0)
                reach_at_no_cost(s, other, node);
    }
}

static void pass_floor(Search *s, int32_t node)
{
    const int32_t agent = node - s->network.problem->tasks, listed = s->network.lists[agent].count;
    network_list_more(&s->network, agent);
    follow_arcs(s, node, listed);
}

/* Dijkstra over reduced costs, to the nearest deficit. Among equal distances the oldest goes first,
 * which keeps paths short; a floor goes last, since listing arcs is expensive. */
static void find_deficit(Search *s, int32_t source)
{
    radix_heap_clear(&s->heap);
    s->floors.count = s->reached_count = 0;
    s->deficit = -1;
    s->nearest = INFINITY;
    reach(s, source, (Label){0, -1, -1});
    for (int64_t item; s->heap.least < s->nearest;) {
        if (radix_heap_pop(&s->heap, &item)) {
            if (item < 0)
                APPEND(s->floors, (int32_t)~item);
            else if (s->label[item].distance == s->heap.least)
                leave(s, (int32_t)item);
        } else if (s->floors.count > 0) {
            pass_floor(s, s->floors.at[--s->floors.count]);
        } else if (!radix_heap_advance(&s->heap)) {
            return;
        }
    }
}

/* What the path's step into a node can carry. */
static int64_t room_into(const Search *s, int32_t node)
{
    const Network *network = &s->network;
    const int32_t tasks = network->problem->tasks;
    Label label = s->label[node];
    if (node == network->sink)
        return room_to_sink(network, label.from);
    if (label.from == network->sink)
        return room_from_sink(network, node);
    return node < tasks ? network_arc(network, label.from - tasks, label.arc)->room
                        : network_arc(network, node - tasks, label.arc)->flow;
}

static void augment(Search *s, int32_t source)
{
    Network *network = &s->network;
    const int32_t tasks = network->problem->tasks;
    int64_t amount = MIN(network->excess[source], -network->excess[s->deficit]);
    for (int32_t node = s->deficit; node != source; node = s->label[node].from)
        amount = MIN(amount, room_into(s, node));
    for (int32_t node = s->deficit; node != source; node = s->label[node].from) {
        Label label = s->label[node];
        if (node == network->sink)
            network->to_sink[label.from] += amount;
        else if (label.from == network->sink)
            network->to_sink[node] -= amount;
        else if (node < tasks)
            network_send(network, label.from - tasks, label.arc, (int32_t)amount);
        else
            network_send(network, node - tasks, label.arc, (int32_t)-amount);
    }
    network->excess[source] -= amount;
    network->excess[s->deficit] += amount;
}

/* What a search reaches without finding a deficit is closed for good: no later path leaves it. */
static void ship_from(Search *s, int32_t source)
{
    find_deficit(s, source);
    if (s->deficit >= 0)
        augment(s, source);
    for (int64_t at = 0; at < s->reached_count; at++) {
        Label *label = &s->label[s->reached[at]];
        if (s->deficit >= 0 && label->distance < s->nearest)
            network_lower_potential(&s->network, s->reached[at], s->nearest - label->distance);
        label->distance = s->deficit >= 0 ? INFINITY : -INFINITY;
    }
}

static bool ship_all(Search *s, int64_t work_limit)
{
    const Network *network = &s->network;
    int64_t searches = 0;
    for (int32_t node = network->problem->tasks; node <= network->sink; node++) {
        while (network->excess[node] > 0 && s->label[node].distance == INFINITY) {
            if (network->work > work_limit ||
                (++searches % SEARCHES_BETWEEN_LOOKS == 0 && watch_stopped()))
                return false;
            ship_from(s, node);
        }
    }
    return true;
}

static void read_flow(const Network *network, Flow *flow)
{
    const Transport *problem = network->problem;
    const double level = network->potential[network->sink];
    flow->feasible = true;
    for (int32_t node = 0; node <= network->sink; node++)
        flow->feasible = flow->feasible && network->excess[node] == 0;
    for (int32_t task = 0; task < problem->tasks; task++) {
        double v = network->potential[task] - level;
        flow->v[task] = problem->task_range[task].lower == 0 ? MIN(v, 0) : v;
    }
    for (int32_t agent = 0; agent < problem->agents; agent++) {
        flow->u[agent] = level - network->potential[problem->tasks + agent];
        for (int32_t at = 0; at < network->lists[agent].count; at++) {
            const Arc *arc = network_arc(network, agent, at);
            if (arc->flow > 0)
                APPEND(flow->shipments, (Shipment){agent, arc->task, arc->flow, arc->cost});
        }
    }
}

static bool attempt(const Transport *problem, const double *guess, int64_t work_limit, Flow *flow)
{
    *flow = (Flow){0};
    flow->u = NEW(&flow->pool, double, problem->agents);
    flow->v = NEW(&flow->pool, double, problem->tasks);
    Search search = {0};
    bool opened = network_open(&search.network, problem, guess);
    if (opened) {
        search.label = NEW(&search.network.pool, Label, search.network.sink + 1);
        search.shorter = NEW(&search.network.pool, Label, problem->tasks);
        search.reached = NEW(&search.network.pool, int32_t, search.network.sink + 2);
        for (int32_t node = 0; node <= search.network.sink; node++)
            search.label[node].distance = INFINITY;
        flow->finished = ship_all(&search, work_limit);
        read_flow(&search.network, flow);
    }
    free(search.floors.at);
    radix_heap_free(&search.heap);
    return network_close(&search.network) && opened;
}

static CostLine coarse_line(void *context, CostReader *reader, int32_t agent, Indices *closed)
{
    const Transport *fine = context;
    return fine->line(fine->context, reader, agent * COARSENING + COARSENING / 2, closed);
}

static int32_t coarse_capacity(void *context, int32_t agent, int32_t task)
{
    const Transport *fine = context;
    int64_t capacity =
        fine->capacity ? fine->capacity(fine->context, agent * COARSENING + COARSENING / 2, task)
                       : 1;
    return (int32_t)MIN(capacity * COARSENING, INT32_MAX);
}

/* Where agents compete for the same tasks, paths from a poor guess grow as long as the problem is
 * large. A sample of the agents, each standing for several, finds the duals' broad shape cheaply.
 */
static bool solve_from_sample(const Transport *problem, Flow *flow)
{
    if (problem->agents < COARSENING * LEAST_COARSE_AGENTS || problem->supply > INT32_MAX / 4)
        return attempt(problem, NULL, INT64_MAX, flow);
    Transport coarse = *problem;
    coarse.agents /= COARSENING;
    coarse.supply *= COARSENING;
    coarse.line = coarse_line;
    coarse.capacity = coarse_capacity;
    coarse.context = (void *)problem;
    Flow sample;
    *flow = (Flow){0};
    bool read = solve_from_sample(&coarse, &sample) && attempt(problem, sample.v, INT64_MAX, flow);
    flow_free(&sample);
    return read;
}

/* On costs without structure, the work is well within this limit. */
bool transport_solve(const Transport *problem, const double *guess, Flow *flow)
{
    int64_t nodes = problem->agents + problem->tasks;
    int64_t usual_work = (int64_t)(30 * (double)nodes * sqrt((double)nodes * problem->supply));
    if (!attempt(problem, guess, usual_work, flow))
        return false;
    if (flow->finished || watch_stopped())
        return true;
    flow_free(flow);
    return solve_from_sample(problem, flow);
}

void flow_free(Flow *flow)
{
    free(flow->shipments.at);
    pool_free(&flow->pool);
    *flow = (Flow){0};
}
