/* Preloaded into a program, it lets the first RAP_GRANTS allocations succeed and no more, whoever
 * asks: the program, GLPK, zlib or the C library. */
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
void *__libc_realloc(void *block, size_t size);
void *__libc_calloc(size_t count, size_t size);

static _Atomic long grants = LONG_MAX;

__attribute__((constructor)) static void read_grants(void)
{
    const char *text = getenv("RAP_GRANTS");
    grants = text ? strtol(text, NULL, 10) : LONG_MAX;
}

static bool is_granted(void)
{
    if (grants-- > 0)
        return true;
    errno = ENOMEM;
    return false;
}

void *malloc(size_t size)
{
    return is_granted() ? __libc_realloc(NULL, size) : NULL;
}

void *realloc(void *block, size_t size)
{
    return is_granted() ? __libc_realloc(block, size) : NULL;
}

void *calloc(size_t count, size_t size)
{
    return is_granted() ? __libc_calloc(count, size) : NULL;
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
