/* The most valuable set of literals that fits the knapsacks, with at most one from each group. It
 * is found by depth-first search, bounded by the best value of each group that is still to choose.
 */
#ifndef MIP_CUTS_PACKING_H
#define MIP_CUTS_PACKING_H

#include "mip/cuts/knapsack_rows.h"

enum { MOST_ITEMS = 192, NO_LITERAL = -1 };

typedef struct {
    int32_t literal;
    double value; /* not negative */
} Item;

/* One thread's workspace. The caller fills in the items, and calls packing_arrange. */
typedef struct {
    const KnapsackRows *knapsacks;
    double *room; /* a copy of the knapsacks' */
    int32_t items;
    Item item[MOST_ITEMS];
    bool is_packed[MOST_ITEMS]; /* in the best set of the last search */
    int64_t work;

    /* The items of some value, group by group and each group's best first. */
    int32_t groups, order[MOST_ITEMS], group_start[MOST_ITEMS + 1];
    double rest[MOST_ITEMS + 1]; /* by group: the most that it and the later ones can add */

    int32_t closed_group, path[MOST_ITEMS], best_path[MOST_ITEMS], best_length;
    double best, enough;
    int64_t last_work;
} Packing;

void packing_arrange(Packing *packing);

/* The greatest value, or any that reaches `enough`, or INFINITY if the search takes too long. With
 * a literal, it is that of the other groups beside this literal, and 0 if that does not fit. */
double packing_solve(Packing *packing, int32_t literal, double enough);

/* Sets is_packed: the last search's best set, and then any further items that fit. */
void packing_fill_up(Packing *packing);

#endif
