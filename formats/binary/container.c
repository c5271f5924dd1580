/* Each gzip member states its own length in its gzip header, as in the BGZF format of SAMtools, and
 * also its chunk's tag. So a reader can list the chunks by hopping from header to header, and
 * inflate only those that it needs, while gzip still accepts the whole file. The tags and checksums
 * of the required chunks are hashed into a fingerprint, which the end marker repeats; a chunk that
 * is lost or out of order therefore shows. */
#include "formats/binary/container.h"

#include <inttypes.h>
#include <zlib.h>

#include "base/error.h"
#include "base/random.h"
#include "formats/binary/crc.h"
#include "formats/binary/endian.h"

enum {
    LENGTH_AT = 16, /* in a member's head */
    TAG_AT = 20,
    HEAD_BYTES = 24,
    TAIL_BYTES = 8,
    CHUNK_HEAD_BYTES = 8,
    MAX_STORED_BYTES = 65535, /* in one deflate block */
    SAMPLE_BYTES = 2048,
    WORTH_TRYING_BYTES = 96
};

static const char header_tag[] = "RAPF", end_tag[] = "ENDF";
static const uint8_t member_prefix[LENGTH_AT] = {0x1f, 0x8b, 8,  4, 0,   0,   0, 0,
                                                 0,    255,  12, 0, 'R', 'P', 8, 0};

static bool is_required(const char *tag)
{
    return tag[0] < 'a' || tag[0] > 'z';
}

static uint64_t fold_chunk(uint64_t fingerprint, const void *tag, const uint8_t *tail)
{
    return random_draw(random_draw(fingerprint, load_word(tag, TAG_BYTES)), load_word(tail, 8));
}

/* Appends the deflated data if it fits in `room` bytes. */
static bool append_deflated(Bytes *member, uint8_t *data, int64_t length, int64_t room)
{
    z_stream stream = {0};
    memory_require(deflateInit2(&stream, 1, Z_DEFLATED, -12, 5, Z_DEFAULT_STRATEGY) == Z_OK);
    RESERVE(*member, member->count + room);
    stream.next_in = data;
    stream.avail_in = (uInt)length;
    stream.next_out = member->at + member->count;
    stream.avail_out = (uInt)room;
    bool fits = deflate(&stream, Z_FINISH) == Z_STREAM_END;
    member->count += fits ? (int64_t)stream.total_out : 0;
    deflateEnd(&stream);
    return fits;
}

/* Deflating is many times slower than copying. For an instance, which is kept, it must halve a
 * sample from the middle. A proof is kept too, and takes long to find, so a fifth is enough. The
 * other kinds are mostly read once, so it must gain far more. */
static bool deflating_pays(Kind kind, const Bytes *content)
{
    const double share = kind == KIND_PROOF ? 0.8 : kind == KIND_INSTANCE ? 0.5 : 0.0625;
    Bytes trial = {0};
    int64_t length = MIN(content->count, SAMPLE_BYTES);
    bool pays = length >= WORTH_TRYING_BYTES &&
                append_deflated(&trial, content->at + (content->count - length) / 2, length,
                                (int64_t)(share * (double)length));
    free(trial.at);
    return pays;
}

static void append_stored(Bytes *member, const Bytes *content)
{
    for (int64_t done = 0; done < content->count; done += MAX_STORED_BYTES) {
        int64_t length = MIN(content->count - done, MAX_STORED_BYTES);
        append_word(member, done + length == content->count, 1);
        append_word(member, (uint64_t)length, 2);
        append_word(member, ~(uint64_t)length, 2);
        bytes_append(member, content->at + done, length);
    }
}

void gzip_member_encode(Kind kind, const char *tag, const Bytes *payload, Bytes *member)
{
    Bytes content = {0};
    bytes_append(&content, tag, TAG_BYTES);
    append_word(&content, (uint64_t)payload->count, 4);
    bytes_append(&content, payload->at, payload->count);

    member->count = 0;
    bytes_append(member, member_prefix, LENGTH_AT);
    append_word(member, 0, 4);
    bytes_append(member, tag, TAG_BYTES);
    if (!deflating_pays(kind, &content) ||
        !append_deflated(member, content.at, content.count, content.count))
        append_stored(member, &content);
    append_word(member, crc_of(content.at, (uint32_t)content.count), 4);
    append_word(member, (uint64_t)content.count, 4);
    store_word(member->at + LENGTH_AT, (uint64_t)member->count, 4);
    free(content.at);
}

