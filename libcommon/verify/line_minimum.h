/* The cheapest cell of a line against prices, without rounding. */
#ifndef VERIFY_LINE_MINIMUM_H
#define VERIFY_LINE_MINIMUM_H

#include "base/sum.h"
#include "model/costs.h"

/* For a ray, every allowed cell costs 0. */
static inline double cost_in_proof(const CostLine *line, bool is_ray, int32_t at)
{
    const double cost = line_cost(line, at);
    return is_ray && cost != INFINITY ? 0 : cost;
}

/* The least cost - price over the allowed cells; infinite if there are none. `hint` is an entry
 * that is likely to be among the least, or -1. It only saves time. */
TwoSum line_minimum(const CostLine *line, bool is_ray, const double *price, int32_t hint);

/* An entry from `from` on, such that cost - price is above the limit at each entry that it passes
 * over. It is the line's end if that holds for all. */
int32_t line_skip_above(const CostLine *line, const double *price, double limit, int32_t from);

#endif
