/* Writes the summary of a file: what it is, how large it is, and what it claims. */
#ifndef FORMATS_DUMP_SUMMARY_H
#define FORMATS_DUMP_SUMMARY_H

#include "formats/binary/proof_file.h"
#include "formats/dump/records.h"
#include "model/restriction.h"

/* Fails only if a cost block cannot be fetched. */
bool summary_write_instance(RecordWriter *records, const Instance *instance);
void summary_write_restriction(RecordWriter *records, const Restriction *restriction);

/* What the proof states, which only rapcheck confirms. */
void summary_write_proof(RecordWriter *records, const ProofHead *head);

#endif
