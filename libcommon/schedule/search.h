/* The search for the best schedule. It can be stopped at any time. A run that is not stopped does
 * the same work, and finds the same schedule, on any number of threads. */
#ifndef SCHEDULE_SEARCH_H
#define SCHEDULE_SEARCH_H

#include "model/schedule.h"
#include "schedule/obstacle.h"

/* Objective and bound are those of the minimisation that the instance holds. */
typedef struct {
    Status status;     /* optimal, feasible, infeasible, or limit if stopped with no schedule */
    Schedule schedule; /* if optimal or feasible */
    double objective;  /* INFINITY if there is none */
    double bound;      /* -INFINITY if there is none */
    double gap;        /* relative to the objective; not finite if either is missing */
    Obstacle obstacle; /* if infeasible */
} Answer;

typedef struct {
    double gap; /* end once the gap is at most this */

    /* Told each better objective or bound, without the schedule. May be null. */
    void (*report)(void *context, const Answer *so_far);
    void *context;
} SearchOptions;

/* Ends on a proof, on the gap, or once watch_stopped(). Free answer->schedule in any case. */
bool search_schedule(const Instance *instance, const SearchOptions *options, Answer *answer);

#endif
