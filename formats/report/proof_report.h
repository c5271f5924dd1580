/* What rapreport says of a proof: what it shows, and what that rests on. */
#ifndef FORMATS_REPORT_PROOF_REPORT_H
#define FORMATS_REPORT_PROOF_REPORT_H

#include "formats/binary/proof_file.h"
#include "formats/report/document/document.h"

/* The conclusion must be what proof_check made of the file, and not invalid. Fails if the costs or
 * the steps cannot be read. */
bool proof_report(const Instance *instance, ProofFile *file, const Conclusion *conclusion,
                  Document *document);

#endif
