/* Matches the rows and columns of a hint with those of another instance of its family: by name
 * where both have names, and otherwise by number. */
#ifndef INCLUSION_WARM_MATCH_H
#define INCLUSION_WARM_MATCH_H

#include "model/restriction.h"

/* A column set of the instance, of cycle 0, with the hint's values and basis statuses on all that
 * has a match and is not ruled out. Fails only if the costs cannot be read; free it in any case. */
bool hint_match(const Restriction *hint, const Instance *instance, Restriction *set);

#endif
