/* Writes and reads a proof of a schedule, .proof. Its steps stream by in both directions. */
#ifndef FORMATS_BINARY_PROOF_FILE_H
#define FORMATS_BINARY_PROOF_FILE_H

#include "formats/binary/step_store.h"
#include "verify/proof/proof.h"

/* All of the file but its steps. */
typedef struct {
    uint64_t fingerprint; /* these three are the instance's */
    bool maximize;
    Shape shape; /* its sizes, without names */
    Proof proof;
    Conclusion stated; /* a claim: only the status, objective, bound, gap and the aims' values */
} ProofHead;

/* The lemmas' stores must be from proof_store_open, and their owner may go on appending. These fail
 * only if the steps cannot be read; errors in writing stay with the stream. */
bool proof_write(FILE *stream, const Instance *instance, const Proof *proof,
                 const Conclusion *stated);
bool proof_write_with_head(FILE *stream, const ProofHead *head);

/* Refuses what no file can hold. It does not judge the proof. */
bool proof_head_validate(const ProofHead *head);

typedef struct {
    ProofHead head;
    Container container;
    int64_t next_member;
    int lemma;
    int64_t taken; /* of that lemma's steps */
    Payload rest;  /* of the chunk at hand */
    Bytes scratch, body;
} ProofFile;

/* Reads the head. The source must outlive the file, and every reason names it. Close the file in
 * any case. */
bool proof_open(const Source *source, ProofFile *file);
void proof_close(ProofFile *file);

/* Starts at the first step, also if it is called again. */
StepSource proof_steps(ProofFile *file);

/* As verify_proof, for a file. It fails for a proof of another instance. A proof that states more
 * than it shows is invalid. */
bool proof_check(ProofFile *file, const Instance *instance, Conclusion *conclusion);

#endif
