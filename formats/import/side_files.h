/* The side files, which give the rules in the names of the cost files. */
#ifndef FORMATS_IMPORT_SIDE_FILES_H
#define FORMATS_IMPORT_SIDE_FILES_H

#include "formats/import/draft.h"

enum { EVERY_ROUND = -1 };

typedef struct {
    int32_t round, task, min, max;
    const Sheet *sheet;
    int64_t line;
} Capacity;
typedef LIST(Capacity) Capacities;

/* It may add to the draft the tasks that a list of wishes does not mention. */
bool capacities_read(Draft *draft, const Sheet *sheet, Capacities *capacities);

/* A row for one round overrides one for every round, which overrides the settings. */
bool capacities_apply(Draft *draft, const Capacities *capacities, Rap *rap);

/* Each appends in the file's order: to the RAP's history, to its pins, and to the draft. */
bool history_read(Draft *draft, const Sheet *sheet, Rap *rap);
bool pins_read(Draft *draft, const Sheet *sheet, Rap *rap);
bool forbids_read(Draft *draft, const Sheet *sheet);

/* The round that a field names, or EVERY_ROUND if it is empty. */
static inline bool find_optional_round(Roster *rounds, Field name, int32_t *round)
{
    *round = roster_find(rounds, name);
    return *round >= 0 || name.length == 0 || field_is_among(name, "all|*|na|nan") ||
           roster_refuse(rounds, name);
}

#endif
