/* A line for each cycle: as TSV for --trace, and in columns for people. */
#ifndef FORMATS_TEXT_TRACE_H
#define FORMATS_TEXT_TRACE_H

#include <stdio.h>

#include "inclusion/loop.h"

void trace_write_header(FILE *stream);
void trace_write_cycle(FILE *stream, const CycleReport *report, bool maximize, double seconds);
void trace_show_cycle(FILE *stream, const CycleReport *report, bool maximize, double seconds);

#endif
