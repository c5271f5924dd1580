/* How rapschedule ends: with the best that it has, whether or not its work heeds a stop. */
#ifndef TOOLS_SCHEDULE_ENDING_H
#define TOOLS_SCHEDULE_ENDING_H

#include "formats/report/schedule_csv.h"
#include "plan/aims/aims.h"
#include "plan/infeasibility/clash.h"

typedef struct {
    const Instance *instance; /* which need not be loaded until something is saved */
    Layout layout;
    bool wants_report;
} Presentation;

/* From here on a stop that the work does not heed ends the run, with what was saved last. */
void ending_prepare(Presentation presentation);

/* Each keeps a copy, in place of what was saved before. */
void ending_save_schedule(const AimedAnswer *result);
void ending_save_clash(const Clash *clash);

/* Writes what was saved last and the closing lines, and returns the code for main to return. */
int ending_write(void);

/* Whether that has begun, so that no more progress may be shown. */
bool ending_has_begun(void);

/* The key of an aim's value. */
const char *aim_key(AimKind aim);

/* An aim's value or bound as the user sees it. */
double aim_in_users_sense(AimKind aim, double value);

#endif
