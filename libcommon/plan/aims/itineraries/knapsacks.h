/* A limit on each agent's total cost, as a knapsack for each agent: the cells that can fit in it,
 * their weights, and its capacity. */
#ifndef PLAN_AIMS_ITINERARIES_KNAPSACKS_H
#define PLAN_AIMS_ITINERARIES_KNAPSACKS_H

#include "plan/aims/measure.h"

/* An item is a cell. The lists are by item, in the order of the cells' ids. */
typedef struct {
    const Rap *rap;
    int64_t *start; /* by line: its first item; and one more */
    Indices task;
    Reals cost, weight;
    bool is_integer;  /* the weights and capacities are */
    double *capacity; /* by agent */
    double most_cost; /* of any schedule that fits; INFINITY if there are penalties */
    Pool pool;
} Knapsacks;

/* `most` is counted as the measure does. Fails only if costs cannot be read. Free them in any case.
 */
bool knapsacks_build(const Rap *rap, const Measure *measure, double most, Knapsacks *knapsacks);
void knapsacks_free(Knapsacks *knapsacks);

/* A cell's item, or -1. */
int64_t knapsacks_find(const Knapsacks *knapsacks, int64_t line, int32_t task);

Cell knapsacks_cell(const Knapsacks *knapsacks, int64_t item);

/* A row for each agent's knapsack. The family borrows them. */
RowFamily knapsack_rows(Knapsacks *knapsacks);

/* A bound on the worst agent's total, from one on the cost: it is at least the mean. */
double mean_total(const Measure *measure, double cost);

/* A bound on the worst agent's total: each agent takes its cheapest cells in every round. */
bool least_worst_total(const Measure *measure, double *bound);

#endif