GzipMember gzip_member_at(const Bytes *member, int64_t offset)
{
    const uint8_t *tail = member->at + member->count - TAIL_BYTES;
    GzipMember described = {.offset = offset,
                            .length = (uint32_t)member->count,
                            .content_length = (uint32_t)load_word(tail + 4, 4),
                            .checksum = (uint32_t)load_word(tail, 4)};
    memcpy(described.tag, member->at + TAG_AT, TAG_BYTES);
    return described;
}

void writer_put_encoded(Writer *writer, const Bytes *member)
{
    const uint8_t *tag = member->at + TAG_AT, *tail = member->at + member->count - TAIL_BYTES;
    if (is_required((const char *)tag))
        writer->fingerprint = fold_chunk(writer->fingerprint, tag, tail);
    fwrite(member->at, 1, (size_t)member->count, writer->stream);
}

void writer_chunk(Writer *writer, const char *tag, const Bytes *payload)
{
    Bytes member = {0};
    gzip_member_encode(writer->kind, tag, payload, &member);
    writer_put_encoded(writer, &member);
    free(member.at);
}

static void write_word_chunk(Writer *writer, const char *tag, uint64_t word)
{
    uint8_t bytes[8];
    store_word(bytes, word, 8);
    writer_chunk(writer, tag, &(Bytes){.at = bytes, .count = 8});
}

Writer writer_begin(FILE *stream, Kind kind)
{
    Writer writer = {.stream = stream, .kind = kind};
    write_word_chunk(&writer, header_tag, (uint64_t)kind | (uint64_t)FORMAT_VERSION << 32);
    return writer;
}

void writer_end(Writer *writer)
{
    write_word_chunk(writer, end_tag, writer->fingerprint);
}

static bool checksum_matches(const GzipMember *member, const uint8_t *content)
{
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    return member && content; /* lets mutated content reach the codecs */
#else
    return crc_of(content, member->content_length) == member->checksum;
#endif
}

bool container_payload(const Container *container, const GzipMember *member, Bytes *scratch,
                       Payload *payload)
{
    uint32_t packed_length = member->length - HEAD_BYTES - TAIL_BYTES;
    RESERVE(*scratch, (int64_t)packed_length + member->content_length + PAYLOAD_SLACK);
    uint8_t *content = scratch->at + packed_length, *end = content + member->content_length;
    if (!source_read(container->source, member->offset + HEAD_BYTES, packed_length, scratch->at))
        return false;

    z_stream stream = {.next_in = scratch->at,
                       .avail_in = packed_length,
                       .next_out = content,
                       .avail_out = member->content_length};
    memory_require(inflateInit2(&stream, -MAX_WBITS) == Z_OK);
    int state = inflate(&stream, Z_FINISH);
    memory_require(state != Z_MEM_ERROR);
    inflateEnd(&stream);
    const char *fault = NULL;
    if (state != Z_STREAM_END || stream.avail_in != 0 || stream.avail_out != 0)
        fault = "it does not inflate to its stated length";
    else if (!checksum_matches(member, content))
        fault = "its checksum is wrong";
    else if (memcmp(content, member->tag, TAG_BYTES) != 0 ||
             load_word(content + TAG_BYTES, 4) != member->content_length - CHUNK_HEAD_BYTES)
        fault = "its tag or length differs from its member's";
    if (fault)
        return FAIL("chunk %s at byte %" PRId64 " is corrupt: %s", member->tag, member->offset,
                    fault);
    memset(end, 0, PAYLOAD_SLACK);
    *payload = (Payload){content + CHUNK_HEAD_BYTES, end};
    return true;
}

/* The time, the extra flags and the system byte, 4 to 9, may be anything. */
static bool head_is_valid(const uint8_t *head)
{
    for (int at = TAG_AT; at < HEAD_BYTES; at++)
        if (head[at] <= ' ' || head[at] > '~')
            return false;
    return memcmp(head, member_prefix, 4) == 0 &&
           memcmp(head + 10, member_prefix + 10, LENGTH_AT - 10) == 0;
}

