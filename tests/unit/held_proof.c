#include "tests/unit/held_proof.h"

#include "tests/unit/check.h"

#define ANY_OF(random, ...)                                                                        \
    (const double[]){__VA_ARGS__}[random_below(random, COUNT_OF(((const double[]){__VA_ARGS__})))]

typedef struct {
    StepStore store;
    Steps steps;
} MemoryStore;

static bool append_to_memory(StepStore *store, const Steps *steps)
{
    steps_append(&((MemoryStore *)store)->steps, steps);
    return true;
}

static void close_memory(StepStore *store)
{
    steps_free(&((MemoryStore *)store)->steps);
    free(store);
}

StepStore *open_store_in_memory(void)
{
    MemoryStore *memory = memory_resize(NULL, 1, sizeof *memory);
    *memory = (MemoryStore){{append_to_memory, close_memory, 1}};
    return &memory->store;
}

HeldProof held_proof_of(const Proof *proof)
{
    HeldProof held = {proof_copy(proof)};
    for (int at = 0; at < proof->lemmas; at++) {
        Lemma *lemma = &held.proof.lemma[at];
        if (lemma->store)
            steps_append(&held.steps[at], &((MemoryStore *)lemma->store)->steps);
        CHECK(held.steps[at].count >= lemma->steps);
        steps_truncate(&held.steps[at], lemma->steps);
        step_store_release(lemma->store);
        lemma->store = NULL;
    }
    return held;
}

HeldProof held_proof_copy(const HeldProof *held)
{
    HeldProof copy = {proof_copy(&held->proof)};
    for (int at = 0; at < held->proof.lemmas; at++)
        steps_append(&copy.steps[at], &held->steps[at]);
    return copy;
}

void held_proof_free(HeldProof *held)
{
    proof_free(&held->proof);
    for (int at = 0; at < MOST_LEMMAS; at++)
        steps_free(&held->steps[at]);
}

typedef struct {
    const HeldProof *held;
    bool is_read[MOST_LEMMAS];
} Reading;

static bool read_held_steps(void *reading, int lemma, Steps *steps)
{
    Reading *r = reading;
    steps_truncate(steps, 0);
    if (!r->is_read[lemma])
        steps_append(steps, &r->held->steps[lemma]);
    r->is_read[lemma] = true;
    return true;
}

Conclusion held_proof_verify(const Instance *instance, const HeldProof *held)
{
    Conclusion conclusion;
    CHECK(verify_proof(instance, &held->proof, (StepSource){read_held_steps, &(Reading){held}},
                       &conclusion));
    return conclusion;
}

static int32_t any_below(Random *random, int64_t count)
{
    return random_below(random, (int32_t)count);
}

/* A cell's or an extra column's, or 1 in place of a forbidden cell's. */
static double any_cost(Random *random, const Rap *rap)
{
    const int64_t id = any_below(random, shape_columns(&rap->shape));
    const double cost = id < shape_cells(&rap->shape)
                            ? rap_cost(rap, &(CostReader){0}, cell_of(&rap->shape, id))
                            : rap_extra_column(rap, id, NULL).cost;
    return cost < INFINITY ? cost : 1;
}

static double changed(Random *random, const Rap *rap, double x)
{
    const double cost = any_cost(random, rap), wild = pow(10, random_below(random, 460) - 330);
    return ANY_OF(random, 0, -0.0, -x, 2 * x, x / 2, x + 1, x - 1, x - 1, x - 0.5, x + cost,
                  x - cost, nextafter(x, INFINITY), nextafter(x, -INFINITY), x * (1 + 1e-9), wild,
                  -wild, ANY_OF(random, NAN, INFINITY, -INFINITY, 0x1p53, 1e120, -1e120));
}

/* A cut with halves for multipliers, or an enumeration, may well be right. */
static void append_random_step(Random *random, const Rap *rap, Steps *steps, int64_t node)
{
    const Shape *shape = &rap->shape;
    const StepKind kind = (StepKind)random_below(random, STEP_KINDS);
    const bool has_sum = kind == STEP_BRANCH || kind == STEP_CUT || kind == STEP_ENUMERATE;
    const int64_t fresh = steps->count + 1, rows = shape_rows(shape);
    const int columns = has_sum ? 1 + random_below(random, 6) * random_below(random, 2) : 0;
    const int32_t sparseness = 1 + random_below(random, 8);
    steps_begin(steps, (Step){kind, node, fresh, rows + fresh, random_below(random, columns + 1)});
    for (int64_t row = 0; row < rows + fresh && kind != STEP_BRANCH && kind != STEP_CLOSE; row++)
        if (random_below(random, sparseness) == 0)
            steps_add_row(steps, row,
                          ANY_OF(random, 1, -1, 0.5, -0.5) *
                              (kind == STEP_BOUND ? any_cost(random, rap) : 1));
    int64_t id = any_below(random, shape_columns(shape));
    for (int at = 0; at < columns && id < shape_columns(shape); at++) {
        steps_add_column(steps, id, ANY_OF(random, 1, 1, 1, 1, 1, -1, 2, 0, 0.5));
        id += (int64_t)ANY_OF(random, 1, shape->tasks, (double)shape_pairs(shape));
    }
}

static void append_step(Steps *to, const Steps *from, int64_t number)
{
    const Step *step = &from->at[number];
    steps_begin(to, *step);
    for (int64_t at = 0; at < step->rows + step->columns; at++) {
        const Entry entry = from->entries.at[step->first + at];
        (at < step->rows ? steps_add_row : steps_add_column)(to, entry.id, entry.value);
    }
}

