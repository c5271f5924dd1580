/* SplitMix64, as a function of the draw's number and as a stream. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

/* Output t, from 0, of the stream with this seed. It also folds t into a running hash. */
static inline uint64_t random_draw(uint64_t seed, uint64_t t)
{
    uint64_t z = seed + (t + 1) * 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31);
}

/* Maps a draw to [low, high], a range of at most 2^32 integers. */
static inline int64_t random_in_range(uint64_t draw, int64_t low, int64_t high)
{
    return low + (int64_t)(((draw >> 32) * (uint64_t)(high - low + 1)) >> 32);
}

typedef struct {
    uint64_t seed, drawn;
} Random;

/* Uniform in [0, count). */
static inline int32_t random_below(Random *random, int32_t count)
{
    return (int32_t)random_in_range(random_draw(random->seed, random->drawn++), 0, count - 1);
}

/* Uniform in [0, 1). */
static inline double random_fraction(Random *random)
{
    return (double)(random_draw(random->seed, random->drawn++) >> 11) * 0x1p-53;
}

#endif
