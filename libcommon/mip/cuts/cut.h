/* A row for a core to add: a cut, or a row of the instance that the core has lacked so far. */
#ifndef MIP_CUTS_CUT_H
#define MIP_CUTS_CUT_H

#include "mip/core/core.h"
#include "model/steps.h"

/* Its coefficients and finite bounds are integers. {0} is none. */
typedef struct {
    StepKind proof;  /* STEP_CUT or STEP_ENUMERATE; or STEP_PROPAGATE for the instance's row, */
    int64_t id;      /* which has this id */
    Entries columns; /* by their places in the core, ascending; a 0 is only for its proof */
    Range bounds;
    Entries rows; /* for its proof, by their ids */
} Cut;

typedef LIST(Cut) Cuts;

/* Sorts the entries, adds up those with the same id, and drops those that come to 0 unless it
 * keeps them. */
void entries_merge(Entries *entries, bool keeps_zeros);

/* Drops the core's added rows that its point leaves slack, and adds these. The step that proves
 * each cut goes to `steps`, unless that is null. Frees the cuts. */
void core_replace_cuts(Core *core, Cuts *cuts, Steps *steps);

#endif
