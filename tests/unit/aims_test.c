/* Aims, obstacles and clashes on small instances with rules, judged by showing the checker every
 * schedule. RAP_FULL=1 makes the run long. */
#include <stdio.h>
#include <string.h>

#include "base/sort.h"
#include "base/threads.h"
#include "base/watch.h"
#include "plan/aims.h"
#include "plan/clash/clash.h"
#include "plan/infeasibility/refutation.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"
#include "tests/unit/draw_rule.h"
#include "tests/unit/every_schedule.h"
#include "verify/schedule.h"

enum { QUICK_DRAWS = 600, FULL_DRAWS = 20000, MOST = 4, MOST_STEPS = 5000, COST = AIM_KINDS };
enum { MOST_SECONDS = 20 };

/* Each aim's value, and then the cost. */
typedef struct {
    double of[AIM_KINDS + 1];
} Merit;

typedef struct {
    const Rap *rap;
    const Cells *plan;
    bool is_complete;
    LIST(Merit) scores; /* of the valid schedules */
} Enumeration;

static int draws(void)
{
    const char *full = getenv("RAP_FULL");
    return full && *full ? FULL_DRAWS : QUICK_DRAWS;
}

static bool score_of(const Rap *rap, const Cells *plan, const Cells *cells, Merit *score)
{
    Audit audit = {0};
    CHECK(verify_cells(rap, cells, NULL, &audit));
    *score = (Merit){{(double)cells->count, -INFINITY, -INFINITY, sum_value(&audit.cost)}};
    double total[MOST] = {0};
    for (const Cell *cell = cells->at; cell < cells->at + cells->count; cell++) {
        const double cost = rap_cost(rap, &(CostReader){0}, *cell);
        total[cell->agent] += cost;
        score->of[AIM_WORST_PLACEMENT] = fmax(score->of[AIM_WORST_PLACEMENT], cost);
        for (int64_t at = 0; plan && at < plan->count; at++)
            score->of[AIM_CHANGES] -= memcmp(&plan->at[at], cell, sizeof *cell) == 0;
    }
    for (int32_t agent = 0; agent < rap->shape.agents; agent++)
        score->of[AIM_WORST_AGENT] = fmax(score->of[AIM_WORST_AGENT], total[agent]);
    return audit.breaches == 0;
}

static void note_schedule(void *enumeration, const Cells *cells)
{
    Enumeration *e = enumeration;
    Merit score;
    score_of(e->rap, e->plan, cells, &score);
    APPEND(e->scores, score);
}

/* The caller frees the scores. */
static Enumeration try_every_schedule(const Rap *rap, const Cells *plan)
{
    Enumeration e = {rap, plan};
    e.is_complete = visit_every_schedule(rap, MOST_STEPS, note_schedule, &e);
    return e;
}

/* Decimals that tie may differ in their last bits. */
static int compare(double a, double b)
{
    return a == b || fabs(a - b) < 1e-14 * fmin(fabs(a), fabs(b)) ? 0 : a < b ? -1 : 1;
}

static int compare_scores(const AimOptions *options, const Merit *a, const Merit *b)
{
    for (int aim = 0; aim <= COST; aim++)
        if ((aim == COST || options->seeks[aim]) && compare(a->of[aim], b->of[aim]) != 0)
            return compare(a->of[aim], b->of[aim]);
    return 0;
}

