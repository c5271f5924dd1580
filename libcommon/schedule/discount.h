/* Every schedule fills as many places as any other, so an amount that all costs share can be taken
 * off. Sums of doubles would otherwise lose the small differences between costs such as 1e13 + 7.
 */
#ifndef SCHEDULE_DISCOUNT_H
#define SCHEDULE_DISCOUNT_H

#include "model/instance.h"
#include "model/schedule.h"

typedef struct {
    Instance instance;  /* borrows nearly all from the original: do not free it */
    double each, total; /* taken off a cost, and off a schedule */
    Pool pool;
} Discounted;

/* It takes nothing off unless the costs are resident, whole, and all far from zero. */
Discounted discount_costs(const Instance *instance);

/* Restores the schedule's costs, and frees the discount. */
void discount_undo(Discounted *discounted, Schedule *schedule);

#endif
