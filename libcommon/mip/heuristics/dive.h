/* Diving: round up the LP's fractional columns that are nearest to that, propagate, take some steps
 * of PDHG on what is left, and repeat until the point rounds to a solution. (Berthold, "Primal
 * heuristics for mixed integer programs", 2006.) */
#ifndef MIP_HEURISTICS_DIVE_H
#define MIP_HEURISTICS_DIVE_H

#include "base/random.h"
#include "mip/core/core.h"

typedef enum {
    DIVE_ABANDONED, /* cut off or stopped; the solution is untouched */
    DIVE_STUCK,     /* the solution is filled in, but breaks rows */
    DIVE_ARRIVED
} DiveEnd;

/* For a presolved core with the LP's point. Adds to *work. */
DiveEnd dive(const Core *root, Total cutoff, Random *random, Solution *solution, int64_t *work);

#endif
