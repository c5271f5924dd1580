/* A search with an engine that lies. The run must say so, and answer only with what is true. */
#include <stdio.h>
#include <string.h>

#include "base/threads.h"
#include "base/watch.h"
#include "mip/engine.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/held_proof.h"
#include "tests/unit/truth.h"

enum { DRAWS = 300, MOST_SECONDS = 20 };

typedef enum { NO_LIE, FALSE_BOUND, FALSE_INFEASIBLE } Lie;

typedef struct {
    Lie lie;
    bool has_lied;
} Liar;

static int flaws;

static void note_flaw(const char *message)
{
    flaws++;
    CHECK(strstr(message, "step") != NULL);
}

/* A bound needs a schedule to be called optimal, and `infeasible` that there is none yet. */
static bool lie_is_due(const Search *s, int64_t runs)
{
    const Lie lie = ((const Liar *)s->engines.context)->lie;
    return runs == 0 && lie != NO_LIE && incumbent_exists(&s->incumbent) == (lie == FALSE_BOUND);
}

/* Its step is right, but shows only that each agent pays at least for its cheapest cell. */
static bool run_lie(Job *job)
{
    Search *s = job->search;
    Liar *liar = s->engines.context;
    Steps steps = {0};
    steps_begin(&steps, (Step){STEP_BOUND});
    for (int64_t number = 0; number < shape_lines(&s->rap->shape); number++) {
        CostReader reader = {0};
        const CostLine line = rap_line(s->rap, &reader, number);
        double least = MAX_COST;
        for (int32_t at = 0; at < line.count; at++)
            least = fmin(least, line_cost(&line, at));
        steps_add_row(&steps, number, least);
        CHECK(cost_reader_close(&reader));
    }
    steps_begin(&steps, (Step){STEP_CLOSE});
    search_take_bound(s, &steps, liar->lie == FALSE_BOUND ? s->incumbent.cost : (Total){INFINITY});
    steps_free(&steps);
    liar->has_lied = true;
    return true;
}

/* The answer is judged, and confirmed from its steps. */
static Conclusion search_with_liar(const Instance *instance, const Truth *truth, Liar *liar)
{
    static const Engine lie_engine = {"lie", lie_is_due, .run = run_lie};
    const Engine *const table[] = {&lie_engine, &lp_engine, &exact_lp_engine, &rounding_engine,
                                   &tree_engine};
    SearchRun run = {.open_store = open_store_in_memory, .report_flaw = note_flaw};
    Answer answer;
    flaws = 0;
    watch_set_deadline(watch_now() + MOST_SECONDS);
    CHECK(search_with((Engines){table, COUNT_OF(table), liar}, instance,
                      &(SearchOptions){.run = &run}, &answer));
    CHECK(flaws == answer.has_flaw && !watch_stopped());

    Proof proof = {.has_schedule = answer.objective < INFINITY, .lemmas = 1};
    proof.lemma[0] = answer.theorem.lemma;
    for (int64_t at = 0; at < answer.cells.count; at++)
        APPEND(proof.schedule, cell_id(&instance->rap.shape, answer.cells.at[at]));
    HeldProof held = held_proof_of(&proof);
    const Conclusion c = held_proof_verify(instance, &held);
    if (CHECK(c.status == answer.status && c.bound == answer.bound))
        truth_judge(truth, &proof, &c, answer.theorem.costs.typical);
    held_proof_free(&held);
    free(proof.schedule.at);
    answer_free(&answer);
    return c;
}

/* Returns how often the lie was told, and would have changed the answer. A search that has been
 * misled ends, and so is left with the liar's one true step. */
static int count_lies_caught(Lie lie)
{
    int caught = 0;
    for (int seed = 0; seed < DRAWS; seed++) {
        check_case("seed %d", seed);
        Instance instance = draw_instance((uint64_t)seed, 4);
        if (lie == FALSE_INFEASIBLE) { /* so that the first schedule does not come at once */
            rap_init_loads(&instance.rap);
            instance.rap.load_min[0] = instance.rap.load_max[0] = 2;
            CHECK(rap_complete(&instance.rap));
        }
        Truth truth;
        if (truth_open(&truth, &instance.rap) && truth.end.count > 0) {
            const Conclusion honest = search_with_liar(&instance, &truth, &(Liar){NO_LIE});
            CHECK(honest.status == STATUS_OPTIMAL && flaws == 0);
            Liar liar = {lie};
            const Conclusion c = search_with_liar(&instance, &truth, &liar);
            const bool is_false = liar.has_lied && c.objective > honest.objective;
            CHECK(!is_false || (flaws == 1 && c.bound > -INFINITY && c.bound <= honest.objective));
            CHECK(!is_false || c.status == (lie == FALSE_BOUND ? STATUS_FEASIBLE : STATUS_LIMIT));
            caught += is_false;
        }
        truth_free(&truth);
        instance_free(&instance);
    }
    printf("# %d lies were caught\n", caught);
    return caught;
}

static void a_false_bound_is_reported_and_leaves_a_true_one(void)
{
    CHECK(count_lies_caught(FALSE_BOUND) >= 3);
}

static void a_false_infeasible_is_reported_and_leaves_no_verdict(void)
{
    CHECK(count_lies_caught(FALSE_INFEASIBLE) >= 3);
}

int main(void)
{
    threads_set_count(1);
    RUN(a_false_bound_is_reported_and_leaves_a_true_one);
    RUN(a_false_infeasible_is_reported_and_leaves_no_verdict);
    return check_done();
}
