/* What a rule's agent, task or round column selects: a list of sets, each of which makes a rule of
 * its own. `Ann + Team 2` is one set, `each Kind` has one for each kind, and `2 in a row` one for
 * each run of two rounds. Sets may overlap or be empty. */
#ifndef MODEL_SELECTION_H
#define MODEL_SELECTION_H

#include <stdbool.h>

#include "base/names.h"

/* The most members that a selection's sets may have between them. */
enum { MAX_SELECTED = 50000000 };

/* Ascending, without repeats. */
typedef struct {
    const int32_t *at;
    int32_t count;
} Members;

/* That `member` is in `set`, at `place` in the selection's list of members. */
typedef struct {
    int32_t member, set, place;
} Membership;

typedef struct {
    const Membership *at;
    int32_t count;
} Memberships;

/* Starts as {0}. */
typedef struct {
    int32_t sets;
    Indices members; /* set after set */
    Indices end;     /* of each set in `members` */
    Names names;     /* of each set: the group that it is, or "" */
    int32_t number;  /* among the rules' selections; set by rules_share */

    /* Set by selection_index. */
    Indices united;               /* the members of any set, ascending */
    LIST(Membership) memberships; /* by member, and then by set */
    int32_t largest_set;          /* its number of members */
    bool is_each;                 /* the sets are the members of `united`, one by one */
} Selection;

/* The members come in any order and may repeat. `name` may be null. */
void selection_add_set(Selection *selection, const int32_t *members, int32_t count,
                       const char *name);

/* Every run of `length` among `size` members: a length of 1 is `each`, and one of `size` is all
 * together. Fails if they are more than MAX_SELECTED. */
bool selection_of_runs(int32_t size, int32_t length, Selection *selection);

/* Call once, after the last set. */
void selection_index(Selection *selection);
bool selections_equal(const Selection *a, const Selection *b);
void selection_free(Selection *selection);

static inline Members members_of(const Indices *list)
{
    return (Members){list->at, (int32_t)list->count};
}

/* The numbers from 0 up to `end`, as a new list. */
Indices indices_below(int32_t end);

static inline int32_t selection_start(const Selection *selection, int32_t set)
{
    return set > 0 ? selection->end.at[set - 1] : 0;
}

static inline Members selection_set(const Selection *selection, int32_t set)
{
    const int32_t start = selection_start(selection, set);
    return (Members){selection->members.at + start, selection->end.at[set] - start};
}

static inline Members selection_united(const Selection *selection)
{
    return members_of(&selection->united);
}

/* Whether it is one set, of all `size` members. */
static inline bool selection_is_everything(const Selection *selection, int32_t size)
{
    return selection->sets == 1 && selection->united.count == size;
}

/* The set that a place in the list of members belongs to. */
int32_t selection_set_at(const Selection *selection, int32_t place);

/* The sets that hold a member. */
Memberships selection_sets_of(const Selection *selection, int32_t member);

/* The member's place, or -1. */
int32_t members_find(Members members, int32_t member);

static inline bool members_hold(Members members, int32_t member)
{
    return members_find(members, member) >= 0;
}

/* Whether any of its sets holds the member. */
static inline bool selection_holds(const Selection *selection, int32_t member)
{
    return members_hold(selection_united(selection), member);
}

/* A loop in which `membership.at` points to each of the member's memberships in turn. */
#define EACH_SET(membership, selection, member)                                                    \
    for (Memberships membership = selection_sets_of(selection, member); (membership).count > 0;    \
         (membership).count--, (membership).at++)

#endif
