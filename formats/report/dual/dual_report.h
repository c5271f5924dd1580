/* The reports on an optimal dual, in the user's names and sense. */
#ifndef FORMATS_REPORT_DUAL_DUAL_REPORT_H
#define FORMATS_REPORT_DUAL_DUAL_REPORT_H

#include "formats/report/document/document.h"
#include "plan/sensitivity/easing.h"
#include "plan/sensitivity/offers.h"
#include "verify/dual.h"

/* Refuses a dual that is no proof of an optimum, and says what it is instead. */
bool dual_has_prices(const Instance *instance, const Restriction *dual, const Verdict *verdict);

/* Why there are no ranges, and what to do; or null if there are. */
const char *lack_of_ranges(RangeState state);

/* A general LP's columns and rows. */
void lp_report(const Instance *instance, const LpSensitivity *margins, Document *document);

/* The planner's questions, about one agent or task or about ANY. */
typedef struct {
    int32_t agent, task;
    int64_t solves; /* of eased LPs */
} Questions;

/* What a RAP's places and rules are worth, and what wishes would cost. Fails only if the instance
 * cannot be read. */
bool rap_report(const Prices *prices, Questions questions, Document *document);

/* The table kind,name,value,price,low,high, with every column and every row. */
void lp_report_write_csv(FILE *stream, const Instance *instance, const LpSensitivity *margins);
bool rap_report_write_csv(FILE *stream, const Prices *prices, const LpSensitivity *ranges);

#endif
