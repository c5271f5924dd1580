/* Allocation that never returns null: pools that are freed as one, and lists that grow. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* The handler must not return. Without one, exhausted memory aborts. */
void memory_on_exhaustion(void (*handler)(void));

/* For a library's own allocation: goes to the handler unless it was granted. Passed on as an error,
 * it could set off a fallback, and the result would then depend on the machine's memory. */
void memory_require(bool was_granted);

/* Whether so many more bytes could be had now. It stands in for the word of a library that does not
 * report every failed allocation. */
bool memory_has_room(int64_t bytes);

/* After the C library has failed to load a locale or a converter: whether memory was the cause,
 * which errno does not always say. */
bool memory_prevented_loading(void);

/* For a program's start: keeps freed memory for the next cycle, and asks for huge pages. Page
 * faults otherwise take a fifth of a short run. */
void memory_prepare_heap(void);

/* Like realloc, for `count` items. */
void *memory_resize(void *block, int64_t count, size_t size) __attribute__((returns_nonnull));

/* The bytes that this process may use: the least of the machine's memory, its cgroups' limits,
 * ulimit's, and the largest size that an object can have. */
int64_t memory_available(void);

/* A list starts as {0} and ends with free(list.at). */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        int64_t count, capacity;                                                                   \
    }

void *list_grow(void *items, int64_t *capacity, int64_t needed, size_t size)
    __attribute__((returns_nonnull));

/* Makes room for `needed` items in all. */
#define RESERVE(list, needed)                                                                      \
    ((list).at = (list).at && (needed) <= (list).capacity                                          \
                     ? (list).at                                                                   \
                     : list_grow((list).at, &(list).capacity, (needed), sizeof *(list).at))
#define APPEND(list, ...)                                                                          \
    (RESERVE(list, (list).count + 1), (list).at[(list).count] = (__VA_ARGS__), (void)(list).count++)

typedef LIST(uint8_t) Bytes;
typedef LIST(int32_t) Indices;
typedef LIST(int64_t) Ids;
typedef LIST(double) Reals;

void bytes_append(Bytes *bytes, const void *data, int64_t length);

/* A pool starts as {0} and owns what is allocated from it, until pool_free. One thread each. */
typedef LIST(void *) Pool;

void *pool_zeroed(Pool *pool, int64_t count, size_t size) __attribute__((returns_nonnull));
void *pool_copy(Pool *pool, const void *items, int64_t count, size_t size)
    __attribute__((returns_nonnull));

/* Takes over a malloc'ed block, such as a finished list's items, and returns it. */
void *pool_adopt(Pool *pool, void *block);
void pool_free(Pool *pool);

#define NEW(pool, type, count) ((type *)pool_zeroed(pool, count, sizeof(type)))
#define COPY(pool, items, count) pool_copy(pool, items, count, sizeof *(items))

#endif
