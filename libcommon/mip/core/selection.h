/* From the whole instance to a core, by reduced cost fixing (Yokoya and Yamada's pegging test).
 *
 * Any duals give a bound, and a solution costs at least that bound plus the reduced cost of each
 * cell that it uses. So a cell whose reduced cost exceeds the gap between the bound and a target is
 * in no solution that meets the target. One pass over the costs finds the bound and the cells that
 * are left. The heuristics take only the cheapest few of each line. */
#ifndef MIP_CORE_SELECTION_H
#define MIP_CORE_SELECTION_H

#include "mip/core/core.h"
#include "model/restriction.h"
#include "model/steps.h"

typedef struct {
    double gap;           /* keep the columns whose reduced cost is at most this, */
    int32_t per_line;     /* but only each line's cheapest so many; 0 for all */
    bool with_point;      /* and the columns that the dual's x uses, */
    const Solution *also; /* and this solution's columns, unless it is null */
    int64_t most_columns; /* give up beyond this many; 0 for no limit */
    int64_t most_entries; /* of the extra rows, before some are left out; 0 for no limit */
    bool outlasts_stop;   /* it goes on until watch_overdue() */
} CoreFilter;

typedef struct {
    bool finished; /* false after most_columns or a request to stop; the rest is then void */
    Total bound;   /* on every schedule */
    Steps steps;   /* that prove it */
    Core core;     /* with the dual's point as its warm start. A line may have no column. */
} SelectedCore;

/* The dual need not be optimal. Fails only if costs cannot be read. Free the result in any case. */
bool select_core(const Rap *rap, const Restriction *dual, CoreFilter filter,
                 SelectedCore *selected);
void selected_core_free(SelectedCore *selected);

/* The filter for those who want only the bound. */
static inline CoreFilter filter_for_bound(void)
{
    return (CoreFilter){.per_line = 1, .outlasts_stop = true};
}

#endif
