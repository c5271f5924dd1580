/* The search and the checker of its proofs, on tiny rotations whose schedules are all known. The
 * checker must confirm just what the search has said. The proofs are then forged, and moved to
 * other instances, and whatever the checker makes of them must be true. RAP_CASES sets how many
 * rotations are drawn, and RAP_SEED the first of them. */
#include <stdio.h>
#include <string.h>

#include "base/threads.h"
#include "base/watch.h"
#include "mip/core/selection.h"
#include "plan/pursuit.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/draw_costs.h"
#include "tests/unit/draw_rule.h"
#include "tests/unit/held_proof.h"
#include "tests/unit/truth.h"
#include "verify/proof/checker.h"

enum { QUICK_CASES = 300, MUTANTS = 16, RANDOM_PROOFS = 4, COST = AIM_KINDS };

/* A search takes a few hundredths of a second. Some get less, and must still be confirmed. */
enum { SECONDS_TO_SEARCH = 1, SANITIZED_SECONDS = 5, MOST_SECONDS = 100 };

typedef enum { SEARCHED, PARTIAL, MUTATED, DRAWN, MOVED, ORIGINS } Origin;

static struct {
    int64_t statuses[ORIGINS][STATUS_COUNT];
    int64_t steps[STEP_KINDS], penalties, itineraries; /* in the search's proofs */
    int64_t bounds;                                    /* of prefixes, and finite or +INFINITY */
    int64_t stopped;
} count;

/* One rotation. */
typedef struct {
    Random random;
    Instance instance;
    Truth truth;
    HeldProof early; /* one that the search reported on its way */
    int reports;
} Case;

/* Hard rules are mostly kept only if they leave a schedule, as few that are drawn do. */
static void draw_rules(Random *random, Rap *rap)
{
    enum { TRIES = 6 };
    const int wanted = random_below(random, 4), takes_any = random_below(random, 6) == 0;
    for (int tries = 0; tries < TRIES && rap->rules.count < wanted; tries++) {
        draw_rule(random, rap, (RuleKind)random_below(random, RULE_KINDS));
        if (takes_any || rap->rules.at[rap->rules.count - 1].is_soft)
            continue;
        Rap view;
        Truth truth;
        CHECK(rap_view(rap, NULL, &view));
        rap->rules.count -= !truth_open(&truth, &view) || truth.end.count == 0;
        truth_free(&truth);
        rap_free(&view);
    }
    CHECK(rap_complete(rap));
}

/* Half are squares, whose LPs are often fractional. */
static Instance draw_rotation(Random *random)
{
    Instance instance = {.type = PROBLEM_RAP};
    const uint64_t seed = random_draw(random->seed, random->drawn++) >> 24;
    const bool is_square = random_below(random, 2);
    if (is_square)
        rap_init(&instance.rap, (Shape){4, 4, 2 + random_below(random, 3)});
    else
        instance = draw_instance(seed, 4);
    const Style style = draw_style(seed);
    if (is_square || random_below(random, 2))
        draw_wild_costs(&style, random, &instance.rap);
    CHECK(rap_complete(&instance.rap));
    draw_rules(random, &instance.rap);
    return instance;
}

/* Takes the steps one by one, and judges the best bound on the way. If `mends`, the lemma is then
 * cut down to what did pass, so that a forgery gets as far as a conclusion. Returns the scale of
 * the lemma's costs. */
static double judge_lemma(const Case *c, HeldProof *held, int number, bool mends)
{
    Lemma *lemma = &held->proof.lemma[number];
    Steps *steps = &held->steps[number];
    Variant variant;
    const Rap *rap = &variant.instance.rap;
    ProofCosts costs = {0};
    bool holds = false;
    CHECK(question_open(&variant, &c->instance, &held->proof.aims, lemma->question) &&
          confirm_costs(rap, lemma->form, &costs, &holds));
    Checker checker = checker_new(rap, &lemma->form, lemma->goal);
    Total best = {-INFINITY};
    for (int64_t at = 0; holds && at < steps->count; at++) {
        holds = checker_take(&checker, &(Steps){steps->at + at, 1, 1, steps->entries});
        CHECK(holds != checker.has_flaw);
        best = total_max(best, checker_bound(&checker));
    }
    count.bounds += best.high > -INFINITY;
    CHECK(best.high == -INFINITY || truth_admits_bound(&c->truth, &held->proof.aims, lemma, best));
    if (mends) {
        steps_truncate(steps, checker.steps);
        lemma->goal = best;
    }
    checker_free(&checker);
    question_close(&variant);
    return costs.typical;
}

