#include "lp/pdhg_kernel.h"

#include "base/cpu.h"
#include "base/memory.h"

#ifdef HAVE_X86_KERNELS
#include <immintrin.h>
#endif

static INLINED void update(Side s, int64_t at, float g, float lambda)
{
    float old = lambda * s.z[at], next;
    if (s.is_rows) {
        float t = old - s.step[at] * g;
        next = MAX(t + s.lower[at], MIN(s.shift[at], t + s.upper[at]));
    } else {
        float t = old + lambda * s.step[at] * g - s.shift[at];
        next = MAX(s.lower[at], MIN(s.upper[at], t));
    }
    s.z[at] = next + next - old;
}

static void step_portable(Side s, const float *other, float lambda, int32_t slice, int32_t end)
{
    for (; slice < end; slice++) {
        float g[LANES] = {0};
        for (int64_t at = (int64_t)s.first_layer[slice] * LANES;
             at < (int64_t)s.first_layer[slice + 1] * LANES; at += LANES)
            for (int lane = 0; lane < LANES; lane++)
                g[lane] += other[s.index[at + lane]] * (s.value ? s.value[at + lane] : 1);
        for (int lane = 0; lane < LANES; lane++)
            update(s, (int64_t)slice * LANES + lane, g[lane], lambda);
    }
}

#ifdef HAVE_X86_KERNELS
/* The same arithmetic in the same order, for vectors of either width. */
#define VECTOR_STEP(Vector, width, op, gather)                                                     \
    for (int64_t place = (int64_t)slice * LANES; place < (int64_t)end * LANES; place += (width)) { \
        const int32_t *layers = s.first_layer + place / LANES;                                     \
        Vector g = op(setzero_ps)(), next;                                                         \
        for (int64_t at = (int64_t)layers[0] * LANES + place % LANES;                              \
             at < (int64_t)layers[1] * LANES; at += LANES) {                                       \
            Vector term = gather(other, s.index + at);                                             \
            if (s.value)                                                                           \
                term *= op(loadu_ps)(s.value + at);                                                \
            g += term;                                                                             \
        }                                                                                          \
        Vector old = lambda * op(loadu_ps)(s.z + place), step = op(loadu_ps)(s.step + place);      \
        Vector lower = op(loadu_ps)(s.lower + place), upper = op(loadu_ps)(s.upper + place);       \
        Vector shift = op(loadu_ps)(s.shift + place);                                              \
        if (s.is_rows) {                                                                           \
            Vector t = old - step * g;                                                             \
            next = op(max_ps)(t + lower, op(min_ps)(shift, t + upper));                            \
        } else {                                                                                   \
            next = op(max_ps)(lower, op(min_ps)(upper, old + lambda * step * g - shift));          \
        }                                                                                          \
        op(storeu_ps)(s.z + place, next + next - old);                                             \
    }
#define OP_256(name) _mm256_##name
#define OP_512(name) _mm512_##name

static AVX2_KERNEL INLINED __m256 gather_8(const float *from, const int32_t *at)
{
    return _mm256_setr_ps(from[at[0]], from[at[1]], from[at[2]], from[at[3]], from[at[4]],
                          from[at[5]], from[at[6]], from[at[7]]);
}

static AVX512_KERNEL INLINED __m512 gather_16(const float *from, const int32_t *at)
{
    return _mm512_i32gather_ps(_mm512_loadu_si512(at), from, sizeof *from);
}

static AVX2_KERNEL void step_avx2(Side s, const float *other, float lambda, int32_t slice,
                                  int32_t end)
{
    VECTOR_STEP(__m256, 8, OP_256, gather_8)
}

static AVX512_KERNEL void step_avx512(Side s, const float *other, float lambda, int32_t slice,
                                      int32_t end)
{
    VECTOR_STEP(__m512, 16, OP_512, gather_16)
}
#endif

void side_step(const Side *side, const float *other, float lambda, int32_t first_slice,
               int32_t end_slice)
{
    void (*step)(Side, const float *, float, int32_t, int32_t) = step_portable;
#ifdef HAVE_X86_KERNELS
    VectorLevel level = cpu_vector_level();
    step = level == VECTOR_AVX512 ? step_avx512 : level == VECTOR_AVX2 ? step_avx2 : step;
#endif
    step(*side, other, lambda, first_slice, end_slice);
}
