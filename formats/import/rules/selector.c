/* A selector is empty, a list, `each` alone or before a list or a column's heading, or `N in a
 * row`. A list is items joined by plus signs, perhaps after `not`, and an item is a name, a group,
 * `none` or `A to B`. The user's own names come before these words, so that a task may be called
 * "Each Peach", "None" or "All"; an entry that reads both ways with `each` is refused. */
#include "formats/import/rules/selector.h"

#include <string.h>

#include "formats/import/names/name_list.h"
#include "formats/sheet/numeral.h"
#include "formats/text/spelling.h"
#include "formats/text/utf8.h"

static bool is_known(void *context, SheetEntry name)
{
    Groups *groups = context;
    return groups_find(groups, name) != NO_GROUP || name_index_find(groups->subjects, name) >= 0;
}

static bool is_known_list(Groups *groups, SheetEntry list)
{
    SheetEntries names = {0};
    name_list_split(list, is_known, groups, &names);
    bool known = true;
    for (int64_t at = 0; at < names.count; at++)
        known &= is_known(groups, names.at[at]);
    free(names.at);
    return known;
}

/* Cuts the entry after its first word. */
static SheetEntry first_word(SheetEntry entry, SheetEntry *rest)
{
    const char *end = entry.text + entry.length, *at = entry.text;
    for (const char *next = at; at < end && !is_blank_character(utf8_next(&next, end));)
        at = next;
    *rest = entry_trimmed((SheetEntry){at, (int32_t)(end - at)});
    return (SheetEntry){entry.text, (int32_t)(at - entry.text)};
}

/* Cuts an item at a word `to`. It returns how many such cuts leave two known names, and gives the
 * last of those, or else the first cut of all. Without the word, `ends` stay as they are. */
static int cut_range(Groups *groups, SheetEntry item, SheetEntry ends[2])
{
    int cuts = 0, known_cuts = 0;
    SheetEntry rest;
    for (first_word(item, &rest); rest.length > 0;) {
        const SheetEntry word = first_word(rest, &rest);
        if (rest.length == 0 || !entry_is_among(word, "to"))
            continue;
        const SheetEntry first =
            entry_trimmed((SheetEntry){item.text, (int32_t)(word.text - item.text)});
        const bool are_known = is_known(groups, first) && is_known(groups, rest);
        known_cuts += are_known;
        if (cuts++ == 0 || are_known) {
            ends[0] = first;
            ends[1] = rest;
        }
    }
    return known_cuts;
}

static bool is_item(void *groups, SheetEntry item)
{
    return is_known(groups, item) || entry_is_among(item, "none") ||
           cut_range(groups, item, (SheetEntry[2]){0}) > 0;
}

static void add_words(NameIndex *words, const Names *names)
{
    for (int32_t at = 0, word; at < names->count; at++)
        name_index_intern(words, entry_of(names_at(names, at)), &word);
}

static bool refuse_unknown(Groups *groups, SheetEntry name)
{
    const char *noun = groups->subjects->noun;
    if (name_index_find(&groups->columns.index, name) >= 0)
        return FAIL("\"%s\" is a column of groups: name one of them, or write \"each %s\" alone",
                    excerpt_of(name).text, excerpt_of(name).text);
    NameIndex words = {.noun = noun};
    add_words(&words, &groups->subjects->names);
    add_words(&words, &groups->groups.index.names);
    add_words(&words, &groups->columns.index.names);
    name_index_intern(&words, entry_of("each"), &(int32_t){0});
    SheetEntry nearest = entry_of(names_at(&words.names, name_index_nearest(&words, name, NULL)));
    error_set("unknown %s or group \"%s\"; the nearest known word is \"%s\"", noun,
              excerpt_of(name).text, excerpt_of(nearest).text);
    if (groups->subjects->names.count == 0)
        error_set("%s, and the %ss are numbered from 1 to %d", error_reason(), noun,
                  groups->subjects->count);
    if (memchr(name.text, ',', (size_t)name.length) || memchr(name.text, ';', (size_t)name.length))
        error_set("%s; to list several, join them with +", error_reason());
    else if (groups->groups.index.count == 0)
        error_set("%s; --groups gives no groups of %ss", error_reason(), noun);
    name_index_free(&words);
    return false;
}

