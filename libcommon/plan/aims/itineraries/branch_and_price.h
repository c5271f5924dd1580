/* The best schedule that fits the knapsacks, by branch and price. */
#ifndef PLAN_AIMS_ITINERARIES_BRANCH_AND_PRICE_H
#define PLAN_AIMS_ITINERARIES_BRANCH_AND_PRICE_H

#include "plan/aims/itineraries/knapsacks.h"

typedef struct PriceTree PriceTree;

/* `rap` is the knapsacks' with their rows. Null if the itineraries are too many to search. */
PriceTree *price_tree_new(const Knapsacks *knapsacks, const Rap *rap, const Measure *measure);
void price_tree_free(PriceTree *tree);

/* Improves on the answer's schedule and bound, until it is proven, the options are met, or the
 * answer's work is above the limit. A later call goes on from there. Fails only if costs cannot be
 * read. */
bool price_tree_explore(PriceTree *tree, const SearchOptions *options, int64_t work_limit,
                        Answer *answer);

#endif
