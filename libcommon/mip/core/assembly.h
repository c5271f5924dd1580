/* Builds the core that has a given list of columns, by asking the RAP's families for their rows. */
#ifndef MIP_CORE_ASSEMBLY_H
#define MIP_CORE_ASSEMBLY_H

#include "mip/core/core.h"
#include "model/restriction.h"

/* The cells come line by line, and every extra column is added to them. The dual gives the warm
 * start, but for the lines' rows. A line may be left with no column. If the extra rows have more
 * than `most_entries`, those that can wait are left out. */
Core core_assemble(const Rap *rap, const Choices *cells, const Restriction *dual,
                   int64_t most_entries);

/* A core with extra rows needs this before it is searched, to make its sums exact. */
void core_put_rows_on_grids(Core *core);

#endif
