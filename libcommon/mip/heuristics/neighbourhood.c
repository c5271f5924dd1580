#include "mip/heuristics/neighbourhood.h"

#include "base/sort.h"
#include "mip/core/lagrangian.h"
#include "mip/core/shrink.h"

static const double visible_value = 1e-3;

/* An agent on whom the solution and the LP agree is drawn as if they differed by so many columns.
 */
static const double least_dissent = 0.5;

bool keep_cheap_columns(const Core *core, const double *reduced, double limit,
                        const Solution *solution, Core *part)
{
    Domains domains;
    bool open = domains_open(&domains, core);
    for (int32_t column = 0; open && column < core->lp.columns; column++)
        if (reduced[column] > limit && core->point.x[column] < visible_value &&
            !is_extra(core->choice[column]) && core_value_in(core, solution, column) == 0)
            open = domains_fix(&domains, column, 0);
    return domains_finish(&domains, open, part);
}

bool keep_cheapest_of_lines(const Core *core, int32_t width, const Solution *solution, Core *part)
{
    Pool pool = {0};
    Pricing pricing = {0};
    core_price(core, NULL, &pricing);
    double *excess = pricing.reduced.at;
    double *scratch = COPY(&pool, excess, core->lp.columns);
    for (int32_t line = 0; line < core->lines; line++) {
        const int32_t first = core->line_start[line], count = core->line_start[line + 1] - first;
        const double limit = reals_select(scratch + first, count, MIN(width, count) - 1);
        for (int32_t column = first; column < first + count; column++)
            excess[column] -= limit;
    }
    for (int32_t column = core_line_columns(core); column < core->lp.columns; column++)
        excess[column] -= width * core->scale.spread;
    const bool open = keep_cheap_columns(core, excess, 0, solution, part);
    pricing_free(&pricing);
    pool_free(&pool);
    return open;
}

bool free_agents(const Core *core, const Solution *solution, int32_t agents, int32_t freed,
                 Random *random, Core *part)
{
    Domains domains;
    bool open = domains_open(&domains, core);
    double *key = NEW(&domains.pool, double, agents);
    double *value = NEW(&domains.pool, double, core->lp.columns);
    for (int32_t column = 0; column < core->lp.columns; column++) {
        value[column] = core_value_in(core, solution, column);
        if (!is_extra(core->choice[column]))
            key[core->choice[column].line % agents] += fabs(value[column] - core->point.x[column]);
    }
    for (int32_t agent = 0; agent < agents; agent++)
        key[agent] = random_fraction(random) / (key[agent] + least_dissent);
    const double limit = reals_select(COPY(&domains.pool, key, agents), agents, freed - 1);
    for (int32_t column = 0; open && column < core->lp.columns; column++) {
        const Choice choice = core->choice[column];
        if (!is_extra(choice) && key[choice.line % agents] > limit &&
            (value[column] > 0 || column >= core_line_columns(core)))
            open = domains_fix(&domains, column, value[column]);
    }
    return domains_finish(&domains, open, part);
}
