/* The best solution so far, and what another must cost to count as better. */
#ifndef MIP_INCUMBENT_H
#define MIP_INCUMBENT_H

#include "lp/residuals.h"
#include "mip/costs/granularity.h"
#include "mip/solution.h"

typedef struct {
    const Rap *rap;
    Granularity granularity;
    CostScale scale;
    double offset; /* what the objective has beyond the cost */
    Solution solution;
    Total cost;    /* INFINITY while there is no solution */
    Total ceiling; /* the caller's: a dearer solution serves only as a start for others */
    Total cutoff;  /* a bound above this shows that no solution is better and within the ceiling */
} Incumbent;

Incumbent incumbent_new(const Rap *rap);
Incumbent incumbent_copy(const Incumbent *incumbent);

/* For a solution that meets the rows of agents, tasks and pairs. Takes a copy if, once completed,
 * it meets the extra rows too and is cheaper. Returns whether it did. */
bool incumbent_offer(Incumbent *incumbent, const Solution *solution);

/* The same for the incumbent of a job, which needs no second look. */
bool incumbent_adopt(Incumbent *incumbent, const Incumbent *other);

static inline bool incumbent_exists(const Incumbent *incumbent)
{
    return incumbent->cost.high < INFINITY;
}

static inline bool incumbent_counts(const Incumbent *incumbent)
{
    return incumbent_exists(incumbent) && !total_less(incumbent->ceiling, incumbent->cost);
}

/* Whether a bound leaves no room for a better solution, or for any at all. */
static inline bool incumbent_is_proven_by(const Incumbent *incumbent, Total bound)
{
    return total_less(incumbent->cutoff, bound) || bound.high == INFINITY;
}

#endif
