/* Writes and reads one step of a proof as bytes: varints, ids as differences, and reals with every
 * bit. A step's bytes depend on no other step. See formats/SPEC.md. */
#ifndef FORMATS_BINARY_STEP_CODEC_H
#define FORMATS_BINARY_STEP_CODEC_H

#include "formats/binary/container.h"
#include "model/steps.h"

enum { MAX_STEP_ENTRIES = 1 << 25, MAX_STEP_BYTES = 1 << 28, MAX_VARINT_BYTES = 10 };

/* What a kind of step has beside its node. */
typedef struct {
    bool has_child, has_rows, has_multipliers;
    bool has_sum; /* a new row's id, a limit, and columns with coefficients */
} StepParts;

extern const StepParts step_parts[STEP_KINDS];

/* Replaces the bytes by the step's length and then its body. Fails if it is beyond the limits. */
bool step_encode(const Steps *steps, const Step *step, Bytes *bytes);

/* Appends the step that has this body. */
bool step_decode(Payload body, Steps *steps);

/* Takes a varint, such as a step's length, off the payload. */
bool varint_take(Payload *payload, uint64_t *value);

#endif
