/* The rules of a schedule, checked on any list of cells. It shares nothing with the search. */
#ifndef SCHEDULE_RULES_H
#define SCHEDULE_RULES_H

#include "model/rap.h"
#include "model/schedule.h"

typedef struct {
    void (*report)(void *context, const char *breach); /* one line for each; may be null */
    void *context;
    int64_t breaches;
    double cost; /* of the allowed cells, as the instance holds it */
} Audit;

/* Checks every rule. Fails only if costs cannot be read. */
bool check_rules(const Rap *rap, const Cells *cells, Audit *audit);
bool check_schedule_rules(const Rap *rap, const Schedule *schedule, Audit *audit);

/* Checks only the rules that no further cell could mend. */
void check_upper_limits(const Rap *rap, CostReader *reader, const Cells *cells, Audit *audit);

#endif
