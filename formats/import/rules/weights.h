/* Reads a rule's weight, which names a column of numbers in a file of groups, and with it the
 * rule's limits, which may then be decimals. */
#ifndef FORMATS_IMPORT_RULES_WEIGHTS_H
#define FORMATS_IMPORT_RULES_WEIGHTS_H

#include "formats/import/rules/groups.h"

/* The rule has its selections already, and gets a weighting that `rules` owns. An empty `min` or
 * `max` leaves that limit as it is. */
bool weights_read(ShapeGroups *groups, SheetEntry heading, SheetEntry min, SheetEntry max,
                  Rules *rules, Rule *rule);

#endif
