/* A dense line of 16-bit codes goes in, and a short list of tasks that may be its cheapest comes
 * out. A cell's key is its code plus the integer distance of its task's price below the top, so
 *
 *   key <= cost - price - (base - top) < key + 1.
 *
 * A vector holds four times as many keys as doubles, and none has to be converted. A cell passes
 * if its key is within a limit, which comes from the caller's threshold or from the line itself:
 * cut into stretches that are laid on top of each other, the line has a least key in each lane, and
 * the k-th least of those is at least the line's k-th least. A key that overflows stays at
 * UINT16_MAX, as that of a forbidden cell does, and every limit is lower. */
#include "assignment/screen.h"

#include "base/cpu.h"

#ifdef HAVE_X86_KERNELS
#include <immintrin.h>
#endif

enum { STRETCH = 32 };

/* Sums of a few integers under this size are exact. */
static const double largest_screened = 0x1p50;

void screen_set(Screen *screen, const double *v, int32_t tasks)
{
    double highest = -INFINITY;
    for (int32_t task = 0; task < tasks; task++)
        highest = MAX(highest, v[task]);
    screen->top = fabs(highest) < largest_screened ? ceil(highest) : NAN;
    screen->below_top = memory_resize(screen->below_top, tasks, sizeof *screen->below_top);
    for (int32_t task = 0; task < tasks; task++)
        screen_update(screen, task, v[task]);
}

void screen_free(Screen *screen)
{
    free(screen->below_top);
    *screen = (Screen){0};
}

typedef struct {
    const uint16_t *code, *below_top;
    int32_t count;
    double offset; /* base - top */
} Keys;

static INLINED uint16_t key_at(Keys keys, int32_t at)
{
    const uint16_t room = (uint16_t)~keys.below_top[at];
    return (uint16_t)(MIN(keys.code[at], room) + keys.below_top[at]);
}

/* The next line most likely follows this one, and memory can fetch it while this one is judged. */
static INLINED void prefetch_next_line(Keys keys, int32_t at)
{
    const uintptr_t address = (uintptr_t)(keys.code + at) + (size_t)keys.count * sizeof *keys.code;
    __builtin_prefetch((const void *)address); /* NOLINT(performance-no-int-to-ptr) */
}

/* A key that at least `most` cells do not exceed. Compilers vectorise the loops over lanes. */
static INLINED uint16_t key_of_rank(Keys keys, int32_t most)
{
    uint16_t least[STRETCH], rank[STRETCH] = {0}, limit = 0;
    for (int lane = 0; lane < STRETCH; lane++)
        least[lane] = UINT16_MAX;
    for (int32_t first = 0; first + STRETCH <= keys.count; first += STRETCH) {
        prefetch_next_line(keys, first);
        for (int lane = 0; lane < STRETCH; lane++) {
            const uint16_t key = key_at(keys, first + lane);
            least[lane] = MIN(least[lane], key);
        }
    }
    for (int other = 0; other < STRETCH; other++)
        for (int lane = 0; lane < STRETCH; lane++)
            rank[lane] = (uint16_t)(rank[lane] + (least[other] < least[lane]));
    for (int lane = 0; lane < STRETCH; lane++) {
        const uint16_t key = least[lane] & (uint16_t) - (rank[lane] < (uint16_t)most);
        limit = MAX(limit, key);
    }
    return limit;
}

/* A bit for each cell of a stretch whose key is within the limit. */
typedef uint32_t Marker(Keys keys, int32_t first, uint16_t limit);

