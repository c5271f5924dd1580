/* How well a schedule serves each aim.
 *
 * Where all costs are multiples of one unit, an agent's total is counted in units. It is then a
 * whole number, so that 0.1 + 0.2 ties with 0.3, and what is below it is below it by one. */
#ifndef PLAN_AIMS_MEASURE_H
#define PLAN_AIMS_MEASURE_H

#include "mip/costs/granularity.h"
#include "plan/aims/aims.h"

typedef struct {
    const Instance *instance;
    Ids plan; /* the earlier plan's cells, ascending */
    Granularity granularity;
    double unit;    /* of the agents' totals; 0 if they are counted as they are */
    double typical; /* the scale of a cost near zero */
} Measure;

/* The plan may be null. These three fail only if costs cannot be read. */
bool measure_init(Measure *measure, const Instance *instance, const Cells *plan);
bool measure_schedule(const Measure *measure, const Cells *cells, double value[AIM_KINDS]);

/* An aim that is above the value is at least `next`. */
bool measure_next_value(const Measure *measure, AimKind aim, double value, double *next);

/* The greatest value that counts as better than the given one. */
double measure_improved(const Measure *measure, AimKind aim, double value);

/* A value as a cost or a count, for the user. */
double measure_restored(const Measure *measure, AimKind aim, double value);

/* Between its objective and its bound, as in an Answer. */
double measure_gap(const Measure *measure, const Answer *answer);

bool measure_is_planned(const Measure *measure, int64_t line, int32_t task);

/* What a cell adds to its agent's total. */
static inline double measure_weight(const Measure *measure, double cost)
{
    return measure->unit > 0 ? rint(cost / measure->unit) : cost;
}

/* The cells' ids, ascending and without repeats. */
Ids ids_of_cells(const Shape *shape, const Cells *cells);

#endif
