/* Solving a RAP's restricted LP. */
#ifndef INCLUSION_RAP_SOLVE_H
#define INCLUSION_RAP_SOLVE_H

#include "lp/solve.h"
#include "model/restriction.h"

/* Like lp_solve, on the restriction's own LP, point and weight. */
Status rap_solve(SolveGoal goal, Restriction *restriction);

#endif
