/* Sorts a schedule's cells by the row that they count in, and walks the rows that have any. */
#ifndef MODEL_TALLY_H
#define MODEL_TALLY_H

#include <stdbool.h>

#include "base/memory.h"

/* Starts as {0}. */
typedef struct {
    int64_t row;     /* the current one, */
    Indices members; /* and what tells its cells apart, in the order of their adding */

    Ids all_rows;
    Indices all_members;
    const int32_t *order;
    int32_t next;
    Pool pool;
} Tally;

void tally_add(Tally *tally, int64_t row, int32_t member);

/* Goes through the rows in ascending order. After the last it frees the tally and returns false. */
bool tally_next(Tally *tally);

#endif