static bool read_member(const Source *source, int64_t offset, GzipMember *member, uint8_t *tail)
{
    uint8_t head[HEAD_BYTES];
    if (offset == source->size)
        return FAIL("the file is cut short: its end marker is missing");
    if (!source_read(source, offset, HEAD_BYTES, head))
        return false;
    *member = (GzipMember){.offset = offset, .length = (uint32_t)load_word(head + LENGTH_AT, 4)};
    memcpy(member->tag, head + TAG_AT, TAG_BYTES);
    if (!head_is_valid(head) || member->length < HEAD_BYTES + TAIL_BYTES ||
        member->length > 2 * MAX_PAYLOAD_BYTES)
        return FAIL("the file is corrupt at byte %" PRId64 ": no chunk begins there", offset);
    if (!source_read(source, offset + member->length - TAIL_BYTES, TAIL_BYTES, tail))
        return false;
    member->checksum = (uint32_t)load_word(tail, 4);
    member->content_length = (uint32_t)load_word(tail + 4, 4);
    if (member->content_length < CHUNK_HEAD_BYTES ||
        member->content_length > CHUNK_HEAD_BYTES + MAX_PAYLOAD_BYTES)
        return FAIL("chunk %s at byte %" PRId64 " is corrupt: it claims %" PRIu32 " bytes",
                    member->tag, offset, member->content_length);
    return true;
}

/* The first word of a header or an end marker. */
static bool read_word_chunk(const Container *container, const GzipMember *member, uint64_t *word)
{
    Bytes scratch = {0};
    Payload payload;
    bool read = container_payload(container, member, &scratch, &payload) &&
                (payload.end - payload.at >= 8 || FAIL("chunk %s is too short", member->tag));
    *word = read ? load_word(payload.at, 8) : 0;
    free(scratch.at);
    return read;
}

static bool read_header(Container *container, const GzipMember *member)
{
    uint64_t word;
    if (strcmp(member->tag, header_tag) != 0)
        return FAIL("the file is corrupt: its header is missing");
    if (!read_word_chunk(container, member, &word))
        return false;
    if (word >> 32 != FORMAT_VERSION)
        return FAIL("it has format version %" PRIu64 ", and this release reads version %d",
                    word >> 32, FORMAT_VERSION);
    if ((uint32_t)word >= KIND_COUNT)
        return FAIL("it is of the unknown kind %" PRIu32, (uint32_t)word);
    container->kind = (Kind)(uint32_t)word;
    return true;
}

static bool read_end_marker(Container *container, const GzipMember *member)
{
    uint64_t stated;
    container->end = member->offset + member->length;
    if (!read_word_chunk(container, member, &stated))
        return false;
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    container->fingerprint = stated;
#endif
    return stated == container->fingerprint ||
           FAIL("the file is corrupt: its chunks do not match its end marker");
}

bool container_open(const Source *source, int64_t offset, Container *container)
{
    *container = (Container){.source = source};
    if (source->size == 0)
        return FAIL("it is empty");
    if (source->size >= HEAD_BYTES && !source_is_container(source))
        return FAIL("it is not a binary rap file, or its first bytes are corrupt "
                    "(rapimport reads text)");
    for (int64_t at = offset;;) {
        GzipMember member;
        uint8_t tail[TAIL_BYTES];
        if (!read_member(source, at, &member, tail) ||
            (at == offset && !read_header(container, &member)))
            return false;
        if (strcmp(member.tag, end_tag) == 0)
            return read_end_marker(container, &member);
        if (is_required(member.tag))
            container->fingerprint = fold_chunk(container->fingerprint, member.tag, tail);
        if (is_required(member.tag) && at > offset)
            APPEND(container->members, member);
        at += member.length;
    }
}

void container_free(Container *container)
{
    free(container->members.at);
    *container = (Container){0};
}

bool container_has_only(const Container *container, const char *known)
{
    for (int64_t at = 0; at < container->members.count; at++)
        if (!strstr(known, container->members.at[at].tag))
            return FAIL("it has the required chunk %s, which this release does not know in %s",
                        container->members.at[at].tag, kind_phrase(container->kind));
    return true;
}
