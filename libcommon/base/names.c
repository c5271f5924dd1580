#include "base/names.h"

#include <stdbool.h>
#include <string.h>

int32_t names_add(Names *names, const char *name, int64_t length)
{
    APPEND(names->start, names->text.count);
    bytes_append(&names->text, name, length);
    APPEND(names->text, 0);
    return names->count++;
}

static int64_t length_of(const Names *names, int32_t number)
{
    int64_t end = number + 1 < names->count ? names->start.at[number + 1] : names->text.count;
    return end - names->start.at[number] - 1;
}

/* The slot that holds the name, or the empty one where it belongs. The hash is FNV-1a. */
static int32_t *slot_of(const Names *names, const char *name, int64_t length)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (int64_t at = 0; at < length; at++)
        hash = (hash ^ (uint8_t)name[at]) * 0x100000001B3U;
    for (hash ^= hash >> 32;; hash++) {
        int32_t *slot = &names->slots.at[hash & (uint64_t)(names->slots.count - 1)];
        if (*slot < 0 || (length_of(names, *slot) == length &&
                          memcmp(names_at(names, *slot), name, (size_t)length) == 0))
            return slot;
    }
}

static void rebuild_index(Names *names)
{
    int64_t slots = 16;
    while (slots < 4 * (int64_t)names->count)
        slots *= 2;
    RESERVE(names->slots, slots);
    names->slots.count = slots;
    memset(names->slots.at, -1, (size_t)slots * sizeof *names->slots.at);
    for (int32_t number = 0; number < names->count; number++)
        *slot_of(names, names_at(names, number), length_of(names, number)) = number;
}

int32_t names_intern(Names *names, const char *name, int64_t length)
{
    if (names->slots.count <= 2 * (int64_t)names->count)
        rebuild_index(names);
    int32_t *slot = slot_of(names, name, length);
    if (*slot < 0)
        *slot = names_add(names, name, length);
    return *slot;
}

int32_t names_find(const Names *names, const char *name, int64_t length)
{
    return names->slots.count > 0 ? *slot_of(names, name, length) : -1;
}

Names names_copy(const Names *names)
{
    Names copy = {0};
    for (int32_t number = 0; number < names->count; number++)
        names_add(&copy, names_at(names, number), length_of(names, number));
    return copy;
}

void names_free(Names *names)
{
    free(names->text.at);
    free(names->start.at);
    free(names->slots.at);
    *names = (Names){0};
}
