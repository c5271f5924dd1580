/* From a RAP's stored rules to its loads and its families of rows. */
#ifndef RULES_TRANSLATE_H
#define RULES_TRANSLATE_H

#include "model/rap.h"

/* For rap_complete. The rules' families follow the standard ones, in the order of the rules, and
 * replace those of an earlier call. */
bool translate_rules(Rap *rap);

#endif
