/* The three rosters of an instance, against which schedules and side files are read. */
#ifndef FORMATS_CSV_CAST_H
#define FORMATS_CSV_CAST_H

#include "formats/csv/placements.h"
#include "formats/csv/roster.h"
#include "model/schedule.h"

typedef struct {
    Roster agents, tasks, rounds;
} Cast;

/* With nobody in it yet. */
Cast cast_new(void);
Cast cast_of(const Shape *shape);
void cast_free(Cast *cast);

/* The cell of one placement: in round 0 if the file has no rounds, and with NO_TASK if the agent
 * sits out. Refuses an unknown name, with its line. */
bool cast_find_cell(Cast *cast, const Table *table, const Placements *placements, int64_t number,
                    Cell *cell);

/* Appends those of all placements that have a task. */
bool cast_find_cells(Cast *cast, const Table *table, const Placements *placements, Cells *cells);

#endif
