/* Linear independence of vectors modulo 3, by Gauss-Jordan elimination on bit sets. */
#ifndef LP_TERNARY_H
#define LP_TERNARY_H

#include <stdbool.h>

#include "base/memory.h"

/* A vector is `words` words with a bit for each digit that is 1, then as many for those that are
 * -1. Every kept vector is 1 at its own digit and 0 at the others' digits. */
typedef struct {
    int32_t words, rank;
    uint64_t *vectors; /* those that are kept, then the one being built */
    uint64_t *touched; /* a bit for each digit at which a kept vector may be nonzero */
    int32_t *led_by;   /* by digit: 1 + the kept vector whose digit it is, or 0 */
} Span;

Span span_new(Pool *pool, int32_t digits);

/* Adds 1 or 2 to a digit of the vector being built, which starts as zero. */
void span_add(Span *span, int32_t digit, int times);

/* Keeps that vector if it is independent of the kept ones, and starts the next. */
bool span_keep(Span *span);

#endif
