/* The replicas' messages, and the sweeps that renew them. Each sweep works on floats, lane by lane
 * and in a fixed order, so every instruction set gives the same bits. */
#ifndef MIP_HEURISTICS_REPLICAS_MESSAGES_H
#define MIP_HEURISTICS_REPLICAS_MESSAGES_H

#include "base/cpu.h"
#include "mip/heuristics/replicas/replicas.h"

typedef struct {
    float at[REPLICAS];
} Lanes;

/* A column's belief has four terms: a message from each of up to three rows, and its own weight.
 * Max-sum adds them to a gain, and sum-product multiplies them to the odds that it is taken. Its
 * terms have the numbers TERMS * column + k, so they differ only in the last two bits. */
enum { TERMS = 4, WEIGHT = 3 };

typedef struct {
    int32_t rows, columns;
    int64_t *row_start;
    int32_t *row_term; /* by entry, row after row: the number of the row's message */
    Lanes *idle;       /* by row: the weight of taking no column */
    Lanes *term;
    Lanes *gain,
        *feedback; /* by column; their sum is its weight, or the weight's binary logarithm */
    Lanes *offer;  /* scratch, as long as the longest row */
} Messages;

/* Each renews the weights, feeding back this share of the beliefs, and then every row's messages.
 * Max-sum's gains are in spreads. */
void max_sum_sweep(const Messages *messages, float share, float sharpness);
void sum_product_sweep(const Messages *messages, float share);

/* Where rows cannot agree their messages drift without end. This moves a power of two from each
 * row's messages into its columns' weights, so that the least is near 1. No odds change. */
void sum_product_rescale(const Messages *messages);

/* A sweep moves the feedback by this part of the way to its share. */
#define AGILITY 0.2F

static inline float clamp(float x, float least, float most)
{
    x = MAX(x, least);
    return MIN(x, most);
}

static inline float sum_of_terms(const Lanes *term, int lane)
{
    return (term[0].at[lane] + term[1].at[lane]) + (term[2].at[lane] + term[3].at[lane]);
}

static inline float product_of_terms(const Lanes *term, int lane)
{
    return (term[0].at[lane] * term[1].at[lane]) * (term[2].at[lane] * term[3].at[lane]);
}

#ifdef HAVE_X86_KERNELS
#include <immintrin.h>

#define LOAD(lanes) _mm256_loadu_ps((lanes).at)
#define STORE(lanes, x) _mm256_storeu_ps((lanes).at, x)
#define ALL(x) _mm256_set1_ps(x)

static AVX2_KERNEL INLINED __m256 clamp_avx2(__m256 x, __m256 least, float most)
{
    return _mm256_min_ps(_mm256_max_ps(x, least), ALL(most));
}
#endif

#endif
