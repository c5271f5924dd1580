/* Reads the ordinary records of a free MPS file's COLUMNS section in bulk, on all threads. */
#ifndef FORMATS_MPS_MPS_LOOKAHEAD_H
#define FORMATS_MPS_MPS_LOOKAHEAD_H

#include "formats/mps/mps_records.h"

enum { LOOKAHEAD_CHUNKS = 16 };

/* Ordinary records of one column, on lines that follow each other. */
typedef struct {
    Span text, name;
    int32_t lines, first_entry, end_entry;
    bool has_cost;
    double cost;
} ColumnRun;

/* A stretch of whole lines. */
typedef struct {
    Scanner scanner;
    LIST(ColumnRun) runs;
    MatrixEntries entries;
    int64_t next_run;
} Chunk;

/* Starts as {0}. */
typedef struct {
    const MpsModel *model;
    Chunk chunks[LOOKAHEAD_CHUNKS];
    int next_chunk;
    const char *end; /* of the chunks */
} Lookahead;

/* Takes lines into the model, just as mps_take_column would, and leaves the scanner before the
 * first that is not ordinary: a heading, a marker, a comment, or one with any fault. */
void lookahead_take_columns(Lookahead *lookahead, MpsModel *model, Scanner *scanner);
void lookahead_free(Lookahead *lookahead);

#endif
