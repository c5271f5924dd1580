/* Bounds on a core's solutions, from duals that need not be optimal.
 *
 * With y on every row but the lines, each line takes its column of least reduced cost, and each
 * other column goes to the bound that its reduced cost points to. That is the Lagrangian bound. All
 * rounding in it is downward, so it is true whichever solver gave the duals, and however roughly.
 * (Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004.) */
#ifndef MIP_CORE_LAGRANGIAN_H
#define MIP_CORE_LAGRANGIAN_H

#include "mip/core/propagation.h"

/* Moves the point towards the LP's optimum, by about so many steps of PDHG. Returns whether it came
 * within the accuracy. Adds to *work, which is counted in columns times steps. */
bool core_relax(Core *core, double accuracy, int64_t most_steps, int64_t *work);

/* A bound and its reasons. A solution costs at least the bound, plus |reduced| times each column's
 * distance from the bound that its sign points to, plus |y| times each row's slack. Starts as {0},
 * and may be used again. */
typedef struct {
    Total bound;
    bool is_ray; /* the costs were taken as 0 */
    Reals reduced, y;
} Pricing;

/* Returns the bound from the point's duals. `domains` may be null, for the core's own bounds. */
Total core_price(const Core *core, const Domains *domains, Pricing *pricing);

/* Whether these multipliers are a Farkas ray: without the costs, they give a bound above 0. */
bool core_price_ray(const Core *core, const Domains *domains, const double *ray, Pricing *pricing);

/* Adds the step that proves the bound, unless `steps` is null. */
void pricing_record(const Pricing *pricing, const Core *core, Steps *steps, int64_t node);
void pricing_free(Pricing *pricing);

#endif
