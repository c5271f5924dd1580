#include "formats/csv/roster.h"

#include <limits.h>
#include <string.h>

#include "base/error.h"
#include "formats/text/spelling.h"
#include "model/shape.h"

static const char *key_of(Roster *roster, Field name)
{
    spelling_key(name.text, name.length, &roster->key);
    return (const char *)roster->key.at;
}

/* The first member to claim a text keeps it. */
static void claim(Names *texts, Indices *owners, const char *text, int64_t length, int32_t member)
{
    if (names_intern(texts, text, length) == owners->count)
        APPEND(*owners, member);
}

static void add_member(Roster *roster, Field name)
{
    int32_t member = names_add(&roster->names, name.text, name.length);
    const char *key = key_of(roster, name);
    claim(&roster->keys, &roster->of_key, key, roster->key.count, member);
    claim(&roster->spellings, &roster->of_spelling, name.text, name.length, member);
    roster->count = member + 1;
}

Roster roster_of(const char *noun, const Names *names, int32_t count)
{
    Roster roster = {.noun = noun, .count = count, .by_number = names->count == 0};
    for (int32_t member = 0; member < names->count; member++)
        add_member(&roster, field_of(names_at(names, member)));
    return roster;
}

Roster roster_of_rounds(const Names *names, int32_t count)
{
    Roster roster = roster_of("round", names, count);
    roster.by_number = true;
    for (int32_t round = 0; round < names->count; round++) {
        const char *name = names_at(names, round);
        roster.by_number &= !number_parse(name, (int64_t)strlen(name), &(double){0});
    }
    return roster;
}

void roster_free(Roster *roster)
{
    names_free(&roster->names);
    names_free(&roster->spellings);
    names_free(&roster->keys);
    free(roster->of_spelling.at);
    free(roster->of_key.at);
    free(roster->key.at);
    *roster = (Roster){.noun = roster->noun};
}

static int32_t find_by_number(const Roster *roster, const char *key)
{
    size_t noun_length = strlen(roster->noun);
    if (strncmp(key, roster->noun, noun_length) == 0)
        key += noun_length + strspn(key + noun_length, " _");
    double number;
    bool found = number_parse(key, (int64_t)strlen(key), &number) && number_is_whole(number) &&
                 number >= 1 && number <= roster->count;
    return found ? (int32_t)number - 1 : -1;
}

int32_t roster_find(Roster *roster, Field name)
{
    name = field_as_name(name);
    int32_t spelling = names_find(&roster->spellings, name.text, name.length);
    if (spelling >= 0)
        return roster->of_spelling.at[spelling];
    const char *key = key_of(roster, name);
    int32_t known = names_find(&roster->keys, key, roster->key.count);
    int32_t member = known >= 0          ? roster->of_key.at[known]
                     : roster->by_number ? find_by_number(roster, key)
                                         : -1;
    if (member >= 0)
        claim(&roster->spellings, &roster->of_spelling, name.text, name.length, member);
    return member;
}

bool roster_intern(Roster *roster, Field name, int32_t *member)
{
    *member = roster_find(roster, name);
    if (*member >= 0)
        return true;
    name = field_as_name(name);
    if (name.length == 0)
        return FAIL("the %s has no name", roster->noun);
    if (name.length > MAX_NAME_BYTES)
        return FAIL("the name \"%s\" is longer than %d bytes", excerpt_of(name).text,
                    MAX_NAME_BYTES);
    if (roster->count == MAX_AGENTS)
        return FAIL("there are more than %d %ss", MAX_AGENTS, roster->noun);
    *member = roster->count;
    add_member(roster, name);
    return true;
}

int32_t roster_nearest(Roster *roster, Field name, bool *slip)
{
    const char *key = key_of(roster, field_as_name(name));
    int32_t nearest = -1;
    int least = INT_MAX;
    for (int32_t known = 0; known < roster->keys.count; known++) {
        int distance = spelling_distance(key, names_at(&roster->keys, known));
        if (distance < least) {
            least = distance;
            nearest = known;
        }
    }
    if (slip)
        *slip = nearest >= 0 && spelling_is_slip(key, names_at(&roster->keys, nearest));
    return nearest < 0 ? -1 : roster->of_key.at[nearest];
}

bool roster_refuse(Roster *roster, Field name)
{
    if (name.length == 0)
        return FAIL("the %s is missing", roster->noun);
    int32_t nearest = roster_nearest(roster, name, NULL);
    if (nearest < 0)
        return FAIL("unknown %s \"%s\": the %ss are numbered from 1 to %d", roster->noun,
                    excerpt_of(name).text, roster->noun, roster->count);
    return FAIL("unknown %s \"%s\"; the nearest known name is \"%s\"", roster->noun,
                excerpt_of(name).text,
                excerpt_of(field_of(names_at(&roster->names, nearest))).text);
}
