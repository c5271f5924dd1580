/* Stable sorting, and searching what is sorted. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include "base/memory.h"

/* The permutation that lists the keys in ascending order; equal keys keep their order. */
int32_t *order_by_id(Pool *pool, const int64_t *key, int32_t count);
int32_t *order_by_real(Pool *pool, const double *key, int32_t count);

/* Sorts the list, repeats and all. */
void ids_sort(Ids *ids);

/* Sorts the list and drops its repeats. */
void ids_sort_unique(Ids *ids);

/* A new ascending list without repeats, from two such lists. */
Ids ids_union(const Ids *a, const Ids *b);

/* The first place in an ascending array whose id is not below `id`. */
int64_t ids_lower_bound(const int64_t *ids, int64_t count, int64_t id);

/* The place of a value in an ascending array, or -1. */
int64_t ids_find(const int64_t *ids, int64_t count, int64_t id);
int32_t indices_find(const int32_t *indices, int32_t count, int32_t index);

/* As ids_find, but quicker if the place is the given guess, or just after it. */
static inline int64_t ids_find_from(const int64_t *ids, int64_t count, int64_t id, int64_t guess)
{
    for (int64_t at = guess; at < MIN(guess + 4, count); at++)
        if (ids[at] == id)
            return at;
    return ids_find(ids, count, id);
}

/* The value with `rank` others before it in ascending order. Reorders the values. */
double reals_select(double *values, int64_t count, int64_t rank);

#endif
