/* "Ann,22,7,48" may be Ann's three costs, or the numbers of her three choices. Choices never repeat
 * within a row, whereas costs do by chance: two cells drawn from the sheet are equal with the
 * probability p = sum of f(v)^2, where f(v) is the share of cells that hold v. So a sheet whose
 * rows have no repeats, although many pairs of cells times p should, is in doubt. That is unless
 * its tasks have real names, or its rows use hardly more values than they have cells, as rankings
 * do. */
#include "formats/import/doubts/doubts.h"

#include "base/sort.h"
#include "formats/import/names/natural_order.h"

/* Costs have no repeat with a probability of about exp(-EXPECTED_REPEATS). */
enum { EXPECTED_REPEATS = 7 };

/* Appends the row's numbers, and says whether they could be different tasks' numbers. */
static bool gather_row(const RapBuilder *builder, const CellRun *run, Ids *all)
{
    Ids own = {0};
    bool may_be_tasks = true;
    for (int32_t at = 0; may_be_tasks && at < run->count; at++) {
        const double cost = costs_of_run(builder, run)[at];
        may_be_tasks = isnan(cost) || (number_is_integer(cost) && cost >= 0 && cost <= MAX_TASKS &&
                                       own.count == at);
        if (may_be_tasks && !isnan(cost)) {
            APPEND(own, (int64_t)cost);
            APPEND(*all, (int64_t)cost);
        }
    }
    const int64_t count = own.count;
    ids_sort_unique(&own);
    free(own.at);
    return may_be_tasks && own.count == count;
}

static bool lacks_repeats(const RapBuilder *builder, Sample sample)
{
    Ids all = {0};
    double pairs = 0, equal_pairs = 0;
    bool lacks = true;
    for (const CellRun *run = sample.rows; lacks && run < sample.rows + sample.count; run++) {
        const int64_t before = all.count;
        lacks = gather_row(builder, run, &all);
        pairs += (double)(all.count - before) * (double)(all.count - before - 1) / 2;
    }
    ids_sort(&all);
    int64_t values = 0;
    for (int64_t at = 0, first = 0; at < all.count; at++) {
        first = all.at[at] == all.at[first] ? first : at;
        values += first == at;
        equal_pairs += (double)(at - first);
    }
    const double all_pairs = (double)all.count * (double)(all.count - 1) / 2;
    free(all.at);
    return lacks && values > sample.rows->count + 1 &&
           pairs * equal_pairs >= EXPECTED_REPEATS * all_pairs;
}

bool doubt_numbered_tasks(RapBuilder *builder, Sample sample)
{
    Pool pool = {0};
    const Names *tasks = &builder->known.tasks.names;
    const bool are_numbered = tasks->count == 0 || numbers_in_names(&pool, tasks);
    pool_free(&pool);
    return !are_numbered || builder->known.agents.names.count == 0 || builder->inputs->count > 1 ||
           builder->capacities.count > 0 || sample.count == 0 || !lacks_repeats(builder, sample) ||
           FAIL("%s: no row repeats a number, so they may be the numbers of chosen tasks and not "
                "costs: say --format choices or --format matrix",
                builder->inputs->at[0].name);
}
