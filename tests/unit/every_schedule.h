/* All the schedules of a tiny RAP, with any rules. */
#ifndef TESTS_UNIT_EVERY_SCHEDULE_H
#define TESTS_UNIT_EVERY_SCHEDULE_H

#include "model/rap.h"
#include "model/schedule.h"

/* The cells ascend, and last until the call returns. */
typedef void ScheduleVisitor(void *context, const Cells *cells);

/* Visits each list of cells that verify_cells passes. Returns false if it gave up, after deciding
 * on so many cells. */
bool visit_every_schedule(const Rap *rap, int64_t most_steps, ScheduleVisitor *visit,
                          void *context);

#endif