static void check_aims(const Instance *instance, const AimOptions *options, const Enumeration *e)
{
    const Merit *best = e->scores.at;
    for (int64_t at = 1; at < e->scores.count; at++)
        if (compare_scores(options, &e->scores.at[at], best) < 0)
            best = &e->scores.at[at];
    AimedAnswer result;
    Merit score;
    watch_set_deadline(watch_now() + MOST_SECONDS);
    if (!CHECK(pursue_aims(instance, options, &result)))
        printf("# %s\n", error_reason());
    const Conclusion *c = &result.conclusion;
    Cells cells = {0};
    for (int64_t at = 0; at < result.proof.schedule.count; at++)
        APPEND(cells, cell_of(&instance->rap.shape, result.proof.schedule.at[at]));
    CHECK(c->status == (e->scores.count > 0 ? STATUS_OPTIMAL : STATUS_INFEASIBLE));
    if (e->scores.count > 0 && CHECK(score_of(&instance->rap, e->plan, &cells, &score))) {
        CHECK(compare_scores(options, &score, best) == 0);
        CHECK(compare(c->objective, best->of[COST]) == 0);
        CHECK(compare(c->bound, best->of[COST]) <= 0);
        for (AimKind aim = 0; aim < AIM_KINDS; aim++)
            CHECK(!options->seeks[aim] ||
                  compare(aim_in_costs(&result.proof.aims, aim, c->aims[aim].value),
                          best->of[aim]) == 0);
    }
    free(cells.at);
    proof_free(&result.proof);
}

static void fail_on_flaw(const char *message)
{
    printf("# %s\n", message);
    CHECK(false);
}

static Instance draw_with_rules(Random *random, int rules)
{
    Instance instance = draw_instance(random->seed, MOST);
    for (; rules > 0; rules--)
        draw_rule(random, &instance.rap, (RuleKind)random_below(random, RULE_KINDS));
    CHECK(rap_complete(&instance.rap));
    return instance;
}

/* Loose rules leave many schedules, and a soft count that none can meet makes each of them pay. */
static Instance draw_with_penalty(Random *random)
{
    Instance instance = draw_with_rules(random, 0);
    Rap *rap = &instance.rap;
    Selection each;
    CHECK(selection_of_runs(rap->shape.agents, 1, &each));
    Rule rule = {RULE_COUNT, rules_share(&rap->rules, each), .max = NO_MAX, .is_soft = true};
    rule.min = rap->shape.rounds + 1;
    rule.penalty = pow(10, random_below(random, 16));
    CHECK(rules_add(&rap->rules, &rap->shape, rule));
    draw_rule(random, rap, (RuleKind)random_below(random, RULE_KINDS));
    CHECK(rap_complete(rap));
    return instance;
}

/* With room for one entry, the rules' rows come lazily. */
static void each_aim_is_met_in_its_order(void)
{
    int with_a_choice = 0;
    for (int seed = 0; seed < draws(); seed++) {
        Random random = {(uint64_t)seed};
        Instance instance =
            seed % 2 ? draw_with_penalty(&random) : draw_with_rules(&random, seed % 3);
        Cells plan = draw_plan(&random, &instance.rap.shape);
        Enumeration e = try_every_schedule(&instance.rap, &plan);
        for (int aims = 0; aims < 6 && e.is_complete; aims++) {
            check_case("seed %d, aims %d", seed, aims);
            SearchRun run = {.report_flaw = fail_on_flaw, .most_entries = seed % 4 == 2};
            const AimOptions options = {{aims & 1, aims & 2, aims & 4},
                                        .earlier_plan = aims & 1 ? &plan : NULL,
                                        .start = seed % 5 == 0 ? &plan : NULL,
                                        .run = &run};
            check_aims(&instance, &options, &e);
        }
        with_a_choice += e.is_complete && e.scores.count > 1;
        free(e.scores.at);
        free(plan.at);
        instance_free(&instance);
    }
    printf("# %d instances had a choice\n", with_a_choice);
    CHECK(with_a_choice > draws() / 10);
}

