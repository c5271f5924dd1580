/* The three derived kinds: column set (.cols), restricted LP (.rlp) and dual (.dual). */
#ifndef FORMATS_BINARY_RESTRICTION_FILE_H
#define FORMATS_BINARY_RESTRICTION_FILE_H

#include "formats/binary/container.h"

/* Errors in writing stay with the stream. */
void restriction_write(FILE *stream, const Restriction *restriction);

/* Reads and validates a file of the given kind. Column sets that follow each other are joined; a
 * lone part of a pricing stays a part. The reason names the source. Free the result in any case. */
bool restriction_read(const Source *source, Kind kind, Restriction *restriction);

/* source_open and restriction_read, and, unless `instance` is null, restriction_fits. */
bool restriction_load(const char *path, Kind kind, const Instance *instance,
                      Restriction *restriction);

#endif
