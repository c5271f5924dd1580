#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise and sbrk */
#include "base/memory.h"

#include <errno.h>
#include <malloc.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/cgroup.h"

enum { LARGEST_FROM_HEAP = 16 << 20 };

static void (*on_exhaustion)(void);

void memory_on_exhaustion(void (*handler)(void))
{
    on_exhaustion = handler;
}

void memory_require(bool was_granted)
{
    if (was_granted)
        return;
    if (on_exhaustion)
        on_exhaustion();
    abort();
}

/* Counts have 64 bits everywhere, and would be cut short where size_t has 32. */
static bool fits_address_space(int64_t count, size_t size)
{
    return count >= 0 && (uint64_t)count <= PTRDIFF_MAX / size;
}

bool memory_has_room(int64_t bytes)
{
    if (!fits_address_space(bytes, 1))
        return false;
    void *trial =
        mmap(NULL, (size_t)bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return trial != MAP_FAILED && munmap(trial, (size_t)bytes) == 0;
}

bool memory_prevented_loading(void)
{
    enum { ENOUGH_TO_LOAD = 4 << 20 };
    return errno == ENOMEM || !memory_has_room(ENOUGH_TO_LOAD);
}

static void *granted(void *block)
{
    memory_require(block != NULL);
    return block;
}

/* How far the heap has asked for huge pages, or null if it does not. */
static char *_Atomic heap_end;

static void ask_for_huge_pages(char *start, const char *end)
{
    start -= (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    madvise(start, (uintptr_t)end - (uintptr_t)start, MADV_HUGEPAGE);
}

/* A block that is too large for the heap has a mapping of its own. Another may have made the heap
 * grow. */
static void *with_huge_pages(char *block, size_t bytes)
{
    char *old_end = heap_end, *end = old_end ? sbrk(0) : NULL;
    if (bytes >= LARGEST_FROM_HEAP)
        ask_for_huge_pages(block, block + bytes);
    if (end != old_end)
        heap_end = end;
    if ((uintptr_t)end > (uintptr_t)old_end)
        ask_for_huge_pages(old_end, end);
    return block;
}

void *memory_resize(void *block, int64_t count, size_t size)
{
    memory_require(fits_address_space(count, size));
    size_t bytes = (size_t)MAX(count, 1) * size;
    return with_huge_pages(granted(realloc(block, bytes)), bytes);
}

static int64_t process_limit(int resource)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur > INT64_MAX)
        return INT64_MAX;
    return (int64_t)limit.rlim_cur;
}

int64_t memory_available(void)
{
    static _Atomic int64_t cgroup_limit; /* read once, since that takes many system calls */
    if (cgroup_limit == 0)
        cgroup_limit = cgroup_memory_limit("");
    const int64_t limits[] = {
        cgroup_limit,
        process_limit(RLIMIT_AS),
        process_limit(RLIMIT_DATA),
        PTRDIFF_MAX,
    };
    int64_t least = (int64_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    for (int at = 0; at < COUNT_OF(limits); at++)
        least = MIN(least, limits[at]);
    return least;
}

/* One arena for all threads, since each further one reserves 64 MB and gets no huge pages. The
 * heap grows by stretches that are only reserved, and not even that under a limit on address space.
 */
void memory_prepare_heap(void)
{
#ifdef M_TOP_PAD
    enum { STRETCH = 128 << 20, FIRST_BLOCK = 1 << 20 };
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, LARGEST_FROM_HEAP);
    mallopt(M_TRIM_THRESHOLD, 2 * STRETCH);
    if (MIN(process_limit(RLIMIT_AS), process_limit(RLIMIT_DATA)) < INT64_MAX)
        return;
    heap_end = sbrk(0);
    mallopt(M_TOP_PAD, STRETCH);
    free(memory_resize(NULL, FIRST_BLOCK, 1));
#endif
}

void *list_grow(void *items, int64_t *capacity, int64_t needed, size_t size)
{
    *capacity = MAX(needed, *capacity + *capacity / 2 + 8);
    return memory_resize(items, *capacity, size);
}

void bytes_append(Bytes *bytes, const void *data, int64_t length)
{
    RESERVE(*bytes, bytes->count + length);
    if (length > 0)
        memcpy(bytes->at + bytes->count, data, (size_t)length);
    bytes->count += length;
}

void *pool_adopt(Pool *pool, void *block)
{
    APPEND(*pool, block);
    return block;
}

void *pool_zeroed(Pool *pool, int64_t count, size_t size)
{
    memory_require(fits_address_space(count, size));
    return pool_adopt(pool, granted(calloc((size_t)MAX(count, 1), size)));
}

void *pool_copy(Pool *pool, const void *items, int64_t count, size_t size)
{
    void *copy = memory_resize(NULL, count, size);
    if (count > 0)
        memcpy(copy, items, (size_t)count * size);
    return pool_adopt(pool, copy);
}

void pool_free(Pool *pool)
{
    for (int64_t at = 0; at < pool->count; at++)
        free(pool->at[at]);
    free(pool->at);
    *pool = (Pool){0};
}
