/* A schedule with its own names, for a reader that need not have its instance. */
#ifndef FORMATS_CSV_TIMETABLE_H
#define FORMATS_CSV_TIMETABLE_H

#include "formats/csv/table.h"
#include "model/instance.h"
#include "model/schedule.h"

typedef struct {
    Shape shape;
    Schedule schedule; /* with costs in the user's sense; NAN where one is unknown or forbidden */
    bool has_costs, maximize;
    int32_t decimals;
} Timetable;

/* Reads either layout. With an instance, which may be null, the names and costs are that one's.
 * The reason names the place. Free the timetable in any case. */
bool timetable_read(Table *table, const Instance *instance, Timetable *timetable);
void timetable_free(Timetable *timetable);

#endif
