/* Rounds of cutting planes on a core. Each finds rows that the LP's point violates, and drops the
 * cuts that have gone slack. The caller solves the LP in between. */
#ifndef MIP_CUTS_CUTTING_PLANES_H
#define MIP_CUTS_CUTTING_PLANES_H

#include "mip/core/lagrangian.h"
#include "mip/cuts/knapsack_rows.h"

/* For one presolved core. Starts as {0}, but for the first three. */
typedef struct {
    bool derives_cuts; /* or else it only adds the instance's rows that the core lacks */
    bool keeps_steps;
    bool tries_parity; /* zero-half cuts pay only where there may be no solution at all */
    int rounds;
    bool has_parity_cuts; /* from the last round */
    KnapsackRows knapsacks;
    Steps steps; /* that prove each cut so far */
} CutRounds;

/* `pricing` is that of the core's point. Returns whether it added a row. Adds to *work. */
bool run_cut_round(CutRounds *rounds, Core *core, const Pricing *pricing, int64_t *work);

/* Adds the steps for those cuts that the core still has, unless `steps` is null. No cut is derived
 * from another of the same rounds, so the rest are not needed. */
void record_cuts(const CutRounds *rounds, const Core *core, Steps *steps, int64_t node);
void cut_rounds_free(CutRounds *rounds);

#endif
