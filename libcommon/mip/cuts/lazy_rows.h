/* Delayed inclusion inside the tree. A core may lack rows of the instance, and gets each one once
 * its point violates it. */
#ifndef MIP_CUTS_LAZY_ROWS_H
#define MIP_CUTS_LAZY_ROWS_H

#include "mip/cuts/cut.h"

/* Appends the rows that the core lacks and its point violates. */
void find_lazy_rows(const Core *core, Cuts *cuts);

#endif
