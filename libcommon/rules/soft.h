/* The wrapper that makes a rule of any kind soft. */
#ifndef RULES_SOFT_H
#define RULES_SOFT_H

#include "model/row_family.h"

/* Takes over a soft rule's family, and returns one with the same rows and further columns. */
RowFamily soft_family(RowFamily inner);

#endif
