/* The costs of a lemma: the instance's own, with its penalties reduced as the lemma asks. One pass
 * over the instance confirms what the lemma says of them, and so how far a bound on these costs
 * bounds the original ones. */
#ifndef VERIFY_PROOF_COSTS_H
#define VERIFY_PROOF_COSTS_H

#include "model/proof.h"
#include "model/rap.h"

/* It owns nothing, and may be copied. */
typedef struct {
    CostForm form;
    double rests[MOST_PENALTIES]; /* the most that a schedule pays beside multiples of each */
    double error;                 /* the most that its cost is off a multiple of the granule */
    bool are_integer;             /* every schedule's cost is */
    double typical;               /* the scale of a cost near zero */
} ProofCosts;

/* Sets *holds to whether the form fits the costs, and the reason if not. Fails if costs cannot be
 * read. */
bool confirm_costs(const Rap *rap, CostForm form, ProofCosts *costs, bool *holds);

/* The same for the granule of Aims. Totals of integers must be counted exactly, so it is then an
 * integer too. */
bool confirm_totals_granule(const Rap *rap, Granule granule, bool *holds);

/* An original cost in that form. */
double cost_in_form(const CostForm *form, double cost);

/* What follows for the original costs if no schedule is below the goal. */
typedef struct {
    double bound;    /* rounded down, but for an optimal schedule's, which is printed as its cost */
    double gap;      /* not finite without both a schedule and a bound */
    bool is_optimal; /* the schedule is */
} CostVerdict;

/* `objective` is the original cost of a schedule, or null if there is none. */
CostVerdict judge_cost(const ProofCosts *costs, Total goal, const Sum *objective);

#endif
