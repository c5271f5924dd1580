/* The best solution so far, and what another must cost to count as better. */
#ifndef MIP_CORE_INCUMBENT_H
#define MIP_CORE_INCUMBENT_H

#include "lp/residuals.h"
#include "mip/core/solution.h"
#include "mip/costs/granularity.h"

typedef struct {
    const Rap *rap;
    Granularity granularity;
    CostScale scale;
    Solution solution;
    Total cost;   /* INFINITY while there is no solution */
    Total cutoff; /* a bound above this shows that no solution is better */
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

/* The search asks this much more of every bound than the checker will, which rounds differently. */
double incumbent_margin(const Incumbent *incumbent);

/* What the checker is asked to confirm of a bound that the search has found. */
Total incumbent_goal(const Incumbent *incumbent, Total bound);

/* What the search may take for known once that is confirmed. */
Total incumbent_round_up(const Incumbent *incumbent, Total bound);

/* Whether a bound leaves no room for a better solution, or for any at all. */
static inline bool incumbent_is_proven_by(const Incumbent *incumbent, Total bound)
{
    return total_less(incumbent->cutoff, bound) || bound.high == INFINITY;
}

#endif