/* Whether verify_proof accepts what a lemma says, before it looks at any step. */
static bool has_sound_head(const Case *c, const Proof *proof, int number)
{
    HeldProof head = {{proof->aims, .lemmas = 1, .lemma = {proof->lemma[number]}}};
    head.proof.lemma[0].goal = (Total){-INFINITY};
    return !isnan(proof->lemma[number].goal.high) &&
           held_proof_verify(&c->instance, &head).status != STATUS_INVALID;
}

static Conclusion judge_proof(const Case *c, HeldProof *held, Origin origin, bool mends)
{
    double typical[MOST_LEMMAS] = {0};
    for (int at = 0; at < held->proof.lemmas; at++)
        if (has_sound_head(c, &held->proof, at))
            typical[at] = judge_lemma(c, held, at, mends);
    const Conclusion conclusion = held_proof_verify(&c->instance, held);
    count.statuses[origin][conclusion.status]++;
    if (conclusion.status != STATUS_INVALID)
        truth_judge(&c->truth, &held->proof, &conclusion,
                    typical[MAX(conclusion.rests_on[COST], 0)]);
    return conclusion;
}

static bool are_same(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static void confirm(const Case *c, HeldProof *held, const Conclusion *said, Origin origin)
{
    const Conclusion found = judge_proof(c, held, origin, false);
    CHECK(found.status == said->status && found.objective == said->objective);
    CHECK(found.bound == said->bound && are_same(found.gap, said->gap));
    for (AimKind aim = 0; aim < AIM_KINDS; aim++)
        CHECK(found.aims[aim].value == said->aims[aim].value &&
              found.aims[aim].bound == said->aims[aim].bound);
}

static bool has_flaw;

static void note_flaw(const char *message)
{
    error_set("%s", message);
    has_flaw = true;
}

/* The checker adds up a row in doubles. Beyond 2^53 it cannot see a total that is one too high. */
static bool has_blurred_totals(const Case *c, const Aims *aims)
{
    double largest = 0;
    for (int64_t at = 0; aims->seeks[AIM_WORST_AGENT] && at < c->truth.cost.count; at++)
        if (c->truth.cost.at[at] < INFINITY)
            largest = fmax(largest, fabs(weight_in_total(aims, c->truth.cost.at[at])));
    return 2 * c->instance.rap.shape.rounds * largest >= 0x1p53;
}

/* Each report is a proof in its own right, as a stop would leave it. */
static void take_report(void *context, const AimedAnswer *so_far)
{
    Case *c = context;
    if (random_below(&c->random, ++c->reports) > 0)
        return;
    held_proof_free(&c->early);
    c->early = held_proof_of(&so_far->proof);
    confirm(c, &c->early, &so_far->conclusion, PARTIAL);
}

/* One search for the cost alone, which the limit cuts short. */
static bool search_briefly(const Instance *instance, const AimOptions *options, int64_t work_limit,
                           AimedAnswer *result)
{
    Pursuit p;
    Answer answer = {0};
    const SearchOptions brief = {.work_limit = work_limit, .run = options->run};
    const bool ran =
        pursuit_open(&p, instance, options) && search_schedule(instance, &brief, &answer, NULL);
    if (ran)
        pursuit_take(&p, question_of_cost(), &answer);
    *result = p.best;
    answer_free(&answer);
    free(p.cells.at);
    return ran;
}

static int place_of(const char *engine)
{
    int place = 0;
    while (strcmp(engine_name(place), engine) != 0)
        place++;
    return place;
}

static void count_steps(const HeldProof *held, const SearchRun *run)
{
    for (int at = 0; at < held->proof.lemmas; at++) {
        const Lemma *lemma = &held->proof.lemma[at];
        bool enumerates = false;
        for (int64_t step = 0; step < held->steps[at].count; step++) {
            count.steps[held->steps[at].at[step].kind]++;
            enumerates |= held->steps[at].at[step].kind == STEP_ENUMERATE;
        }
        count.penalties += lemma->form.penalties > 0;
        count.itineraries += enumerates && lemma->question.most[AIM_WORST_AGENT] < INFINITY &&
                             run->engines[place_of("itineraries")].bounds > 0;
    }
}

static HeldProof search(Case *c)
{
    Random *random = &c->random;
    Cells plan = draw_plan(random, &c->instance.rap.shape);
    SearchRun run = {.open_store = open_store_in_memory, .report_flaw = note_flaw};
    has_flaw = false;
    run.most_entries = random_below(random, 6) == 0;
    run.is_off[place_of("cuts")] = random_below(random, 4) == 0;
    const int aims = random_below(random, 3) ? random_below(random, 6) : 0;
    const int ending = random_below(random, 10);
    const AimOptions options = {{aims & 1, aims & 2, aims & 4},
                                .earlier_plan = aims & 1 ? &plan : NULL,
                                .gap = ending == 0 ? random_fraction(random) / 4 : 0,
                                .report = take_report,
                                .context = c,
                                .run = &run};
    const Instance instance = random_below(random, 3) ? c->instance : streamed_view(&c->instance);
    AimedAnswer answer;
    const double seconds = getenv("RAP_SANITIZED") ? SANITIZED_SECONDS : SECONDS_TO_SEARCH;
    const bool is_rushed = ending == 2;
    watch_set_deadline(watch_now() + (is_rushed ? (double)(random->seed % 50) / 10000 : seconds));
    CHECK(ending == 1 ? search_briefly(&instance, &options, 1 << random_below(random, 16), &answer)
                      : pursue_aims(&instance, &options, &answer));
    const bool is_stopped = watch_stopped();
    count.stopped += is_stopped && !is_rushed;
    if (is_stopped && !is_rushed)
        printf("# seed %" PRIu64 " ran out of time\n", random->seed);
    watch_set_deadline(watch_now() + MOST_SECONDS);
    const Status status = answer.conclusion.status;
    CHECK(!has_flaw || has_blurred_totals(c, &answer.proof.aims));
    CHECK(ending <= 1 || is_stopped || has_flaw ||
          status == (c->truth.end.count > 0 ? STATUS_OPTIMAL : STATUS_INFEASIBLE));
    HeldProof held = held_proof_of(&answer.proof);
    confirm(c, &held, &answer.conclusion, SEARCHED);
    count_steps(&held, &run);
    proof_free(&answer.proof);
    free(plan.at);
    return held;
}

/* Gives the proof any of the valid schedules, or now and then none. */
static void replace_schedule(Case *c, Proof *proof)
{
    const int32_t schedules = (int32_t)c->truth.end.count;
    proof->has_schedule = schedules > 0 && random_below(&c->random, 5) > 0;
    if (proof->has_schedule)
        truth_list_cells(&c->truth, random_below(&c->random, schedules), &proof->schedule);
}

static void forge_proofs(Case *c, const HeldProof *honest)
{
    Random *random = &c->random;
    for (int at = 0; at < MUTANTS + RANDOM_PROOFS; at++) {
        HeldProof held = held_proof_copy(at % 8 == 0 && c->reports > 0 ? &c->early : honest);
        for (int changes = random_below(random, 3); changes >= 0; changes--)
            held_proof_mutate(random, &c->instance.rap, &held);
        if (at >= MUTANTS)
            held_proof_draw(random, &c->instance.rap, &held);
        if (random_below(random, 4) == 0)
            replace_schedule(c, &held.proof);
        judge_proof(c, &held, at < MUTANTS ? MUTATED : DRAWN, at % 2);
        held_proof_free(&held);
    }
}

/* Lowers a few costs or allows their cells, or draws them all anew, or loosens the rules. */
static void change_rotation(Random *random, const Truth *truth, Rap *rap)
{
    const Shape *shape = &rap->shape;
    const int way = random_below(random, 6);
    const Style style = draw_style(random->seed);
    double *cost = COPY(&rap->pool, truth->cost.at, truth->cost.count);
    for (int changes = 0; way < 3 && changes < 3; changes++) {
        double *x = &cost[random_below(random, (int32_t)shape_cells(shape))];
        *x = *x == INFINITY ? 0 : way == 0 ? nextafter(*x, -INFINITY) : way == 1 ? *x - 1 : *x / 2;
    }
    costs_free(&rap->costs);
    rap->costs = costs_build(shape_lines(shape), shape->agents, shape->tasks, NULL, NULL, cost);
    if (way == 3)
        draw_wild_costs(&style, random, rap);
    if (way == 4)
        rap->task_max[random_below(random, shape->rounds * shape->tasks)]++;
    if (way == 5 && rap->rules.count > 0)
        rap->rules.count--;
    else if (way == 5)
        rap->max_repeats++;
    CHECK(rap_complete(rap));
}

static void move_proof(Case *c, const HeldProof *honest)
{
    change_rotation(&c->random, &c->truth, &c->instance.rap);
    truth_free(&c->truth);
    const bool is_known = truth_open(&c->truth, &c->instance.rap);
    for (int at = 0; is_known && at < 3; at++) {
        HeldProof held = held_proof_copy(honest);
        if (at == 2)
            replace_schedule(c, &held.proof);
        judge_proof(c, &held, MOVED, at > 0);
        held_proof_free(&held);
    }
}

/* The search takes a bound from few of the cells. It must be true for any duals, such as a huge one
 * on a row that the LP would leave at 0. */
static void bound_by_drawn_duals(Case *c)
{
    const Rap *rap = &c->instance.rap;
    const int32_t rows = (int32_t)shape_rows(&rap->shape);
    Restriction dual = {.point = point_new(rows, 0)};
    for (int32_t row = 0; row < rows; row++) {
        APPEND(dual.rows, row);
        const bool is_closed =
            row < first_extra_row(&rap->shape) && rap_row_range(rap, row).upper == 0;
        dual.point.y[row] = is_closed ? -1e20 : random_below(&c->random, 9) - 4;
    }
    SelectedCore selected;
    CHECK(select_core(rap, &dual, filter_for_bound(), &selected));
    const double bound = selected.bound.high;
    CHECK(truth_admits_bound(&c->truth, &(Aims){0}, &(Lemma){question_of_cost()},
                             (Total){bound < INFINITY ? bound - 1e-9 * fabs(bound) : bound}));
    selected_core_free(&selected);
    restriction_free(&dual);
}

static void try_rotation(uint64_t seed)
{
    Case c = {{seed}};
    watch_set_deadline(watch_now() + MOST_SECONDS);
    for (;;) {
        c.instance = draw_rotation(&c.random);
        if (truth_open(&c.truth, &c.instance.rap) &&
            (c.truth.end.count > 1 || random_below(&c.random, 4) == 0))
            break;
        truth_free(&c.truth);
        instance_free(&c.instance);
    }
    check_case("seed %" PRIu64 ", searched", seed);
    HeldProof honest = search(&c);
    check_case("seed %" PRIu64 ", forged", seed);
    forge_proofs(&c, &honest);
    check_case("seed %" PRIu64 ", moved", seed);
    move_proof(&c, &honest);
    held_proof_free(&honest);
    held_proof_free(&c.early);
    truth_free(&c.truth);
    instance_free(&c.instance);
}

static void print_counts(void)
{
    const char *const words[ORIGINS] = {"searched", "partial", "mutated", "drawn", "moved"};
    for (Origin origin = 0; origin < ORIGINS; origin++)
        check_print_statuses(words[origin], count.statuses[origin]);
    printf("# the search's steps:");
    for (StepKind kind = 0; kind < STEP_KINDS; kind++)
        printf(" %" PRId64 " %s", count.steps[kind], step_kind_words[kind]);
    printf("\n# its lemmas: %" PRId64 " with reduced penalties, %" PRId64 " by itineraries\n"
           "# bounds after a prefix: %" PRId64 "\n",
           count.penalties, count.itineraries, count.bounds);
}

static void no_proof_shows_what_is_false(void)
{
    const int64_t cases = check_setting("RAP_CASES", QUICK_CASES);
    const int64_t first = check_setting("RAP_SEED", 0);
    for (int64_t seed = first; seed < first + cases; seed++)
        try_rotation((uint64_t)seed);
    print_counts();
    check_case("the counts");
    if (cases < QUICK_CASES)
        return;
    CHECK(count.stopped < cases / 8);
    CHECK(count.steps[STEP_BRANCH] > cases / 20 && count.steps[STEP_ENUMERATE] > cases / 20);
    CHECK(count.penalties > cases / 50 && count.itineraries > cases / 100);
    CHECK(count.statuses[SEARCHED][STATUS_INFEASIBLE] > cases / 50);
    CHECK(count.statuses[PARTIAL][STATUS_FEASIBLE] > cases / 4);
    for (Origin origin = MUTATED; origin < ORIGINS; origin++) {
        const int64_t *n = count.statuses[origin];
        CHECK(n[STATUS_INVALID] > cases / 4 && n[STATUS_FEASIBLE] > cases / 4);
        CHECK(origin == DRAWN || (n[STATUS_OPTIMAL] > cases / 10 && n[STATUS_INFEASIBLE] > 0));
    }
}

static void any_duals_give_a_true_bound(void)
{
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Case c = {{seed}};
        watch_set_deadline(watch_now() + MOST_SECONDS);
        check_case("seed %" PRIu64, seed);
        c.instance = draw_instance(seed, 3);
        draw_rule(&c.random, &c.instance.rap,
                  seed % 2 ? RULE_BLOCK : (RuleKind)(seed / 2 % RULE_KINDS));
        if (seed % 2) /* a stay of no rounds closes its pairs' rows */
            c.instance.rap.rules.at[0].min = c.instance.rap.rules.at[0].max = 0;
        CHECK(rap_complete(&c.instance.rap));
        if (truth_open(&c.truth, &c.instance.rap))
            bound_by_drawn_duals(&c);
        truth_free(&c.truth);
        instance_free(&c.instance);
    }
}

int main(void)
{
    threads_set_count(1);
    RUN(any_duals_give_a_true_bound);
    RUN(no_proof_shows_what_is_false);
    return check_done();
}
