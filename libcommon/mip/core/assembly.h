/* Builds the core that has a given list of columns, by asking the RAP's families for their rows. */
#ifndef MIP_CORE_ASSEMBLY_H
#define MIP_CORE_ASSEMBLY_H

#include "mip/core/core.h"
#include "model/restriction.h"

/* The cells come line by line, and every extra column is added to them. The dual gives the warm
 * start, but for the lines, whose duals are in `line_dual`. A line may be left with no column. */
Core core_assemble(const Rap *rap, const Choices *cells, const Restriction *dual,
                   const double *line_dual);

#endif
