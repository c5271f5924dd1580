/* Reinforced belief propagation, in its max-sum form.
 *
 * Each row tells each of its columns what the row's other columns would lose if that one were
 * taken. Where the LP's duals must say the same to all of a row's columns, these messages need not,
 * so they see conflicts that the LP averages away. A growing share of each column's belief is then
 * fed back into its cost, until the beliefs freeze into a schedule. */
#ifndef MIP_HEURISTICS_BELIEF_PROPAGATION_H
#define MIP_HEURISTICS_BELIEF_PROPAGATION_H

#include "base/random.h"
#include "mip/core/core.h"

typedef struct {
    double sharpness; /* 0 would ascend in the LP's dual, and 1 is plain max-sum */
    double feedback;  /* its share at the start, */
    double growth;    /* and what the first sweep adds to that */
    double agility;   /* how much of the way to that share it goes in one sweep */
    double noise;     /* on the costs, in spreads */
    double pull;      /* in spreads: the discount on the guide's columns */
    const Solution *guide;
} BeliefSettings;

/* For a plain, presolved core. Fills in the solution, and returns whether it meets all rows. Adds
 * to *work. */
bool propagate_beliefs(const Core *core, BeliefSettings settings, Random *random,
                       Solution *solution, int64_t *work);

#endif
