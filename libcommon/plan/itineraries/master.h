/* The master LP of the decomposition by agents: a mix of itineraries for each agent, such that
 * together they meet the tasks' rows and the extra ones. As everywhere here, a row is included only
 * once it is violated. It may then be missed at a penalty, so the LP is never infeasible. */
#ifndef PLAN_ITINERARIES_MASTER_H
#define PLAN_ITINERARIES_MASTER_H

#include "plan/itineraries/knapsacks.h"

typedef struct {
    Range bounds;
    int64_t id;       /* in the RAP, but for an agent's row */
    double y, best_y; /* the second gave the best bound at this node */
    int32_t place;    /* in the LP, or -1 */
    uint8_t basis;
} MasterRow;

enum { OWNER_MISS = -2, OWNER_FAMILY = -1 };

typedef struct {
    int64_t first_term, end_term, first_item, end_item;
    double cost, upper, x;
    int32_t owner; /* an itinerary's agent, or one of the above */
    uint8_t basis;
    bool is_chosen; /* for the next LP, which also has the basic columns and all but itineraries */
} MasterColumn;

/* Row a is agent a's, in which its itineraries add up to 1. The families' own columns come first.
 */
typedef struct {
    const Knapsacks *knapsacks;
    LIST(MasterRow) rows;
    LIST(MasterColumn) columns;
    MasterColumn *items; /* as they would stand in the LP */
    Terms terms;         /* of the columns and the items */
    Ids taken;           /* the itineraries' items */
    int32_t included;    /* rows */
    int64_t own_columns;
    double scale, penalty;    /* the first is how much a line's costs differ */
    double objective, missed; /* of the last solve; the second is the sum of the misses */
    int64_t work;
} Master;

/* It has the knapsacks' rows only if the itineraries may overfill them. */
Master master_new(const Knapsacks *knapsacks, bool has_knapsack_rows);
void master_free(Master *master);
void master_add_itinerary(Master *master, int32_t agent, const Ids *items);

/* Returns whether it reached the optimum. `by_dual` suits a solve after columns were shut out. */
bool master_solve(Master *master, bool by_dual);

/* A column's cost times `share`, less y times its terms but for an agent's row. Adds the sizes of
 * those to *size. */
double master_price(const Master *master, const MasterColumn *column, double share, double *size);

#endif
