/* The engine for limits on the agents' totals: the search's own tree, with column generation as its
 * way to bound a node (Barnhart and others, "Branch-and-price", 1998). The totals' rows leave the
 * LP far below the best schedule, and itineraries do not. But they are slow where there are many
 * rounds or tight rules, so the other engines go on beside this one. */
#ifndef PLAN_ITINERARIES_BRANCH_AND_PRICE_H
#define PLAN_ITINERARIES_BRANCH_AND_PRICE_H

#include "mip/engine.h"
#include "plan/itineraries/generation.h"

/* What the checker needs in order to confirm one agent's cheapest itinerary. */
typedef struct {
    Ids rows;        /* that speak of this agent alone */
    Entries columns; /* its 0/1 columns, round by round, each with its item or -1 */
} AgentRows;

/* Starts as {totals}, which is null if they have no limit. */
typedef struct {
    const Totals *totals;
    bool is_open, has_failed;
    Knapsacks knapsacks;
    Generator generator;
    AgentRows *agents;
    Root root;
    Deepening deepening;
    int64_t work, root_work;
    int64_t most_root_work;

    Total bound;    /* from the last solve, if it is worth proving; or else -INFINITY */
    int64_t row_id; /* for the next row that a proof derives */
    double *value;  /* by item, in the master's mix */
    Pool pool;
} Itineraries;

bool itineraries_can_go_on(const Itineraries *it, const Search *search);

/* Whether they should run alone, before the search goes on. */
bool itineraries_deserve_turn(const Itineraries *it, const Search *search);

bool itineraries_prepare(Itineraries *it, Job *job);
void itineraries_collect(Itineraries *it, Job *job);
void itineraries_free(Itineraries *it);

#endif
