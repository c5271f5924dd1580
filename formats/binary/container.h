/* Writes and reads the container that all five kinds of binary file share: a series of tagged
 * chunks, each in a gzip member of its own. See formats/SPEC.md. */
#ifndef FORMATS_BINARY_CONTAINER_H
#define FORMATS_BINARY_CONTAINER_H

#include <stdio.h>

#include "formats/io/source.h"
#include "model/restriction.h"

enum {
    FORMAT_VERSION = 1,
    TAG_BYTES = 4,
    MAX_PAYLOAD_BYTES = 1 << 25,
    PAYLOAD_SLACK = 8 /* readable bytes after a payload, so that bits can be loaded by words */
};

/* Errors in writing stay with the stream, for whoever closes it. */
typedef struct {
    FILE *stream;
    Kind kind;
    uint64_t fingerprint;
} Writer;

Writer writer_begin(FILE *stream, Kind kind);
void writer_chunk(Writer *writer, const char *tag, const Bytes *payload);
void writer_end(Writer *writer);

/* writer_chunk in two steps, of which threads may do the first at once. */
void gzip_member_encode(Kind kind, const char *tag, const Bytes *payload, Bytes *member);
void writer_put_encoded(Writer *writer, const Bytes *member);

/* Where one chunk lies in the file, and what its gzip member says about it. */
typedef struct {
    char tag[TAG_BYTES + 1];
    int64_t offset;
    uint32_t length, content_length, checksum;
} GzipMember;

/* Describes what gzip_member_encode made, as lying at that offset. */
GzipMember gzip_member_at(const Bytes *member, int64_t offset);

/* The index of one container in a source, which must outlive it. */
typedef struct {
    const Source *source;
    Kind kind;
    uint64_t fingerprint;
    LIST(GzipMember) members; /* the required chunks between header and end marker */
    int64_t end;              /* the offset after the end marker */
} Container;

typedef struct {
    const uint8_t *at, *end;
} Payload;

/* Hops from member to member, and inflates only the header and the end marker. Free the container
 * in any case. */
bool container_open(const Source *source, int64_t offset, Container *container);
void container_free(Container *container);

/* Refuses a required chunk that is not among `known`, tags with spaces between. */
bool container_has_only(const Container *container, const char *known);

/* The payload lies in `scratch`. Threads may call it at once. */
bool container_payload(const Container *container, const GzipMember *member, Bytes *scratch,
                       Payload *payload);

#endif
