#include "model/selection.h"

#include <string.h>

#include "base/error.h"
#include "base/sort.h"

static void close_set(Selection *selection, const char *name)
{
    RESERVE(selection->members, 1);
    APPEND(selection->end, (int32_t)selection->members.count);
    names_add(&selection->names, name, (int64_t)strlen(name));
    selection->sets++;
}

void selection_add_set(Selection *selection, const int32_t *members, int32_t count,
                       const char *name)
{
    Ids sorted = {0};
    for (int32_t at = 0; at < count; at++)
        APPEND(sorted, members[at]);
    if (count > 1)
        ids_sort_unique(&sorted);
    for (int64_t at = 0; at < sorted.count; at++)
        APPEND(selection->members, (int32_t)sorted.at[at]);
    close_set(selection, name ? name : "");
    free(sorted.at);
}

bool selection_of_runs(int32_t size, int32_t length, Selection *selection)
{
    *selection = (Selection){0};
    if (((int64_t)size - length + 1) * length > MAX_SELECTED)
        return FAIL("the runs of %d among %d hold more than %d members between them", length, size,
                    MAX_SELECTED);
    for (int32_t first = 0; first <= size - length; first++) {
        for (int32_t at = 0; at < length; at++)
            APPEND(selection->members, first + at);
        close_set(selection, "");
    }
    return true;
}

static int by_member_and_set(const void *left, const void *right)
{
    const Membership *a = left, *b = right;
    return a->member != b->member ? (a->member > b->member) - (a->member < b->member)
                                  : a->set - b->set;
}

void selection_index(Selection *selection)
{
    RESERVE(selection->memberships, selection->members.count);
    RESERVE(selection->united, 1);
    for (int32_t set = 0, place = 0; set < selection->sets; set++)
        for (; place < selection->end.at[set]; place++)
            APPEND(selection->memberships, (Membership){selection->members.at[place], set, place});
    for (int32_t set = 0; set < selection->sets; set++)
        selection->largest_set = MAX(selection->largest_set, selection_set(selection, set).count);
    Membership *sorted = selection->memberships.at;
    qsort(sorted, (size_t)selection->memberships.count, sizeof *sorted, by_member_and_set);
    selection->is_each = selection->sets == selection->members.count;
    for (int64_t at = 0; at < selection->memberships.count; at++) {
        if (at == 0 || sorted[at].member != sorted[at - 1].member)
            APPEND(selection->united, sorted[at].member);
        selection->is_each &= sorted[at].set == at && selection->united.count == at + 1;
    }
}

#define LISTS_EQUAL(a, b)                                                                          \
    ((a).count == (b).count &&                                                                     \
     ((a).count == 0 || memcmp((a).at, (b).at, (size_t)(a).count * sizeof *(a).at) == 0))

bool selections_equal(const Selection *a, const Selection *b)
{
    return LISTS_EQUAL(a->members, b->members) && LISTS_EQUAL(a->end, b->end) &&
           LISTS_EQUAL(a->names.text, b->names.text);
}

void selection_free(Selection *selection)
{
    free(selection->members.at);
    free(selection->end.at);
    names_free(&selection->names);
    free(selection->united.at);
    free(selection->memberships.at);
    *selection = (Selection){0};
}

int32_t selection_set_at(const Selection *selection, int32_t place)
{
    int32_t first = 0;
    for (int32_t last = selection->sets - 1; first < last;) {
        int32_t middle = first + (last - first) / 2;
        if (selection->end.at[middle] <= place)
            first = middle + 1;
        else
            last = middle;
    }
    return first;
}

/* Most selections hold everyone once, and then a member's number is its place. */
Memberships selection_sets_of(const Selection *selection, int32_t member)
{
    const Membership *all = selection->memberships.at;
    const int32_t count = (int32_t)selection->memberships.count;
    if (count == selection->united.count) {
        int32_t at = members_find(selection_united(selection), member);
        return (Memberships){all + MAX(at, 0), at >= 0};
    }
    int32_t first = 0, end = count;
    while (first < end) {
        int32_t middle = first + (end - first) / 2;
        if (all[middle].member < member)
            first = middle + 1;
        else
            end = middle;
    }
    while (end < count && all[end].member == member)
        end++;
    return (Memberships){all + first, end - first};
}

Indices indices_below(int32_t end)
{
    Indices all = {0};
    for (int32_t number = 0; number < end; number++)
        APPEND(all, number);
    return all;
}

int32_t members_find(Members members, int32_t member)
{
    if (member < members.count && members.at[member] == member)
        return member;
    return indices_find(members.at, members.count, member);
}
