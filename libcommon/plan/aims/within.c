/* Each limit makes a variant of the RAP, which the one search then solves. A limit on a placement's
 * cost forbids the dearer cells. A limit on the changes is one more row. A limit on the agents'
 * totals is a row for each agent, and totals/ sees to those. */
#include "plan/aims/within.h"

#include "mip/variant.h"
#include "model/listed_rows.h"
#include "plan/aims/itineraries/search_totals.h"

typedef struct {
    const Measure *measure;
    Limits limits;
} Filter;

static double cost_within(const void *context, int64_t line, int32_t task, double cost)
{
    const Filter *filter = context;
    const double *most = filter->limits.most;
    const bool is_allowed =
        cost <= most[AIM_WORST_PLACEMENT] &&
        (most[AIM_CHANGES] >= 1 || measure_is_planned(filter->measure, line, task));
    return is_allowed ? cost : INFINITY;
}

/* On a line with a fixed load, the new placements are the load less those that are kept. Counted
 * so, the row has an entry for few cells. */
static RowFamily changes_row(const Measure *measure, double most)
{
    const Rap *rap = &measure->instance->rap;
    const Shape *shape = &rap->shape;
    ListedRows rows = {.name = "changes"};
    for (int64_t line = 0; line < shape_lines(shape); line++) {
        const Range load = rap_load(rap, line);
        if (load.lower == load.upper)
            most -= load.lower;
        for (int32_t task = 0; load.lower < load.upper && task < shape->tasks; task++)
            if (!measure_is_planned(measure, line, task))
                APPEND(rows.entries, (ListedEntry){0, line * shape->tasks + task, 1});
    }
    for (int64_t at = 0; at < measure->plan.count; at++) {
        const Range load = rap_load(rap, measure->plan.at[at] / shape->tasks);
        if (load.lower == load.upper)
            APPEND(rows.entries, (ListedEntry){0, measure->plan.at[at], -1});
    }
    APPEND(rows.sides, (Range){-INFINITY, most});
    return listed_rows_family(shape, rows);
}

static bool search_with_totals(const Instance *instance, const Measure *measure, double most,
                               const SearchOptions *options, Answer *answer)
{
    return most < INFINITY ? search_totals(instance, measure, most, options, answer)
                           : search_schedule(instance, options, answer);
}

bool search_within(const Measure *measure, Limits limits, const SearchOptions *options,
                   Answer *answer)
{
    const double changes = limits.most[AIM_CHANGES], total = limits.most[AIM_WORST_AGENT];
    *answer = (Answer){0};
    if (changes == INFINITY && limits.most[AIM_WORST_PLACEMENT] == INFINITY)
        return search_with_totals(measure->instance, measure, total, options, answer);
    const Filter filter = {measure, limits};
    const bool needs_row = changes >= 1 && changes < INFINITY;
    Variant variant;
    const bool ran = variant_open(&variant, measure->instance, NULL,
                                  (CostMap){cost_within, &filter}, changes < 1) &&
                     (!needs_row || variant_add_rows(&variant, changes_row(measure, changes))) &&
                     search_with_totals(&variant.instance, measure, total, options, answer);
    variant_free(&variant);
    return ran;
}

static double one_if_new(const void *measure, int64_t line, int32_t task, double cost)
{
    (void)cost;
    return !measure_is_planned(measure, line, task);
}

/* A soft rule forbids nothing, and its penalty is no change. */
bool search_fewest_changes(const Measure *measure, const SearchOptions *options, Answer *answer)
{
    const Rules *rules = &measure->instance->rap.rules;
    Pool pool = {0};
    bool *is_hard = NEW(&pool, bool, rules->count);
    for (int64_t at = 0; at < rules->count; at++)
        is_hard[at] = !rules->at[at].is_soft;
    Variant variant;
    *answer = (Answer){0};
    const bool ran =
        variant_open(&variant, measure->instance, is_hard, (CostMap){one_if_new, measure}, true) &&
        search_schedule(&variant.instance, options, answer);
    variant_free(&variant);
    pool_free(&pool);
    return ran;
}
