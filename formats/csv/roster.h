/* The agents, the tasks or the rounds, found by any spelling of their names. */
#ifndef FORMATS_CSV_ROSTER_H
#define FORMATS_CSV_ROSTER_H

#include "base/names.h"
#include "formats/csv/field.h"

typedef struct {
    const char *noun; /* "agent", "task" or "round" */
    int32_t count;
    Names names;    /* as first written; empty if the members have only numbers */
    bool by_number; /* whether "3" and "round 3" find the third member */

    Names spellings, keys;       /* those met so far, */
    Indices of_spelling, of_key; /* and whose they are */
    Bytes key;
} Roster;

/* To find members by name, or if `names` is empty by number. For a roster that is to grow,
 * (Roster){.noun = ...} will do. */
Roster roster_of(const char *noun, const Names *names, int32_t count);

/* The same for rounds, which also answer to their numbers unless a number names one of them. */
Roster roster_of_rounds(const Names *names, int32_t count);
void roster_free(Roster *roster);

/* The member, or -1. */
int32_t roster_find(Roster *roster, Field name);

/* Adds the member if it is new. Refuses an empty or overlong name, and too many members. */
bool roster_intern(Roster *roster, Field name, int32_t *member);

/* The member with the nearest name, or -1 if there are no names. `slip` may be null; it says
 * whether the name looks like a slip for that member's. */
int32_t roster_nearest(Roster *roster, Field name, bool *slip);

/* Returns false, with the reason that the name is unknown and which one is nearest. */
bool roster_refuse(Roster *roster, Field name);

#endif
