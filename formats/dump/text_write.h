/* Any file in full, as records, with values in the user's sense. See docs/stages.md. */
#ifndef FORMATS_DUMP_TEXT_WRITE_H
#define FORMATS_DUMP_TEXT_WRITE_H

#include "formats/dump/records.h"
#include "model/restriction.h"

/* Fails only if a cost block cannot be fetched. */
bool text_write_instance(Records *records, const Instance *instance);
void text_write_restriction(Records *records, const Restriction *restriction);

/* The settings that head a full text and a summary alike. */
void text_write_origin(Records *records, Kind kind, Family family, bool maximize,
                       const Shape *shape);
void text_write_fingerprint(Records *records, uint64_t fingerprint);

#endif
