#include "mip/heuristics/dive.h"

#include "base/sort.h"
#include "base/watch.h"
#include "mip/core/lagrangian.h"
#include "mip/core/shrink.h"

enum { STEPS_PER_PASS = 120 };

/* A pass fixes this share of the fractional lines. Chance adds up to the noise to a column's value.
 */
static const double share_per_pass = 0.05, noise = 0.1;
static const double accuracy = 1e-3, nearly_one = 0.98;

/* Each line's largest column, and each other integer one, with the keys that order them. Returns
 * how many are fractional. */
static int32_t list_candidates(const Core *core, Random *random, Indices *columns, Reals *keys)
{
    double *rounded = memory_resize(NULL, core->lp.columns, sizeof *rounded);
    core_round(core, core->point.x, rounded);
    int32_t fractional = 0;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        const double x = core->point.x[column];
        const bool has_line = column < core_line_columns(core);
        if (has_line ? rounded[column] == 0 : !core_is_integer(core, column))
            continue;
        const double part = has_line ? x : x - floor(x);
        const bool is_fractional = part < nearly_one && (has_line || part > 1 - nearly_one);
        fractional += is_fractional;
        APPEND(*columns, column);
        APPEND(*keys, is_fractional ? -part - noise * random_fraction(random) : 1);
    }
    free(rounded);
    return fractional;
}

/* A column that cannot be rounded up is rounded down. One that is an integer already is held there.
 */
static bool round_up_largest(Domains *domains, Random *random)
{
    const Core *core = domains->core;
    Pool pool = {0};
    Indices columns = {0};
    Reals keys = {0};
    const int32_t fractional = list_candidates(core, random, &columns, &keys);
    const int32_t *order = order_by_real(&pool, keys.at, (int32_t)keys.count);
    const double wanted = share_per_pass * (fractional > 0 ? fractional : (double)keys.count);
    bool open = true;
    int32_t count = 0;
    for (int32_t at = 0; open && at < keys.count && count <= wanted; at++) {
        const int32_t column = columns.at[order[at]];
        if (domains_is_fixed(domains, column))
            continue;
        count++;
        const int64_t before = domains->trail.count;
        const Range bounds = domains->bounds[column];
        const double up =
            column < core_line_columns(core) ? 1 : ceil(core->point.x[column] - (1 - nearly_one));
        const double value = fmax(bounds.lower, fmin(up, bounds.upper));
        if (!domains_fix(domains, column, value)) {
            domains_undo(domains, before);
            open = domains_confine(domains, column,
                                   value > bounds.lower ? (Range){-INFINITY, value - 1}
                                                        : (Range){value + 1, INFINITY});
        }
    }
    free(columns.at);
    free(keys.at);
    pool_free(&pool);
    return open && domains->trail.count > 0;
}

DiveEnd dive(const Core *root, Total cutoff, Random *random, Solution *solution, int64_t *work)
{
    Pool pool = {0};
    double *x = NEW(&pool, double, root->lp.columns);
    Pricing pricing = {0};
    Core own = {0};
    DiveEnd end = DIVE_ABANDONED;
    for (const Core *core = root; !watch_stopped(); core = &own) {
        if (total_less(cutoff, core_price(core, NULL, &pricing)))
            break;
        bool arrived = core_round(core, core->point.x, x);
        Domains domains;
        bool open = domains_open(&domains, core) && !arrived && round_up_largest(&domains, random);
        Core next;
        if (!domains_finish(&domains, open, &next)) {
            core_write(core, x, solution);
            end = arrived ? DIVE_ARRIVED : DIVE_STUCK;
            break;
        }
        core_free(&own);
        own = next;
        core_relax(&own, accuracy, STEPS_PER_PASS, work);
    }
    core_free(&own);
    pricing_free(&pricing);
    pool_free(&pool);
    return end;
}
