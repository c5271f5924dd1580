/* What a column is for is called its role. This file says how well a heading's words fit one. */
#ifndef FORMATS_IMPORT_COLUMNS_ROLES_H
#define FORMATS_IMPORT_COLUMNS_ROLES_H

#include "formats/import/columns/words.h"

typedef enum {
    ROLE_AGENT,
    ROLE_TASK,
    ROLE_COST,
    ROLE_ROUND,
    ROLE_MIN,
    ROLE_MAX,
    ROLE_OPEN,
    ROLE_RULE,
    ROLE_PENALTY,
    ROLE_THEN,
    ROLE_WEIGHT,
    ROLES
} Role;

/* A set of roles is a sum of these. */
#define WITH(role) (1U << (role))

typedef enum {
    FITS_NOT,
    FITS_AS_ID,    /* "ID", for the agents */
    FITS_AS_EMAIL, /* "Email address" */
    FITS_LOOSELY,  /* the word has other meanings too, or stands among unknown ones */
    FITS_AS_CODE,  /* "Student number", "Course code" */
    FITS,          /* "Student", "Ward" */
    FITS_AS_NAME,  /* "Student name", "Ward name" */
    FITS_EXACTLY,  /* the role's own word, such as "agent" */
    FITS_BY_FLAG   /* the heading that --columns gives */
} Fit;

const char *role_word(Role role);

/* The role whose own word this is, or ROLES. */
Role role_named(SheetEntry word);

/* Up to FITS_AS_NAME. */
Fit role_fit(Role role, const Words *heading);

/* Whether the heading says "first name", and whether it says "last name". */
bool heads_given_name(const Words *heading);
bool heads_surname(const Words *heading);

/* Whether a yes under this heading closes a task, as under "Cancelled?" or "Not running". */
bool heads_closure(const Words *heading);

/* Whether a column so headed only describes its row, as one of IDs, years or remarks does. */
bool heads_description(const Words *heading);

#endif
