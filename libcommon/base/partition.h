/* Disjoint sets of the numbers from 0: union-find with path halving. */
#ifndef BASE_PARTITION_H
#define BASE_PARTITION_H

#include <stdbool.h>

#include "base/memory.h"

static inline int32_t *partition_new(Pool *pool, int32_t count)
{
    int32_t *parent = NEW(pool, int32_t, count);
    for (int32_t at = 0; at < count; at++)
        parent[at] = at;
    return parent;
}

/* The least member of the set. */
static inline int32_t partition_find(int32_t *parent, int32_t member)
{
    while (parent[member] != member)
        member = parent[member] = parent[parent[member]];
    return member;
}

/* False if they were in one set already. */
static inline bool partition_join(int32_t *parent, int32_t a, int32_t b)
{
    a = partition_find(parent, a);
    b = partition_find(parent, b);
    parent[MAX(a, b)] = MIN(a, b);
    return a != b;
}

#endif
