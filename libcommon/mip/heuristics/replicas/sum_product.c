/* Sum-product messages for rows that take at most one column. A schedule has the weight
 * exp(-cost / temperature), and a row multiplies each column's odds by one over the summed odds of
 * its other choices. Max-sum weighs only a row's best alternative. This counts them all, so it
 * keeps more ways open, and fewer dear cells are forced on the last lines. (Braunstein and
 * Zecchina, "Learning by message passing in networks of discrete synapses", 2006.) */
#include <math.h>
#include <string.h>

#include "mip/heuristics/replicas/messages.h"

/* A message is one over a sum. Within these limits on the sum, and on the exponent of a weight, a
 * product of four terms is a normal float. */
static const float least_sum = 0x1p-30F, greatest_sum = 0x1p20F;
static const float least_gain = -60, greatest_gain = 30;

/* A row's other choices count as at least this share of its sum. With less, a few rows freeze the
 * rest too early, and with more the last conflicts stay. */
static const float least_share = 1e-3F;

/* The exponent of the odds is fed back up to this size. */
static const float strongest_belief = 20;

/* A float's bits are nearly its logarithm, and a parabola mends most of the difference. */
static const float bulge = 0.344F;

static inline float rough_log2(float x)
{
    int32_t bits;
    memcpy(&bits, &x, sizeof bits);
    const float part = (float)(bits & 0x7FFFFF) * 0x1p-23F;
    return (float)bits * 0x1p-23F - 127 + bulge * part * (1 - part);
}

static inline float rough_exp2(float x)
{
    x += 127;
    const float part = x - (float)(int32_t)x;
    const int32_t bits = (int32_t)((x - bulge * part * (1 - part)) * 0x1p23F);
    memcpy(&x, &bits, sizeof x);
    return x;
}

static inline void reinforce(Lanes *restrict term, const Lanes *restrict gain,
                             Lanes *restrict feedback, float share)
{
    for (int lane = 0; lane < REPLICAS; lane++) {
        const float belief =
            clamp(rough_log2(product_of_terms(term, lane)), -strongest_belief, strongest_belief);
        feedback->at[lane] += AGILITY * (share * belief - feedback->at[lane]);
        term[WEIGHT].at[lane] =
            rough_exp2(clamp(gain->at[lane] + feedback->at[lane], least_gain, greatest_gain));
    }
}

