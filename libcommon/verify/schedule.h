/* The verdict on a schedule: what a list of cells breaks, and what it costs. */
#ifndef VERIFY_SCHEDULE_H
#define VERIFY_SCHEDULE_H

#include "model/breach.h"
#include "model/rap.h"
#include "model/schedule.h"

/* Checks everything. `extra` holds the values of the extra columns, or is null if all are 0; those
 * of the rules are not read. Fails only if costs cannot be read. */
bool verify_cells(const Rap *rap, const Cells *cells, const double *extra, Audit *audit);
bool verify_schedule(const Rap *rap, const Schedule *schedule, Audit *audit);

/* Checks only what no further cell could mend, in the rows of agents, tasks and pairs. */
void verify_upper_limits(const Rap *rap, CostReader *reader, const Cells *cells, Audit *audit);

#endif
