/* Judges a schedule by the rows of one family. */
#ifndef VERIFY_FAMILY_H
#define VERIFY_FAMILY_H

#include "model/breach.h"
#include "model/rap.h"

/* Takes the cells' ids, ascending and each once, and the values of all extra columns, or null if
 * they are 0. It adds what the family's columns cost. */
void verify_family(const Rap *rap, const RowFamily *family, const Ids *ids, const double *extra,
                   Audit *audit);

#endif
