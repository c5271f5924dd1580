/* One answer, which several searches improve in turn. */
#ifndef PLAN_AIMS_ITINERARIES_SHARED_ANSWER_H
#define PLAN_AIMS_ITINERARIES_SHARED_ANSWER_H

#include "plan/aims/measure.h"

/* Copies the cells into the answer if they pass the checker and are cheaper. Fails only if costs
 * cannot be read. */
bool take_if_cheaper(const Rap *rap, const Cells *cells, Answer *answer);

/* Whether it is proven, or all that the options ask for, or the work must stop. */
bool answer_suffices(const Answer *answer, const Measure *measure, const SearchOptions *options);

#endif
