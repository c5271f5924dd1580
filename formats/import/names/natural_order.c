#include "formats/import/names/natural_order.h"

#include <string.h>

#include "base/sort.h"
#include "formats/sheet/numeral.h"

static const char digits[] = "0123456789";

int64_t *numbers_in_names(Pool *pool, const Names *names)
{
    int64_t *numbers = names_as_numbers(pool, names, INT64_MAX);
    if (numbers || names->count == 0)
        return numbers;
    const char *first = names_at(names, 0);
    size_t stem = strlen(first);
    for (int32_t member = 1; member < names->count; member++)
        while (strncmp(first, names_at(names, member), stem) != 0)
            stem--;
    while (stem > 0 && strchr(digits, first[stem - 1]))
        stem--;
    const char *ending = first + stem + strspn(first + stem, digits);
    numbers = NEW(pool, int64_t, names->count);
    for (int32_t member = 0; member < names->count; member++) {
        const char *rest = names_at(names, member) + stem;
        SheetEntry number = {rest, (int32_t)strspn(rest, digits)};
        if (strcmp(rest + number.length, ending) != 0 ||
            !numeral_is_integer(number, &numbers[member]))
            return NULL;
    }
    return numbers;
}

int64_t *names_as_numbers(Pool *pool, const Names *names, int64_t most)
{
    int64_t *numbers = NEW(pool, int64_t, names->count);
    for (int32_t member = 0; member < names->count; member++)
        if (!numeral_is_integer(entry_of(names_at(names, member)), &numbers[member]) ||
            numbers[member] < 1 || numbers[member] > most)
            return NULL;
    return names->count > 0 ? numbers : NULL;
}

const int32_t *name_index_sort(Pool *pool, NameIndex *index, const int64_t *keys)
{
    int32_t *place = NEW(pool, int32_t, index->count);
    for (int32_t member = 0; member < index->count; member++)
        place[member] = member;
    if (!keys)
        return place;
    const int32_t *order = order_by_id(pool, keys, index->count);
    Names sorted = {0};
    for (int32_t at = 0; at < index->count; at++) {
        SheetEntry name = entry_of(names_at(&index->names, order[at]));
        place[order[at]] = names_add(&sorted, name.text, name.length);
    }
    name_index_free(index);
    *index = name_index_of(index->noun, &sorted, sorted.count);
    names_free(&sorted);
    return place;
}
