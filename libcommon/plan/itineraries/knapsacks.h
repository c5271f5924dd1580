/* A limit on each agent's total cost, as a knapsack for each agent: the cells that can fit in it,
 * their weights, and its capacity. */
#ifndef PLAN_ITINERARIES_KNAPSACKS_H
#define PLAN_ITINERARIES_KNAPSACKS_H

#include "verify/proof/question.h"

/* An item is a cell. The lists are by item, in the order of the cells' ids. */
typedef struct {
    const Rap *rap;       /* whose last family is the knapsacks' rows */
    const int64_t *start; /* by line: its first item; and one more */
    Indices task;
    Reals cost, weight;
    bool is_integer;        /* the weights and capacities are */
    const double *capacity; /* by agent */
} Knapsacks;

/* They borrow all from the totals but the costs, which the caller frees in any case. Fails only if
 * costs cannot be read. */
bool knapsacks_build(const Rap *rap, const Totals *totals, Knapsacks *knapsacks);

/* A cell's item, or -1. */
int64_t knapsacks_find(const Knapsacks *knapsacks, int64_t line, int32_t task);

Cell knapsacks_cell(const Knapsacks *knapsacks, int64_t item);

#endif
