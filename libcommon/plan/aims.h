/* The search for a schedule that serves other aims before its cost: few changes to an earlier plan,
 * or fairness. Like search_schedule, it can be stopped at any time, and a run that is not stopped
 * finds the same schedule on any number of threads. */
#ifndef PLAN_AIMS_H
#define PLAN_AIMS_H

#include "plan/search.h"

typedef struct {
    Conclusion conclusion; /* the checker's */
    Proof proof;           /* with the schedule, and the lemmas that the conclusion rests on */
    Obstacle obstacle;     /* if infeasible */
} AimedAnswer;

/* All zero asks for the least cost alone. */
typedef struct {
    bool seeks[AIM_KINDS];
    const Cells *earlier_plan; /* for AIM_CHANGES; it may break any rule */
    const Cells *start;        /* as in SearchOptions */
    double gap;                /* an aim, or the cost, is left once its relative gap is this */

    /* Told each better schedule or bound, once there is a schedule. What it is given lasts until
     * the call returns. May be null. */
    void (*report)(void *context, const AimedAnswer *so_far);
    void *context;

    SearchRun *run; /* may be null */
} AimOptions;

/* Ends on a proof, at the gap, or once watch_stopped(). Free result->proof in any case. */
bool pursue_aims(const Instance *instance, const AimOptions *options, AimedAnswer *result);

#endif
