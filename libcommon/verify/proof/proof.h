/* Confirms a whole proof against an instance: its schedule, its lemmas, and what they add up to. */
#ifndef VERIFY_PROOF_PROOF_H
#define VERIFY_PROOF_PROOF_H

#include "model/instance.h"
#include "verify/proof/conclusion.h"

/* Replaces the steps by the next few of the given lemma, or by none after its last. The lemmas are
 * asked for in order. */
typedef struct {
    bool (*read)(void *context, int lemma, Steps *steps);
    void *context;
} StepSource;

/* Whether its schedule and its earlier plan are cells of this shape, in order. Sets the reason. */
bool proof_lists_cells(const Shape *shape, const Proof *proof);

/* The conclusion's status is invalid if the proof has a flaw, and the reason then names it. Fails
 * only if the costs or the steps cannot be read. */
bool verify_proof(const Instance *instance, const Proof *proof, StepSource source,
                  Conclusion *conclusion);

#endif
