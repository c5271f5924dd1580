/* The granule of the costs: the greatest decimal number of which all are multiples. Every
 * schedule's cost is one too, so a bound rounds up to the next. */
#ifndef SCHEDULE_GRANULE_H
#define SCHEDULE_GRANULE_H

#include "model/rap.h"

/* Zero if there is none, or on a request to stop. Fails only if costs cannot be read. */
bool find_granule(const Rap *rap, double *granule);

double round_up_to_granule(double bound, double granule);

#endif
