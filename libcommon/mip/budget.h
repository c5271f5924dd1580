/* Budgets of work for searches that take turns. A question that one budget leaves open is asked
 * again with the next. They grow geometrically, so all that is done again is a fixed share. */
#ifndef MIP_BUDGET_H
#define MIP_BUDGET_H

#include "model/shape.h"

/* It is for about half a second, and then for a failed repair and the rough LP, without which a
 * search has no verdict. Those work on a core, which stops growing with the instance. */
static inline int64_t first_work_budget(const Shape *shape)
{
    enum { LEAST = 50000000, PER_CELL = 200, PER_CORE_CELL = 2000, MOST_CORE_CELLS = 250000 };
    const int64_t cells = MIN(shape_cells(shape), INT32_MAX);
    return LEAST + PER_CELL * cells + PER_CORE_CELL * MIN(cells, MOST_CORE_CELLS);
}

static inline int64_t next_work_budget(int64_t budget)
{
    return MIN(3 * budget, MAX_ID);
}

#endif
