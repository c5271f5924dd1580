/* Hall's condition for a transportation problem: a set of consumers whose demand is more than all
 * their suppliers can send them. */
#ifndef PLAN_INFEASIBILITY_HALL_H
#define PLAN_INFEASIBILITY_HALL_H

#include <stdbool.h>

#include "base/memory.h"

/* No two join the same consumer and supplier. */
typedef struct {
    int32_t consumer, supplier, capacity;
} Edge;

/* Starts as {0}. */
typedef struct {
    Indices demand, supply; /* by consumer and by supplier */
    LIST(Edge) edges;
} Bipartite;

/* Starts as {0}. */
typedef struct {
    Indices consumers, suppliers; /* ascending; the suppliers are all that can send them anything */
    int64_t demand, supply;
} HallSet;

/* Whether there is one; false also on a request to stop. Empties the graph for its next use. */
bool find_hall_set(Bipartite *graph, HallSet *set);
void bipartite_free(Bipartite *graph);
void hall_set_clear(HallSet *set);
void hall_set_free(HallSet *set);

#endif
