#include "formats/io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/error.h"
#include "formats/io/temporary.h"

enum { PIECE_BYTES = 1 << 20, MOST_HELD_FROM_PIPE = 16 << 20, SIGNATURE_BYTES = 14 };

static _Atomic int awaited = -1;

int source_awaited_descriptor(void)
{
    return awaited;
}

/* A gzip member whose extra field begins with the subfield RP. */
static bool has_signature(const uint8_t *bytes)
{
    return memcmp(bytes, "\x1f\x8b\x08\x04", 4) == 0 && memcmp(bytes + 12, "RP", 2) == 0;
}

static bool has_proof_heading(const uint8_t *bytes)
{
    return memcmp(bytes, "kind proof", 10) == 0 && bytes[10] <= ' ';
}

bool source_fits_as_text(int64_t bytes, int64_t memory)
{
    return bytes <= memory / 4 || FAIL("as text it would take over a quarter of the memory");
}

static bool spill(Source *source)
{
    if (source->descriptor < 0 && !temporary_nameless(&source->descriptor))
        return false;
    for (int64_t done = 0; done < source->bytes.count;) {
        ssize_t written = write(source->descriptor, source->bytes.at + done,
                                (size_t)(source->bytes.count - done));
        if (written < 0)
            return FAIL("cannot copy it to a temporary file: %s", strerror(errno));
        done += written;
    }
    source->bytes.count = 0;
    return true;
}

static bool drain_pipe(int pipe, Want want, Source *source)
{
    Bytes *bytes = &source->bytes;
    for (int64_t memory = memory_available();;) {
        RESERVE(*bytes, bytes->count + PIECE_BYTES);
        ssize_t got = read(pipe, bytes->at + bytes->count, PIECE_BYTES);
        if (got < 0)
            return FAIL("%s", strerror(errno));
        if (got == 0)
            return source->descriptor < 0 || spill(source);
        bytes->count += got;
        source->size += got;
        if (source->size < SIGNATURE_BYTES)
            continue;
        if (source->descriptor >= 0 || has_signature(bytes->at) ||
            (want == WANT_ANYTHING && has_proof_heading(bytes->at))) {
            if (source->size > MOST_HELD_FROM_PIPE && !spill(source))
                return false;
        } else if (want == WANT_CONTAINER) {
            return true;
        } else if (!source_fits_as_text(source->size, memory)) {
            return false;
        }
    }
}

/* Both a file's name and a sheet's may hold a #, so the longest path that exists is taken. */
static int open_path(const char *path, Want want, const char **sheet)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    char file[PATH_MAX];
    for (size_t length = MIN(strlen(path), sizeof file - 1);
         descriptor < 0 && errno == ENOENT && want == WANT_ANYTHING && length > 0; length--) {
        if (path[length] != '#')
            continue;
        memcpy(file, path, length);
        file[length] = '\0';
        descriptor = open(file, O_RDONLY | O_CLOEXEC);
        *sheet = path + length + 1;
    }
    return descriptor;
}

bool source_open(const char *path, Want want, Source *source)
{
    bool standard = path_is_standard_stream(path);
    *source = (Source){.name = standard ? "standard input" : path, .descriptor = -1};
    if (standard && want == WANT_CONTAINER && isatty(STDIN_FILENO))
        return FAIL("standard input is a terminal: name a file, or see --help");
    int descriptor =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3) : open_path(path, want, &source->sheet);
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        return FAIL("%s: %s", source->name, strerror(errno));
    if (S_ISREG(status.st_mode)) {
        source->descriptor = descriptor;
        source->origin = lseek(descriptor, 0, SEEK_CUR);
        source->size = MAX(0, status.st_size - source->origin);
        return true;
    }
    awaited = descriptor;
    bool drained = drain_pipe(descriptor, want, source) || FAIL_IN("%s", source->name);
    awaited = -1;
    close(descriptor);
    if (!drained)
        source_close(source);
    return drained;
}

