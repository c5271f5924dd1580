#include "formats/csv/trace_table.h"

#include <math.h>

#include "formats/csv/numeral.h"

/* Far above any sum of costs, and far enough below overflow to take differences. */
#define LARGEST_VALUE 1e200

static const char *const headings[TRACE_SERIES] = {"cycle", "rows", "columns", "objective",
                                                   "bound"};

static int32_t column_of(const Table *table, TraceSeries series)
{
    const Row *header = &table->head.at[0];
    for (int32_t column = 0; column < header->used; column++)
        if (field_is_among(row_field(header, column), headings[series]))
            return column;
    return -1;
}

bool looks_like_trace(const Table *table)
{
    return column_of(table, TRACE_CYCLE) >= 0 && column_of(table, TRACE_ROWS) >= 0;
}

static bool read_value(Field field, TraceSeries series, double *value)
{
    Numeral numeral = {NAN};
    bool is_absent = series >= TRACE_OBJECTIVE &&
                     (field.length == 0 || field_is_among(field, "na|nan|inf|-inf"));
    if (!is_absent && !(numeral_parse(field, &numeral) && fabs(numeral.value) <= LARGEST_VALUE))
        return FAIL("%s \"%s\" is not a number", headings[series], excerpt_of(field).text);
    *value = numeral.value;
    return true;
}

bool trace_read(Table *table, Trace *trace)
{
    int32_t column[TRACE_SERIES];
    *trace = (Trace){0};
    for (TraceSeries series = 0; series < TRACE_SERIES; series++)
        if ((column[series] = column_of(table, series)) < 0)
            return FAIL("%s: the trace has no column \"%s\"", table->name, headings[series]);
    for (table_seek(table, 1); table_next(table);) {
        TraceLine line;
        if (table->row.fields.count < table->head.at[0].used)
            return refuse_ragged((int32_t)table->row.fields.count, table->head.at[0].line,
                                 table->head.at[0].used) ||
                   FAIL_IN_ROW(table);
        for (TraceSeries series = 0; series < TRACE_SERIES; series++)
            if (!read_value(row_field(&table->row, column[series]), series, &line.of[series]))
                return FAIL_IN_ROW(table);
        APPEND(*trace, line);
    }
    return !table->failed && (trace->count > 0 || FAIL("%s: the trace has no cycles", table->name));
}
