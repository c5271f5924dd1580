/* The objective of a certificate, and the way from a lemma's goal to a bound on it. */
#ifndef FORMATS_VIPR_OBJECTIVE_H
#define FORMATS_VIPR_OBJECTIVE_H

#include "formats/vipr/refutation.h"

/* The costs, each over `scale`. Where a lemma has a granule they are its exact multiples, so that a
 * cost of 0.1 is 1/10 and not the double beside it. */
typedef struct {
    Sum *cost; /* by variable */
    double scale;
    Sum bound; /* over the scale too; set by objective_prove */
} Objective;

Objective objective_new(Pool *pool, const ProofMatrix *model, const CostForm *form);

/* Writes the number of terms, and the terms. */
void objective_put_terms(Ledger *ledger, const Sum *value, int64_t variables, double divisor);

/* Writes all the derivations for a lemma with a finite goal. `lines` is the number of the agents'
 * rows. Fails as `refute` does. */
bool objective_prove(Objective *objective, Bounds *bounds, Ledger *ledger, StepSource source,
                     const Proof *proof, int lemma, int64_t lines);

#endif
