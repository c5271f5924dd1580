/* The LP, by the stages of delayed inclusion, solved only as far as the search for schedules needs:
 * any duals give a bound, and where many columns are fractional the last digits are dear. */
#ifndef MIP_RELAXATION_H
#define MIP_RELAXATION_H

#include "mip/core/solution.h"
#include "model/restriction.h"

typedef struct {
    const Instance *instance;
    Restriction set;          /* for the next cycle; at first the seed */
    Restriction dual;         /* the last, if there has been a cycle; a ray if it is infeasible */
    bool has_solution;        /* its columns are included, so the restriction is feasible */
    int64_t work, work_limit; /* a guess at that done so far; 0 for no limit */
    double bound;             /* the best of any cycle, or -INFINITY */
} Relaxation;

/* Each ends early on a request to stop, or after the cycle that reaches the work limit. */
bool relax_roughly(Relaxation *relaxation);
bool relax_closely(Relaxation *relaxation);

/* Makes the restriction feasible, by including a solution's columns. */
void relaxation_include(Relaxation *relaxation, const Solution *solution);
void relaxation_free(Relaxation *relaxation);

/* Whether its point misses rows at a price. The objective leaves that out, and the bound does not.
 */
static inline bool relaxation_misses_rows(const Relaxation *lp)
{
    return lp->dual.kind == KIND_DUAL && !lp->has_solution &&
           lp->bound > lp->dual.objective + lp->dual.parameters.cost_spread;
}

/* The best duals that there are so far. */
static inline const Restriction *relaxation_duals(const Relaxation *relaxation)
{
    return relaxation->dual.kind == KIND_DUAL ? &relaxation->dual : &relaxation->set;
}

#endif
