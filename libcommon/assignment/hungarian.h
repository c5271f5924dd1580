/* The dense assignment problem, by shortest augmenting paths. */
#ifndef ASSIGNMENT_HUNGARIAN_H
#define ASSIGNMENT_HUNGARIAN_H

#include <stdbool.h>
#include <stdint.h>

/* Gives each agent its own task at least total cost. cost[agent * tasks + task] is INFINITY where
 * forbidden. v brings a guess at the task duals, which must be zero unless agents == tasks, and
 * returns optimal ones. False if there is no such assignment, or on a request to stop. */
bool hungarian_solve(int32_t agents, int32_t tasks, const double *cost, double *v,
                     int32_t *task_of);

/* The inner loop. Where offset + cost[j] - v[j] < distance[j], it lowers distance[j] and sets
 * from[j] = agent. It returns the first j of least distance. */
int32_t hungarian_relax(int32_t tasks, const double *cost, const double *v, double offset,
                        int32_t agent, double *distance, int64_t *from);

#endif