static bool add_members(Groups *groups, SheetEntry name, Indices *members)
{
    const int32_t group = groups_find(groups, name);
    const int32_t subject = name_index_find(groups->subjects, name);
    if (group == NO_GROUP) {
        APPEND(*members, subject);
        return subject >= 0 || refuse_unknown(groups, name);
    }
    if (group == SEVERAL_GROUPS)
        return FAIL("several columns of groups hold \"%s\": put the column's heading before it",
                    excerpt_of(name).text);
    if (name_index_find_name(groups->subjects, name) >= 0)
        return FAIL("\"%s\" names both a group and one of the %ss: write \"%s\" or \"%s %s\"",
                    excerpt_of(name).text, groups->subjects->noun,
                    names_at(&groups->groups.index.names, group), groups->subjects->noun,
                    excerpt_of(name).text);
    const Indices *listed = &groups->groups.lists.at[group];
    for (int64_t at = 0; at < listed->count; at++)
        APPEND(*members, listed->at[at]);
    return true;
}

static bool are_rounds(const NameIndex *subjects)
{
    return strcmp(subjects->noun, "round") == 0;
}

/* An end may be a group, such as a week of days, which is then included whole. */
static bool add_range(Groups *groups, const SheetEntry ends[2], Indices *members)
{
    int32_t first[2] = {INT32_MAX, INT32_MAX}, last[2] = {0};
    for (int end = 0; end < 2; end++) {
        Indices named = {0};
        const bool known = add_members(groups, ends[end], &named);
        for (int64_t at = 0; at < named.count; at++) {
            first[end] = MIN(first[end], named.at[at]);
            last[end] = MAX(last[end], named.at[at]);
        }
        free(named.at);
        if (!known)
            return false;
    }
    if (first[0] > first[1] || last[0] > last[1])
        return FAIL("\"%s\" does not come before \"%s\": put the earlier round first",
                    excerpt_of(ends[0]).text, excerpt_of(ends[1]).text);
    for (int32_t round = first[0]; round <= last[1]; round++)
        APPEND(*members, round);
    return true;
}

static bool add_item(Groups *groups, SheetEntry item, bool takes_free, Indices *members)
{
    if (is_known(groups, item))
        return add_members(groups, item, members);
    if (entry_is_among(item, "none")) {
        APPEND(*members, groups->subjects->count);
        return takes_free ||
               FAIL("\"none\" is a round without a task, which only next and run take, as a task");
    }
    SheetEntry ends[2] = {0};
    const int cuts = cut_range(groups, item, ends);
    if (cuts > 0 && !are_rounds(groups->subjects))
        return FAIL("only rounds run from one to another, and %ss do not: join them with +",
                    groups->subjects->noun);
    if (cuts > 1)
        return FAIL("\"%s\" can be cut at more than one `to`: give the rounds by number",
                    excerpt_of(item).text);
    return ends[0].text && are_rounds(groups->subjects) ? add_range(groups, ends, members)
                                                        : refuse_unknown(groups, item);
}

/* Replaces the members by all others below `size`. */
static void complement(Indices *members, int32_t size)
{
    Pool pool = {0};
    bool *is_listed = NEW(&pool, bool, size + 1);
    for (int64_t at = 0; at < members->count; at++)
        is_listed[members->at[at]] = true;
    members->count = 0;
    for (int32_t member = 0; member < size; member++)
        if (!is_listed[member])
            APPEND(*members, member);
    pool_free(&pool);
}

/* One set, which has a name if the list is one group. `not` leaves it below `size`. */
static bool select_together(Groups *groups, SheetEntry list, bool takes_free, int32_t size,
                            Selection *selection)
{
    SheetEntries items = {0};
    Indices members = {0};
    SheetEntry rest;
    const bool has_only_names = is_known_list(groups, list);
    name_list_split(list, has_only_names ? is_known : is_item, groups, &items);
    const bool says_not = entry_is_among(first_word(list, &rest), "not") && rest.length > 0 &&
                          !is_item(groups, items.at[0]);
    if (says_not)
        name_list_split(rest, is_known_list(groups, rest) ? is_known : is_item, groups, &items);
    bool known = true;
    for (int64_t at = 0; known && at < items.count; at++)
        known = add_item(groups, items.at[at], takes_free, &members) &&
                (members.count <= MAX_SELECTED || FAIL("the list selects too many"));
    if (known && says_not)
        complement(&members, size);
    const int32_t group = groups_find(groups, list);
    if (known)
        selection_add_set(selection, members.at, (int32_t)members.count,
                          group >= 0 ? names_at(&groups->groups.index.names, group) : NULL);
    free(items.at);
    free(members.at);
    return known;
}

