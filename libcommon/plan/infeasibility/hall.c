/* Takes a bipartite graph with demands, supplies and capacities, and finds a set of consumers that
 * cannot all be served, if there is one. Demand is met a unit at a time, each along an augmenting
 * path that is found breadth first. If a unit has no path, the consumers that the search reached
 * are one side of a minimum cut, and so violate Hall's condition (Ford and Fulkerson). */
#include "plan/infeasibility/hall.h"

#include "base/watch.h"

enum { NONE = -1 };

typedef struct {
    const Bipartite *graph;
    int32_t *first_of_consumer, *next_of_consumer; /* linked lists of all edges */
    int32_t *first_in_use, *next_in_use; /* by supplier: of the edges that carry something */
    int32_t *flow;                       /* by edge */
    int32_t *left;                       /* by supplier */
    int32_t *to_consumer, *to_supplier;  /* the edge by which the search came */
    int64_t *consumer_seen, *supplier_seen, search;
    Indices queue;
} Flow;

static void add_unit(Flow *f, int32_t edge)
{
    int32_t supplier = f->graph->edges.at[edge].supplier;
    if (f->flow[edge]++ > 0)
        return;
    f->next_in_use[edge] = f->first_in_use[supplier];
    f->first_in_use[supplier] = edge;
}

static void remove_unit(Flow *f, int32_t edge)
{
    if (--f->flow[edge] > 0)
        return;
    int32_t *at = &f->first_in_use[f->graph->edges.at[edge].supplier];
    while (*at != edge)
        at = &f->next_in_use[*at];
    *at = f->next_in_use[edge];
}

static void augment(Flow *f, int32_t edge)
{
    const Edge *edges = f->graph->edges.at;
    f->left[edges[edge].supplier]--;
    for (;;) {
        add_unit(f, edge);
        int32_t given_up = f->to_consumer[edges[edge].consumer];
        if (given_up == NONE)
            return;
        remove_unit(f, given_up);
        edge = f->to_supplier[edges[given_up].supplier];
    }
}

/* Queues the suppliers that the consumer could have more from, or completes the path at one that
 * has a unit left, and then returns true. */
static bool reach_consumer(Flow *f, int32_t consumer, int32_t by_edge)
{
    const Edge *edges = f->graph->edges.at;
    if (f->consumer_seen[consumer] == f->search)
        return false;
    f->consumer_seen[consumer] = f->search;
    f->to_consumer[consumer] = by_edge;
    for (int32_t edge = f->first_of_consumer[consumer]; edge != NONE;
         edge = f->next_of_consumer[edge]) {
        int32_t supplier = edges[edge].supplier;
        if (f->flow[edge] == edges[edge].capacity || f->supplier_seen[supplier] == f->search)
            continue;
        if (f->left[supplier] > 0) {
            augment(f, edge);
            return true;
        }
        f->supplier_seen[supplier] = f->search;
        f->to_supplier[supplier] = edge;
        APPEND(f->queue, supplier);
    }
    return false;
}

static bool fetch_unit(Flow *f, int32_t consumer)
{
    f->search++;
    f->queue.count = 0;
    if (reach_consumer(f, consumer, NONE))
        return true;
    for (int64_t at = 0; at < f->queue.count; at++)
        for (int32_t used = f->first_in_use[f->queue.at[at]]; used != NONE;
             used = f->next_in_use[used])
            if (reach_consumer(f, f->graph->edges.at[used].consumer, used))
                return true;
    return false;
}

static void read_hall_set(const Flow *f, Pool *pool, HallSet *set)
{
    const Bipartite *graph = f->graph;
    hall_set_clear(set);
    int64_t *asked = NEW(pool, int64_t, graph->supply.count);
    for (int32_t consumer = 0; consumer < graph->demand.count; consumer++) {
        if (f->consumer_seen[consumer] != f->search)
            continue;
        APPEND(set->consumers, consumer);
        set->demand += graph->demand.at[consumer];
        for (int32_t edge = f->first_of_consumer[consumer]; edge != NONE;
             edge = f->next_of_consumer[edge])
            asked[graph->edges.at[edge].supplier] += graph->edges.at[edge].capacity;
    }
    for (int32_t supplier = 0; supplier < graph->supply.count; supplier++) {
        int64_t supply = MIN(asked[supplier], graph->supply.at[supplier]);
        set->supply += supply;
        if (supply > 0)
            APPEND(set->suppliers, supplier);
    }
}

static int32_t *empty_lists(Pool *pool, int64_t count)
{
    int32_t *first = NEW(pool, int32_t, count);
    for (int64_t at = 0; at < count; at++)
        first[at] = NONE;
    return first;
}

bool find_hall_set(Bipartite *graph, HallSet *set)
{
    const int64_t consumers = graph->demand.count, suppliers = graph->supply.count;
    Pool pool = {0};
    Flow f = {.graph = graph,
              .first_of_consumer = empty_lists(&pool, consumers),
              .next_of_consumer = NEW(&pool, int32_t, graph->edges.count),
              .first_in_use = empty_lists(&pool, suppliers),
              .next_in_use = NEW(&pool, int32_t, graph->edges.count),
              .flow = NEW(&pool, int32_t, graph->edges.count),
              .left = COPY(&pool, graph->supply.at, suppliers),
              .to_consumer = NEW(&pool, int32_t, consumers),
              .to_supplier = NEW(&pool, int32_t, suppliers),
              .consumer_seen = NEW(&pool, int64_t, consumers),
              .supplier_seen = NEW(&pool, int64_t, suppliers)};
    for (int32_t edge = 0; edge < graph->edges.count; edge++) {
        f.next_of_consumer[edge] = f.first_of_consumer[graph->edges.at[edge].consumer];
        f.first_of_consumer[graph->edges.at[edge].consumer] = edge;
    }
    bool found = false;
    for (int32_t consumer = 0; consumer < consumers && !found; consumer++)
        for (int32_t unit = 0; unit < graph->demand.at[consumer] && !found && !watch_stopped();
             unit++)
            found = !fetch_unit(&f, consumer);
    if (found)
        read_hall_set(&f, &pool, set);
    free(f.queue.at);
    pool_free(&pool);
    graph->demand.count = graph->supply.count = graph->edges.count = 0;
    return found;
}

void bipartite_free(Bipartite *graph)
{
    free(graph->demand.at);
    free(graph->supply.at);
    free(graph->edges.at);
}

void hall_set_clear(HallSet *set)
{
    set->consumers.count = set->suppliers.count = set->demand = set->supply = 0;
}

void hall_set_free(HallSet *set)
{
    free(set->consumers.at);
    free(set->suppliers.at);
}
