/* PDHG carried far: to a feasible point with a small gap, and on to a proof of optimality. */
#ifndef LP_PDHG_CONVERGE_H
#define LP_PDHG_CONVERGE_H

#include "lp/residuals.h"

/* Moves a nearly optimal x to a feasible one that costs little more. Returns whether x now meets
 * every row as an exact solve must. If not, it is as it was. The duals stay. After a stop it still
 * tries for a moment, so that a stopped run has a point to show. */
bool polish_point(const Lp *lp, CostScale scale, double weight, Point *point);

/* Solves to this accuracy, of residuals_rough_error, with the rare restarts that suit a fine one.
 * Returns whether that happens to give a point that is optimal within LONG_SOLVE_TOLERANCE, as it
 * does where many points are. */
bool pdhg_approach(const Lp *lp, CostScale scale, double accuracy, Point *point, double *weight);

/* The same, but it leaves x polished in any case. */
bool pdhg_converge(const Lp *lp, CostScale scale, double accuracy, Point *point, double *weight);

/* Goes on until it is. Returns false if it was stopped, or if PDHG has ceased to make headway. */
bool pdhg_finish(const Lp *lp, CostScale scale, Point *point, double *weight);

#endif
