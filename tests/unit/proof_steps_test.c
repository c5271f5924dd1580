/* The checker of proofs on steps and lemmas that are written by hand: each kind of inference, right
 * and wrong, and the forgeries that random ones are unlikely to hit on. */
#include <string.h>

#include "base/threads.h"
#include "model/instance.h"
#include "model/listed_rows.h"
#include "tests/unit/check.h"
#include "verify/proof/checker.h"

#define SPAN(...)                                                                                  \
    ((EntrySpan){(const Entry[]){__VA_ARGS__}, COUNT_OF(((const Entry[]){__VA_ARGS__}))})

static const EntrySpan nothing;

static void add_step(Steps *steps, Step step, EntrySpan rows, EntrySpan columns)
{
    steps_begin(steps, step);
    for (int64_t at = 0; at < rows.count; at++)
        steps_add_row(steps, rows.at[at].id, rows.at[at].value);
    for (int64_t at = 0; at < columns.count; at++)
        steps_add_column(steps, columns.at[at].id, columns.at[at].value);
}

/* One round, in which each task has room for all. */
static Instance one_round(int32_t agents, int32_t tasks, const double *cost)
{
    Instance instance = {.type = PROBLEM_RAP};
    Rap *rap = &instance.rap;
    rap_init(rap, (Shape){agents, tasks, 1});
    for (int32_t task = 0; task < tasks; task++)
        rap->task_max[task] = agents;
    rap->costs = costs_build(agents, agents, tasks, NULL, NULL, cost);
    CHECK(rap_complete(rap));
    return instance;
}

static void add_family(Rap *rap, ListedRows rows)
{
    APPEND(rap->families, listed_rows_family(&rap->shape, rows));
    CHECK(rap_complete(rap));
}

/* Whether they prove the goal. They are freed. */
static bool proves(const Instance *instance, Steps steps, Total goal)
{
    const CostForm form = {0};
    Checker checker = checker_new(&instance->rap, &form, goal);
    const bool passes = checker_take(&checker, &steps) && checker_finish(&checker);
    CHECK(passes != checker.has_flaw);
    checker_free(&checker);
    steps_free(&steps);
    return passes;
}

static bool reason_has(const char *words)
{
    return strstr(error_reason(), words);
}

/* Three agents gain 2 by the first task, which no two of them may share. So the optimum is -2, and
 * the LP's is -3. The cells are 0, 2 and 4. */
enum { EDGE = 3 + 2 + 6, NEW_ROW = EDGE + 3 };

static Instance triangle(void)
{
    Instance instance = one_round(3, 2, (const double[]){-2, 0, -2, 0, -2, 0});
    ListedRows rows = {"edge"};
    for (int64_t edge = 0; edge < 3; edge++) {
        APPEND(rows.bounds, (Range){-INFINITY, 1});
        APPEND(rows.entries, (ListedEntry){edge, 2 * edge, 1});
        APPEND(rows.entries, (ListedEntry){edge, 2 * ((edge + 1) % 3), 1});
    }
    add_family(&instance.rap, rows);
    return instance;
}

/* Derives c (x0 + x2 + x4) <= limit, from the edges with the multiplier y, and then uses it. */
static Steps by_derived_row(StepKind kind, double y, double c, double limit, int64_t row)
{
    Steps steps = {0};
    add_step(&steps, (Step){kind, .row = row, .limit = limit},
             SPAN({EDGE, y}, {EDGE + 1, y}, {EDGE + 2, y}), SPAN({0, c}, {2, c}, {4, c}));
    add_step(&steps, (Step){STEP_BOUND}, SPAN({row, -2 / c}), nothing);
    return steps;
}

static void a_cut_is_rounded_only_if_its_sum_is_an_integer(void)
{
    Instance t = triangle();
    CHECK(proves(&t, by_derived_row(STEP_CUT, -0.5, 1, 1, NEW_ROW), (Total){-2}));
    CHECK(proves(&t, by_derived_row(STEP_CUT, -0.6, 1, 1, NEW_ROW + 9), (Total){-2}));
    CHECK(!proves(&t, by_derived_row(STEP_CUT, -0.5, 1, 1, NEW_ROW), (Total){-2, 0x1p-60}));
    CHECK(!proves(&t, by_derived_row(STEP_CUT, -0.5, 1, 0.99, NEW_ROW), (Total){-2}));
    CHECK(reason_has("step 1 (cut): it does not follow"));
    CHECK(!proves(&t, by_derived_row(STEP_CUT, -1.0 / 4, 1, 1, NEW_ROW), (Total){-2}));
    CHECK(!proves(&t, by_derived_row(STEP_CUT, 0.5, 1, 1, NEW_ROW), (Total){-2}));
    CHECK(proves(&t, by_derived_row(STEP_CUT, -0.25, 0.5, 0.75, NEW_ROW), (Total){-3}));
    CHECK(!proves(&t, by_derived_row(STEP_CUT, -0.25, 0.5, 0, NEW_ROW), (Total){-3}));
    CHECK(!proves(&t, by_derived_row(STEP_CUT, -0.5, 1, 1, EDGE + 2), (Total){-2}));
    CHECK(reason_has("needs an id above"));
    instance_free(&t);
}

