/* Named groups of agents, of tasks or of rounds, as the files of --groups give them. */
#ifndef FORMATS_IMPORT_RULES_GROUPS_H
#define FORMATS_IMPORT_RULES_GROUPS_H

#include "formats/import/rap_builder.h"

enum { NO_GROUP = -1, SEVERAL_GROUPS = -2 };

/* Named lists of numbers. */
typedef struct {
    NameIndex index;
    LIST(Indices) lists; /* by member of the index; in the file's order, perhaps with repeats */
} NamedLists;

typedef struct {
    NameIndex *subjects; /* the agents, the tasks or the rounds */
    NamedLists groups;   /* each lists its subjects */
    NamedLists columns;  /* each heading lists the groups that stand below it */
    NamedLists marks;    /* an entry such as 2 lists the groups "Year 2" and "Team 2" */
} Groups;

typedef struct {
    Groups agents, tasks, rounds;
} ShapeGroups;

ShapeGroups shape_groups_new(ShapeIndex *known);
void shape_groups_free(ShapeGroups *groups);

bool groups_read(RapBuilder *builder, const InputFile *input, ShapeGroups *groups);

/* The group's number, or one of the two values above. */
int32_t groups_find(Groups *groups, SheetEntry name);

#endif
