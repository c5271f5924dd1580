/* The header of a file that lists one thing a row: which column plays which role. */
#ifndef FORMATS_CSV_HEADER_H
#define FORMATS_CSV_HEADER_H

#include "formats/csv/table.h"

typedef enum { ROLE_AGENT, ROLE_TASK, ROLE_COST, ROLE_ROUND, ROLE_MIN, ROLE_MAX, ROLES } Role;

/* A set of roles is a sum of these. */
#define WITH(role) (1U << (role))

/* The user's own heading for each role, or an empty field. The role's word serves in any case. */
typedef struct {
    Field of[ROLES];
    bool have_a_flag; /* so that a reason may point to it */
} Headings;

typedef struct {
    int64_t row;             /* in the table's head, or -1 */
    int32_t column[ROLES];   /* -1 where there is none */
    unsigned roles, renamed; /* those that it has, and has under the user's headings */
} Header;

const char *role_word(Role role);

/* Reads `agent=Student,task=Ward`. The headings point into the text. */
bool headings_parse(const char *text, Headings *headings);

/* The first row of the head that has the most of the wanted roles. Rows above it are titles. */
Header header_find(const Table *table, const Headings *headings, unsigned wanted);

/* Refuses a header that lacks a needed role or has one twice, and goes to the row below it. */
bool header_require(Table *table, const Headings *headings, const Header *header, unsigned needed);

/* table_next, but it passes over copies of the header, as joined files have them, and fails at a
 * row that is wider than the header or stops short of a needed column. */
bool header_next_row(Table *table, const Header *header, unsigned needed);

static inline Field role_field(const Table *table, const Header *header, Role role)
{
    return row_field(&table->row, header->column[role]);
}

#endif