/* Limit if there are too many to try. Whatever obstacle is found must be there, and be proven. */
static Status status_under(const Rap *whole, const bool *keep)
{
    Rap rap;
    Obstacle obstacle = {0};
    Referee referee;
    int64_t work = 0;
    CHECK(rap_view(whole, keep, &rap));
    CHECK(referee_open(&referee, &rap, (CostForm){0}, NULL) &&
          refute_by_count(&referee, &obstacle) &&
          refute_by_party(&referee, NULL, INT64_MAX, &obstacle, &work));
    CHECK(referee_has_refuted(&referee) == (obstacle.kind != OBSTACLE_NONE));
    referee_free(&referee);
    Enumeration e = try_every_schedule(&rap, NULL);
    CHECK(e.scores.count == 0 || obstacle.kind == OBSTACLE_NONE);
    free(e.scores.at);
    rap_free(&rap);
    return e.scores.count > 0 ? STATUS_FEASIBLE : !e.is_complete ? STATUS_LIMIT : STATUS_INFEASIBLE;
}

/* The loads and blocks that are not named may stay in force or go, whichever helps. */
static void check_clash(const Rap *rap, const Clash *clash)
{
    bool named[MOST] = {0}, with_others[MOST];
    for (int64_t at = 0; at < clash->rules.count; at++)
        named[clash->rules.first[at]] = true;
    for (int64_t at = 0; at < rap->rules.count; at++)
        with_others[at] = named[at] || rap->rules.at[at].kind == RULE_LOAD ||
                          rap->rules.at[at].kind == RULE_BLOCK;
    CHECK(clash->is_irreducible);
    CHECK(status_under(rap, with_others) != STATUS_FEASIBLE);
    CHECK(clash->rules.count > 0 || status_under(rap, named) != STATUS_FEASIBLE);
    for (int64_t at = 0; at < clash->rules.count; at++) {
        const int32_t rule = clash->rules.first[at];
        named[rule] = with_others[rule] = false;
        CHECK(status_under(rap, with_others) != STATUS_INFEASIBLE ||
              status_under(rap, named) != STATUS_INFEASIBLE);
        named[rule] = with_others[rule] = true;
    }
}

/* Most drawn rules cannot be kept even alone, so some of those are taken out again. */
static Instance draw_clashing(Random *random)
{
    Instance instance = draw_with_rules(random, 0);
    Rap *rap = &instance.rap;
    const bool takes_any = random->seed % 4 == 0 || status_under(rap, NULL) != STATUS_FEASIBLE;
    for (int tries = 0; tries < 20 && rap->rules.count < MOST; tries++) {
        bool alone[MOST] = {0};
        alone[rap->rules.count] = true;
        draw_rule(random, rap, (RuleKind)random_below(random, RULE_KINDS));
        const bool is_soft = rap->rules.at[rap->rules.count - 1].is_soft;
        if (!takes_any && (is_soft || status_under(rap, alone) != STATUS_FEASIBLE))
            rap->rules.count--;
    }
    CHECK(rap_complete(rap));
    return instance;
}

static void every_clash_is_real_and_irreducible(void)
{
    int sizes[MOST + 1] = {0};
    for (int seed = 0; seed < draws(); seed++) {
        check_case("seed %d", seed);
        Random random = {(uint64_t)seed};
        Instance instance = draw_clashing(&random);
        Answer answer;
        Obstacle obstacle;
        Clash clash;
        SearchRun run = {.report_flaw = fail_on_flaw};
        watch_set_deadline(watch_now() + MOST_SECONDS);
        CHECK(search_schedule(&instance, &(SearchOptions){.any_schedule = true, .run = &run},
                              &answer, &obstacle));
        if (answer.status == STATUS_INFEASIBLE &&
            CHECK(find_clash(&instance, &obstacle, &run, (ClashListener){0}, &clash))) {
            check_clash(&instance.rap, &clash);
            sizes[clash.rules.count]++;
        }
        answer_free(&answer);
        instance_free(&instance);
    }
    printf("# clashes of 0, 1 and 2 rules: %d, %d and %d\n", sizes[0], sizes[1], sizes[2]);
    CHECK(sizes[0] > 10 && sizes[1] > 10 && sizes[2] > 5);
}

int main(void)
{
    threads_set_count(1);
    RUN(each_aim_is_met_in_its_order);
    RUN(every_clash_is_real_and_irreducible);
    return check_done();
}
