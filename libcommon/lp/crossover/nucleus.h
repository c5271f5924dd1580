/* What makes a basis expensive to factorise.
 *
 * The rows of an LP fall into nodes, on which each column is an edge with at most two entries of
 * size 1, and side rows. The nodes' part of a basis is a forest, which costs nothing. The tight
 * side rows that fractional columns tie together are its nucleus, which fills in until it is dense.
 */
#ifndef LP_CROSSOVER_NUCLEUS_H
#define LP_CROSSOVER_NUCLEUS_H

#include "model/lp.h"

/* The simplex finish takes about half a second at the first size, and its time grows with the cube.
 * From the second on, PDHG alone is quicker. */
enum { LARGE_NUCLEUS = 4000, DENSE_NUCLEUS = 16000 };

/* The accuracy of PDHG from which further steps cost more than the pivots that they save. */
static inline double accuracy_for_simplex(int32_t nucleus)
{
    return nucleus < DENSE_NUCLEUS ? 200 / ((double)nucleus * nucleus + 1) : 0;
}

/* The accuracy of PDHG from which the finish mostly needs one pass. A small nucleus lets it start
 * from a rough solve's point, since a second pass is cheap then too. */
static inline double accuracy_for_presolve(int32_t nucleus)
{
    return nucleus < 100 ? 1.1e-3 : 5e-5;
}

/* By row. */
bool *find_side_rows(const Lp *lp, Pool *pool);

/* The side rows in the largest nucleus of a basis near this point, whose values lie from 0 to 1. */
int32_t estimate_nucleus(const Lp *lp, const Point *point);

#endif
