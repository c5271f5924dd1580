/* What a planner asks of a schedule: each agent's costs, who is worst off, how full each task is.
 */
#ifndef FORMATS_TEXT_REPORT_H
#define FORMATS_TEXT_REPORT_H

#include <stdio.h>

#include "model/instance.h"
#include "model/schedule.h"

/* Aligned tables for people to read. Errors in writing stay with the stream. */
void report_write(FILE *stream, const Instance *instance, const Schedule *schedule);

#endif
