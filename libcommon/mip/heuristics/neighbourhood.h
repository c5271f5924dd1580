/* Smaller cores around a solution. The core must hold the solution's columns, or else the lines on
 * which it does not stay open. Each returns false, and no core, if no solution is left. */
#ifndef MIP_HEURISTICS_NEIGHBOURHOOD_H
#define MIP_HEURISTICS_NEIGHBOURHOOD_H

#include "base/random.h"
#include "mip/core/core.h"

/* The columns of reduced cost up to `limit`, the LP's own, and unless it is null the solution's. */
bool keep_cheap_columns(const Core *core, const double *reduced, double limit,
                        const Solution *solution, Core *part);

/* The same, with each line's cheapest so many columns. */
bool keep_cheapest_of_lines(const Core *core, int32_t width, const Solution *solution, Core *part);

/* Frees so many agents, drawn by how far the solution gives them other columns than the LP does. */
bool free_agents(const Core *core, const Solution *solution, int32_t agents, int32_t freed,
                 Random *random, Core *part);

#endif
