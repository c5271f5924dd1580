/* The simplex method, by GLPK. */
#ifndef LP_SIMPLEX_SIMPLEX_H
#define LP_SIMPLEX_SIMPLEX_H

#include "model/lp.h"
#include "model/status.h"

/* Solves the LP from the point's basis if it has a usable one, and otherwise from scratch.
 * The point gets the last basic solution. Infeasible and unbounded come without a certificate:
 * see lp/simplex/precise.h. Fails only if GLPK does. */
bool simplex_solve(const Lp *lp, Point *point, Status *status);

/* The same for a scaled LP of any form. It picks the primal or the dual method, unless `by_dual`
 * asks for the second, and changes course if one stalls or fails. */
bool simplex_solve_scaled(const Lp *lp, bool by_dual, Point *point, Status *status);

/* The same from the point's basis alone. It also fails if that is singular, or if so many pivots do
 * not suffice. */
bool simplex_resume(const Lp *lp, bool by_dual, int64_t most_pivots, Point *point, Status *status);

#endif
