/* A proof's steps on their way through a store and a file. */
#include <pthread.h>
#include <string.h>

#include "base/random.h"
#include "formats/binary/proof_file.h"
#include "formats/binary/step_codec.h"
#include "tests/unit/check.h"

enum { STEPS = 3000, LONG_STEP = 1500, CUTS = 40 };

static uint64_t draw(uint64_t *state)
{
    return random_draw(1, ++*state);
}

/* Halves, doubles with few or all of their bits, and any finite bit pattern. */
static double draw_value(uint64_t *state)
{
    const uint64_t bits = draw(state);
    const double half = (double)(int32_t)bits / 2;
    double any;
    memcpy(&any, &bits, sizeof any);
    const double values[] = {half, half / 1024, half / 3, half * 0x1p30, isfinite(any) ? any : 0};
    return values[draw(state) % COUNT_OF(values)];
}

/* One step is longer than several chunks. */
static void draw_step(int64_t number, Steps *steps)
{
    uint64_t state = (uint64_t)number << 32;
    Step step = {(StepKind)(draw(&state) % STEP_KINDS), (int64_t)(draw(&state) % MAX_ID)};
    step.kind = number == LONG_STEP ? STEP_CUT : step.kind;
    const StepParts parts = step_parts[step.kind];
    step.child = parts.has_child ? number : 0;
    step.row = parts.has_sum ? number : 0;
    step.limit = parts.has_sum ? draw_value(&state) : 0;
    steps_begin(steps, step);
    const int count = number == LONG_STEP ? 30000 : (int)(draw(&state) % 50);
    for (int at = 0; parts.has_rows && at < count; at++) {
        const int64_t id = (int64_t)(draw(&state) % 100000);
        steps_add_row(steps, id, parts.has_multipliers ? draw_value(&state) : 0);
    }
    for (int at = 0; parts.has_sum && at < count; at++)
        steps_add_column(steps, at, draw_value(&state));
}

static bool append_steps(StepStore *store, int64_t first, int64_t end, int64_t run_length)
{
    Steps steps = {0};
    bool appended = true;
    for (int64_t number = first; number < end; number++) {
        draw_step(number, &steps);
        if (steps.count == run_length || number + 1 == end) {
            appended &= store->append(store, &steps);
            steps_truncate(&steps, 0);
        }
    }
    steps_free(&steps);
    return appended;
}

static Source file_of(StepStore *store, int64_t steps)
{
    const Lemma lemma = {question_of_cost(), .steps = steps, .store = store};
    const ProofHead head = {.shape = {1, 1, 1}, .proof = {.lemmas = 2, .lemma = {lemma, lemma}}};
    char *bytes;
    size_t size;
    FILE *stream = open_memstream(&bytes, &size);
    CHECK(proof_write_with_head(stream, &head));
    fclose(stream);
    const Source source = source_from_memory("proof", bytes, (int64_t)size);
    free(bytes);
    return source;
}

static bool is_step(int64_t number, const Steps *steps, const Step *step)
{
    Steps drawn = {0};
    draw_step(number, &drawn);
    const Step *d = drawn.at;
    bool is_same = step->kind == d->kind && step->node == d->node && step->child == d->child &&
                   step->row == d->row && step->limit == d->limit && step->rows == d->rows &&
                   step->columns == d->columns;
    for (int64_t at = 0; is_same && at < drawn.entries.count; at++)
        is_same = steps->entries.at[step->first + at].id == drawn.entries.at[at].id &&
                  steps->entries.at[step->first + at].value == drawn.entries.at[at].value;
    steps_free(&drawn);
    return is_same;
}

/* Each of its lemmas has just the first so many steps. Closes the source. */
static void check_holds(Source source, int64_t count)
{
    ProofFile file;
    Steps steps = {0};
    bool read = CHECK(proof_open(&source, &file));
    const StepSource reader = proof_steps(&file);
    for (int lemma = 0; read && lemma < 2; lemma++) {
        int64_t number = 0;
        while ((read = CHECK(reader.read(reader.context, lemma, &steps))) && steps.count > 0)
            for (int64_t at = 0; at < steps.count; at++)
                CHECK(is_step(number++, &steps, &steps.at[at]));
        CHECK(number == count);
    }
    steps_free(&steps);
    proof_close(&file);
    source_close(&source);
}

static void any_first_steps_are_written_as_if_there_were_no_more(void)
{
    StepStore *whole = proof_store_open(), *growing = proof_store_open();
    if (!CHECK(whole && growing && append_steps(whole, 0, STEPS, 700)))
        return;
    for (int64_t count = 0, done = 0; count <= STEPS; done = count++) {
        if (count < LONG_STEP - 1 || count > LONG_STEP + 2)
            count = MIN(count + (count > 1 ? STEPS / CUTS : 0),
                        count < LONG_STEP ? LONG_STEP - 1 : STEPS);
        check_case("%d steps", (int)count);
        CHECK(append_steps(growing, done, count, 1));
        Source cut = file_of(whole, count), grown = file_of(growing, count);
        CHECK(cut.size == grown.size &&
              memcmp(cut.bytes.at, grown.bytes.at, (size_t)cut.size) == 0);
        source_close(&grown);
        check_holds(cut, count);
    }
    step_store_release(whole);
    step_store_release(growing);
}

static atomic_int appended_steps;

static void *go_on_appending(void *store)
{
    for (int done = 0; done < STEPS && append_steps(store, done, done + 10, 10); done += 10)
        appended_steps = done + 10;
    return NULL;
}

static void steps_are_written_while_more_are_appended(void)
{
    StepStore *store = proof_store_open();
    pthread_t owner;
    if (!CHECK(store && pthread_create(&owner, NULL, go_on_appending, store) == 0))
        return;
    for (int turn = 0; turn < CUTS; turn++) {
        const int count = appended_steps;
        check_holds(file_of(store, count), count);
    }
    pthread_join(owner, NULL);
    CHECK(appended_steps == STEPS);
    step_store_release(store);
}

int main(void)
{
    RUN(any_first_steps_are_written_as_if_there_were_no_more);
    RUN(steps_are_written_while_more_are_appended);
    return check_done();
}
