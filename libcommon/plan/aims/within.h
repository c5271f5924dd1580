/* The search among the schedules that keep each aim within a limit. */
#ifndef PLAN_AIMS_WITHIN_H
#define PLAN_AIMS_WITHIN_H

#include "plan/aims/measure.h"

/* As measure_schedule counts; INFINITY where there is none. */
typedef struct {
    double most[AIM_KINDS];
} Limits;

/* Both answer as search_schedule does, but take no cutoff. The second minimises the changes in
 * place of the cost. */
bool search_within(const Measure *measure, Limits limits, const SearchOptions *options,
                   Answer *answer);
bool search_fewest_changes(const Measure *measure, const SearchOptions *options, Answer *answer);

#endif
