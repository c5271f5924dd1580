/* The search for the best solution: one loop, which gives turns to a table of engines. It can be
 * stopped at any time. A run that is not stopped does the same work, and finds the same schedule,
 * on any number of threads. Every schedule and every bound in its answer has passed the checker. */
#ifndef MIP_SEARCH_H
#define MIP_SEARCH_H

#include "model/restriction.h"
#include "verify/proof/conclusion.h"

/* Objective and bound are those of the minimisation that the instance holds. */
typedef struct {
    Status status;    /* optimal, feasible, infeasible, or limit if it has no schedule */
    Cells cells;      /* the schedule, ascending, if optimal or feasible */
    Reals extra;      /* with it, the value of each extra column */
    int64_t work;     /* counted so far; a thread does some hundred million a second */
    Sum cost;         /* of the schedule */
    double objective; /* the same, rounded; INFINITY if there is none */
    double bound;     /* -INFINITY if there is none */
    double gap;       /* relative to the objective; not finite if either is missing */
    Theorem theorem;  /* that gives the bound */
    bool has_flaw;    /* the checker refused a step, so a longer search may prove no more */
} Answer;

/* What an engine has done. */
typedef struct {
    int64_t runs, work;
    int64_t schedules, bounds; /* how often it has found a better one */
    double seconds;
} EngineTally;

enum { MOST_ENGINES = 24 };

/* What all the searches of one run have in common. Starts as {0}. */
typedef struct {
    bool is_off[MOST_ENGINES]; /* by their places in the table */
    EngineTally engines[MOST_ENGINES], checker;
    StoreOpener *open_store;                  /* if the theorems' steps are to be kept */
    void (*report_flaw)(const char *message); /* may be null */
    int64_t most_entries; /* of the rules' rows in a core, before they come lazily; 0 for many */
} SearchRun;

/* All zero asks for the optimum. */
typedef struct {
    double gap;           /* end once the gap is at most this, */
    bool any_schedule;    /* or once there is a schedule, */
    int64_t work_limit;   /* or soon after this much work, unless it is 0, */
    const double *enough; /* or once the bound is above this, unless it is null */

    /* A schedule to begin with, or null. It may be partial or break rules, and is then repaired. */
    const Cells *start;

    /* Told each better objective or bound. What it is given lasts until the call returns. May be
     * null. */
    void (*report)(void *context, const Answer *so_far);
    void *context;

    SearchRun *run; /* may be null */
} SearchOptions;

typedef struct Engine Engine;
typedef struct Search Search;

typedef struct {
    const Engine *const *at;
    int count;
    void *context; /* for the caller's own engines */

    /* Told the LP's Farkas ray, if that is what refutes the instance. May be null. */
    void (*explain)(const Search *search, const Restriction *ray);
} Engines;

/* Ends on a proof, as the options ask, or once watch_stopped(). Free the answer in any case. */
bool search_with(Engines engines, const Instance *instance, const SearchOptions *options,
                 Answer *answer);
void answer_free(Answer *answer);

#endif
