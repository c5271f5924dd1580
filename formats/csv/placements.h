/* A schedule in either layout, as the text of its fields: who is placed where, and when. */
#ifndef FORMATS_CSV_PLACEMENTS_H
#define FORMATS_CSV_PLACEMENTS_H

#include "formats/csv/header.h"

/* A field that the file does not have is empty, as is the task of an agent who sits out. */
typedef struct {
    Field round, agent, task, cost;
    int64_t line;
} Placement;

typedef struct {
    LIST(Placement) list;
    bool is_grid, has_rounds;
    Header header; /* of a grid, only the row and the agents' column */
} Placements;

/* The long layout has the headings agent and task, and whichever other roles are `needed`. Unless
 * the task is among those, any other table is a grid: a column of agents, and a column for each
 * round. The fields live as long as the table. Free list.at in any case. */
bool placements_read(Table *table, const Headings *headings, unsigned needed,
                     Placements *placements);

/* Whether a task that is nobody's name is one of the ways to write "none". */
bool means_no_task(Field task);

#endif
