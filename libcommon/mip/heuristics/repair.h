/* Repair: a local search that turns any values for a core's columns into a solution.
 *
 * Each row has a weight, which it charges for every unit by which it is missed. A step picks a
 * missed row, and looks at the moves that would help it: a line changes its column, or another
 * column its value. The best is made if it lowers the sum of charges and costs, and otherwise the
 * row's weight rises. So rows that are hard to meet come to outweigh the others. The costs are the
 * reduced ones, with each row's dual charged on its slack, which keeps the search near the LP's
 * optimum. (Morris, "The breakout method", 1993; Luteberget and Sartor, "Feasibility Jump", 2023.)
 */
#ifndef MIP_HEURISTICS_REPAIR_H
#define MIP_HEURISTICS_REPAIR_H

#include "base/random.h"
#include "mip/core/core.h"

/* For a presolved core. A line whose column in the solution the core lacks starts with its
 * cheapest. Returns whether the rows were met within the effort. Adds to *work. */
bool repair(const Core *core, int64_t effort, Random *random, Solution *solution, int64_t *work);

#endif
