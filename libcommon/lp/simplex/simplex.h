/* The simplex method, by GLPK. */
#ifndef LP_SIMPLEX_SIMPLEX_H
#define LP_SIMPLEX_SIMPLEX_H

#include "model/lp.h"
#include "model/status.h"

/* Solves an LP whose numbers lie near 1. If the point has a usable basis it starts from that, by
 * the primal method unless `by_dual`, and otherwise from scratch. The point gets the last basic
 * solution. Infeasible and unbounded come without a certificate: see lp/simplex/precise.h. Fails
 * only if GLPK does. */
bool simplex_solve_scaled(const Lp *lp, bool by_dual, Point *point, Status *status);

static inline bool simplex_solve(const Lp *lp, Point *point, Status *status)
{
    return simplex_solve_scaled(lp, false, point, status);
}

/* The same from the point's basis alone. It also fails if that is singular, or if so many pivots do
 * not suffice. */
bool simplex_resume(const Lp *lp, bool by_dual, int64_t most_pivots, Point *point, Status *status);

#endif