static INLINED uint32_t mark_portable(Keys keys, int32_t first, uint16_t limit)
{
    uint16_t any = 0;
    for (int lane = 0; lane < STRETCH; lane++)
        any |= key_at(keys, first + lane) <= limit;
    uint32_t marks = 0;
    for (int lane = 0; any && lane < STRETCH; lane++)
        marks |= (uint32_t)(key_at(keys, first + lane) <= limit) << lane;
    return marks;
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL INLINED __m256i sixteen_within(Keys keys, int32_t first, uint16_t limit)
{
    __m256i key = _mm256_adds_epu16(_mm256_loadu_si256((const void *)(keys.code + first)),
                                    _mm256_loadu_si256((const void *)(keys.below_top + first)));
    return _mm256_cmpeq_epi16(_mm256_min_epu16(key, _mm256_set1_epi16((int16_t)limit)), key);
}

static AVX2_KERNEL INLINED uint32_t mark_avx2(Keys keys, int32_t first, uint16_t limit)
{
    __m256i bytes = _mm256_packs_epi16(sixteen_within(keys, first, limit),
                                       sixteen_within(keys, first + 16, limit));
    return (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(bytes, 0xD8));
}

static AVX512_KERNEL INLINED uint32_t mark_avx512(Keys keys, int32_t first, uint16_t limit)
{
    __m512i key = _mm512_adds_epu16(_mm512_loadu_si512(keys.code + first),
                                    _mm512_loadu_si512(keys.below_top + first));
    return _mm512_cmple_epu16_mask(key, _mm512_set1_epi16((int16_t)limit));
}
#endif

/* The stretches with marks are gathered first, since no processor can foresee which they are. The
 * last stretch overlaps the one before. */
static INLINED bool list_within(Marker *mark, Keys keys, uint16_t limit, Shortlist *list)
{
    uint32_t marks[MOST_SCREENED + 1];
    int32_t start[MOST_SCREENED + 1], marked = 0, first = 0, count = 0;
    for (; first + STRETCH < keys.count && marked < MOST_SCREENED; first += STRETCH) {
        prefetch_next_line(keys, first);
        start[marked] = first;
        marks[marked] = mark(keys, first, limit);
        marked += marks[marked] != 0;
    }
    if (marked == MOST_SCREENED)
        return false;
    start[marked] = first;
    marks[marked] = mark(keys, keys.count - STRETCH, limit) >> (first + STRETCH - keys.count);
    marked += marks[marked] != 0;
    for (int32_t at = 0; at < marked; at += marks[at] == 0) {
        if (count == MOST_SCREENED)
            return false;
        list->task[count++] = start[at] + __builtin_ctz(marks[at]);
        marks[at] &= marks[at] - 1;
    }
    list->count = count;
    list->floor = keys.offset + limit + 1;
    return true;
}

static INLINED bool screen_with(Marker *mark, Keys keys, uint16_t limit, int32_t most,
                                Shortlist *list)
{
    if (limit < UINT16_MAX && list_within(mark, keys, limit, list))
        return true;
    const uint16_t lower = most <= STRETCH ? key_of_rank(keys, most) : limit;
    return lower < limit && list_within(mark, keys, lower, list);
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL bool screen_avx2(Keys keys, uint16_t limit, int32_t most, Shortlist *list)
{
    return screen_with(mark_avx2, keys, limit, most, list);
}

static AVX512_KERNEL bool screen_avx512(Keys keys, uint16_t limit, int32_t most, Shortlist *list)
{
    return screen_with(mark_avx512, keys, limit, most, list);
}
#endif

bool screen_line(const Screen *screen, const CostLine *line, double threshold, int32_t most,
                 Shortlist *list)
{
    if (line->type != CODE_16 || line->tasks || line->count < STRETCH || isnan(screen->top) ||
        !(fabs(line->base) < largest_screened))
        return false;
    const Keys keys = {line->codes, screen->below_top, line->count, line->base - screen->top};
    const double last_key = ceil(threshold) - 1 - keys.offset;
    const uint16_t limit = last_key < UINT16_MAX ? (uint16_t)MAX(last_key, 0) : UINT16_MAX;
#ifdef HAVE_X86_KERNELS
    const VectorLevel level = cpu_vector_level();
    if (level != VECTOR_PORTABLE)
        return (level == VECTOR_AVX512 ? screen_avx512 : screen_avx2)(keys, limit, most, list);
#endif
    return screen_with(mark_portable, keys, limit, most, list);
}
