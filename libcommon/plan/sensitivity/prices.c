/* A dual holds the duals of some rows; the others' are zero. An agent's own dual is taken anew as
 * the least that any of the line's cells costs beyond its other rows' duals, as in the proof of the
 * bound. Then no reduced cost is negative, so each is a true lower bound on what its cell adds.
 *
 * Where a round has just as many places as are needed, all its rows are equations, and any amount
 * may be moved from the tasks' duals to the agents'. We move as much as makes them duals of the
 * round with one place more, in which no task has to be full. Only those say what a place is worth.
 */
#include "plan/sensitivity/prices.h"

#include <float.h>
#include <string.h>

#include "base/sort.h"
#include "inclusion/stages.h"
#include "model/tolerance.h"
#include "plan/sensitivity/noise.h"

/* In typical costs. It is twenty times the gap that a proof may leave. */
static const double price_noise = 20 * GAP_TOLERANCE;

/* A dual whose sign points to a missing bound counts as zero. */
static double stated_price(const Prices *prices, int64_t row)
{
    const Restriction *dual = prices->dual;
    const int64_t at = ids_find(dual->rows.at, dual->rows.count, row);
    if (at < 0)
        return 0;
    const Range bounds = rap_row_range(&prices->instance->rap, row);
    return isinf(dual->point.y[at] > 0 ? bounds.lower : bounds.upper) ? 0 : dual->point.y[at];
}

double price_of_row(const Prices *prices, int64_t row)
{
    return row < first_pair_row(&prices->instance->rap.shape) ? prices->y[row]
                                                              : stated_price(prices, row);
}

double prices_least_total(const Prices *prices, double extra)
{
    const double total = prices->optimum + extra;
    const double doubt = prices->noise + GAP_TOLERANCE * (fabs(prices->optimum) + extra);
    return prices->has_integer_costs && doubt < 0.5 ? ceil(total - doubt) + 0.0 : total;
}

double value_of_column(const Prices *prices, int64_t column)
{
    const Restriction *dual = prices->dual;
    const int64_t at = ids_find(dual->columns.at, dual->columns.count, column);
    return at < 0 ? 0 : without_noise(dual->point.x[at], 2 * FEASIBILITY_TOLERANCE);
}

void priced_line_read(PricedLine *line, int64_t number)
{
    const Prices *prices = line->prices;
    const Rap *rap = &prices->instance->rap;
    const Shape *shape = &rap->shape;
    const Ids *rows = &prices->dual->rows;
    const Cell cell = cell_of(shape, number * shape->tasks);
    double *price = RESERVE(line->price, shape->tasks);
    memcpy(price, prices->y + task_row(shape, cell.round, 0), shape->tasks * sizeof *price);
    const int64_t first_pair = pair_row(shape, cell.agent, 0);
    for (int64_t at = ids_lower_bound(rows->at, rows->count, first_pair);
         at < rows->count && rows->at[at] < first_pair + shape->tasks; at++)
        price[rows->at[at] - first_pair] += stated_price(prices, rows->at[at]);
    add_extra_prices(rap, &prices->extra, number, &line->segments, price);

    line->cells = rap_line(rap, &line->reader, number);
    RESERVE(line->reduced, line->cells.count);
    for (int32_t at = 0; at < line->cells.count; at++)
        line->reduced.at[at] =
            line_cost(&line->cells, at) - price[line_task(&line->cells, at)] - prices->y[number];
}

bool priced_line_close(PricedLine *line)
{
    free(line->reduced.at);
    free(line->price.at);
    free(line->segments.at);
    return cost_reader_close(&line->reader);
}

static bool price_agents(Prices *prices)
{
    const Rap *rap = &prices->instance->rap;
    PricedLine line = {prices};
    for (int64_t number = 0; number < shape_lines(&rap->shape); number++) {
        double least = rap_may_idle(rap, number) ? 0 : INFINITY;
        priced_line_read(&line, number);
        for (int32_t at = 0; at < line.cells.count; at++) {
            const double cost = line_cost(&line.cells, at);
            prices->has_integer_costs &= cost == INFINITY || number_is_integer(cost);
            least = MIN(least, line.reduced.at[at]);
        }
        prices->y[number] = rap_takes_several(rap, number) ? stated_price(prices, number) : least;
    }
    return priced_line_close(&line);
}

/* The least shift after which no task that may be less than full has a positive dual, and no agent
 * who may take more has a negative one. */
