/* The steps' bytes are cut into pieces of one size, wherever that falls. A full piece goes to the
 * file as a finished gzip member, behind a label that says which steps end in it. Writing a proof
 * then copies members, and encodes anew only the piece in which its last step ends. */
#include "formats/binary/step_store.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "formats/binary/step_codec.h"
#include "formats/io/temporary.h"

enum { PIECE_BYTES = 1 << 17 };

typedef struct {
    int64_t earlier_steps, steps; /* that end before the piece, and in it */
    int64_t first_end;            /* the offset at which the first of those ends */
    GzipMember member;
} Label;

/* The lock guards the last three. Nothing is allocated under it, since a thread that runs out of
 * memory may go on to write the proof. */
typedef struct {
    StepStore methods;
    Bytes step, member; /* the appender's scratch */
    bool has_failed;
    pthread_mutex_t lock;
    Source file;
    Label label; /* of the piece that is being filled */
    Bytes piece;
} Store;

static bool write_at(int descriptor, int64_t offset, const void *bytes, int64_t length)
{
    for (int64_t done = 0; done < length;) {
        const ssize_t written = pwrite(descriptor, (const uint8_t *)bytes + done,
                                       (size_t)(length - done), offset + done);
        if (written < 0 && errno != EINTR)
            return FAIL("cannot keep the proof's steps in %s: %s", temporary_folder(),
                        strerror(errno));
        done += MAX(written, 0);
    }
    return true;
}

static bool file_piece(Store *s)
{
    const int64_t offset = s->file.size + (int64_t)sizeof(Label);
    gzip_member_encode(KIND_PROOF, STEP_TAG, &s->piece, &s->member);
    Label label = s->label;
    label.member = gzip_member_at(&s->member, offset);
    if (!write_at(s->file.descriptor, s->file.size, &label, sizeof label) ||
        !write_at(s->file.descriptor, offset, s->member.at, s->member.count))
        return false;
    pthread_mutex_lock(&s->lock);
    s->file.size = offset + s->member.count;
    s->label = (Label){label.earlier_steps + label.steps};
    s->piece.count = 0;
    pthread_mutex_unlock(&s->lock);
    return true;
}

static bool add_step(Store *s, const Bytes *step)
{
    for (int64_t done = 0; done < step->count;) {
        if (s->piece.count == PIECE_BYTES && !file_piece(s))
            return false;
        const int64_t length = MIN(step->count - done, PIECE_BYTES - s->piece.count);
        pthread_mutex_lock(&s->lock);
        bytes_append(&s->piece, step->at + done, length);
        done += length;
        if (done == step->count && s->label.steps++ == 0)
            s->label.first_end = s->piece.count;
        pthread_mutex_unlock(&s->lock);
    }
    return true;
}

static bool append(StepStore *store, const Steps *steps)
{
    Store *s = (Store *)store;
    if (s->has_failed)
        return FAIL("some of the proof's steps could not be kept");
    for (int64_t at = 0; at < steps->count && !s->has_failed; at++)
        s->has_failed = !step_encode(steps, &steps->at[at], &s->step) || !add_step(s, &s->step);
    return !s->has_failed;
}

static void close_store(StepStore *store)
{
    Store *s = (Store *)store;
    source_close(&s->file);
    pthread_mutex_destroy(&s->lock);
    free(s->step.at);
    free(s->member.at);
    free(s->piece.at);
    free(s);
}

StepStore *proof_store_open(void)
{
    Source file = {.name = "a temporary file"};
    if (!temporary_nameless(&file.descriptor))
        return NULL;
    Store *s = memory_resize(NULL, 1, sizeof *s);
    *s = (Store){{append, close_store, 1}, .file = file};
    pthread_mutex_init(&s->lock, NULL);
    RESERVE(s->piece, PIECE_BYTES);
    return &s->methods;
}

/* Writes a piece as far as the end of the given step, counted from 1. */
static bool write_last_piece(Writer *writer, const Label *label, Payload piece, int64_t step)
{
    if (step > label->earlier_steps + label->steps)
        return FAIL("some of the proof's steps were not kept");
    Payload rest = {piece.at + label->first_end, piece.end};
    for (int64_t ended = label->earlier_steps + 1; ended < step; ended++) {
        uint64_t length;
        if (!varint_take(&rest, &length))
            return false;
        rest.at += length;
    }
    writer_chunk(writer, STEP_TAG, &(Bytes){(uint8_t *)piece.at, rest.at - piece.at});
    return true;
}

static bool write_pieces(const Store *s, int64_t steps, Writer *writer, Bytes *scratch)
{
    Label label;
    for (int64_t at = 0; at < s->file.size; at = label.member.offset + label.member.length) {
        if (!source_read(&s->file, at, sizeof label, &label))
            return false;
        Payload piece;
        if (label.earlier_steps + label.steps >= steps)
            return container_payload(&(Container){&s->file}, &label.member, scratch, &piece) &&
                   write_last_piece(writer, &label, piece, steps);
        RESERVE(*scratch, label.member.length);
        scratch->count = label.member.length;
        if (!source_read(&s->file, label.member.offset, scratch->count, scratch->at))
            return false;
        writer_put_encoded(writer, scratch);
    }
    return write_last_piece(writer, &s->label, (Payload){s->piece.at, s->piece.at + s->piece.count},
                            steps);
}

bool proof_store_write(StepStore *store, int64_t steps, Writer *writer)
{
    if (steps == 0 || !store)
        return steps == 0 || FAIL("the proof's steps were not kept");
    Store *s = (Store *)store, snapshot = {0};
    Bytes scratch = {0};
    RESERVE(snapshot.piece, PIECE_BYTES);
    pthread_mutex_lock(&s->lock);
    snapshot.file = s->file;
    snapshot.label = s->label;
    bytes_append(&snapshot.piece, s->piece.at, s->piece.count);
    pthread_mutex_unlock(&s->lock);
    const bool written = write_pieces(&snapshot, steps, writer, &scratch);
    free(snapshot.piece.at);
    free(scratch.at);
    return written;
}
