/* MPS that clp, glpsol and HiGHS read alike. */
#ifndef FORMATS_MPS_MPS_WRITE_H
#define FORMATS_MPS_MPS_WRITE_H

#include "formats/mps/export.h"

/* glpsol refuses OBJSENSE and clp ignores it. So a maximisation is written as the minimisation of
 * its negative, under this comment, by which mps_read turns it back. */
#define MPS_NEGATED_MARK "*SENSE:Negated"

/* The file is free MPS, and also fixed MPS if names have at most 8 characters and numbers 12.
 * Errors in writing stay with the stream. */
bool mps_write(FILE *stream, Export export);

#endif