static void shift_full_round(Prices *prices, int32_t round)
{
    const Rap *rap = &prices->instance->rap;
    const Shape *shape = &rap->shape;
    double *u = prices->y + agent_row(shape, round, 0), *v = prices->y + task_row(shape, round, 0);
    double shift = -INFINITY;
    for (int32_t task = 0, at = round * shape->tasks; task < shape->tasks; task++, at++)
        if (rap->task_min[at] < rap->task_max[at])
            shift = fmax(shift, v[task]);
    for (int32_t agent = 0; agent < shape->agents; agent++) {
        const Range load = rap_load(rap, agent_row(shape, round, agent));
        if (load.lower < load.upper)
            shift = fmax(shift, -u[agent]);
    }
    for (int32_t task = 0; isfinite(shift) && task < shape->tasks; task++)
        v[task] -= shift;
    for (int32_t agent = 0; isfinite(shift) && agent < shape->agents; agent++)
        u[agent] += shift;
}

bool prices_new(const Instance *instance, const Restriction *dual, Prices *prices)
{
    const Rap *rap = &instance->rap;
    const Shape *shape = &rap->shape;
    *prices =
        (Prices){instance, dual, .extra = extra_duals_of(rap, dual), .has_integer_costs = true};
    prices->y = NEW(&prices->pool, double, first_pair_row(shape));
    for (int64_t row = shape_lines(shape); row < first_pair_row(shape); row++)
        prices->y[row] = stated_price(prices, row);
    for (int64_t at = 0; at < dual->columns.count; at++)
        prices->fractional += !number_is_integer(value_of_column(prices, dual->columns.at[at]));
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++) {
        const ExtraColumn column = rap_extra_column(rap, id, NULL);
        prices->has_integer_costs &=
            column.cost == 0 || (column.is_integer && number_is_integer(column.cost));
    }
    double typical_cost;
    if (!rap_typical_cost(rap, &typical_cost) || !price_agents(prices))
        return false;
    for (int32_t round = 0; round < shape->rounds; round++)
        if (rap->totals[round].places == rap->totals[round].load_min)
            shift_full_round(prices, round);
    prices->noise = price_noise * typical_cost;
    for (int64_t row = 0; row < first_pair_row(shape); row++) /* huge duals swamp small costs */
        prices->noise = fmax(prices->noise, 10 * DBL_EPSILON * fabs(prices->y[row]));
    prices->optimum = without_noise(
        dual->objective, fmax(prices->noise, 2 * SOLVE_TOLERANCE * fabs(dual->objective)));
    prices->least_total = prices_least_total(prices, 0);
    return true;
}

void prices_free(Prices *prices)
{
    extra_duals_free(&prices->extra);
    pool_free(&prices->pool);
}

static bool list_allowed_columns(const Rap *rap, Ids *columns)
{
    CostReader reader = {0};
    for (int64_t number = 0; number < shape_lines(&rap->shape); number++) {
        const CostLine line = rap_line(rap, &reader, number);
        for (int32_t at = 0; at < line.count; at++)
            if (line_cost(&line, at) != INFINITY)
                APPEND(*columns, number * rap->shape.tasks + line_task(&line, at));
    }
    for (int64_t id = shape_cells(&rap->shape); id < shape_columns(&rap->shape); id++)
        APPEND(*columns, id);
    return cost_reader_close(&reader);
}

bool prices_find_ranges(const Prices *prices, LpSensitivity *ranges)
{
    const Rap *rap = &prices->instance->rap;
    int64_t count;
    *ranges = (LpSensitivity){.state = RANGES_TOO_MANY};
    if (!rap_column_count(rap, &count))
        return false;
    if (count > MOST_RANGED || shape_rows(&rap->shape) > MOST_RANGED)
        return true;
    ranges->state = RANGES_NO_VERTEX;
    if (!prices->dual->point.has_basis)
        return true;

    Ids rows = {0}, columns = {0};
    for (int64_t row = 0; row < shape_rows(&rap->shape); row++)
        APPEND(rows, row);
    bool found = list_allowed_columns(rap, &columns);
    Restriction whole = restriction_carry_over(prices->dual, rows, columns);
    found = found && stage_restrict(prices->instance, &whole) &&
            lp_sensitivity(&whole.lp, &whole.point, ranges);
    restriction_free(&whole);
    return found;
}
