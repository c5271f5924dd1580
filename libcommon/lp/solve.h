/* Solving an LP by whichever methods suit it. */
#ifndef LP_SOLVE_H
#define LP_SOLVE_H

#include "lp/residuals.h"
#include "model/status.h"

typedef enum { METHOD_AUTO, METHOD_SIMPLEX, METHOD_PDHG } Method;

typedef struct {
    Method method;
    bool is_well_scaled; /* its values and coefficients lie near 1, so it needs no scaling */
    bool vertex;         /* it must end on a basis; for an exact solve only */
    double accuracy;     /* 0 asks for an exact solve. The simplex method gives one in any case. */
    int precision;       /* of the simplex method: see lp/simplex/precise.h */
    CostScale scale;
} SolveGoal;

/* The point is the warm start and gets the result, with a certificate as in lp/simplex/precise.h. A
 * rough solve, or one that was stopped, ends with STATUS_LIMIT. On a well scaled LP, a stopped
 * solve and one below FINE_ACCURACY still try to meet every row. `weight` is as in lp/pdhg/pdhg.h.
 */
Status lp_solve(const Lp *lp, SolveGoal goal, Point *point, double *weight);

#endif
