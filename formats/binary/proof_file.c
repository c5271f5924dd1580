#include "formats/binary/proof_file.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "formats/binary/shared_fields.h"
#include "formats/binary/step_codec.h"

/* The places in fields PROF and PNUM, and of each lemma in LDEF and LNUM. */
enum { MAXIMIZE, STATUS, HAS_SCHEDULE, PLACEMENTS, EARLIER, LEMMAS, SEEKS };
enum { OBJECTIVE, BOUND, GAP, AIM_DIGITS, AIM_SCALE, AIM_VALUES };
enum { COUNTS_CHANGES, PENALTIES, STEPS };
enum { GOAL, GOAL_TAIL, DIGITS, SCALE, MOST, PENALTY = MOST + AIM_KINDS };
enum { PROF_VALUES = SEEKS + AIM_KINDS, PNUM_VALUES = AIM_VALUES + AIM_KINDS };
enum { LDEF_VALUES = STEPS + 1, LNUM_VALUES = PENALTY + 2 * MOST_PENALTIES };

/* Steps are handed on in runs of about so many steps and entries. */
enum { RUN_SIZE = 1 << 14 };

static void write_lemmas(Writer *writer, const Proof *proof)
{
    int64_t integers[MOST_LEMMAS][LDEF_VALUES] = {0};
    double reals[MOST_LEMMAS][LNUM_VALUES] = {0};
    for (int at = 0; at < proof->lemmas; at++) {
        const Lemma *lemma = &proof->lemma[at];
        integers[at][COUNTS_CHANGES] = lemma->question.counts_changes;
        integers[at][PENALTIES] = lemma->form.penalties;
        integers[at][STEPS] = lemma->steps;
        reals[at][GOAL] = lemma->goal.high;
        reals[at][GOAL_TAIL] = lemma->goal.low;
        reals[at][DIGITS] = lemma->form.granule.digits;
        reals[at][SCALE] = lemma->form.granule.scale;
        for (int aim = 0; aim < AIM_KINDS; aim++)
            reals[at][MOST + aim] = lemma->question.most[aim];
        for (int penalty = 0; penalty < lemma->form.penalties; penalty++) {
            reals[at][PENALTY + 2 * penalty] = lemma->form.penalty[penalty].original;
            reals[at][PENALTY + 2 * penalty + 1] = lemma->form.penalty[penalty].reduced;
        }
    }
    field_write(writer, "LDEF", ITEM_INT64, integers, (int64_t)proof->lemmas * LDEF_VALUES);
    field_write(writer, "LNUM", ITEM_REAL, reals, (int64_t)proof->lemmas * LNUM_VALUES);
}

/* The file has one way to say "none". */
static double plain(double value)
{
    return isfinite(value) ? value : NAN;
}

static void write_head(Writer *writer, const ProofHead *head)
{
    const Proof *proof = &head->proof;
    const Ids *earlier = &proof->aims.earlier_plan;
    int64_t integers[PROF_VALUES] = {
        [MAXIMIZE] = head->maximize,
        [STATUS] = head->stated.status,
        [HAS_SCHEDULE] = proof->has_schedule,
        [PLACEMENTS] = proof->has_schedule ? proof->schedule.count : 0,
        [EARLIER] = earlier->count,
        [LEMMAS] = proof->lemmas,
    };
    double reals[PNUM_VALUES] = {
        [OBJECTIVE] = plain(head->stated.objective),
        [BOUND] = fmax(head->stated.bound, -INFINITY),
        [GAP] = plain(head->stated.gap),
        [AIM_DIGITS] = proof->aims.granule.digits,
        [AIM_SCALE] = proof->aims.granule.scale,
    };
    for (int aim = 0; aim < AIM_KINDS; aim++) {
        integers[SEEKS + aim] = proof->aims.seeks[aim];
        reals[AIM_VALUES + aim] = proof->aims.seeks[aim] && proof->has_schedule
                                      ? plain(head->stated.aims[aim].value)
                                      : NAN;
    }
    field_write(writer, "FROM", ITEM_INT64, &head->fingerprint, 1);
    shape_write(writer, &head->shape);
    field_write(writer, "PROF", ITEM_INT64, integers, PROF_VALUES);
    field_write(writer, "PNUM", ITEM_REAL, reals, PNUM_VALUES);
    field_write(writer, "BEST", ITEM_INT64, proof->schedule.at, integers[PLACEMENTS]);
    field_write(writer, "NEAR", ITEM_INT64, earlier->at, earlier->count);
    write_lemmas(writer, proof);
}

