#include "formats/binary/unpack.h"

#include "base/cpu.h"

#ifdef HAVE_X86_KERNELS
#include <immintrin.h>

/* Up to 25 bits, a code lies within four bytes. */
enum { GROUP = 8, WIDEST_IN_A_WORD = 25, BYTES_READ = 32 };

/* Eight codes fill `width` bytes, so one shuffle and one shift serve every group. Each half of the
 * vector is loaded from the byte where its four codes begin. */
static AVX2_KERNEL int32_t unpack_avx2(const uint8_t *data, int width, int32_t count, CodeType type,
                                       void *codes)
{
    int32_t bytes[GROUP], shifts[GROUP];
    for (int member = 0; member < GROUP; member++) {
        int bit = member * width - (member < GROUP / 2 ? 0 : width / 2 * 8);
        bytes[member] = bit / 8 * 0x01010101 + 0x03020100;
        shifts[member] = bit % 8;
    }
    const __m256i shuffle = _mm256_loadu_si256((const void *)bytes);
    const __m256i shift = _mm256_loadu_si256((const void *)shifts);
    const __m256i mask = _mm256_set1_epi32((1 << width) - 1);
    const int32_t groups = MAX(0, count / GROUP - (BYTES_READ + width - 1) / width);
    for (int32_t group = 0; group < groups; group++, data += width) {
        __m256i words = _mm256_loadu2_m128i((const void *)(data + width / 2), (const void *)data);
        words = _mm256_srlv_epi32(_mm256_shuffle_epi8(words, shuffle), shift) & mask;
        if (type == CODE_32)
            _mm256_storeu_si256((__m256i *)codes + group, words);
        else
            _mm_storeu_si128((__m128i *)codes + group,
                             _mm_packus_epi32(_mm256_castsi256_si128(words),
                                              _mm256_extracti128_si256(words, 1)));
    }
    return groups * GROUP;
}
#endif

int32_t unpack_groups(const uint8_t *data, int width, int32_t count, CodeType type, void *codes)
{
#ifdef HAVE_X86_KERNELS
    if (cpu_vector_level() >= VECTOR_AVX2 && width > 0 && width <= WIDEST_IN_A_WORD)
        return unpack_avx2(data, width, count, type, codes);
#else
    (void)data, (void)width, (void)count, (void)type, (void)codes;
#endif
    return 0;
}
