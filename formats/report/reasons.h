/* Puts into words, in the user's names, what a schedule breaks and why there is none. */
#ifndef FORMATS_REPORT_REASONS_H
#define FORMATS_REPORT_REASONS_H

#include "plan/clash/clash.h"
#include "rules/rules.h"

Sentence breach_text(const Rap *rap, const Breach *breach);
Sentence obstacle_text(const Rap *rap, const Obstacle *obstacle);

/* Says why there is no schedule, line by line. */
void clash_tell(const Rap *rap, const Clash *clash, void (*say)(const char *line));

#endif