bool proof_write_with_head(FILE *stream, const ProofHead *head)
{
    Writer writer = writer_begin(stream, KIND_PROOF);
    write_head(&writer, head);
    for (int at = 0; at < head->proof.lemmas; at++)
        if (!proof_store_write(head->proof.lemma[at].store, head->proof.lemma[at].steps, &writer))
            return false;
    writer_end(&writer);
    return true;
}

bool proof_write(FILE *stream, const Instance *instance, const Proof *proof,
                 const Conclusion *stated)
{
    const Shape *shape = &instance->rap.shape;
    return proof_write_with_head(stream, &(ProofHead){instance->fingerprint,
                                                      instance->maximize,
                                                      {shape->agents, shape->tasks, shape->rounds},
                                                      *proof,
                                                      *stated});
}

bool proof_head_validate(const ProofHead *head)
{
    const Proof *proof = &head->proof;
    const Status status = head->stated.status;
    if (status >= STATUS_COUNT || status == STATUS_UNBOUNDED || status == STATUS_INVALID)
        return FAIL("a proof's status is optimal, feasible, infeasible or limit");
    return shape_validate(&head->shape) &&
           (proof->has_schedule || proof->schedule.count == 0 ||
            FAIL("it has placements but no schedule")) &&
           proof_lists_cells(&head->shape, proof);
}

static bool read_lemmas(const Container *container, Proof *proof)
{
    int64_t integers[MOST_LEMMAS][LDEF_VALUES];
    double reals[MOST_LEMMAS][LNUM_VALUES];
    if (!field_read(container, "LDEF", ITEM_INT64, integers,
                    (int64_t)proof->lemmas * LDEF_VALUES) ||
        !field_read(container, "LNUM", ITEM_REAL, reals, (int64_t)proof->lemmas * LNUM_VALUES))
        return false;
    for (int at = 0; at < proof->lemmas; at++) {
        const int64_t *integer = integers[at];
        const double *real = reals[at];
        for (int place = 0; place < LNUM_VALUES; place++)
            if (isnan(real[place]))
                return FAIL("field LNUM holds a value that is no number");
        if ((uint64_t)integer[COUNTS_CHANGES] > 1 ||
            (uint64_t)integer[PENALTIES] > MOST_PENALTIES || (uint64_t)integer[STEPS] >= MAX_ID)
            return FAIL("field LDEF holds an impossible value");
        Lemma *lemma = &proof->lemma[at];
        *lemma = (Lemma){{.counts_changes = integer[COUNTS_CHANGES]},
                         {(int)integer[PENALTIES], .granule = {real[DIGITS], real[SCALE]}},
                         {real[GOAL], real[GOAL_TAIL]},
                         integer[STEPS]};
        for (int aim = 0; aim < AIM_KINDS; aim++)
            lemma->question.most[aim] = real[MOST + aim];
        for (int penalty = 0; penalty < lemma->form.penalties; penalty++)
            lemma->form.penalty[penalty] =
                (Penalty){real[PENALTY + 2 * penalty], real[PENALTY + 2 * penalty + 1]};
    }
    return true;
}