/* `each not Night` is each other task, and no free round. */
static bool select_each_member(Groups *groups, SheetEntry list, bool takes_free,
                               Selection *selection)
{
    Selection together = {0};
    bool known = select_together(groups, list, takes_free, groups->subjects->count, &together);
    for (int64_t at = 0; at < together.members.count; at++)
        selection_add_set(selection, &together.members.at[at], 1, NULL);
    selection_free(&together);
    return known;
}

static void select_each_group(const Groups *groups, int32_t column, Selection *selection)
{
    Pool pool = {0};
    bool *added = NEW(&pool, bool, groups->groups.index.count);
    const Indices *listed = &groups->columns.lists.at[column];
    for (int64_t at = 0; at < listed->count; at++) {
        const int32_t group = listed->at[at];
        const Indices *members = &groups->groups.lists.at[group];
        if (!added[group])
            selection_add_set(selection, members->at, (int32_t)members->count,
                              names_at(&groups->groups.index.names, group));
        added[group] = true;
    }
    pool_free(&pool);
}

static bool select_each(Groups *groups, SheetEntry rest, bool takes_free, Selection *selection)
{
    const int32_t column = name_index_find(&groups->columns.index, rest);
    const bool is_list = is_known_list(groups, rest);
    if (column >= 0 && is_list)
        return FAIL("\"%s\" names both a column of groups and a group or one of the %ss: rename "
                    "the column",
                    excerpt_of(rest).text, groups->subjects->noun);
    if (column >= 0) {
        select_each_group(groups, column, selection);
        return true;
    }
    if (rest.length == 0 || (!is_list && entry_is_among(rest, groups->subjects->noun)))
        return selection_of_runs(groups->subjects->count, 1, selection);
    return select_each_member(groups, rest, takes_free, selection);
}

static bool select_runs(const NameIndex *subjects, int64_t length, Selection *selection)
{
    if (!are_rounds(subjects))
        return FAIL("only rounds come in a row, and %ss do not", subjects->noun);
    if (length < 1 || length > subjects->count)
        return FAIL("%" PRId64 " in a row: a run has from 1 to %d rounds", length, subjects->count);
    return selection_of_runs(subjects->count, (int32_t)length, selection);
}

static bool select_sets(Groups *groups, SheetEntry entry, bool takes_free, Selection *selection)
{
    int64_t length;
    SheetEntry rest, word = first_word(entry, &rest);
    const bool says_each = entry_is_among(word, "each");
    if (is_known_list(groups, entry)) {
        if (says_each && (rest.length == 0 || is_known_list(groups, rest) ||
                          name_index_find(&groups->columns.index, rest) >= 0))
            return FAIL("\"%s\" is both a name and a selector: rename what has that name",
                        excerpt_of(entry).text);
    } else if (says_each) {
        return select_each(groups, rest, takes_free, selection);
    } else if (numeral_is_integer(word, &length) &&
               entry_is_among(rest, "in a row|rounds in a row")) {
        return select_runs(groups->subjects, length, selection);
    }
    return select_together(groups, entry, takes_free, groups->subjects->count + takes_free,
                           selection);
}

bool selector_read(Groups *groups, SheetEntry entry, bool takes_free, Rules *rules,
                   const Selection **selection)
{
    Selection sets = {0};
    *selection = NULL;
    if ((means_nothing(entry) || entry_is_among(entry, "all|*")) && !is_known(groups, entry))
        return true;
    if (!select_sets(groups, entry, takes_free, &sets)) {
        selection_free(&sets);
        return false;
    }
    *selection = rules_share(rules, sets);
    return true;
}

bool selector_is_known(Groups *groups, SheetEntry entry)
{
    Selection sets = {0};
    const bool selects = select_sets(groups, entry, false, &sets);
    selection_free(&sets);
    return selects;
}
