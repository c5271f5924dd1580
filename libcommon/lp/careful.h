/* Solving an LP of any origin: scaled first, and then refined until the answer proves itself. */
#ifndef LP_CAREFUL_H
#define LP_CAREFUL_H

#include "lp/certify.h"

/* Like simplex_certified, with any solver. Where the solver's answer falls
 * short of a proof, the simplex method goes on from its basis with ever finer tolerances; the best
 * answer stands. A null solver leaves all to the simplex method. */
bool solve_carefully(LpSolver *solver, void *context, const Lp *lp, Point *point, Status *status);

#endif