static bool read_head(const Container *container, ProofHead *head)
{
    Proof *proof = &head->proof;
    int32_t integers[PROF_VALUES];
    double reals[PNUM_VALUES];
    if (!field_read(container, "FROM", ITEM_INT64, &head->fingerprint, 1) ||
        !shape_read(container, &head->shape) ||
        !field_read(container, "PROF", ITEM_INT32, integers, PROF_VALUES) ||
        !field_read(container, "PNUM", ITEM_REAL, reals, PNUM_VALUES))
        return false;
    head->maximize = integers[MAXIMIZE];
    head->stated =
        (Conclusion){(Status)integers[STATUS], reals[OBJECTIVE], reals[BOUND], reals[GAP]};
    proof->has_schedule = integers[HAS_SCHEDULE];
    proof->aims.granule = (Granule){reals[AIM_DIGITS], reals[AIM_SCALE]};
    int32_t flags = integers[MAXIMIZE] | integers[HAS_SCHEDULE];
    for (int aim = 0; aim < AIM_KINDS; aim++) {
        flags |= integers[SEEKS + aim];
        proof->aims.seeks[aim] = integers[SEEKS + aim];
        head->stated.aims[aim] =
            (Standing){proof->aims.seeks[aim], .value = reals[AIM_VALUES + aim]};
    }
    if (flags > 1 || integers[LEMMAS] > MOST_LEMMAS ||
        MAX(integers[PLACEMENTS], integers[EARLIER]) > MIN(shape_cells(&head->shape), MAX_LP_SIZE))
        return FAIL("field PROF holds an impossible value");
    if (isnan(reals[AIM_DIGITS]) || isnan(reals[AIM_SCALE]))
        return FAIL("field PNUM holds an impossible value");
    proof->lemmas = integers[LEMMAS];
    return field_read_ids(container, "BEST", integers[PLACEMENTS], &proof->schedule) &&
           field_read_ids(container, "NEAR", integers[EARLIER], &proof->aims.earlier_plan) &&
           read_lemmas(container, proof) && proof_head_validate(head);
}

/* Moves to the next chunk of steps, and returns whether there is one. */
static bool find_chunk(ProofFile *file)
{
    const Container *c = &file->container;
    while (file->next_member < c->members.count &&
           strcmp(c->members.at[file->next_member].tag, STEP_TAG) != 0)
        file->next_member++;
    return file->next_member < c->members.count;
}

static bool has_no_step_left(ProofFile *file, bool is_last_lemma)
{
    return (file->rest.at == file->rest.end && !(is_last_lemma && find_chunk(file))) ||
           FAIL("it has more steps than it says");
}

bool proof_open(const Source *source, ProofFile *file)
{
    *file = (ProofFile){0};
    const Container *c = &file->container;
    const bool read =
        container_open(source, 0, &file->container) &&
        (c->kind == KIND_PROOF || FAIL("it is %s, but a proof is needed", kind_phrase(c->kind))) &&
        (c->end == source->size || FAIL("more data follows its end marker")) &&
        container_has_only(c, "FROM SHAP PROF PNUM BEST NEAR LDEF LNUM " STEP_TAG) &&
        read_head(c, &file->head) && has_no_step_left(file, file->head.proof.lemmas == 0);
    return read || FAIL_IN("%s", source->name);
}

void proof_close(ProofFile *file)
{
    proof_free(&file->head.proof);
    container_free(&file->container);
    free(file->scratch.at);
    free(file->body.at);
    *file = (ProofFile){0};
}

/* Appends to the body, from as many chunks as it takes. */
static bool gather(ProofFile *file, int64_t length)
{
    while (length > 0) {
        const Container *c = &file->container;
        if (file->rest.at == file->rest.end &&
            !((find_chunk(file) || FAIL("it is missing or cut short")) &&
              container_payload(c, &c->members.at[file->next_member++], &file->scratch,
                                &file->rest)))
            return false;
        const int64_t part = MIN(length, file->rest.end - file->rest.at);
        bytes_append(&file->body, file->rest.at, part);
        file->rest.at += part;
        length -= part;
    }
    return true;
}

