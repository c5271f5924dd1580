/* An instance with smaller costs that ranks all schedules exactly as the original does. The LP and
 * the heuristics work in doubles, and would lose the differences between costs such as 1e13 + 7, or
 * between 1 and 2 beside a penalty of 1e15. offsets.c deals with the first, and penalties.c with
 * the second. Most instances need neither, and stay as they are. */
#ifndef MIP_COSTS_RESCALE_H
#define MIP_COSTS_RESCALE_H

#include "base/total.h"
#include "model/instance.h"
#include "model/schedule.h"

enum { MOST_PENALTIES = 4 };

/* A cost of a * original + rest, with a whole number a, becomes a * reduced + rest. */
typedef struct {
    double original, reduced;
} Penalty;

typedef struct {
    Instance instance; /* borrows nearly all from the original: do not free it */
    const Rap *original;
    double cost_terms; /* see count_cost_terms */
    Reals extra_costs; /* the extra columns' original costs, but for zeros and most repeats */

    /* Null, or what is taken off each line of the cost table, and each task in each of its rounds
     */
    double *line_offset, *task_offset;
    Sum offset; /* what that takes off every schedule */

    int penalties;
    Penalty penalty[MOST_PENALTIES]; /* applied in this order, after the offsets */
    Pool pool;
} Rescaled;

/* The result must stay in its place, and be freed in any case. Fails only if costs cannot be read.
 */
bool rescale_costs(const Instance *instance, Rescaled *rescaled);
void rescaled_free(Rescaled *rescaled);

/* Turns a schedule's finite cost into its original cost, and a bound into a bound. */
Sum rescaled_restore_total(const Rescaled *rescaled, Total total);

/* A level that the same schedules stay within as stay within this original one. */
Total rescaled_level(const Rescaled *rescaled, double original);

/* Gives the schedule its original costs. Fails only if costs cannot be read. */
bool rescaled_restore_schedule(const Rescaled *rescaled, Schedule *schedule);

/* The rest is for offsets.c and penalties.c, which both give up on a request to stop. */
void choose_offsets(Rescaled *rescaled, CostReader *reader);
void choose_penalties(Rescaled *rescaled, CostReader *reader);

/* A cost after all that has been chosen so far, or NAN if a double cannot hold that. */
double rescaled_cost(const Rescaled *rescaled, int64_t line, int32_t task, double cost);
double reduce_penalties(const Rescaled *rescaled, double cost);
bool rescaled_is_exact(const Rescaled *rescaled, CostReader *reader);

/* The sizes of the nonzero finite costs on a sample of lines, as rescaled so far. */
Reals rescaled_sample(const Rescaled *rescaled, CostReader *reader);

static inline double *task_offsets_on(const Rescaled *rescaled, int64_t line)
{
    const Rap *rap = rescaled->original;
    return rescaled->task_offset + line % rap->costs.lines / rap->shape.agents * rap->shape.tasks;
}

#endif
