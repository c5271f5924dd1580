/* The targets for the container, and for every kind of file but a proof. */
#include "tests/fuzz/fuzz.h"

#include "formats/binary/endian.h"
#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"

enum { CHUNK_HEAD_BYTES = TAG_BYTES + 4, ROOM_FOR_COSTS = 1 << 20 };

bool read_binary(Input input, AnyFile *file)
{
    *file = (AnyFile){0};
    Source source = source_from_memory("input", input.at, input.length);
    bool read = source_kind(&source, &file->kind);
    if (read && file->kind == KIND_INSTANCE)
        return accepted(instance_read(&source, ROOM_FOR_COSTS, &file->instance));
    read = read && (file->kind != KIND_PROOF || FAIL("a proof has targets of its own")) &&
           restriction_read(&source, file->kind, &file->restriction);
    source_close(&source);
    return accepted(read);
}

/* The bytes as they are. A fuzzing build of the container does not compare checksums. */
void fuzz_container(Input input)
{
    AnyFile file;
    if (read_binary(input, &file))
        exercise_writers(&file);
    any_file_free(&file);
}

void wrap_chunks(Input *input, FILE *stream)
{
    Writer writer = {.stream = stream};
    while (input->length >= CHUNK_HEAD_BYTES) {
        const char *tag = (const char *)input->at;
        int64_t stated = (int64_t)load_word(input->at + TAG_BYTES, 4);
        Bytes payload = {(uint8_t *)input->at + CHUNK_HEAD_BYTES,
                         MIN(stated, input->length - CHUNK_HEAD_BYTES)};
        int64_t taken = CHUNK_HEAD_BYTES + payload.count;
        *input = (Input){input->at + taken, input->length - taken};
        if (memcmp(tag, "ENDF", TAG_BYTES) == 0)
            break;
        writer_chunk(&writer, tag, &payload);
    }
    writer_end(&writer);
}

bool read_wrapped(Input *input, bool to_the_end, AnyFile *file)
{
    char *bytes;
    size_t size;
    FILE *stream = open_memstream(&bytes, &size);
    do
        wrap_chunks(input, stream);
    while (to_the_end && input->length >= CHUNK_HEAD_BYTES);
    fclose(stream);
    bool read = read_binary((Input){(uint8_t *)bytes, (int64_t)size}, file);
    free(bytes);
    return read;
}

/* What zcat makes of a file, and perhaps of derived files after it. */
void fuzz_kinds(Input input)
{
    AnyFile file, derived = {0};
    if (read_wrapped(&input, false, &file))
        exercise_solvers(&file, read_wrapped(&input, true, &derived) ? &derived : NULL);
    any_file_free(&file);
    any_file_free(&derived);
}
