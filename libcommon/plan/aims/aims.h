/* The search for a schedule that serves other aims before its cost: few changes to an earlier plan,
 * or fairness. Like search_schedule, it can be stopped at any time, and a run that is not stopped
 * finds the same schedule on any number of threads. */
#ifndef PLAN_AIMS_AIMS_H
#define PLAN_AIMS_AIMS_H

#include "mip/search.h"

/* Each is to be least. They rank in this order, and the cost comes last. */
typedef enum {
    AIM_CHANGES,         /* the number of placements that the earlier plan lacks */
    AIM_WORST_AGENT,     /* the greatest total cost of one agent's placements */
    AIM_WORST_PLACEMENT, /* the greatest cost of one placement; -INFINITY if there is none */
    AIM_KINDS
} AimKind;

/* The bound holds for every schedule that is as good in the earlier aims. */
typedef struct {
    bool is_sought, is_proven;
    double value, bound;
} Standing;

typedef struct {
    Answer answer; /* optimal only if all is proven; its bound is meant as a standing's is */
    Standing aims[AIM_KINDS];
    bool cost_is_proven;
} AimedAnswer;

/* All zero asks for the least cost alone. */
typedef struct {
    bool seeks[AIM_KINDS];
    const Cells *earlier_plan; /* for AIM_CHANGES; it may break any rule */
    const Cells *start;        /* as in SearchOptions */
    double gap;                /* an aim, or the cost, is left once its relative gap is this */

    /* Told each better schedule or bound, once there is a schedule. That has passed the checker,
     * and lasts until the call returns. May be null. */
    void (*report)(void *context, const AimedAnswer *so_far);
    void *context;
} AimOptions;

/* Ends on a proof, at the gap, or once watch_stopped(). Free result->answer in any case. */
bool pursue_aims(const Instance *instance, const AimOptions *options, AimedAnswer *result);

#endif
