/* A CSV file as rows of fields. Blank rows and footnotes are passed over. */
#ifndef FORMATS_CSV_TABLE_H
#define FORMATS_CSV_TABLE_H

#include <inttypes.h>

#include "base/error.h"
#include "base/memory.h"
#include "formats/csv/field.h"

enum { MAX_FIELD_BYTES = 1 << 20, MAX_ROW_FIELDS = 1 << 21 };

typedef struct {
    LIST(Field) fields;
    int32_t used; /* the fields up to the last that is not empty */
    int64_t line;
    const char *start;
} Row;

typedef struct {
    const char *name;       /* for messages */
    char separator;         /* a space stands for any run of spaces and tabs */
    LIST(Row) head;         /* the first rows, from which to tell the layout */
    Row row;                /* the one that table_next has read */
    int64_t empty_row_line; /* of the last blank row that had separators in it, or zero */
    int64_t footnote_line;  /* where the footnotes begin, once they are reached, or zero */
    bool failed;

    const char *at, *end;
    const char *remarks_end; /* no footnotes begin before this */
    int64_t line;
    Pool pool;
} Table;

/* What the user may say about a file. {0} says nothing. */
typedef struct {
    char separator; /* if zero, from a first line such as `sep=;`, or else from the rows */
    int64_t skipped_lines;
} Dialect;

/* `text` is as text_decode leaves it, and must outlive the table, as fields point into it. An empty
 * table is refused. The reason names the place. Free the table in any case. */
bool table_open(const char *name, const Bytes *text, Dialect dialect, Table *table);
void table_free(Table *table);

/* Makes row `number` of the head the next to be read. */
void table_seek(Table *table, int64_t number);

/* False at the end, or with table->failed and a reason. */
bool table_next(Table *table);

/* Empty beyond the row's end, and for column -1. */
static inline Field row_field(const Row *row, int32_t column)
{
    return column >= 0 && column < row->used ? row->fields.at[column] : (Field){""};
}

/* The fields that are not empty. */
int32_t row_filled(const Row *row);

/* Returns false, with the reason that a row has so many fields and another line so many. */
bool refuse_ragged(int32_t fields, int64_t other_line, int32_t other_fields);

/* Puts the file and the line before the reason. */
#define FAIL_IN_LINE(table, number) FAIL_IN("%s:%" PRId64, (table)->name, number)
#define FAIL_IN_ROW(table) FAIL_IN_LINE(table, (table)->row.line)

#endif
