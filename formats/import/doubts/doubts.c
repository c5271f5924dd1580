#include "formats/import/doubts/doubts.h"

enum { MOST_SAMPLED_CELLS = 50000, LEAST_SAMPLED_ROWS = 12, LEAST_RANKS = 3 };

bool run_is_ranking(const RapBuilder *builder, const CellRun *run, int32_t left_out,
                    double unranked)
{
    Pool pool = {0};
    bool *is_given = NEW(&pool, bool, run->count + 1), is_ranking = true;
    int32_t ranks = 0, highest = 0;
    for (int32_t at = 0; is_ranking && at < run->count; at++) {
        const double cost = costs_of_run(builder, run)[at];
        if (at == left_out || !isfinite(cost) || (unranked >= 0 && cost == unranked))
            continue;
        is_ranking =
            number_is_integer(cost) && cost >= 1 && cost <= run->count && !is_given[(int32_t)cost];
        if (is_ranking) {
            is_given[(int32_t)cost] = true;
            highest = MAX(highest, (int32_t)cost);
            ranks++;
        }
    }
    pool_free(&pool);
    return is_ranking && ranks == highest && ranks >= LEAST_RANKS;
}

static bool gives_cost_to(const RapBuilder *builder, const char *words)
{
    for (int64_t at = 0; at < builder->settings->words.count; at++)
        if (entry_is_among(builder->settings->words.at[at].word, words))
            return true;
    return false;
}

/* Where everyone ranks some tasks and gives several others 0, that is no better than a 1. */
static bool doubt_zeros(const RapBuilder *builder, Sample sample)
{
    enum { LEAST_ROWS = 4 };
    int32_t rankings = 0, with_zeros = 0;
    for (const CellRun *run = sample.rows; run < sample.rows + sample.count; run++) {
        int32_t zeros = 0;
        for (int32_t at = 0; at < run->count; at++)
            zeros += costs_of_run(builder, run)[at] == 0;
        const bool is_ranking = run_is_ranking(builder, run, -1, 0);
        rankings += is_ranking;
        with_zeros += is_ranking && zeros > 1;
    }
    return builder->settings->maximize || with_zeros < LEAST_ROWS ||
           5 * rankings < 4 * sample.count || gives_cost_to(builder, "0") ||
           FAIL("%s: the rows are rankings, so 0 may mark a task that was not ranked, and not the "
                "best one: say --value 0=forbidden or --value 0=COST",
                builder->inputs->at[0].name);
}

/* An x forbids a cell among numbers, but without any numbers it may as well be a tick. */
static bool doubt_ticks(const RapBuilder *builder)
{
    for (int64_t at = 0; builder->has_crosses && at < builder->costs.count; at++)
        if (isfinite(builder->costs.at[at]))
            return true;
    return !builder->has_crosses || gives_cost_to(builder, "x|×") ||
           FAIL(
               "%s: it has no numbers, so \"x\" is ambiguous: does it mark what an agent can take, "
               "or cannot? Say --value x=1 or --value x=forbidden",
               builder->inputs->at[0].name);
}

static Sample sample_of(const RapBuilder *builder)
{
    Sample sample = {builder->runs.at};
    for (int64_t cells = 0; sample.count < builder->runs.count &&
                            sample.rows[sample.count].file == 0 &&
                            (cells < MOST_SAMPLED_CELLS || sample.count < LEAST_SAMPLED_ROWS);)
        cells += 1 + sample.rows[sample.count++].count;
    return sample;
}

bool doubts_check(RapBuilder *builder)
{
    const CostLayout layout = builder->layout;
    const Sample sample = sample_of(builder);
    if (layout != COSTS_MATRIX && layout != COSTS_CHOICES)
        return layout != COSTS_LONG || doubt_typos(builder);
    if (!doubt_ticks(builder) || !doubt_zeros(builder, sample))
        return false;
    if (layout == COSTS_CHOICES)
        return doubt_typos(builder);
    return builder->settings->layout == COSTS_MATRIX ||
           (doubt_stray_columns(builder, sample) && doubt_stray_rows(builder, sample) &&
            doubt_numbered_tasks(builder, sample));
}
