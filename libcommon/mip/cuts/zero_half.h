/* Zero-half cuts: arguments by parity, which the LP cannot see and branching is slow to find.
 *
 * Add up some rows of integers. If every coefficient of the sum is even and its right-hand side is
 * odd, then halving it and rounding down gives a stronger row. A column's bound mends an odd
 * coefficient. The cut is violated if the slacks of all that was added come to less than 1. Such
 * sums are sought by Gaussian elimination modulo 2. (Caprara and Fischetti, "{0,
 * 1/2}-Chvatal-Gomory cuts", 1996; Koster, Zymolka and Kutschka, 2009.) */
#ifndef MIP_CUTS_ZERO_HALF_H
#define MIP_CUTS_ZERO_HALF_H

#include "mip/cuts/cut.h"

/* Appends cuts that the core's point violates, from rows that are not added ones. Returns the work.
 */
int64_t find_zero_half_cuts(const Core *core, Cuts *cuts);

#endif
