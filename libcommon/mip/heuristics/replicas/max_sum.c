/* Max-sum messages for rows that take at most one column. A row tells its best column what the
 * second best offers, and every other what the best does, each as a loss. Blunting draws the two
 * together. */
#include "mip/heuristics/replicas/messages.h"

/* In spreads: the most of a belief that is fed back, and the most that a row insists on its choice.
 */
static const float strongest_belief = 10, strongest_message = 10;

static inline void reinforce(Lanes *term, const Lanes *gain, Lanes *feedback, float share)
{
    for (int lane = 0; lane < REPLICAS; lane++) {
        const float belief = clamp(sum_of_terms(term, lane), -strongest_belief, strongest_belief);
        feedback->at[lane] += AGILITY * (share * belief - feedback->at[lane]);
        term[WEIGHT].at[lane] = gain->at[lane] + feedback->at[lane];
    }
}

static inline void update_row(const Messages *m, int32_t row, float blunting)
{
    const int32_t *number = m->row_term + m->row_start[row];
    const int64_t count = m->row_start[row + 1] - m->row_start[row];
    Lanes first = m->idle[row], second = first, to_best, to_others;
    for (int64_t at = 0; at < count; at++) {
        const Lanes *a = &m->term[number[at] ^ 1], *b = &m->term[number[at] ^ 2],
                    *c = &m->term[number[at] ^ 3];
        Lanes offer;
        for (int lane = 0; lane < REPLICAS; lane++) {
            offer.at[lane] = a->at[lane] + b->at[lane] + c->at[lane];
            const float lesser = MIN(first.at[lane], offer.at[lane]);
            second.at[lane] = MAX(second.at[lane], lesser);
            first.at[lane] = MAX(first.at[lane], offer.at[lane]);
        }
        m->offer[at] = offer;
    }
    for (int lane = 0; lane < REPLICAS; lane++) {
        const float next = MAX(second.at[lane], first.at[lane] - strongest_message);
        const float blur = blunting * (first.at[lane] - next);
        to_best.at[lane] = -blur - next;
        to_others.at[lane] = blur - first.at[lane];
    }
    for (int64_t at = 0; at < count; at++) {
        Lanes message;
        for (int lane = 0; lane < REPLICAS; lane++)
            message.at[lane] =
                m->offer[at].at[lane] >= first.at[lane] ? to_best.at[lane] : to_others.at[lane];
        m->term[number[at]] = message;
    }
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL INLINED void reinforce_avx2(Lanes *term, const Lanes *gain, Lanes *feedback,
                                               float share)
{
    __m256 x = (LOAD(term[0]) + LOAD(term[1])) + (LOAD(term[2]) + LOAD(term[3]));
    x = clamp_avx2(x, ALL(-strongest_belief), strongest_belief);
    x = LOAD(*feedback) + AGILITY * (share * x - LOAD(*feedback));
    STORE(*feedback, x);
    STORE(term[WEIGHT], LOAD(*gain) + x);
}

static AVX2_KERNEL INLINED void update_row_avx2(const Messages *m, int32_t row, float blunting)
{
    const int32_t *number = m->row_term + m->row_start[row];
    const int64_t count = m->row_start[row + 1] - m->row_start[row];
    __m256 first = LOAD(m->idle[row]), second = first;
    for (int64_t at = 0; at < count; at++) {
        const int32_t own = number[at];
        const __m256 x = LOAD(m->term[own ^ 1]) + LOAD(m->term[own ^ 2]) + LOAD(m->term[own ^ 3]);
        STORE(m->offer[at], x);
        second = _mm256_max_ps(second, _mm256_min_ps(first, x));
        first = _mm256_max_ps(first, x);
    }
    const __m256 next = _mm256_max_ps(second, first - strongest_message);
    const __m256 blur = blunting * (first - next), to_best = -blur - next, to_others = blur - first;
    for (int64_t at = 0; at < count; at++) {
        const __m256 is_best = _mm256_cmp_ps(LOAD(m->offer[at]), first, _CMP_GE_OQ);
        STORE(m->term[number[at]], _mm256_blendv_ps(to_others, to_best, is_best));
    }
}

static AVX2_KERNEL void sweep_avx2(Messages m, float share, float blunting)
{
    for (int64_t column = 0; column < m.columns; column++)
        reinforce_avx2(m.term + TERMS * column, &m.gain[column], &m.feedback[column], share);
    for (int32_t row = 0; row < m.rows; row++)
        update_row_avx2(&m, row, blunting);
}
#endif

void max_sum_sweep(const Messages *m, float share, float sharpness)
{
    const float blunting = (1 - sharpness) / 2;
#ifdef HAVE_X86_KERNELS
    if (cpu_vector_level() >= VECTOR_AVX2) {
        sweep_avx2(*m, share, blunting);
        return;
    }
#endif
    for (int64_t column = 0; column < m->columns; column++)
        reinforce(m->term + TERMS * column, &m->gain[column], &m->feedback[column], share);
    for (int32_t row = 0; row < m->rows; row++)
        update_row(m, row, blunting);
}
