/* Reads a rule's entry for the agent, the task or the round, such as `each Surgical`. */
#ifndef FORMATS_IMPORT_RULES_SELECTOR_H
#define FORMATS_IMPORT_RULES_SELECTOR_H

#include "formats/import/rules/groups.h"

/* Sets `selection` to one that `rules` owns, or to null for all together. Refuses an unknown name
 * with the nearest known word, and an entry that has two meanings. If it `takes_free`, the selector
 * may say `none`, and `not` includes the free round. */
bool selector_read(Groups *groups, SheetEntry entry, bool takes_free, Rules *rules,
                   const Selection **selection);

/* Whether the entry would be read. */
bool selector_is_known(Groups *groups, SheetEntry entry);

#endif
