/* Our own simplex method for an LP of any form, with GLPK's behind it. */
#ifndef LP_SIMPLEX_BOXED_H
#define LP_SIMPLEX_BOXED_H

#include "model/lp.h"
#include "model/status.h"

/* An LpSolver of lp/simplex/precise.h, for a scaled LP. It needs no context and never fails. The
 * point may hold a basis, or the values and duals of a rough solution. */
bool boxed_solve(void *context, const Lp *lp, Point *point, Status *status);

#endif
