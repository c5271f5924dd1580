/* The transportation problem, by successive shortest paths on arcs that are listed lazily.
 *
 * Each agent lists only its cheapest arcs, and knows a floor under the value of all its others.
 * A search that reaches the floor lists more. So the answer is exact, yet on most inputs each
 * line is scanned once and nothing dense is held. */
#ifndef ASSIGNMENT_TRANSPORT_H
#define ASSIGNMENT_TRANSPORT_H

#include "model/rap.h"

typedef struct {
    int32_t agents, tasks;
    int32_t supply;          /* that each agent sends */
    const bool *may_idle;    /* by agent: it may send less. Null if none may. */
    const Range *task_range; /* what each task receives */

    /* An agent's costs. It appends to `closed` any tasks that are ruled out besides the forbidden
     * ones. Threads may call it at once, each with its own reader and list. */
    CostLine (*line)(void *context, CostReader *reader, int32_t agent, Indices *closed);

    /* The most that one arc carries. Null for no limit. */
    int32_t (*capacity)(void *context, int32_t agent, int32_t task);
    void *context;
} Transport;

typedef struct {
    int32_t agent, task, amount;
    double cost;
} Shipment;

typedef struct {
    bool finished;            /* false after a request to stop */
    bool feasible;            /* if finished but not feasible, as much is shipped as can be */
    LIST(Shipment) shipments; /* by agent */

    /* If feasible: cost - u - v is >= 0 on an arc with room, and <= 0 on one in use; v > 0 only at
     * a task's positive minimum and v < 0 only at its maximum; u <= 0 for an agent that may idle.
     */
    double *u, *v;
    Pool pool;
} Flow;

/* `guess` is a start for v, or null. Fails only if costs cannot be read. Free the flow in any
 * case. */
bool transport_solve(const Transport *problem, const double *guess, Flow *flow);
void flow_free(Flow *flow);

#endif
