/* Where a search with several aims stands: the schedule that ranks best so far, and what is proven
 * of each aim and of the cost. */
#ifndef PLAN_AIMS_PURSUIT_H
#define PLAN_AIMS_PURSUIT_H

#include "plan/aims/within.h"

typedef struct {
    const AimOptions *options;
    Measure measure;
    AimedAnswer best;     /* its standings are counted as the measure does */
    bool cost_is_settled; /* it is proven, or within the gap */
    bool knows_mean;      /* the least cost is known well enough to bound the agents' mean total */
    bool failed;          /* in a report, with the reason set */
} Pursuit;

bool pursuit_has_schedule(const Pursuit *p);

/* Whether the aim is proven, within the gap, or not sought. */
bool pursuit_has_settled(const Pursuit *p, AimKind aim);

/* Takes a copy of the cells if they pass the checker, on the RAP itself, and rank no worse. */
void pursuit_offer(Pursuit *p, const Cells *cells);

/* Holds the aims before `end` to what the best schedule has. */
Limits pursuit_limits_before(const Pursuit *p, AimKind end);

/* In the instance's costs. It borrows the pursuit's schedule. */
AimedAnswer pursuit_result(const Pursuit *p);

/* Tells the caller's listener of that result, if there is a schedule. */
void pursuit_report(const Pursuit *p);

#endif
