/* Looks a name up in two hash tables. The first holds the exact spellings met so far, which answers
 * nearly every search. The second holds each member's spelling_key, which ignores letter case,
 * spacing and the like; a spelling found there is added to the first. For an unknown name, the
 * nearest known one is found by comparing edit distances with every key. */
#include "formats/import/names/name_index.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "base/error.h"
#include "formats/import/columns/words.h"
#include "formats/import/names/likeness.h"
#include "formats/text/spelling.h"
#include "model/shape.h"

static const char *key_of(NameIndex *index, SheetEntry name)
{
    spelling_key(name.text, name.length, &index->key);
    return (const char *)index->key.at;
}

/* Maps a text to a member, unless it is mapped already. */
static void claim(Names *texts, Indices *owners, const char *text, int64_t length, int32_t member)
{
    if (names_intern(texts, text, length) == owners->count)
        APPEND(*owners, member);
}

static void add_member(NameIndex *index, SheetEntry name)
{
    int32_t member = names_add(&index->names, name.text, name.length);
    const char *key = key_of(index, name);
    claim(&index->keys, &index->of_key, key, index->key.count, member);
    claim(&index->spellings, &index->of_spelling, name.text, name.length, member);
    index->count = member + 1;
}

NameIndex name_index_of(const char *noun, const Names *names, int32_t count)
{
    NameIndex index = {.noun = noun, .count = count, .by_number = names->count == 0};
    for (int32_t member = 0; member < names->count; member++)
        add_member(&index, entry_of(names_at(names, member)));
    return index;
}

NameIndex name_index_of_rounds(const Names *names, int32_t count)
{
    NameIndex index = name_index_of("round", names, count);
    index.by_number = true;
    for (int32_t round = 0; round < names->count; round++) {
        const char *name = names_at(names, round);
        index.by_number &= !number_parse(name, (int64_t)strlen(name), &(double){0});
    }
    return index;
}

void name_index_free(NameIndex *index)
{
    names_free(&index->names);
    names_free(&index->spellings);
    names_free(&index->keys);
    free(index->of_spelling.at);
    free(index->of_key.at);
    free(index->key.at);
    *index = (NameIndex){.noun = index->noun};
}

/* Rounds without names go by many words: "Term 2", "2nd week", "2nd", "T2", and R's "X2". */
static bool counts_rounds(SheetEntry name, double *number)
{
    const Words words = words_of(name);
    if (words.count == 1 && words.meanings & MEANS_ORDINAL && isdigit((uint8_t)*name.text)) {
        *number = words.at[0].number;
        return true;
    }
    if (words.count != 2)
        return false;
    const bool is_first = words.at[0].meanings & MEANS_NUMBER;
    const Word *noun = &words.at[is_first], *numeral = &words.at[!is_first];
    *number = numeral->number;
    return noun->meanings & MEANS_ROUND ||
           (!is_first && entry_is_among(noun->text, "b|p|q|r|s|t|w|x"));
}

static int32_t numbered_member(const NameIndex *index, double number)
{
    return number_is_integer(number) && number >= 1 && number <= index->count ? (int32_t)number - 1
                                                                              : -1;
}

static int32_t find_by_number(const NameIndex *index, const char *key)
{
    size_t noun_length = strlen(index->noun);
    if (strncmp(key, index->noun, noun_length) == 0)
        key += noun_length + strspn(key + noun_length, " _");
    double number;
    const bool found = number_parse(key, (int64_t)strlen(key), &number) ||
                       (index->names.count == 0 && strcmp(index->noun, "round") == 0 &&
                        counts_rounds(entry_of(key), &number));
    return found ? numbered_member(index, number) : -1;
}

int32_t name_index_find_name(NameIndex *index, SheetEntry name)
{
    const char *key = key_of(index, entry_as_name(name));
    double number;
    if (index->names.count == 0)
        return number_parse(key, index->key.count, &number) ? numbered_member(index, number) : -1;
    int32_t known = names_find(&index->keys, key, index->key.count);
    return known >= 0 ? index->of_key.at[known] : -1;
}

static int32_t find_respelled(NameIndex *index, SheetEntry name)
{
    Names others = {0};
    int32_t member = -1;
    respellings_of(name, &others);
    for (int32_t at = 0; member < 0 && at < others.count; at++)
        member = name_index_find_name(index, entry_of(names_at(&others, at)));
    names_free(&others);
    return member;
}

int32_t name_index_find(NameIndex *index, SheetEntry name)
{
    name = entry_as_name(name);
    int32_t spelling = names_find(&index->spellings, name.text, name.length);
    if (spelling >= 0)
        return index->of_spelling.at[spelling];
    const char *key = key_of(index, name);
    int32_t known = names_find(&index->keys, key, index->key.count);
    int32_t member = known >= 0         ? index->of_key.at[known]
                     : index->by_number ? find_by_number(index, key)
                                        : -1;
    if (member < 0 && index->is_complete && index->names.count > 0)
        member = find_respelled(index, name);
    if (member >= 0)
        claim(&index->spellings, &index->of_spelling, name.text, name.length, member);
    return member;
}

bool name_index_intern(NameIndex *index, SheetEntry name, int32_t *member)
{
    *member = name_index_find(index, name);
    if (*member >= 0)
        return true;
    name = entry_as_name(name);
    if (name.length == 0)
        return FAIL("the %s has no name", index->noun);
    if (name.length > MAX_NAME_BYTES)
        return FAIL("the name \"%s\" is longer than %d bytes", excerpt_of(name).text,
                    MAX_NAME_BYTES);
    if (index->count == MAX_AGENTS)
        return FAIL("there are more than %d %ss", MAX_AGENTS, index->noun);
    *member = index->count;
    add_member(index, name);
    return true;
}

int32_t name_index_nearest(NameIndex *index, SheetEntry name, bool *typo)
{
    const char *key = key_of(index, entry_as_name(name));
    int32_t nearest = -1;
    int least = INT_MAX;
    for (int32_t known = 0; known < index->keys.count; known++) {
        int distance = spelling_distance(key, names_at(&index->keys, known));
        if (distance < least) {
            least = distance;
            nearest = known;
        }
    }
    if (typo)
        *typo = nearest >= 0 && spelling_is_typo(key, names_at(&index->keys, nearest));
    return nearest < 0 ? -1 : index->of_key.at[nearest];
}

bool refuse_unknown_name(NameIndex *index, SheetEntry name)
{
    if (name.length == 0)
        return FAIL("the %s is missing", index->noun);
    int32_t nearest = name_index_nearest(index, name, NULL);
    if (nearest < 0)
        return FAIL("unknown %s \"%s\": the %ss are numbered from 1 to %d", index->noun,
                    excerpt_of(name).text, index->noun, index->count);
    return FAIL("unknown %s \"%s\"; the nearest known name is \"%s\"", index->noun,
                excerpt_of(name).text, excerpt_of(entry_of(names_at(&index->names, nearest))).text);
}
