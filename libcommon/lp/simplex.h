/* The simplex method, by GLPK. */
#ifndef LP_SIMPLEX_H
#define LP_SIMPLEX_H

#include "model/lp.h"
#include "model/status.h"

/* Solves the LP from the point's basis if it has a usable one, and otherwise from scratch.
 * The point gets the last basic solution. Infeasible and unbounded come without a certificate:
 * see lp/certify.h. Fails only if GLPK does. */
bool simplex_solve(const Lp *lp, Point *point, Status *status);

/* The same for a scaled LP of any form, with this tolerance on values and on reduced costs. It
 * picks the primal or the dual method, and gives up if it stalls. If the LP is infeasible, y may
 * already be a Farkas ray. */
bool simplex_solve_within(const Lp *lp, double tolerance, Point *point, Status *status);

#endif
