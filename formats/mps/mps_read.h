/* MPS, fixed or free, as a general LP. formats/rap.5 lists what is accepted. */
#ifndef FORMATS_MPS_MPS_READ_H
#define FORMATS_MPS_MPS_READ_H

#include "formats/mps/lp_builder.h"

bool looks_like_mps(const Bytes *text);

/* The reason begins with `name` and the line. Free the instance in any case. */
bool mps_read(const char *name, const Bytes *text, Instance *instance, ModelNotes *notes);

#endif
