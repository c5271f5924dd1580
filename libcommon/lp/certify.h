/* Any exact solver, with certificates for the LPs that have no optimum. */
#ifndef LP_CERTIFY_H
#define LP_CERTIFY_H

#include "model/lp.h"
#include "model/status.h"

/* Like simplex_solve. Of an LP without an optimum it need only say one of the two statuses. */
typedef bool LpSolver(void *context, const Lp *lp, Point *point, Status *status);

/* For an LP that the solver found no optimum of.
 * If infeasible, y is a Farkas ray with entries of at most 1. If unbounded, x is feasible and
 * `ray` is a direction of descent. Both come from the solver, run on an LP that has an optimum. */
bool certify_no_optimum(LpSolver *solver, void *context, const Lp *lp, Point *point,
                        Status *status);

/* simplex_solve, and then the above where it is needed. */
bool simplex_certified(const Lp *lp, Point *point, Status *status);

#endif
