/* The --keep folder: 000.cols, 000.rlp, 000.dual, 001.cols, ... */
#ifndef TOOLS_ITERATE_KEEP_H
#define TOOLS_ITERATE_KEEP_H

#include "model/restriction.h"

/* Creates the folder, and its parents, if need be. */
bool keep_prepare(const char *folder);

/* Writes the file atomically. */
bool keep_file(const char *folder, const Restriction *restriction);

/* Removes an earlier run's files that come after this one's, so that the newest is this run's. */
void keep_clear_after(const char *folder, const Restriction *restriction);

/* Loads --start: a column set, a dual, or a kept folder's newest column set. A folder that has
 * none leaves *found false. */
bool start_load(const char *path, const Instance *instance, Restriction *start, bool *found);

#endif
