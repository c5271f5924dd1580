/* The repeated Hungarian method: each round is solved exactly, against what the others use. */
#ifndef ASSIGNMENT_REPEATED_H
#define ASSIGNMENT_REPEATED_H

#include "model/rap.h"
#include "model/schedule.h"

typedef enum {
    SOLVER_SPARSE, /* on lazily listed arcs */
    SOLVER_DENSE   /* the Hungarian method on the whole matrix, wherever a round is a plain
                    * assignment problem and the costs are resident */
} RoundSolver;

/* Replaces one round of the schedule by the best that the other rounds' pairs leave. `v`, by task,
 * brings a guess at the round's duals (zeros will do) and returns them. If the round cannot be
 * completed, or on a request to stop, it is filled as far as possible and *complete is false.
 * Fails only if costs cannot be read. */
bool assign_round(const Rap *rap, RoundSolver solver, int32_t round, Schedule *schedule, double *v,
                  bool *complete);

/* Fills a new schedule round by round. `v` gets the duals by round * tasks + task. With forbidden
 * cells or capacities it can dead-end on a feasible instance. */
bool repeated_hungarian(const Rap *rap, RoundSolver solver, Schedule *schedule, double *v,
                        bool *complete);

#endif
