/* The CPLEX LP format as a general LP. formats/rap.5 lists what is accepted. Both functions
 * take the text as text_decode leaves it. */
#ifndef FORMATS_MPS_CPLEX_READ_H
#define FORMATS_MPS_CPLEX_READ_H

#include "formats/mps/lp_builder.h"

bool looks_like_cplex(const Bytes *text);

/* The reason begins with `name` and the line. Free the instance in any case. */
bool cplex_read(const char *name, const Bytes *text, Instance *instance, ModelNotes *notes);

#endif
