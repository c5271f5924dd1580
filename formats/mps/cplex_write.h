/* The CPLEX LP format, as far as clp, glpsol and HiGHS read it alike. */
#ifndef FORMATS_MPS_CPLEX_WRITE_H
#define FORMATS_MPS_CPLEX_WRITE_H

#include "formats/mps/export.h"

/* A row with two bounds becomes two rows, and a free row none. Errors in writing stay with the
 * stream. */
bool cplex_write(FILE *stream, Export export);

#endif
