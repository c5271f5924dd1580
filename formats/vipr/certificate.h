/* Writes a proof of the cost as a certificate in the format VIPR 1.0 (Cheung, Gleixner and Steffy,
 * "Verifying integer programming results", 2017). It holds the integer program as a minimisation,
 * the schedule, and derivations that another checker can confirm in rational arithmetic. */
#ifndef FORMATS_VIPR_CERTIFICATE_H
#define FORMATS_VIPR_CERTIFICATE_H

#include "formats/binary/proof_file.h"

/* The conclusion must be what proof_check made of the file, and not invalid. If the proof cannot be
 * put in VIPR's terms, it fails before it has written anything. */
bool vipr_write(FILE *stream, const Instance *instance, ProofFile *file,
                const Conclusion *conclusion);

#endif
