/* Diving: peg the LP's largest columns at 1, solve again, and repeat. */
#ifndef SCHEDULE_DIVE_H
#define SCHEDULE_DIVE_H

#include "base/random.h"
#include "schedule/core.h"

typedef struct {
    double share;  /* of the fractional columns that one pass pegs */
    int64_t steps; /* of PDHG after each pass */
    double noise;  /* how far chance may move a column's value when the largest are chosen */
    double cutoff; /* a schedule that costs more is of no use */
} DivePlan;

typedef enum {
    DIVE_ABANDONED, /* cut off or stopped; the schedule is untouched */
    DIVE_STUCK,     /* the schedule is filled in, but breaks rules */
    DIVE_ARRIVED
} DiveEnd;

/* Adds the columns times steps that it took to *work. */
DiveEnd dive(const Core *root, DivePlan plan, Random *random, Schedule *schedule, int64_t *work);

#endif
