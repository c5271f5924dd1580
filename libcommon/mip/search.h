/* The search for the best schedule. It can be stopped at any time. A run that is not stopped does
 * the same work, and finds the same schedule, on any number of threads. */
#ifndef MIP_SEARCH_H
#define MIP_SEARCH_H

#include "model/schedule.h"
#include "plan/infeasibility/obstacle.h"

/* Objective and bound are those of the minimisation that the instance holds. */
typedef struct {
    Status status;     /* optimal, feasible, infeasible, or limit if stopped with no schedule */
    Schedule schedule; /* the same as the cells, but without the lines of several tasks */
    Cells cells;       /* the schedule, ascending, if optimal or feasible */
    Reals extra;       /* with it, the value of each extra column */
    int64_t work;      /* counted so far; a thread does some hundred million a second */
    double objective;  /* INFINITY if there is none */
    double bound;      /* -INFINITY if there is none */
    double gap;        /* relative to the objective; not finite if either is missing */
    Obstacle obstacle; /* if infeasible */
} Answer;

/* All zero asks for the optimum. */
typedef struct {
    double gap;         /* end once the gap is at most this, */
    bool any_schedule;  /* or once there is a schedule, */
    int64_t work_limit; /* or soon after this much work, unless it is 0 */

    /* If it is given, only a schedule that costs at most this counts, and `infeasible` says that
     * there is no such schedule. */
    const double *cutoff;

    /* A schedule to begin with, or null. It may be partial or break rules, and is then repaired. */
    const Cells *start;

    /* Told each better objective or bound. A schedule in it has passed the checker, and lasts until
     * the call returns. May be null. */
    void (*report)(void *context, const Answer *so_far);
    void *context;
} SearchOptions;

/* Ends on a proof, as the options ask, or once watch_stopped(). Free the answer in any case. */
bool search_schedule(const Instance *instance, const SearchOptions *options, Answer *answer);
void answer_free(Answer *answer);

#endif
