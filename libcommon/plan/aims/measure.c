#include "plan/aims/measure.h"

#include "base/sort.h"
#include "base/watch.h"

/* Totals that have no unit differ if they do so by this share. */
static const double least_relative_gain = 1e-9;

Ids ids_of_cells(const Shape *shape, const Cells *cells)
{
    Ids ids = {0};
    for (int64_t at = 0; cells && at < cells->count; at++)
        APPEND(ids, cell_id(shape, cells->at[at]));
    ids_sort_unique(&ids);
    return ids;
}

bool measure_init(Measure *m, const Instance *instance, const Cells *plan)
{
    const Rap *rap = &instance->rap;
    *m = (Measure){instance, ids_of_cells(&rap->shape, plan)};
    bool read = find_granularity(rap, &m->granularity) && rap_typical_cost(rap, &m->typical);

    /* A penalty is in nobody's total, so it must not make the totals' unit finer. */
    Granularity of_cells = m->granularity;
    Rap cells_only = *rap;
    cells_only.shape.extra_columns = 0;
    read = read && (rap->shape.extra_columns == 0 || find_granularity(&cells_only, &of_cells));
    m->unit = of_cells.unit;
    return read;
}

bool measure_is_planned(const Measure *m, int64_t line, int32_t task)
{
    return ids_find(m->plan.at, m->plan.count, line * m->instance->rap.shape.tasks + task) >= 0;
}

bool measure_schedule(const Measure *m, const Cells *cells, double value[AIM_KINDS])
{
    const Rap *rap = &m->instance->rap;
    Pool pool = {0};
    CostReader reader = {0};
    Sum *total = NEW(&pool, Sum, rap->shape.agents);
    value[AIM_CHANGES] = 0;
    value[AIM_WORST_AGENT] = value[AIM_WORST_PLACEMENT] = -INFINITY;
    for (int64_t at = 0; at < cells->count; at++) {
        const Cell cell = cells->at[at];
        const double cost = rap_cost(rap, &reader, cell);
        value[AIM_CHANGES] +=
            !measure_is_planned(m, agent_row(&rap->shape, cell.round, cell.agent), cell.task);
        value[AIM_WORST_PLACEMENT] = fmax(value[AIM_WORST_PLACEMENT], cost);
        sum_add(&total[cell.agent], measure_weight(m, cost));
    }
    for (int32_t agent = 0; agent < rap->shape.agents; agent++)
        value[AIM_WORST_AGENT] = fmax(value[AIM_WORST_AGENT], sum_upper(&total[agent]));
    pool_free(&pool);
    return cost_reader_close(&reader);
}

/* After a request to stop it is the value itself. */
static bool next_cost(const Costs *costs, double value, double *next)
{
    CostReader reader = {0};
    *next = INFINITY;
    for (int64_t number = 0; number<costs->lines && * next> value; number++) {
        const CostLine line = costs_line(costs, &reader, number);
        for (int32_t at = 0; at < line.count; at++)
            if (line_cost(&line, at) > value)
                *next = MIN(*next, line_cost(&line, at));
        if (number % costs->block_lines == 0 && watch_stopped())
            *next = value;
    }
    return cost_reader_close(&reader);
}

static bool is_integer(const Measure *m, AimKind aim, double value)
{
    return (aim == AIM_CHANGES || (aim == AIM_WORST_AGENT && m->unit > 0)) &&
           number_is_integer(floor(value));
}

bool measure_next_value(const Measure *m, AimKind aim, double value, double *next)
{
    if (aim == AIM_WORST_PLACEMENT)
        return next_cost(&m->instance->rap.costs, value, next);
    *next = is_integer(m, aim, value) ? floor(value) + 1 : nextafter(value, INFINITY);
    return true;
}

double measure_improved(const Measure *m, AimKind aim, double value)
{
    if (aim == AIM_WORST_PLACEMENT)
        return nextafter(value, -INFINITY);
    if (is_integer(m, aim, value))
        return value - 1;
    return value - least_relative_gain * fmax(fabs(value), measure_weight(m, m->typical));
}

double measure_restored(const Measure *m, AimKind aim, double value)
{
    return aim == AIM_WORST_AGENT && m->unit > 0 ? value * m->unit : value;
}

double measure_gap(const Measure *m, const Answer *answer)
{
    return (answer->objective - answer->bound) / fmax(fabs(answer->objective), m->typical);
}