/* Drops, repeats or swaps steps, or slips one in. */
static void rearrange(Random *random, const Rap *rap, Steps *steps)
{
    enum { DROP, REPEAT, SWAP, INSERT, WAYS };
    const int way = random_below(random, WAYS);
    const int64_t one = any_below(random, steps->count), other = any_below(random, steps->count);
    Steps result = {0};
    for (int64_t at = 0; at < steps->count; at++) {
        if (at == one && way == REPEAT)
            append_step(&result, steps, other);
        if (at == one && way == INSERT)
            append_random_step(random, rap, &result, steps->at[at].node);
        if (way == SWAP && (at == one || at == other))
            append_step(&result, steps, one + other - at);
        else if (at != one || way != DROP)
            append_step(&result, steps, at);
    }
    steps_free(steps);
    *steps = result;
}

static void mutate_step(Random *random, const Rap *rap, Steps *steps)
{
    Step *step = &steps->at[any_below(random, steps->count)];
    const int64_t entries = step->rows + step->columns, shift = random_below(random, 5) - 2;
    Entry spare = {0};
    Entry *entry =
        entries > 0 ? &steps->entries.at[step->first + any_below(random, entries)] : &spare;
    switch (random_below(random, 8)) {
    case 0:
        entry->id += shift;
        break;
    case 1:
        step->kind = (StepKind)random_below(random, STEP_KINDS);
        break;
    case 2:
        *(int64_t *[]){&step->node, &step->child, &step->row}[random_below(random, 3)] += shift;
        break;
    case 3:
    case 4:
        step->limit = changed(random, rap, step->limit);
        break;
    default:
        entry->value = changed(random, rap, entry->value);
    }
}

static Granule any_granule(Random *random, const Rap *rap, Granule old)
{
    return (Granule){ANY_OF(random, 0, 1, 1, 2, 2 * old.digits, fabs(any_cost(random, rap)), 1e300),
                     ANY_OF(random, 1, 1, old.scale, old.scale, 2, 10, 1e9, 1e200)};
}

static void mutate_form(Random *random, const Rap *rap, CostForm *form)
{
    const double original = fabs(any_cost(random, rap));
    if (random_below(random, 2))
        form->granule = any_granule(random, rap, form->granule);
    else if (form->penalties == 0 || (form->penalties < MOST_PENALTIES && random_below(random, 2)))
        form->penalty[form->penalties++] =
            (Penalty){original, ANY_OF(random, 1, 16, 1024, 65536, original / 2, original)};
    else if (random_below(random, 2))
        form->penalties--;
    else
        form->penalty[0].reduced = changed(random, rap, form->penalty[0].reduced);
}

static void mutate_question(Random *random, const Rap *rap, Question *question)
{
    double *most = &question->most[random_below(random, AIM_KINDS)];
    if (random_below(random, 5) == 0)
        question->counts_changes = !question->counts_changes;
    else
        *most = ANY_OF(random, INFINITY, *most + 1, changed(random, rap, *most),
                       any_cost(random, rap), 2 * any_cost(random, rap), random_below(random, 6));
}

static void mutate_aims(Random *random, const Rap *rap, Aims *aims)
{
    const int what = random_below(random, AIM_KINDS + 2);
    if (what < AIM_KINDS) {
        aims->seeks[what] = !aims->seeks[what];
    } else if (what == AIM_KINDS) {
        aims->granule = any_granule(random, rap, aims->granule);
    } else {
        APPEND(aims->earlier_plan, any_below(random, shape_cells(&rap->shape)));
        ids_sort_unique(&aims->earlier_plan);
    }
}

void held_proof_mutate(Random *random, const Rap *rap, HeldProof *held)
{
    Proof *proof = &held->proof;
    const int number = random_below(random, MAX(proof->lemmas, 1)), way = random_below(random, 10);
    Lemma *lemma = &proof->lemma[number];
    Steps *steps = &held->steps[number];
    const double goal = lemma->goal.high;
    if (way == 0 || proof->lemmas == 0)
        mutate_aims(random, rap, &proof->aims);
    else if (way == 1)
        mutate_question(random, rap, &lemma->question);
    else if (way == 2)
        mutate_form(random, rap, &lemma->form);
    else if (way <= 4 || steps->count == 0)
        lemma->goal = (Total){ANY_OF(random, INFINITY, goal + 1, goal + fabs(any_cost(random, rap)),
                                     changed(random, rap, goal))};
    else if (way <= 6)
        rearrange(random, rap, steps);
    else
        mutate_step(random, rap, steps);
}

void held_proof_draw(Random *random, const Rap *rap, HeldProof *held)
{
    enum { MOST_STEPS = 12 };
    Lemma *lemma = &held->proof.lemma[0];
    Steps *steps = &held->steps[0];
    held->proof.lemmas = 1;
    *lemma = (Lemma){question_of_cost(), .goal = {random_below(random, 2) ? INFINITY : 0}};
    for (int64_t line = 0; line < shape_lines(&rap->shape); line++)
        lemma->goal.high += any_cost(random, rap);
    if (random_below(random, 2))
        mutate_question(random, rap, &lemma->question);
    if (random_below(random, 2))
        mutate_form(random, rap, &lemma->form);
    steps_truncate(steps, 0);
    for (int count = random_below(random, MOST_STEPS); count >= 0; count--) {
        const Step *last = steps->count > 0 ? &steps->at[any_below(random, steps->count)] : NULL;
        append_random_step(random, rap, steps, last && last->kind == STEP_BRANCH ? last->child : 0);
    }
}
