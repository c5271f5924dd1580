/* From a basis that is optimal within a solver's tolerances to one that is optimal but for noise.
 */
#ifndef LP_SIMPLEX_REFINEMENT_H
#define LP_SIMPLEX_REFINEMENT_H

#include "model/lp.h"
#include "model/status.h"

typedef struct {
    /* A violation does not count if it is at most this share of the sum of its terms' sizes, which
     * no scaling changes. */
    double noise;
    const double *row_cost; /* as in basic_solution.h */
    bool duals_only;        /* x may stay as infeasible as it is */
    bool is_brief;          /* it gives up where a correction needs more than a few pivots */
} Refinement;

/* The point brings any basis, and gets the last one found, with its values. Returns optimal;
 * infeasible or unbounded if the LP seems so; limit after a stop; and invalid if doubles do not
 * suffice. */
Status refine_basis(const Lp *lp, Refinement goal, Point *point);

/* Whether x meets every row and bound, but for noise. */
bool is_feasible_but_for(const Lp *lp, double noise, const Point *point);

#endif
