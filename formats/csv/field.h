/* One field of a CSV file: as it was read, and how to write it. */
#ifndef FORMATS_CSV_FIELD_H
#define FORMATS_CSV_FIELD_H

#include <stdbool.h>
#include <stdio.h>

#include "base/number.h"

/* Without its quotes and the spaces around it. No zero byte closes the text. */
typedef struct {
    const char *text;
    int32_t length;
    bool quoted;
} Field;

Field field_of(const char *text);
Field field_trimmed(Field field);

/* Whether the field spells the name, or one of "a|b|c", by the rules of spelling_key. */
bool field_spells(Field field, Field name);
bool field_is_among(Field field, const char *words);

/* The name that a field holds: less what csv_write_name, or the form ="007", puts around it. */
Field field_as_name(Field field);

/* The beginning of a field, for a message. */
typedef struct {
    char text[128];
} Excerpt;
Excerpt excerpt_of(Field field);

/* Quotes where that is needed. A name that a spreadsheet would run as a formula gets an apostrophe
 * in front, which field_as_name takes off again. */
void csv_write_name(FILE *stream, const char *name);

/* A cost as the user wrote it: with so many decimals, or else in the shortest exact form. */
NumberText cost_text(double cost, int32_t decimals);

#endif
