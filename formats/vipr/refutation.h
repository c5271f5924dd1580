/* Follows a lemma's steps, and writes the derivations which show that its root is empty. */
#ifndef FORMATS_VIPR_REFUTATION_H
#define FORMATS_VIPR_REFUTATION_H

#include "formats/vipr/bounds.h"
#include "verify/proof/proof.h"

/* The steps must have passed the checker. If the lemma has a finite goal, the bounds must hold the
 * objective below it. They are left as they were. Gives the number of the absurdity. Fails if the
 * steps cannot be read, or cannot be put in VIPR's terms. */
bool refute(Bounds *bounds, Ledger *ledger, StepSource source, int lemma, int64_t *absurdity);

#endif
