/* Takes the rows out of an LP that leave their columns no choice, or only one between two. */
#ifndef LP_CROSSOVER_PRESOLVE_H
#define LP_CROSSOVER_PRESOLVE_H

#include "model/lp.h"

typedef struct {
    int32_t index;
    double value;
} PresolveEntry;

/* One of the LP's columns or, after those, the merger of two. It is live until it is removed, and
 * then its value is offset + factor * that of its merger, if it has one. */
typedef struct {
    int64_t first; /* of its entries, in ascending rows */
    int32_t count, merger;
    double cost, lower, upper, x, offset, factor;
    bool is_removed;
} PresolveColumn;

/* A row, or -1, and the columns that went with it, each with its coefficient there. */
typedef struct {
    int32_t row, count;
    int64_t first; /* in Presolve.removed */
    int at_bound;  /* 1 for an inequality at its lower bound, -1 at its upper, or 0 */
} PresolveStep;

typedef struct {
    Lp lp;       /* what is left, */
    Point point; /* and the start's values on it */

    const Lp *original;
    Indices rows_left, columns_left;
    LIST(PresolveColumn) columns;
    LIST(PresolveEntry) entries, removed;
    LIST(PresolveStep) steps;
} Presolve;

/* Returns false if the LP proves infeasible. Free the result in any case. Each column's entries
 * must be in ascending rows. */
bool presolve(const Lp *lp, const Point *start, Presolve *result);

/* Turns an optimum of what is left, in its point, into one of the original. `point` holds the
 * start, and a removed row's dual moves from there no further than it must. */
void postsolve(Presolve *presolved, Point *point);

void presolve_free(Presolve *presolved);

#endif
