/* The last step before a solution counts: its extra columns get their best values, and its extra
 * rows are added up from the instance's own coefficients.
 *
 * The search finds solutions on cores, whose rows may be a hair wider than the instance's, and a
 * heuristic may leave a slack higher than it need be. So a column whose family knows its best value
 * gets that, and the other columns that need not be integers are set by an LP. */
#ifndef MIP_CORE_COMPLETION_H
#define MIP_CORE_COMPLETION_H

#include "mip/core/solution.h"

/* Returns whether the solution then meets every extra row. */
bool solution_complete(const Rap *rap, Solution *solution);

#endif
