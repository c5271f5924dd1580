/* A proof with its steps in memory, and forgeries of it. */
#ifndef TESTS_UNIT_HELD_PROOF_H
#define TESTS_UNIT_HELD_PROOF_H

#include "base/random.h"
#include "verify/proof/proof.h"

typedef struct {
    Proof proof; /* without stores */
    Steps steps[MOST_LEMMAS];
} HeldProof;

/* For a SearchRun. */
StepStore *open_store_in_memory(void);

/* Copies a proof whose stores are of that kind. */
HeldProof held_proof_of(const Proof *proof);
HeldProof held_proof_copy(const HeldProof *held);
void held_proof_free(HeldProof *held);

/* By verify_proof. */
Conclusion held_proof_verify(const Instance *instance, const HeldProof *held);

/* Changes one thing: in a step, in what a lemma says, or in the aims. */
void held_proof_mutate(Random *random, const Rap *rap, HeldProof *held);

/* Replaces the lemmas by one of random steps, whose numbers are of the costs' sizes. */
void held_proof_draw(Random *random, const Rap *rap, HeldProof *held);

#endif
