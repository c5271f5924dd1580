/* Delayed inclusion for any LP: the parts of general_methods. See docs/general-lp.md. */
#ifndef INCLUSION_GENERAL_H
#define INCLUSION_GENERAL_H

#include "inclusion/family.h"
#include "lp/units.h"

bool general_seed(const Instance *instance, Strategy strategy, Restriction *set);
bool general_restrict(const Instance *instance, Restriction *set);
bool general_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next);
bool general_check(const Instance *instance, const Restriction *dual, Verdict *verdict);

/* general_check, for a caller that has the units. */
void general_judge(const Instance *instance, const Units *units, const Restriction *dual,
                   Verdict *verdict);

/* The dual's point on the whole LP: left-out columns rest, and left-out rows are basic at y = 0. */
Point general_whole_point(const Lp *lp, const Restriction *dual);

#endif
