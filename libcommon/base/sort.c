#include "base/sort.h"

#include <string.h>

/* Few keys are sorted by insertion in less time than it takes to clear the digits' counts. */
enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS, FEW_KEYS = 48 };

static const uint64_t sign_bit = (uint64_t)1 << 63;

static int32_t *insertion_order(Pool *pool, const uint64_t *key, int32_t count)
{
    int32_t *order = NEW(pool, int32_t, count);
    for (int32_t next = 0; next < count; next++) {
        int32_t at = next;
        for (; at > 0 && key[order[at - 1]] > key[next]; at--)
            order[at] = order[at - 1];
        order[at] = next;
    }
    return order;
}

/* Least significant digit first, passing over the digits in which all keys agree. */
static int32_t *radix_order(Pool *pool, const uint64_t *key, int32_t count)
{
    if (count <= FEW_KEYS)
        return insertion_order(pool, key, count);
    Pool scratch = {0};
    int32_t *order = NEW(&scratch, int32_t, count), *next = NEW(&scratch, int32_t, count);
    uint64_t varying = 0;
    for (int32_t at = 0; at < count; at++) {
        order[at] = at;
        varying |= key[at] ^ key[0];
    }
    for (int shift = 0; shift < 64; shift += DIGIT_BITS) {
        if ((varying >> shift) % DIGITS == 0)
            continue;
        int32_t place[DIGITS + 1] = {0};
        for (int32_t at = 0; at < count; at++)
            place[(key[at] >> shift) % DIGITS + 1]++;
        for (int digit = 0; digit < DIGITS; digit++)
            place[digit + 1] += place[digit];
        for (int32_t at = 0; at < count; at++)
            next[place[(key[order[at]] >> shift) % DIGITS]++] = order[at];
        int32_t *done = next;
        next = order;
        order = done;
    }
    order = COPY(pool, order, count);
    pool_free(&scratch);
    return order;
}

int32_t *order_by_id(Pool *pool, const int64_t *key, int32_t count)
{
    uint64_t *bits = memory_resize(NULL, count, sizeof *bits);
    for (int32_t at = 0; at < count; at++)
        bits[at] = (uint64_t)key[at] ^ sign_bit;
    int32_t *order = radix_order(pool, bits, count);
    free(bits);
    return order;
}

int32_t *order_by_real(Pool *pool, const double *key, int32_t count)
{
    uint64_t *bits = memory_resize(NULL, count, sizeof *bits);
    for (int32_t at = 0; at < count; at++) {
        double value = key[at] + 0.0; /* no negative zero */
        memcpy(&bits[at], &value, sizeof value);
        bits[at] = bits[at] & sign_bit ? ~bits[at] : bits[at] | sign_bit;
    }
    int32_t *order = radix_order(pool, bits, count);
    free(bits);
    return order;
}

void ids_sort(Ids *ids)
{
    int64_t sorted = 1;
    while (sorted < ids->count && ids->at[sorted - 1] <= ids->at[sorted])
        sorted++;
    if (sorted >= ids->count)
        return;
    Pool scratch = {0};
    const int64_t *unsorted = COPY(&scratch, ids->at, ids->count);
    const int32_t *order = order_by_id(&scratch, unsorted, (int32_t)ids->count);
    for (int64_t at = 0; at < ids->count; at++)
        ids->at[at] = unsorted[order[at]];
    pool_free(&scratch);
}

void ids_sort_unique(Ids *ids)
{
    ids_sort(ids);
    int64_t kept = 0;
    for (int64_t at = 0; at < ids->count; at++)
        if (kept == 0 || ids->at[at] != ids->at[kept - 1])
            ids->at[kept++] = ids->at[at];
    ids->count = kept;
}

/* The lists are mostly alike, or one is much the longer, so the branches are easy to foresee. */
Ids ids_union(const Ids *a, const Ids *b)
{
    const Ids one = a->count < b->count ? *b : *a, other = a->count < b->count ? *a : *b;
    Ids all = {0};
    int64_t *to = RESERVE(all, one.count + other.count), at = 0;
    for (int64_t next = 0; next < other.count; next++) {
        const int64_t id = other.at[next];
        while (at < one.count && one.at[at] < id)
            *to++ = one.at[at++];
        at += at < one.count && one.at[at] == id;
        *to++ = id;
    }
    while (at < one.count)
        *to++ = one.at[at++];
    all.count = to - all.at;
    return all;
}

int64_t ids_lower_bound(const int64_t *ids, int64_t count, int64_t id)
{
    int64_t first = 0;
    for (; count > 1; count -= count / 2)
        first += ids[first + count / 2 - 1] < id ? count / 2 : 0;
    return first + (count == 1 && ids[first] < id);
}

int64_t ids_find(const int64_t *ids, int64_t count, int64_t id)
{
    int64_t at = ids_lower_bound(ids, count, id);
    return at < count && ids[at] == id ? at : -1;
}

/* Hoare's selection. */
double reals_select(double *values, int64_t count, int64_t rank)
{
    for (int64_t first = 0, last = count - 1; first < last;) {
        double pivot = values[rank];
        int64_t low = first, high = last;
        while (low <= high) {
            while (values[low] < pivot)
                low++;
            while (values[high] > pivot)
                high--;
            if (low <= high) {
                double moved = values[low];
                values[low++] = values[high];
                values[high--] = moved;
            }
        }
        first = high < rank ? low : first;
        last = rank < low ? high : last;
    }
    return values[rank];
}

int32_t indices_find(const int32_t *indices, int32_t count, int32_t index)
{
    int32_t first = 0;
    for (; count > 1; count -= count / 2)
        first += indices[first + count / 2] <= index ? count / 2 : 0;
    return count == 1 && indices[first] == index ? first : -1;
}
