/* Which of the user's rules are to blame when a RAP has no schedule. */
#ifndef PLAN_CLASH_CLASH_H
#define PLAN_CLASH_CLASH_H

#include "plan/search.h"

enum { MOST_NARROWED = 6, MOST_PARTS = 4 };

/* A few of those for whom a rule holds one by one, who are enough for the clash. */
typedef struct {
    int32_t count; /* 0 if no such few were found */
    bool are_sets; /* of the rule's selection, or else agents, tasks or rounds */
    int32_t at[MOST_PARTS];
} Parts;

/* A plain value. With these rules there is no schedule. */
typedef struct {
    Mention rules;       /* by number, ascending; none if the rules are not to blame */
    bool is_irreducible; /* it is proven that dropping any one of them ends this clash */
    Parts parts[MOST_NARROWED][SELECTORS]; /* of the first rules */
    Obstacle obstacle; /* under these rules, as narrowed, and all loads and blocks */
} Clash;

/* Told each smaller clash. */
typedef struct {
    void (*report)(void *context, const Clash *so_far);
    void *context;
} ClashListener;

/* For a RAP that has no schedule, because of the obstacle. Ends once the clash is irreducible, or
 * once watch_stopped(). `run` may be null. */
bool find_clash(const Instance *instance, const Obstacle *obstacle, SearchRun *run,
                ClashListener listener, Clash *clash);

#endif
