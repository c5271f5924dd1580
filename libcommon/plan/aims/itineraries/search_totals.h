/* The search among the schedules in which no agent's total cost is above a limit. */
#ifndef PLAN_AIMS_ITINERARIES_SEARCH_TOTALS_H
#define PLAN_AIMS_ITINERARIES_SEARCH_TOTALS_H

#include "plan/aims/measure.h"

/* The instance is the measure's or a variant of it, and `most` is counted as the measure does. It
 * answers as search_schedule does, but takes no cutoff. */
bool search_totals(const Instance *instance, const Measure *measure, double most,
                   const SearchOptions *options, Answer *answer);

#endif
