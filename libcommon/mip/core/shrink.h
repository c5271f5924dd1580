/* A smaller core, of the columns that are not fixed and of the rows that they could still break. */
#ifndef MIP_CORE_SHRINK_H
#define MIP_CORE_SHRINK_H

#include "mip/core/propagation.h"

/* It has the same solutions as the domains, and takes its warm start from their core. */
Core domains_restrict(const Domains *domains);

/* Carries that core's point back to theirs. */
void domains_take_point(const Domains *domains, const Core *small, Point *point);

/* The same core, but if its equations have huge duals, those are moved into the costs and the
 * offset. Solves then work on small numbers, and win back the digits that a penalty has taken. */
Core domains_shrink(const Domains *domains);
bool core_has_huge_duals(const Core *core);

/* Closes the domains, and if they are still `open` first shrinks them. Returns `open`. */
bool domains_finish(Domains *domains, bool open, Core *small);

/* Shrinks a core by what its rows alone imply. If they cannot be kept, it frees it and says so.
 * Adds the steps for node 0, unless `steps` is null. */
bool core_presolve(Core *core, Steps *steps);

#endif