static void an_enumeration_holds_only_by_its_rows(void)
{
    Instance t = triangle();
    CHECK(proves(&t, by_derived_row(STEP_ENUMERATE, 0, 0.5, 0.5, NEW_ROW), (Total){-2}));
    CHECK(!proves(&t, by_derived_row(STEP_ENUMERATE, 0, 0.5, nextafter(0.5, 0), NEW_ROW),
                  (Total){-3}));
    Steps short_of_a_row = by_derived_row(STEP_ENUMERATE, 0, 1, 1, NEW_ROW);
    short_of_a_row.entries.at[2].id = EDGE;
    CHECK(!proves(&t, short_of_a_row, (Total){-2}));
    CHECK(reason_has("its rows allow values that break it"));
    instance_free(&t);
}

/* Each of the slacks may be 0 or 1 in a row of its own, and the last row can never be met. */
static void an_enumeration_does_not_try_slacks_that_cost_nothing(void)
{
    enum { SLACKS = 40 };
    Instance instance = one_round(1, 2, (const double[]){0, 0});
    const int64_t row = first_extra_row(&instance.rap.shape);
    ListedRows rows = {"slack"};
    Steps steps = {0};
    steps_begin(&steps, (Step){STEP_ENUMERATE, .row = row + SLACKS + 2, .limit = -1});
    for (int64_t at = 0; at < SLACKS + 2; at++) {
        if (at < SLACKS)
            APPEND(rows.columns, (ExtraColumn){0, 1, true});
        APPEND(rows.bounds, at < SLACKS ? (Range){0, INFINITY} : (Range){-INFINITY, 0});
        APPEND(rows.entries, (ListedEntry){at, at < SLACKS ? 2 + at : at - SLACKS, 1});
        steps_add_row(&steps, row + at, 0);
    }
    add_family(&instance.rap, rows);
    for (int64_t column = SLACKS + 1; column >= 0; column--)
        steps_add_column(&steps, column, 0);
    add_step(&steps, (Step){STEP_RAY}, SPAN({row + SLACKS + 2, -1}), nothing);
    CHECK(proves(&instance, steps, (Total){INFINITY}));
    instance_free(&instance);
}

/* Splits at c (x0 + x2 + x4) <= limit. The half above it is refuted by the edges. */
static Steps by_branch(double c, double limit, bool refutes_child)
{
    Steps steps = {0};
    add_step(&steps, (Step){STEP_BRANCH, 0, 7, NEW_ROW, limit}, nothing,
             SPAN({0, c}, {2, c}, {4, c}));
    add_step(&steps, (Step){STEP_BOUND}, SPAN({NEW_ROW, -2 / c}), nothing);
    add_step(&steps, (Step){STEP_CLOSE}, nothing, nothing);
    if (refutes_child)
        add_step(&steps, (Step){STEP_RAY, 7},
                 SPAN({EDGE, -1}, {EDGE + 1, -1}, {EDGE + 2, -1}, {NEW_ROW, 2 / c}), nothing);
    return steps;
}

static void a_branch_on_a_sum_leaves_no_schedule_out(void)
{
    Instance t = triangle();
    CHECK(proves(&t, by_branch(1, 1, true), (Total){-2}));
    CHECK(!proves(&t, by_branch(1, 1, false), (Total){-2}));
    CHECK(reason_has("node 7 has no bound"));
    CHECK(!proves(&t, by_branch(1, 0, true), (Total){-1}));
    CHECK(!proves(&t, by_branch(2, 2, true), (Total){-2}));
    CHECK(!proves(&t, by_branch(1, 0.75, true), (Total){-1.5}));
    CHECK(reason_has("must be integers"));
    CHECK(!proves(&t, by_branch(0.5, 0, true), (Total){0}));
    CHECK(reason_has("must be integers"));
    instance_free(&t);
}

/* Under the row x0 + x1 / 2 <= 1 / 2 the optimum is -2, with cell 1. Where the first pass leaves
 * that cell out, the row looks like one of integers, whose bound could be rounded down to 0. */
static void a_row_is_not_rounded_for_the_cells_that_are_left_out(void)
{
    Instance instance = one_round(2, 2, (const double[]){-10, 3, -5, -5});
    ListedRows rows = {"half"};
    APPEND(rows.bounds, (Range){-INFINITY, 0.5});
    APPEND(rows.entries, (ListedEntry){0, 0, 1});
    APPEND(rows.entries, (ListedEntry){0, 1, 0.5});
    add_family(&instance.rap, rows);
    for (int line = -20; line <= 20; line++)
        for (int half = -40; half <= 0; half++) {
            Steps steps = {0};
            add_step(&steps, (Step){STEP_BOUND},
                     SPAN({0, line}, {first_extra_row(&instance.rap.shape), half}), nothing);
            check_case("multipliers %d and %d", line, half);
            CHECK(!proves(&instance, steps, (Total){-1.5}));
        }
    instance_free(&instance);
}

