/* How rapschedule ends: with the best that it has, whether or not its work heeds a stop. */
#ifndef TOOLS_SCHEDULE_ENDING_H
#define TOOLS_SCHEDULE_ENDING_H

#include "formats/io/output.h"
#include "formats/report/schedule_csv.h"
#include "plan/aims.h"
#include "plan/clash/clash.h"

typedef struct {
    const Instance *instance; /* which need not be loaded until something is saved */
    Layout layout;
    bool wants_report;
    Output *proof;        /* open, or null if none is wanted */
    const SearchRun *run; /* whose engines' work is to be shown, or null */
} Presentation;

/* From here on a stop that the work does not heed ends the run, with what was saved last. */
void ending_prepare(Presentation presentation);

/* Keeps a copy, in place of what was saved before. The clash is null unless it is infeasible. */
void ending_save(const AimedAnswer *result, const Clash *clash);

/* Writes what was saved last and the closing lines, and returns the code for main to return. */
int ending_write(void);

/* Whether that has begun, so that no more progress may be shown. */
bool ending_has_begun(void);

#endif
