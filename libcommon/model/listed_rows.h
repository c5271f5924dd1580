/* A family whose coefficients are listed one by one: the plain way to add a few rows to a RAP. */
#ifndef MODEL_LISTED_ROWS_H
#define MODEL_LISTED_ROWS_H

#include "model/row_family.h"

/* `column` is a cell's id, or shape_cells plus the number of one of the family's own columns. */
typedef struct {
    int64_t row, column;
    double value;
} ListedEntry;

/* Starts as {name}. The entries come in any order, and no two share a place. */
typedef struct {
    const char *name; /* of the rows and columns, before their numbers */
    LIST(Range) bounds;
    LIST(ExtraColumn) columns;
    LIST(ListedEntry) entries;
} ListedRows;

/* Takes over the lists. */
RowFamily listed_rows_family(const Shape *shape, ListedRows rows);

#endif
