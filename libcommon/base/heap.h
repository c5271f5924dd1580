/* A binary heap of (key, item), least key first; among equal keys, least item first. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include <stdbool.h>

#include "base/memory.h"

typedef struct {
    double key;
    int64_t item;
} HeapEntry;

typedef LIST(HeapEntry) Heap;

static inline bool heap_precedes(HeapEntry a, HeapEntry b)
{
    return (a.key < b.key) | ((a.key == b.key) & (a.item < b.item));
}

static inline void heap_push(Heap *heap, double key, int64_t item)
{
    HeapEntry entry = {key, item};
    RESERVE(*heap, heap->count + 1);
    int64_t at = heap->count++;
    for (; at > 0 && heap_precedes(entry, heap->at[(at - 1) / 2]); at = (at - 1) / 2)
        heap->at[at] = heap->at[(at - 1) / 2];
    heap->at[at] = entry;
}

/* The heap must not be empty. */
static inline HeapEntry heap_pop(Heap *heap)
{
    HeapEntry top = heap->at[0], last = heap->at[--heap->count];
    int64_t at = 0;
    for (int64_t child = 1; child < heap->count; child = 2 * at + 1) {
        child += heap_precedes(heap->at[child + 1], heap->at[child]);
        if (!heap_precedes(heap->at[child], last))
            break;
        heap->at[at] = heap->at[child];
        at = child;
    }
    heap->at[at] = last;
    return top;
}

#endif
