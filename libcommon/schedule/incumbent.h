/* The best schedule so far, and what another must cost to count as better. */
#ifndef SCHEDULE_INCUMBENT_H
#define SCHEDULE_INCUMBENT_H

#include "lp/residuals.h"
#include "model/schedule.h"

typedef struct {
    const Shape *shape;
    double granule; /* of the costs; 0 if there is none */
    CostScale scale;
    Schedule schedule;
    double cost;   /* INFINITY while there is no schedule */
    double cutoff; /* a bound above this shows that no schedule is better */
} Incumbent;

Incumbent incumbent_new(const Shape *shape);
Incumbent incumbent_copy(const Incumbent *incumbent);

/* Takes a copy of a valid schedule if it is cheaper, and returns whether it was. */
bool incumbent_offer(Incumbent *incumbent, const Schedule *schedule);

#endif
