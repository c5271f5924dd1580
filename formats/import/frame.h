/* Where a matrix's costs lie in its table, and whether names stand above and beside them. */
#ifndef FORMATS_IMPORT_FRAME_H
#define FORMATS_IMPORT_FRAME_H

#include "formats/import/cost_field.h"

typedef struct {
    int64_t header;       /* a row of the table's head, or -1 */
    int64_t first_row;    /* of costs */
    int32_t name_column;  /* or -1 */
    int32_t first_column; /* of costs */
    int32_t header_shift; /* 1 if the header leaves out its corner, as R's write.table does */
} Frame;

/* Refuses a table that can be read in two ways, and names the flag that settles it. */
bool frame_find(CostParser *parser, Table *table, Frame *frame);

#endif