static void a_bound_may_equal_a_goal_that_has_a_tail(void)
{
    Instance instance = one_round(2, 1, (const double[]){1e20, 1});
    Steps steps = {0};
    add_step(&steps, (Step){STEP_BOUND}, SPAN({0, 1e20}, {1, 1}), nothing);
    CHECK(proves(&instance, steps, (Total){1e20, 1}));
    instance_free(&instance);
}

/* Each child is small while it shares the root's matrix, and a cut gives it a copy of its own. */
static void copies_of_the_matrix_count_against_the_room(void)
{
    enum { AGENTS = 20, TASKS = 10, ROOM = 10000 };
    Instance instance = one_round(AGENTS, TASKS, (const double[AGENTS * TASKS]){0});
    const CostForm form = {0};
    Checker checker = checker_new(&instance.rap, &form, (Total){1});
    checker.room = ROOM;
    Steps branches = {0}, cuts = {0};
    for (int64_t child = 1; child < AGENTS; child++) {
        add_step(&branches, (Step){STEP_BRANCH, 0, child}, nothing, SPAN({child * TASKS, 1}));
        add_step(&cuts, (Step){STEP_CUT, child, .row = 1000, .limit = 1}, nothing, SPAN({0, 1}));
    }
    CHECK(checker_take(&checker, &branches));
    CHECK(!checker_take(&checker, &cuts) && reason_has("than the checker can hold"));
    checker_free(&checker);
    steps_free(&branches);
    steps_free(&cuts);
    instance_free(&instance);
}

/* The row x0 >= 1 / 2 has one entry, but gives a size to each other choice on the line. */
static void a_row_that_is_named_again_and_again_is_paid_for(void)
{
    enum { TASKS = 200, TIMES = 1000 };
    Instance instance = one_round(1, TASKS, (const double[TASKS]){0});
    const int64_t row = first_extra_row(&instance.rap.shape);
    ListedRows rows = {"first"};
    APPEND(rows.bounds, (Range){0.5, INFINITY});
    APPEND(rows.entries, (ListedEntry){0, 0, 1});
    add_family(&instance.rap, rows);
    Steps steps = {0};
    steps_begin(&steps, (Step){STEP_ENUMERATE, .row = row + 1});
    for (int time = 0; time < TIMES; time++)
        steps_add_row(&steps, row, 0);
    for (int64_t task = 0; task < TASKS; task++)
        steps_add_column(&steps, task, task > 0);
    const CostForm form = {0};
    Checker checker = checker_new(&instance.rap, &form, (Total){1});
    CHECK(checker_take(&checker, &steps));
    CHECK(checker.work >= (int64_t)TASKS * TIMES);
    checker_free(&checker);
    steps_free(&steps);
    instance_free(&instance);
}

static void a_cost_far_below_the_granule_is_no_multiple_of_it(void)
{
    Instance instance = one_round(1, 2, (const double[]){1e-30, 2e-30});
    ProofCosts costs;
    bool holds;
    CHECK(confirm_costs(&instance.rap, (CostForm){.granule = {1, 1e30}}, &costs, &holds) && holds);
    CHECK(confirm_costs(&instance.rap, (CostForm){.granule = {1e300, 1}}, &costs, &holds) &&
          !holds);
    instance_free(&instance);
}

static bool suits_totals(double cost, Granule granule)
{
    Instance instance = one_round(1, 2, (const double[]){cost, -1e9});
    bool holds;
    CHECK(confirm_totals_granule(&instance.rap, granule, &holds));
    instance_free(&instance);
    return holds;
}

/* One that is too fine lets weights overflow, and without one a total has a tolerance. */
static void the_totals_granule_must_suit_the_costs(void)
{
    CHECK(suits_totals(6, (Granule){2, 1}));
    CHECK(!suits_totals(6, (Granule){4, 1}));
    CHECK(!suits_totals(6, (Granule){0}));
    CHECK(!suits_totals(6, (Granule){1, 1e20}));
    CHECK(suits_totals(0.6, (Granule){2, 10}));
    CHECK(suits_totals(0.6, (Granule){0}));
    CHECK(!suits_totals(1e-300, (Granule){1, 1e300}));
}

int main(void)
{
    threads_set_count(1);
    RUN(a_cut_is_rounded_only_if_its_sum_is_an_integer);
    RUN(an_enumeration_holds_only_by_its_rows);
    RUN(an_enumeration_does_not_try_slacks_that_cost_nothing);
    RUN(a_branch_on_a_sum_leaves_no_schedule_out);
    RUN(a_row_is_not_rounded_for_the_cells_that_are_left_out);
    RUN(a_bound_may_equal_a_goal_that_has_a_tail);
    RUN(copies_of_the_matrix_count_against_the_room);
    RUN(a_row_that_is_named_again_and_again_is_paid_for);
    RUN(a_cost_far_below_the_granule_is_no_multiple_of_it);
    RUN(the_totals_granule_must_suit_the_costs);
    return check_done();
}
