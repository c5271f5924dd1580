/* Little-endian words at any address, on any machine. */
#ifndef FORMATS_BINARY_ENDIAN_H
#define FORMATS_BINARY_ENDIAN_H

#include <string.h>

#include "base/memory.h"

static inline uint64_t little_endian(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* A word of 1 to 8 bytes. */
static inline uint64_t load_word(const uint8_t *from, size_t bytes)
{
    uint64_t word = 0;
    memcpy(&word, from, bytes);
    return little_endian(word);
}

static inline void store_word(uint8_t *to, uint64_t word, size_t bytes)
{
    word = little_endian(word);
    memcpy(to, &word, bytes);
}

static inline void append_word(Bytes *to, uint64_t word, int bytes)
{
    word = little_endian(word);
    bytes_append(to, &word, bytes);
}

#endif
