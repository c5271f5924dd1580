/* A smaller core, of the columns that are not fixed and of the rows that they could still break. */
#ifndef MIP_CORE_SHRINK_H
#define MIP_CORE_SHRINK_H

#include "mip/core/propagation.h"

/* It has the same solutions as the domains, and takes its warm start from their core. */
Core domains_shrink(const Domains *domains);

/* Closes the domains, and if they are still `open` first shrinks them. Returns `open`. */
bool domains_finish(Domains *domains, bool open, Core *small);

/* Shrinks a core by what its rows alone imply. If they cannot be kept, it frees it and says so. */
bool core_presolve(Core *core);

#endif
