/* A small core's LP in the dual simplex method, with safe bounds drawn from its duals. */
#ifndef MIP_CORE_NODE_LP_H
#define MIP_CORE_NODE_LP_H

#include "lp/dual_simplex/dual_simplex.h"
#include "mip/core/core.h"

typedef struct {
    Core *core;
    DualSimplex simplex;
} NodeLp;

/* Under rules, the simplex method's exact points are worth its price, up to some size. Plain cores
 * do better with PDHG. */
bool suits_simplex(const Core *core);

/* It starts from the core's point. Closing returns the work that it has taken. */
void node_lp_open(NodeLp *lp, Core *core);
int64_t node_lp_close(NodeLp *lp);
int64_t node_lp_work(const NodeLp *lp);

/* Solves the LP within the columns' bounds, or if those are null within the core's, or until its
 * bound passes the cutoff. Sets the core's point, and `reduced` as core_bound does. The bound is
 * INFINITY if a Farkas ray has shown that there is no solution. */
Total node_lp_solve(NodeLp *lp, const Range *bounds, Total cutoff, double *reduced);

/* After at most so many pivots, returns a guess at the LP's optimum less the core's offset. It is
 * INFINITY only if the bound has passed the cutoff. The core's point and `scratch` are spoilt. */
double node_lp_probe(NodeLp *lp, const Range *bounds, Total cutoff, int pivots, double *scratch);

#endif
