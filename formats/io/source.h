/* An input that can be read at any place: a file, or what came down a pipe. */
#ifndef FORMATS_IO_SOURCE_H
#define FORMATS_IO_SOURCE_H

#include <stdbool.h>
#include <stdio.h>

#include "base/memory.h"

typedef struct {
    const char *name; /* for messages: the path, or "standard input" */
    int64_t size;
    int descriptor; /* -1 if the bytes are in memory */
    int64_t origin; /* where the input begins in the descriptor's file */
    Bytes bytes;
    const char *sheet; /* the end of a path such as book.xlsx#Sheet, or null */
} Source;

/* What the caller can read. A pipe that cannot hold what is wanted is not read to its end. */
typedef enum { WANT_CONTAINER, WANT_ANYTHING } Want;

/* A null path or "-" is standard input. A container or a proof's text from a pipe goes to a
 * nameless temporary file once it is large. With WANT_ANYTHING, a path that does not exist may be
 * one that does, # and the name of a sheet. The reason names the source. */
bool source_open(const char *path, Want want, Source *source);

/* The pipe or terminal that source_open is reading to its end, or -1. Safe in a signal handler. */
int source_awaited_descriptor(void);

/* Copies the bytes. */
Source source_from_memory(const char *name, const void *bytes, int64_t size);
void source_close(Source *source);

/* Threads may call it at once. */
bool source_read(const Source *source, int64_t offset, int64_t length, void *destination);

/* Copies all of it. Errors in writing stay with the stream. */
bool source_copy(const Source *source, FILE *stream);

/* Whether it begins as one of the five binary kinds does. */
bool source_is_container(const Source *source);

/* Whether it begins as the text of a proof does, which is the only text that is not held whole. */
bool source_is_proof_text(const Source *source);

/* Refuses more text than should be held in so much memory, so that an endless stream or a gzip bomb
 * ends in an error. */
bool source_fits_as_text(int64_t bytes, int64_t memory);

/* The whole content, inflated if it is gzip, with a zero byte after the last. Free text->at in
 * any case. The reason names the source. */
bool source_text(const Source *source, Bytes *text);

static inline bool path_is_standard_stream(const char *path)
{
    return !path || (path[0] == '-' && path[1] == '\0');
}

#endif
