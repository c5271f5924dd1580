#include "formats/dump/records.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "formats/text/utf8.h"

static void put(const RecordWriter *records, const char *text)
{
    for (; *text; text++)
        putc_unlocked(*text, records->stream);
}

/* A name that is not UTF-8 is mended, so that the JSON stays valid. */
static void put_json_string(const RecordWriter *records, const char *text)
{
    Bytes valid = {0};
    utf8_append_repaired(&valid, text, (int64_t)strlen(text));
    put(records, "\"");
    for (int64_t at = 0; at < valid.count; at++) {
        if (valid.at[at] == '"' || valid.at[at] == '\\')
            fprintf(records->stream, "\\%c", valid.at[at]);
        else if (valid.at[at] < ' ')
            fprintf(records->stream, "\\u%04x", valid.at[at]);
        else
            putc_unlocked(valid.at[at], records->stream);
    }
    put(records, "\"");
    free(valid.at);
}

/* Escapes what a line would lose: control characters, and a space at either end. */
static void put_escaped(const RecordWriter *records, const char *text)
{
    for (const char *at = text; *at; at++) {
        bool is_outer_space = *at == ' ' && (at == text || at[1] == '\0');
        if ((uint8_t)*at < ' ' || *at == '\\' || is_outer_space)
            fprintf(records->stream, "\\x%02x", (uint8_t)*at);
        else
            putc_unlocked(*at, records->stream);
    }
}

static void put_word(const RecordWriter *records, const char *word)
{
    if (records->json)
        put_json_string(records, word);
    else
        put_escaped(records, word);
}

static void put_number(const RecordWriter *records, double value)
{
    put(records, records->json && !isfinite(value) ? "null" : number_text(value).text);
}

static void close_array(RecordWriter *records)
{
    if (records->type)
        put(records, "\n  ]");
    records->type = NULL;
}

static void begin_setting(RecordWriter *records, const char *key)
{
    close_array(records);
    if (records->json)
        put(records, records->has_key ? ",\n  \"" : "{\n  \"");
    put(records, key);
    put(records, records->json ? "\": " : " ");
    records->has_key = true;
}

static void end_setting(const RecordWriter *records)
{
    put(records, records->json ? "" : "\n");
}

void setting_word(RecordWriter *records, const char *key, const char *word)
{
    begin_setting(records, key);
    put_word(records, word);
    end_setting(records);
}

void setting_number(RecordWriter *records, const char *key, double value)
{
    begin_setting(records, key);
    put_number(records, value);
    end_setting(records);
}

void setting_flag(RecordWriter *records, const char *key, bool value)
{
    static const char *const words[2][2] = {{"no", "yes"}, {"false", "true"}};
    begin_setting(records, key);
    put(records, words[records->json][value]);
    end_setting(records);
}

void record_begin(RecordWriter *records, const char *type)
{
    records->has_value = false;
    if (!records->json) {
        put(records, type);
    } else if (records->type && strcmp(records->type, type) == 0) {
        put(records, ",\n    {");
    } else {
        begin_setting(records, type);
        put(records, "[\n    {");
        records->type = type;
    }
}

static void begin_value(RecordWriter *records, const char *key)
{
    if (records->json) {
        put(records, records->has_value ? ", \"" : "\"");
        put(records, key);
        put(records, "\":");
    }
    put(records, " ");
    records->has_value = true;
}

void record_word(RecordWriter *records, const char *key, const char *word)
{
    begin_value(records, key);
    put_word(records, word);
}

void record_number(RecordWriter *records, const char *key, double value)
{
    begin_value(records, key);
    put_number(records, value);
}

void record_list_begin(RecordWriter *records, const char *key)
{
    begin_value(records, key);
    put(records, records->json ? "[" : key);
    records->has_item = false;
}

void record_list_item(RecordWriter *records, int64_t id, const double *value)
{
    put(records, !records->json ? " " : records->has_item ? ", " : "");
    put(records, records->json && value ? "[" : "");
    put_number(records, (double)id);
    if (value) {
        put(records, records->json ? ", " : ":");
        put_number(records, *value);
        put(records, records->json ? "]" : "");
    }
    records->has_item = true;
}

void record_list_end(RecordWriter *records)
{
    put(records, records->json ? "]" : "");
}

void record_end(RecordWriter *records)
{
    put(records, records->json ? "}" : "\n");
}

void records_finish(RecordWriter *records)
{
    close_array(records);
    put(records, records->json ? "\n}\n" : "");
}
