/* Writes any binary file but a proof in full as rapdump's text or as JSON, with values in the
 * user's sense. docs/stages.md describes the text. */
#ifndef FORMATS_DUMP_TEXT_WRITE_H
#define FORMATS_DUMP_TEXT_WRITE_H

#include "formats/dump/records.h"
#include "model/restriction.h"

/* Fails only if a cost block cannot be fetched. */
bool text_write_instance(RecordWriter *records, const Instance *instance);
void text_write_restriction(RecordWriter *records, const Restriction *restriction);

/* The settings that head a full text and a summary alike. */
void text_write_origin(RecordWriter *records, Kind kind, ProblemType type, bool maximize,
                       const Shape *shape);
void text_write_fingerprint(RecordWriter *records, uint64_t fingerprint);

/* As three values of a record. */
void text_write_cell(RecordWriter *records, Cell cell);

#endif
