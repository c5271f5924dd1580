/* The fuzz targets. Each feeds any bytes to a family of parsers, and aborts on a broken promise. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "formats/dump/text_read.h"

typedef struct {
    const uint8_t *at;
    int64_t length;
} Input;

/* libFuzzer's entry. The variable RAP_FUZZ names the target. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void fuzz_container(Input input);
void fuzz_kinds(Input input);
void fuzz_text(Input input);
void fuzz_proof(Input input);
void fuzz_proof_text(Input input);
void fuzz_mps(Input input);
void fuzz_cplex(Input input);
void fuzz_csv(Input input);
void fuzz_orlib(Input input);
void fuzz_schedule(Input input);
void fuzz_zip(Input input);
void fuzz_xlsx(Input input);
void fuzz_ods(Input input);
void fuzz_npy(Input input);

/* What follows is for the targets' use. */

/* Aborts unless the promise holds. */
#define PROMISE(condition) promise_that(condition, #condition)
void promise_that(bool holds, const char *text);

/* Passes on a reader's verdict. A refusal must come with a reason of one line. */
bool accepted(bool verdict);

/* Takes the bytes before the next form feed off the input, which so holds several files. */
Input next_file(Input *input);

/* Wraps inflated chunks, up to an end marker, in members whose lengths and checksums are right. */
void wrap_chunks(Input *input, FILE *stream);

/* Each reads a file of any kind but a proof: as it is, from inflated chunks that it takes off the
 * input, or from rapdump's text. Free the file in any case. */
bool read_binary(Input input, AnyFile *file);
bool read_wrapped(Input *input, bool to_the_end, AnyFile *file);
bool read_dump(Input input, AnyFile *file);

/* Writes an accepted file in every form, and reads it back. False unless it is tiny and sound. */
bool exercise_writers(const AnyFile *file);

/* The same, and then solves an instance: from `derived`, which is taken for a file of this
 * instance, or if that is null from the seed. */
void exercise_solvers(const AnyFile *file, AnyFile *derived);

/* A stream that discards what it is given. */
FILE *sink(void);

#endif
