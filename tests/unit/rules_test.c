/* The rules' rows against the rules' meaning, on random selections and random cells. */
#include <string.h>

#include "base/random.h"
#include "rules/judge.h"
#include "tests/unit/check.h"
#include "tests/unit/draw_rule.h"
#include "verify/family.h"
#include "verify/schedule.h"

enum { SEEDS = 2600, PLANS = 12, MOST = 5 };

/* It has no costs, and room for any cells within the loads. */
static Rap draw_rap(Random *random)
{
    Rap rap;
    const int32_t agents = 1 + random_below(random, 4), tasks = 1 + random_below(random, 3);
    rap_init(&rap, (Shape){agents, tasks, 1 + random_below(random, MOST)});
    rap.max_repeats = 1 + random_below(random, 3);
    for (int64_t pair = 0; pair < shape_pairs(&rap.shape); pair++)
        if (random_below(random, 6) == 0)
            APPEND(rap.history, pair);
    for (int32_t at = 0; at < rap.shape.rounds * tasks; at++)
        rap.task_max[at] = agents;
    const RuleKind kind = (RuleKind)random_below(random, RULE_KINDS);
    const bool takes_one = rule_kinds[kind].traits & NEEDS_ONE_SET || random_below(random, 3) == 0;
    CHECK(rules_add(&rap.rules, &rap.shape, (Rule){RULE_LOAD, .max = takes_one ? 1 : NO_MAX}));
    for (int count = 1 + random_below(random, 2); count > 0; count--)
        draw_rule(random, &rap, kind == RULE_LOAD ? RULE_BLOCK : kind);
    CHECK(rap_complete(&rap) && rap_complete(&rap));
    return rap;
}

static Ids draw_cells(Random *random, const Rap *rap)
{
    const Shape *shape = &rap->shape;
    Ids ids = {0};
    const int rarity = 2 + random_below(random, 8);
    for (int64_t id = 0; id < shape_cells(shape); id++) {
        Cell before = cell_of(shape, id);
        const bool goes_on = before.round-- > 0 && cells_hold(shape, &ids, before);
        const int64_t line = id / shape->tasks;
        const bool is_full = !rap_takes_several(rap, line) && ids.count > 0 &&
                             ids.at[ids.count - 1] / shape->tasks == line;
        if (random_below(random, goes_on ? 2 : rarity) == 0 && !is_full)
            APPEND(ids, id);
    }
    return ids;
}

static bool keeps_repeats(const Rap *rap, const Ids *ids)
{
    bool keeps = true;
    Indices rounds = {0};
    for (int64_t pair = 0; pair < shape_pairs(&rap->shape); pair++) {
        Cell cell = cell_of(&rap->shape, pair);
        for (rounds.count = 0; cell.round < rap->shape.rounds; cell.round++)
            if (cells_hold(&rap->shape, ids, cell))
                APPEND(rounds, cell.round);
        keeps &= count_repeats(rap, cell.agent, cell.task, &rounds, false) <=
                 rap_repeats_left(rap, pair);
    }
    free(rounds.at);
    return keeps;
}

static Audit judge_by_rows(const Rap *rap, const Ids *ids)
{
    Pool pool = {0};
    double *extra = NEW(&pool, double, rap->shape.extra_columns);
    for (int64_t at = 0; at < rap->shape.extra_columns; at++)
        extra[at] = rap_extra_column_value(rap, shape_cells(&rap->shape) + at, ids);
    Audit audit = {0};
    for (int64_t at = ROW_PAIR; at < rap->families.count; at++)
        verify_family(rap, &rap->families.at[at], ids, extra, &audit);
    pool_free(&pool);
    return audit;
}

static void rows_accept_exactly_what_the_rules_do_at_the_same_cost(void)
{
    int verdicts[RULE_KINDS][2] = {0};
    for (int seed = 0; seed < SEEDS; seed++) {
        Random random = {(uint64_t)seed};
        Rap rap = draw_rap(&random);
        for (int plan = 0; plan < PLANS; plan++) {
            check_case("seed %d, plan %d", seed, plan);
            Ids ids = draw_cells(&random, &rap);
            Audit meaning = {0}, rows = judge_by_rows(&rap, &ids);
            judge_rules(&rap, &ids, &meaning);
            CHECK((meaning.breaches == 0 && keeps_repeats(&rap, &ids)) == (rows.breaches == 0));
            CHECK(rows.breaches > 0 || sum_value(&meaning.cost) == sum_value(&rows.cost));
            verdicts[rap.rules.at[1].kind][rows.breaches == 0] += ids.count > 2;
            free(ids.at);
        }
        rap_free(&rap);
    }
    for (int kind = 0; kind < RULE_KINDS; kind++)
        CHECK(kind == RULE_LOAD || (verdicts[kind][false] > 50 && verdicts[kind][true] > 50));
}

static void names_are_distinct_and_plain(void)
{
    for (int seed = 0; seed < SEEDS / 5; seed++) {
        check_case("seed %d", seed);
        Random random = {(uint64_t)seed};
        Rap rap = draw_rap(&random);
        Names seen = {0};
        const int64_t rows = shape_rows(&rap.shape);
        for (int64_t id = 0; id < rows + shape_columns(&rap.shape); id++) {
            ShortName name = id < rows ? rap_row_name(&rap, id) : rap_column_name(&rap, id - rows);
            CHECK(names_intern(&seen, name.text, (int64_t)strlen(name.text)) == id);
            CHECK(!strpbrk(name.text, " \xc3"));
        }
        names_free(&seen);
        rap_free(&rap);
    }
}

static void each_is_never_expanded(void)
{
    Rap rap;
    Selection each;
    rap_init(&rap, (Shape){100000, 100000, 100});
    CHECK(selection_of_runs(100000, 1, &each));
    const Selection *shared = rules_share(&rap.rules, each);
    CHECK(rules_add(&rap.rules, &rap.shape, (Rule){RULE_COUNT, shared, shared, .max = 1}));
    CHECK(rap_complete(&rap) && rap.shape.extra_rows == 10000000000);
    CHECK(!strcmp(rap_row_name(&rap, shape_rows(&rap.shape) - 1).text, "count1_a100000_t100000"));
    CHECK(
        rules_add(&rap.rules, &rap.shape,
                  (Rule){RULE_COUNT, shared, shared, .min = 1, .max = 1, .file = "f", .line = 3}));
    CHECK(!rap_complete(&rap) && strstr(error_reason(), "f:3: with this rule"));
    rap_free(&rap);
}

int main(void)
{
    RUN(rows_accept_exactly_what_the_rules_do_at_the_same_cost);
    RUN(names_are_distinct_and_plain);
    RUN(each_is_never_expanded);
    return check_done();
}
