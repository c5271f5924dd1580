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

/* An entry under a heading, as a weight would read it. */
typedef struct {
    int32_t subject, column;
    double amount;
    const char *fault; /* from amount_parse */
} GroupEntry;

typedef struct {
    NameIndex *subjects; /* the agents, the tasks or the rounds */
    NamedLists groups;   /* each lists its subjects */
    NamedLists columns;  /* each heading lists the groups that stand below it */
    NamedLists marks;    /* an entry such as 2 lists the groups "Year 2" and "Team 2" */
    LIST(GroupEntry) entries;
} Groups;

typedef struct {
    Groups agents, tasks, rounds;
} ShapeGroups;

ShapeGroups shape_groups_new(ShapeIndex *known);
void shape_groups_free(ShapeGroups *groups);

bool groups_read(RapBuilder *builder, const InputFile *input, ShapeGroups *groups);

/* Reads a number from 0 up. Returns null, or what is wrong with it, such as "is negative". */
const char *amount_parse(SheetEntry entry, double *amount);

/* The group's number, or one of the two values above. */
int32_t groups_find(Groups *groups, SheetEntry name);

#endif
