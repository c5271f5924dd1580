/* A trace, read back from its TSV. */
#ifndef FORMATS_CSV_TRACE_TABLE_H
#define FORMATS_CSV_TRACE_TABLE_H

#include "formats/csv/table.h"

typedef enum {
    TRACE_CYCLE,
    TRACE_ROWS,
    TRACE_COLUMNS,
    TRACE_OBJECTIVE,
    TRACE_BOUND,
    TRACE_SERIES
} TraceSeries;

/* NAN where a cycle has no objective or no bound. */
typedef struct {
    double of[TRACE_SERIES];
} TraceLine;
typedef LIST(TraceLine) Trace;

bool looks_like_trace(const Table *table);

/* The reason names the place. Free trace->at in any case. */
bool trace_read(Table *table, Trace *trace);

#endif
