/* Fenchel cuts on one agent's choices.
 *
 * Under rules, the LP can give an agent a fractional year that is no mixture of years which the
 * agent could really have. That is where most of the LP's gap comes from, and branching cannot
 * close it, since it would have to do so for all agents at once. So a small LP tries to cover the
 * agent's fractional literals with sets that fit the knapsacks, at a total weight of 1. If more is
 * needed, its duals are the coefficients of a violated inequality. They are rounded to
 * integers, the right-hand side is found by exact search, and the agent's other columns are lifted
 * in one by one. So the cut is valid whatever the small LP's rounding. (Boyd, "Fenchel cutting
 * planes for integer programs", 1994; Applegate, Bixby, Chvatal and Cook's local cuts, 2001.) */
#ifndef MIP_CUTS_FENCHEL_H
#define MIP_CUTS_FENCHEL_H

#include "mip/cuts/cut.h"
#include "mip/cuts/packing.h"

/* A cut that the core's point violates, or one without entries. The cheaper columns by `reduced`
 * are lifted first. Adds to the packing's work. */
Cut find_fenchel_cut(const Core *core, const double *reduced, int32_t agent, Packing *packing);

#endif