static inline void update_row(Lanes *restrict term, const int32_t *number, int64_t count,
                              const Lanes *idle, Lanes *restrict offer)
{
    float sum[REPLICAS], least[REPLICAS];
    for (int lane = 0; lane < REPLICAS; lane++)
        sum[lane] = idle->at[lane];
    for (int64_t at = 0; at < count; at++) {
        const Lanes *a = &term[number[at] ^ 1], *b = &term[number[at] ^ 2],
                    *c = &term[number[at] ^ 3];
        for (int lane = 0; lane < REPLICAS; lane++)
            sum[lane] += offer[at].at[lane] = a->at[lane] * b->at[lane] * c->at[lane];
    }
    for (int lane = 0; lane < REPLICAS; lane++)
        least[lane] = clamp(least_share * sum[lane], least_sum, greatest_sum);
    for (int64_t at = 0; at < count; at++) {
        Lanes *message = &term[number[at]];
        for (int lane = 0; lane < REPLICAS; lane++)
            message->at[lane] =
                1 / clamp(sum[lane] - offer[at].at[lane], least[lane], greatest_sum);
    }
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL INLINED void reinforce_avx2(Lanes *term, const Lanes *gain, Lanes *feedback,
                                               float share)
{
    const __m256 odds = (LOAD(term[0]) * LOAD(term[1])) * (LOAD(term[2]) * LOAD(term[3]));
    const __m256i bits = _mm256_castps_si256(odds);
    __m256 part = _mm256_cvtepi32_ps(bits & _mm256_set1_epi32(0x7FFFFF)) * 0x1p-23F;
    __m256 x = _mm256_cvtepi32_ps(bits) * 0x1p-23F - 127 + bulge * part * (1 - part);
    x = clamp_avx2(x, ALL(-strongest_belief), strongest_belief);
    x = LOAD(*feedback) + AGILITY * (share * x - LOAD(*feedback));
    STORE(*feedback, x);
    x = clamp_avx2(LOAD(*gain) + x, ALL(least_gain), greatest_gain) + 127;
    part = x - _mm256_floor_ps(x);
    STORE(term[WEIGHT],
          _mm256_castsi256_ps(_mm256_cvttps_epi32((x - bulge * part * (1 - part)) * 0x1p23F)));
}

static AVX2_KERNEL INLINED void update_row_avx2(Lanes *term, const int32_t *number, int64_t count,
                                                const Lanes *idle, Lanes *offer)
{
    __m256 sum = LOAD(*idle);
    for (int64_t at = 0; at < count; at++) {
        const int32_t own = number[at];
        const __m256 x = LOAD(term[own ^ 1]) * LOAD(term[own ^ 2]) * LOAD(term[own ^ 3]);
        STORE(offer[at], x);
        sum += x;
    }
    const __m256 least = clamp_avx2(least_share * sum, ALL(least_sum), greatest_sum);
    for (int64_t at = 0; at < count; at++)
        STORE(term[number[at]], 1 / clamp_avx2(sum - LOAD(offer[at]), least, greatest_sum));
}

static AVX2_KERNEL void sweep_avx2(Messages m, float share)
{
    for (int64_t column = 0; column < m.columns; column++)
        reinforce_avx2(m.term + TERMS * column, &m.gain[column], &m.feedback[column], share);
    for (int32_t row = 0; row < m.rows; row++)
        update_row_avx2(m.term, m.row_term + m.row_start[row],
                        m.row_start[row + 1] - m.row_start[row], &m.idle[row], m.offer);
}
#endif

void sum_product_sweep(const Messages *m, float share)
{
#ifdef HAVE_X86_KERNELS
    if (cpu_vector_level() >= VECTOR_AVX2) {
        sweep_avx2(*m, share);
        return;
    }
#endif
    for (int64_t column = 0; column < m->columns; column++)
        reinforce(m->term + TERMS * column, &m->gain[column], &m->feedback[column], share);
    for (int32_t row = 0; row < m->rows; row++)
        update_row(m->term, m->row_term + m->row_start[row],
                   m->row_start[row + 1] - m->row_start[row], &m->idle[row], m->offer);
}

static void rescale_row(const Messages *m, int32_t row)
{
    const int32_t *first = m->row_term + m->row_start[row];
    const int32_t *end = m->row_term + m->row_start[row + 1];
    Lanes least = m->term[*first], exponent, inverse;
    for (const int32_t *number = first; number < end; number++)
        for (int lane = 0; lane < REPLICAS; lane++)
            least.at[lane] = MIN(least.at[lane], m->term[*number].at[lane]);
    for (int lane = 0; lane < REPLICAS; lane++) {
        exponent.at[lane] = floorf(rough_log2(least.at[lane]));
        inverse.at[lane] = rough_exp2(-exponent.at[lane]);
        m->idle[row].at[lane] /= inverse.at[lane];
    }
    for (const int32_t *number = first; number < end; number++) {
        Lanes message = m->term[*number], weight = m->term[*number | WEIGHT];
        Lanes gain = m->gain[*number / TERMS];
        for (int lane = 0; lane < REPLICAS; lane++) {
            message.at[lane] *= inverse.at[lane];
            weight.at[lane] /= inverse.at[lane];
            gain.at[lane] += exponent.at[lane];
        }
        m->term[*number] = message;
        m->term[*number | WEIGHT] = weight;
        m->gain[*number / TERMS] = gain;
    }
}

void sum_product_rescale(const Messages *m)
{
    for (int32_t row = 0; row < m->rows; row++)
        rescale_row(m, row);
}
