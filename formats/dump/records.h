/* One stream of settings and records, spelled as rapdump's text or as JSON. */
#ifndef FORMATS_DUMP_RECORDS_H
#define FORMATS_DUMP_RECORDS_H

#include <stdbool.h>
#include <stdio.h>

/* Starts as {stream, json}. */
typedef struct {
    FILE *stream;
    bool json;
    const char *type; /* of the last record, whose JSON array is still open */
    bool has_member, has_field;
} Records;

/* `key value`, or a member of the JSON object. In JSON an infinite number is null. */
void setting_word(Records *records, const char *key, const char *word);
void setting_number(Records *records, const char *key, double value);
void setting_flag(Records *records, const char *key, bool value);

/* `type field field ...`, or an object in the JSON array `type`. The records of one type must
 * follow each other. In text a word may hold spaces only if it is the last field. */
void record_begin(Records *records, const char *type);
void record_word(Records *records, const char *field, const char *word);
void record_number(Records *records, const char *field, double value);
void record_end(Records *records);

void records_finish(Records *records);

#endif
