/* Puts into words, in the user's names, what a schedule breaks and why there is none. */
#ifndef FORMATS_REPORT_REASONS_H
#define FORMATS_REPORT_REASONS_H

#include "base/error.h"
#include "plan/infeasibility/clash.h"

/* One line. Returned by value, so that breach_text(...).text can stand among printf's arguments. */
typedef struct {
    char text[ERROR_LENGTH];
} Sentence;

Sentence sentence(const char *format, ...) PRINTF_LIKE(1, 2);

/* "rules.csv:3 (count: agent each, min 2): " and then what is said, if anything is. */
Sentence citing_rule(const Rule *rule, Sentence what);
Sentence breach_text(const Rap *rap, const Breach *breach);
Sentence rule_breach_text(const Rap *rap, const Breach *breach); /* a part of the one above */
Sentence obstacle_text(const Rap *rap, const Obstacle *obstacle);

/* Says why there is no schedule, line by line. */
void clash_tell(const Rap *rap, const Clash *clash, void (*say)(const char *line));

#endif