Source source_from_memory(const char *name, const void *bytes, int64_t size)
{
    Source source = {.name = name, .size = size, .descriptor = -1};
    bytes_append(&source.bytes, bytes, size);
    return source;
}

void source_close(Source *source)
{
    if (source->descriptor >= 0)
        close(source->descriptor);
    free(source->bytes.at);
    *source = (Source){.name = source->name, .descriptor = -1};
}

bool source_read(const Source *source, int64_t offset, int64_t length, void *destination)
{
    if (offset + length > source->size)
        return FAIL("the file is cut short");
    if (source->descriptor < 0) {
        memcpy(destination, source->bytes.at + offset, (size_t)length);
        return true;
    }
    for (int64_t done = 0; done < length;) {
        ssize_t got = pread(source->descriptor, (uint8_t *)destination + done,
                            (size_t)(length - done), source->origin + offset + done);
        if (got <= 0)
            return FAIL("%s", got < 0 ? strerror(errno) : "the file shrank while it was read");
        done += got;
    }
    return true;
}

bool source_copy(const Source *source, FILE *stream)
{
    char piece[1 << 16];
    for (int64_t done = 0; done < source->size; done += (int64_t)sizeof piece) {
        int64_t length = MIN(source->size - done, (int64_t)sizeof piece);
        if (!source_read(source, done, length, piece))
            return false;
        fwrite(piece, 1, (size_t)length, stream);
    }
    return true;
}

bool source_is_container(const Source *source)
{
    uint8_t first[SIGNATURE_BYTES];
    return !source->sheet && source_read(source, 0, SIGNATURE_BYTES, first) && has_signature(first);
}

bool source_is_proof_text(const Source *source)
{
    uint8_t first[SIGNATURE_BYTES];
    return !source->sheet && source_read(source, 0, SIGNATURE_BYTES, first) &&
           has_proof_heading(first);
}

/* Inflates every gzip member, as gunzip does. */
static bool inflate_members(const Bytes *packed, Bytes *text)
{
    z_stream stream = {.next_in = packed->at};
    memory_require(inflateInit2(&stream, 16 + MAX_WBITS) == Z_OK);
    const int64_t memory = memory_available();
    const uint8_t *end = packed->at + packed->count;
    int state = Z_OK;
    while (state == Z_OK && source_fits_as_text(text->count, memory)) {
        RESERVE(*text, text->count + PIECE_BYTES);
        stream.avail_in = (uInt)MIN(end - stream.next_in, PIECE_BYTES);
        stream.next_out = text->at + text->count;
        stream.avail_out = PIECE_BYTES;
        state = inflate(&stream, Z_NO_FLUSH);
        text->count = stream.next_out - text->at;
        if (state == Z_STREAM_END && stream.next_in < end && *stream.next_in != 0)
            state = inflateReset(&stream);
    }
    inflateEnd(&stream);
    if (state == Z_OK || state == Z_STREAM_END)
        return state == Z_STREAM_END;
    memory_require(state != Z_MEM_ERROR);
    return FAIL("its gzip data is %s", state == Z_BUF_ERROR ? "cut short" : "corrupt");
}

bool source_text(const Source *source, Bytes *text)
{
    *text = (Bytes){0};
    if (!source_fits_as_text(source->size, memory_available()))
        return FAIL_IN("%s", source->name);
    RESERVE(*text, source->size + 1);
    text->count = source->size;
    bool read = source_read(source, 0, source->size, text->at);
    if (read && text->count >= 2 && text->at[0] == 0x1f && text->at[1] == 0x8b) {
        Bytes packed = *text;
        *text = (Bytes){0};
        read = inflate_members(&packed, text);
        free(packed.at);
    }
    RESERVE(*text, text->count + 1);
    text->at[text->count] = 0;
    return read || FAIL_IN("%s", source->name);
}
