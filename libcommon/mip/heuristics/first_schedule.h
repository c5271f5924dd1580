/* The first schedule: the repeated Hungarian one, or the best of all where one flow finds that. */
#ifndef MIP_HEURISTICS_FIRST_SCHEDULE_H
#define MIP_HEURISTICS_FIRST_SCHEDULE_H

#include "model/restriction.h"
#include "model/schedule.h"

typedef struct {
    Restriction set; /* the LP's seed */
    Schedule schedule;
    bool valid;   /* false at a dead end, which does not show that there is no schedule */
    bool by_flow; /* there is one round, or all are alike: the set's duals should prove it best */
} FirstSchedule;

/* If it is stopped, it finishes the schedule greedily, unless that becomes overdue. Free the set
 * and the schedule in any case. */
bool find_first_schedule(const Instance *instance, FirstSchedule *first);

#endif
