/* A proof as rapdump's text, both ways, with its steps streaming by. docs/proofs.md describes it.
 */
#ifndef FORMATS_DUMP_PROOF_TEXT_H
#define FORMATS_DUMP_PROOF_TEXT_H

#include "formats/binary/proof_file.h"
#include "formats/dump/records.h"

static const char *const aim_words[AIM_KINDS] = {"changes", "worst-agent", "worst-placement"};
static const char *const lemma_words[] = {"cost", "changes"};

/* Fails if the steps cannot be read. */
bool proof_text_write(RecordWriter *records, ProofFile *file);

/* The steps go to the lemmas' stores. The reason names the source, and the line if one is at fault.
 * Free head->proof in any case. */
bool proof_text_read(const Source *source, ProofHead *head);

#endif
