/* Says what is known of a schedule: the closing keys of rapschedule and of rapcheck on its proof,
 * and what is left unproven. */
#ifndef FORMATS_REPORT_FINDINGS_H
#define FORMATS_REPORT_FINDINGS_H

#include <stdio.h>

#include "verify/proof/conclusion.h"

/* A conclusion, with what it takes to put its numbers in the user's terms. */
typedef struct {
    const Conclusion *conclusion;
    const Aims *aims;
    bool maximize;
} Findings;

/* "changes" or "worst". */
const char *findings_aim_key(AimKind aim);

/* A value of an aim, as a count or as a cost in the user's sense. */
double findings_aim_value(Findings findings, AimKind aim, double value);

/* status, objective, bound, gap, and a key for each aim, as far as they are known. */
void findings_write_keys(FILE *stream, Findings findings);

/* For one with a schedule: a line for each aim that is unproven, and one for the cost behind them.
 * Returns whether it had any. Where the cost is the only aim, its gap speaks for itself. */
bool findings_tell_unproven(Findings findings, void (*tell)(void *context, const char *line),
                            void *context);

#endif
