#include "formats/import/columns/roles.h"

#include <ctype.h>

static const struct {
    const char *word, *spellings;
} roles[ROLES] = {
    [ROLE_AGENT] = {"agent", "agent|agents"},
    [ROLE_TASK] = {"task", "task|tasks"},
    [ROLE_COST] = {"cost", "cost|costs"},
    [ROLE_ROUND] = {"round", "round|rounds"},
    [ROLE_MIN] = {"min", "min|min.|minimum"},
    [ROLE_MAX] = {"max", "max|max.|maximum|capacity|places"},
    [ROLE_OPEN] = {"open", "open"},
    [ROLE_RULE] = {"rule", "rule|rules"},
    [ROLE_PENALTY] = {"penalty", "penalty"},
    [ROLE_THEN] = {"then", "then"},
    [ROLE_WEIGHT] = {"weight", "weight"},
};

const char *role_word(Role role)
{
    return roles[role].word;
}

Role role_named(SheetEntry word)
{
    Role role = word.length == 0 || isdigit((unsigned char)*word.text) ? ROLES : 0;
    while (role < ROLES && !entry_is_among(word, roles[role].spellings))
        role++;
    return role;
}

bool heads_given_name(const Words *heading)
{
    return heading->meanings & (MEANS_GIVEN | MEANS_ORDINAL) && !(heading->meanings & MEANS_LAST) &&
           (heading->meanings & MEANS_NAME || heading->count == 1) &&
           !(heading->meanings & (MEANS_CHOICE | MEANS_TRAIT));
}

bool heads_surname(const Words *heading)
{
    return heading->meanings & MEANS_LAST &&
           (heading->meanings & MEANS_NAME || heading->count == 1 ||
            entry_is_among(heading->at[1].text, "initial")) &&
           !(heading->meanings & (MEANS_GIVEN | MEANS_ORDINAL | MEANS_CHOICE | MEANS_TRAIT));
}

bool heads_closure(const Words *heading)
{
    const bool is_open = heading->meanings & MEANS_OPEN &&
                         !entry_is_among(heading->at[heading->count - 1].text, "status");
    return is_open ? heading->meanings & MEANS_AGAINST : heading->meanings & MEANS_CLOSED;
}

/* "Number of students" and "No. places" count something, whereas "Student number" names it. */
static bool heads_count(const Words *heading)
{
    return heading->count > 1 && heading->at[0].meanings == MEANS_ID &&
           heading->meanings & (MEANS_AGENT | MEANS_PLACES) &&
           entry_is_among(heading->at[0].text, "number|num|no|nr|n|#");
}

bool heads_description(const Words *heading)
{
    const unsigned describing = MEANS_ID | MEANS_EMAIL | MEANS_TIME | MEANS_TRAIT | MEANS_REMARK;
    const bool asks_number = heading->count > 1 && heading->at[0].meanings == MEANS_ID &&
                             (heads_count(heading) || heading->at[1].meanings == MEANS_FILLER);
    return heading->meanings & (describing | MEANS_NAME) && !asks_number &&
           !(heading->meanings & (MEANS_LIMIT | MEANS_SCORE | MEANS_COST));
}

/* For a column that names agents, tasks or rounds, whose word means `subject`. */
static Fit fit_of_subject(const Words *heading, unsigned subject, unsigned also_allowed)
{
    const unsigned allowed = subject | also_allowed | MEANS_NAME | MEANS_ID;
    const unsigned foreign = MEANS_AGENT | MEANS_TASK | MEANS_ROUND | MEANS_TRAIT | MEANS_LIMIT |
                             MEANS_COST | MEANS_SCORE | MEANS_NUMBER | MEANS_REMARK | MEANS_TIME;
    for (int at = 0; at < heading->count; at++)
        if (heading->at[at].meanings & foreign && !(heading->at[at].meanings & allowed))
            return FITS_NOT;
    if (!(heading->meanings & subject) || heads_count(heading))
        return FITS_NOT;
    if (!words_only_mean(heading, allowed) || !words_surely_mean(heading, subject))
        return FITS_LOOSELY;
    return heading->meanings & MEANS_NAME ? FITS_AS_NAME
           : heading->meanings & MEANS_ID ? FITS_AS_CODE
                                          : FITS;
}

/* A form may number a second column of names, as in "Name2". */
static Fit fit_of_agent(const Words *heading)
{
    const unsigned parts =
        heading->meanings & MEANS_NAME ? MEANS_GIVEN | MEANS_LAST | MEANS_NUMBER : 0;
    if (heading->meanings & MEANS_EMAIL)
        return fit_of_subject(heading, MEANS_EMAIL, MEANS_AGENT | MEANS_TRAIT) ? FITS_AS_EMAIL
                                                                               : FITS_NOT;
    if (heading->meanings & MEANS_AGENT)
        return fit_of_subject(heading, MEANS_AGENT, parts);
    if (heading->meanings & MEANS_NAME)
        return fit_of_subject(heading, MEANS_NAME, parts);
    return fit_of_subject(heading, MEANS_ID, 0) ? FITS_AS_ID : FITS_NOT;
}

/* Unknown words rule a limit out: "Max age" and "Places taken" are none. */
static Fit fit_of_limit(const Words *heading, Role role)
{
    const unsigned meanings = heading->meanings;
    if (!words_only_mean(heading, MEANS_LIMIT | MEANS_AGENT | MEANS_TASK | MEANS_ROUND | MEANS_ID |
                                      MEANS_OPEN) ||
        (meanings & MEANS_MIN && meanings & MEANS_MAX))
        return FITS_NOT;
    if (meanings & (MEANS_MIN | MEANS_MAX))
        return meanings & (role == ROLE_MIN ? MEANS_MIN : MEANS_MAX) ? FITS : FITS_NOT;
    return role == ROLE_MAX && (meanings & MEANS_PLACES || heads_count(heading)) ? FITS_LOOSELY
                                                                                 : FITS_NOT;
}

static Fit fit_of_cost(const Words *heading)
{
    const unsigned costs = MEANS_COST | MEANS_CHOICE | MEANS_SCORE;
    if (!(heading->meanings & costs) || heading->meanings & (MEANS_NUMBER | MEANS_LIMIT))
        return FITS_NOT;
    const bool is_plain = words_only_mean(heading, costs | MEANS_AGENT | MEANS_TASK | MEANS_ID);
    return !is_plain ? FITS_LOOSELY : heading->meanings & MEANS_COST ? FITS : FITS_AS_CODE;
}

Fit role_fit(Role role, const Words *heading)
{
    switch (role) {
    case ROLE_AGENT:
        return fit_of_agent(heading);
    case ROLE_TASK:
        return heading->meanings & MEANS_TASK ? fit_of_subject(heading, MEANS_TASK, 0)
               : heading->count == 1 && heading->meanings == MEANS_CHOICE ? FITS_LOOSELY
                                                                          : FITS_NOT;
    case ROLE_ROUND:
        return heading->unknown > 0 ? FITS_NOT : fit_of_subject(heading, MEANS_ROUND, 0);
    case ROLE_COST:
        return fit_of_cost(heading);
    case ROLE_MIN:
    case ROLE_MAX:
        return fit_of_limit(heading, role);
    case ROLE_OPEN:
        return heading->meanings & (MEANS_OPEN | MEANS_CLOSED) &&
                       words_only_mean(heading,
                                       MEANS_OPEN | MEANS_CLOSED | MEANS_AGAINST | MEANS_TASK)
                   ? FITS
                   : FITS_NOT;
    default:
        return FITS_NOT;
    }
}
