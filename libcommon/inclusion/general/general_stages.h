/* The seed, restrict and price stages of a general LP. See docs/general-lp.md. */
#ifndef INCLUSION_GENERAL_GENERAL_STAGES_H
#define INCLUSION_GENERAL_GENERAL_STAGES_H

#include "base/error.h"
#include "inclusion/stages.h"

bool general_seed(const Instance *instance, Strategy strategy, Restriction *set);
bool general_restrict(const Instance *instance, Restriction *set);
bool general_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next);

#endif