static bool read_step(ProofFile *file, Steps *steps)
{
    Bytes *body = &file->body;
    uint64_t length;
    for (body->count = 0; body->count == 0 || body->at[body->count - 1] >= 0x80;)
        if (body->count == MAX_VARINT_BYTES || !gather(file, 1))
            return body->count == MAX_VARINT_BYTES && FAIL("its length has over 64 bits");
    if (!varint_take(&(Payload){body->at, body->at + body->count}, &length))
        return false;
    body->count = 0;
    return (length <= MAX_STEP_BYTES || FAIL("it claims %" PRIu64 " bytes", length)) &&
           gather(file, (int64_t)length) &&
           step_decode((Payload){body->at, body->at + body->count}, steps);
}

static bool read_run(void *context, int lemma, Steps *steps)
{
    ProofFile *file = context;
    const Proof *proof = &file->head.proof;
    const int64_t count = proof->lemma[lemma].steps;
    file->taken = lemma == file->lemma ? file->taken : 0;
    file->lemma = lemma;
    steps_truncate(steps, 0);
    bool read = true;
    while (read && file->taken < count && steps->count + steps->entries.count < RUN_SIZE) {
        file->taken++;
        read = read_step(file, steps) || FAIL_IN("step %" PRId64, file->taken);
    }
    return (read && (file->taken < count || has_no_step_left(file, lemma + 1 == proof->lemmas))) ||
           FAIL_IN("%s: lemma %d", file->container.source->name, lemma + 1);
}

StepSource proof_steps(ProofFile *file)
{
    file->next_member = file->taken = file->lemma = 0;
    file->rest = (Payload){0};
    return (StepSource){read_run, file};
}

static bool fits(const ProofHead *head, const Instance *instance)
{
    const Shape *ours = &head->shape, *theirs = &instance->rap.shape;
    return instance_has_fingerprint(instance, head->fingerprint) &&
           ((instance->type == PROBLEM_RAP && head->maximize == instance->maximize &&
             ours->agents == theirs->agents && ours->tasks == theirs->tasks &&
             ours->rounds == theirs->rounds) ||
            FAIL("its sizes or sense differ from the instance's"));
}

static bool misstates(const char *what, double stated, double shown)
{
    return FAIL("it states the %s %s, but shows %s", what, number_text(stated).text,
                isnan(shown) ? "none" : number_text(shown).text);
}

/* A number that is not finite states nothing, unless it is a bound that rules out any schedule. */
static bool states_no_more(const ProofHead *head, const Conclusion *shown)
{
    const Conclusion *stated = &head->stated;
    const bool maximize = head->maximize;
    if (stated->status != shown->status && stated->status != STATUS_LIMIT &&
        !(stated->status == STATUS_FEASIBLE && shown->status == STATUS_OPTIMAL))
        return FAIL("it states the status %s, but shows only %s", status_word(stated->status),
                    status_word(shown->status));
    if (isfinite(stated->objective) && stated->objective != shown->objective)
        return misstates("objective", in_users_sense(maximize, stated->objective),
                         in_users_sense(maximize, shown->objective));
    if (stated->bound > shown->bound)
        return misstates("bound", in_users_sense(maximize, stated->bound),
                         in_users_sense(maximize, shown->bound));
    if (isfinite(stated->gap) && !(stated->gap >= shown->gap))
        return misstates("gap", stated->gap, shown->gap);
    for (int aim = 0; aim < AIM_KINDS && head->proof.has_schedule; aim++) {
        const Standing *s = &stated->aims[aim];
        if (s->is_sought && isfinite(s->value) && s->value != shown->aims[aim].value)
            return FAIL("it states a value of an aim that its schedule does not have");
    }
    return true;
}

bool proof_check(ProofFile *file, const Instance *instance, Conclusion *conclusion)
{
    const char *name = file->container.source->name;
    if (!fits(&file->head, instance))
        return FAIL_IN("%s", name);
    if (!verify_proof(instance, &file->head.proof, proof_steps(file), conclusion))
        return false;
    if (conclusion->status == STATUS_INVALID || !states_no_more(&file->head, conclusion)) {
        *conclusion = (Conclusion){STATUS_INVALID, NAN, NAN, NAN};
        error_prefix("%s", name);
    }
    return true;
}
