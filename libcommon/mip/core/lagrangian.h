/* Bounds on a core's solutions, from duals that need not be optimal.
 *
 * With y on every row but the lines, each line takes its column of least reduced cost, and each
 * other column goes to the bound that its reduced cost points to. That is the Lagrangian bound. All
 * rounding in it is downward, so it is true whichever solver gave the duals, and however roughly.
 * (Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004.) */
#ifndef MIP_CORE_LAGRANGIAN_H
#define MIP_CORE_LAGRANGIAN_H

#include "mip/core/core.h"

/* Moves the point towards the LP's optimum, by about so many steps of PDHG. Returns whether it came
 * within the accuracy. Adds to *work, which is counted in columns times steps. */
bool core_relax(Core *core, double accuracy, int64_t most_steps, int64_t *work);

/* If the duals of rows with equal sides are huge, moves them into the costs and the offset. The
 * solves then work on small numbers, and win back the digits that a penalty has taken. */
void core_absorb_duals(Core *core);

/* The bound from the point's duals. A solution costs at least this, plus |reduced| times each
 * column's distance from the bound that its sign points to, plus |y| times each row's slack. */
Total core_bound(const Core *core, double *reduced);

/* The same for the solutions within these bounds by column, to which propagation has been applied.
 */
Total core_bound_within(const Core *core, const Range *bounds, double *reduced);

/* Whether these multipliers, with all costs taken as zero, give a bound above zero. There is then
 * no solution. Those of the wrong sign are set to 0. `bounds` may be null; `scratch` is by column.
 */
bool is_farkas_ray(const Core *core, const Range *bounds, double *y, double *scratch);

#endif
