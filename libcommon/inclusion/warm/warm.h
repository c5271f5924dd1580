/* A warm start: the first column set of an instance, from a hint. The hint is a column set or a
 * dual of another instance. It decides where the loop begins, and never where it ends. */
#ifndef INCLUSION_WARM_WARM_H
#define INCLUSION_WARM_WARM_H

#include "model/restriction.h"

/* As stage_seed. A hint that has too little in common with the instance gives the plain seed, and
 * *is_used says which it was. */
bool warm_seed(const Instance *instance, Strategy strategy, const Restriction *hint,
               Restriction *set, bool *is_used);

/* A basis that was carried over from another LP may have too many columns, too few, or dependent
 * ones. This keeps as many of them as are independent, and fills up with the rows' slacks. */
void basis_repair(const Lp *lp, Point *point);

#endif
