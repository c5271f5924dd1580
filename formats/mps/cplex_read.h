/* The CPLEX LP format as a general LP, read by GLPK. */
#ifndef FORMATS_MPS_CPLEX_READ_H
#define FORMATS_MPS_CPLEX_READ_H

#include "formats/mps/mps_read.h"

/* The reason begins with `name` and the line. Free the instance in any case. */
bool cplex_read(const char *name, const Bytes *text, Instance *instance, ModelNotes *notes);

#endif
