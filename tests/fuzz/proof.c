/* The targets for a proof's file and text, and for the checker and the writers behind them. An
 * input holds an instance and then a proof, which is taken for one of that instance. */
#include "tests/fuzz/fuzz.h"

#include <string.h>

#include "formats/dump/proof_text.h"
#include "formats/dump/summary.h"
#include "formats/report/proof_report.h"
#include "formats/vipr/certificate.h"
#include "model/tolerance.h"
#include "verify/schedule.h"

enum { MOST_CELLS = 400, MOST_EXTRAS = 600, MOST_SCHEDULES = 5000 };

/* A stream whose bytes become a source. */
typedef struct {
    char *bytes;
    size_t size;
    FILE *stream;
} Capture;

static void capture_begin(Capture *capture)
{
    capture->stream = open_memstream(&capture->bytes, &capture->size);
}

static Source capture_end(Capture *capture)
{
    fclose(capture->stream);
    const Source source = source_from_memory("input", capture->bytes, (int64_t)capture->size);
    free(capture->bytes);
    return source;
}

/* The text as a binary file. Close that in any case. */
static bool import(const Source *text, Source *binary)
{
    ProofHead head;
    Capture capture;
    capture_begin(&capture);
    const bool read = accepted(proof_text_read(text, &head));
    PROMISE(!read || proof_write_with_head(capture.stream, &head));
    proof_free(&head.proof);
    *binary = capture_end(&capture);
    return read;
}

static bool dump(const Source *binary, Source *text)
{
    ProofFile file;
    Capture capture;
    capture_begin(&capture);
    const bool read = accepted(proof_open(binary, &file) &&
                               proof_text_write(&(RecordWriter){capture.stream}, &file));
    if (read) {
        PROMISE(proof_text_write(&(RecordWriter){sink(), true}, &file));
        summary_write_proof(&(RecordWriter){sink()}, &file.head);
    }
    proof_close(&file);
    *text = capture_end(&capture);
    return read;
}

/* The text of a proof can be read, and gives a file that is its own round trip. */
static void go_round(const Source *binary)
{
    Source text, first = {0}, again = {0}, second = {0};
    if (dump(binary, &text)) {
        PROMISE(import(&text, &first) && dump(&first, &again) && import(&again, &second));
        PROMISE(first.bytes.at && second.bytes.at && first.size == second.size &&
                memcmp(first.bytes.at, second.bytes.at, (size_t)first.size) == 0);
        source_close(&first);
        source_close(&again);
        source_close(&second);
    }
    source_close(&text);
}

/* The least cost of the schedules with one task on a line at most, if those are few; otherwise
 * INFINITY. Most inputs share their instance with the last one. */
static double cheapest_schedule(const Instance *instance)
{
    static uint64_t fingerprint;
    static double cheapest = NAN;
    const Shape *shape = &instance->rap.shape;
    if (!isnan(cheapest) && fingerprint == instance->fingerprint)
        return cheapest;
    fingerprint = instance->fingerprint;
    cheapest = INFINITY;
    const int choices = shape->tasks + 1;
    const double count = pow(choices, (double)shape_lines(shape));
    Cells cells = {0};
    for (int code = 0; count <= MOST_SCHEDULES && code < count; code++) {
        cells.count = 0;
        for (int line = 0, rest = code; rest > 0; line++, rest /= choices)
            if (rest % choices > 0)
                APPEND(cells, cell_of(shape, line * shape->tasks + rest % choices - 1));
        Audit audit = {0};
        if (verify_cells(&instance->rap, &cells, NULL, &audit) && audit.breaches == 0)
            cheapest = fmin(cheapest, sum_upper(&audit.cost));
    }
    free(cells.at);
    return cheapest;
}

static void check(const Instance *instance, const Source *binary)
{
    ProofFile file;
    Conclusion c;
    const bool is_open = accepted(proof_open(binary, &file));
    file.head.fingerprint = instance->fingerprint;
    if (is_open && accepted(proof_check(&file, instance, &c) && c.status != STATUS_INVALID)) {
        bool has_aim = false;
        for (int aim = 0; aim < AIM_KINDS; aim++)
            has_aim |= c.aims[aim].is_sought && file.head.proof.has_schedule;
        const double cheapest = cheapest_schedule(instance);
        PROMISE(has_aim || c.bound <= cheapest + SCHEDULE_GAP_TOLERANCE * fabs(cheapest));
        Document document = {"Proof"};
        accepted(proof_report(instance, &file, &c, &document));
        document_free(&document);
        accepted(vipr_write(sink(), instance, &file, &c));
    }
    proof_close(&file);
}

static void exercise(const AnyFile *file, const Source *binary)
{
    const Shape *shape = &file->instance.rap.shape;
    go_round(binary);
    if (file->kind == KIND_INSTANCE && shape_cells(shape) <= MOST_CELLS &&
        shape->extra_rows + shape->extra_columns <= MOST_EXTRAS)
        check(&file->instance, binary);
}

/* What zcat makes of the two files. */
void fuzz_proof(Input input)
{
    AnyFile file;
    if (read_wrapped(&input, false, &file)) {
        Capture capture;
        capture_begin(&capture);
        wrap_chunks(&input, capture.stream);
        Source binary = capture_end(&capture);
        exercise(&file, &binary);
        source_close(&binary);
    }
    any_file_free(&file);
}

/* rapdump's text of the two. The instance goes through its file, which gives it a fingerprint. */
void fuzz_proof_text(Input input)
{
    AnyFile parsed, file = {0};
    Capture capture;
    capture_begin(&capture);
    const bool is_read =
        read_dump(next_file(&input), &parsed) && any_file_write(capture.stream, &parsed);
    Source instance = capture_end(&capture), binary;
    Source text = source_from_memory("input", input.at, input.length);
    if (import(&text, &binary) && is_read &&
        read_binary((Input){instance.bytes.at, instance.size}, &file))
        exercise(&file, &binary);
    source_close(&instance);
    source_close(&text);
    source_close(&binary);
    any_file_free(&parsed);
    any_file_free(&file);
}
