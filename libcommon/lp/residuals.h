/* How far a point is from the optimality conditions of an LP. */
#ifndef LP_RESIDUALS_H
#define LP_RESIDUALS_H

#include <math.h>

#include "model/lp.h"

/* What errors in the objective are measured against: see Parameters in model/restriction.h. */
typedef struct {
    double typical, spread;
} CostScale;

typedef struct {
    double *activity, *reduced; /* A x by row, and cost - A'y by column */
    double objective;
    double mass;             /* sum of |x|, at least 1 */
    double worst_violation;  /* of a row or a bound */
    double mean_violation;   /* of the rows: the root mean square */
    double slackness;        /* sum of the terms of the duality gap, each made positive */
    double priced_violation; /* y times the equations' violations */
    Pool pool;
} Residuals;

Residuals residuals_new(const Lp *lp);
void residuals_compute(Residuals *residuals, const Lp *lp, const Point *point);
void residuals_free(Residuals *residuals);

/* The error that a rough solve is asked to bring below its accuracy. */
double residuals_rough_error(const Residuals *residuals, CostScale scale);

/* The duality gap that an exact solve may leave. */
double residuals_allowed_gap(const Residuals *residuals, CostScale scale);

/* At most 1 when the point is as good as an exact solve must be. */
double residuals_exact_error(const Residuals *residuals, CostScale scale);

/* As ?: but without a branch, for conditions that no processor can foresee. */
static inline double choose(bool condition, double if_true, double if_false)
{
    return (const double[]){if_false, if_true}[condition];
}

static inline double miss_of(double value, double lower, double upper)
{
    return value < lower ? lower - value : value > upper ? value - upper : 0;
}

/* A multiplier times the distance to the bound that its sign points to. Where that bound is
 * missing, the distance counts as 1 + |value|. */
static inline double slackness_of(double multiplier, double value, double lower, double upper)
{
    const double distance = fabs(value - choose(multiplier > 0, lower, upper));
    return fabs(multiplier) * choose(distance == INFINITY, 1 + fabs(value), distance);
}

#endif
