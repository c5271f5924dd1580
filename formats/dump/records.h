/* Writes settings and records, either as rapdump's text or as JSON. A setting is a key with one
 * value. A record has a type and several values. */
#ifndef FORMATS_DUMP_RECORDS_H
#define FORMATS_DUMP_RECORDS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Starts as {stream, json}. */
typedef struct {
    FILE *stream;
    bool json;
    const char *type; /* of the last record, whose JSON array is still open */
    bool has_key, has_value, has_item;
} RecordWriter;

/* `key value`, or a member of the JSON object. In JSON an infinite number is null. */
void setting_word(RecordWriter *records, const char *key, const char *word);
void setting_number(RecordWriter *records, const char *key, double value);
void setting_flag(RecordWriter *records, const char *key, bool value);

/* `type value value ...`, or an object in the JSON array `type`. The records of one type must
 * follow each other. In text a word may hold spaces only if it is the last value. */
void record_begin(RecordWriter *records, const char *type);
void record_word(RecordWriter *records, const char *key, const char *word);
void record_number(RecordWriter *records, const char *key, double value);
void record_end(RecordWriter *records);

/* A value that is a list. In text it is the key and then ID or ID:VALUE for each item, and in JSON
 * an array of ids or of pairs. `value` may be null. */
void record_list_begin(RecordWriter *records, const char *key);
void record_list_item(RecordWriter *records, int64_t id, const double *value);
void record_list_end(RecordWriter *records);

void records_finish(RecordWriter *records);

#endif
