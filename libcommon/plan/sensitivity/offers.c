/* By weak duality, every feasible point costs at least the optimum plus each cell's reduced cost
 * times its value. So a plan that uses a cell costs at least that cell's reduced cost more. With
 * integer costs, its total is also an integer. */
#include "plan/sensitivity/offers.h"

#include "base/sort.h"
#include "model/tolerance.h"
#include "plan/sensitivity/noise.h"

/* An extra that is not an integer is rounded down to so many digits. */
enum { EXTRA_DIGITS = 4 };

static double least_extra(const Prices *prices, double reduced)
{
    if (reduced == INFINITY)
        return INFINITY;
    const double total = prices_least_total(prices, fmax(reduced, 0));
    const double extra =
        without_noise(total - prices->least_total, prices->noise + SOLVE_TOLERANCE * fabs(total));
    return strtod(number_rounded_outward(extra, EXTRA_DIGITS, false).text, NULL);
}

/* The pairs that the optimum uses, with how much. */
typedef struct {
    Ids pairs;
    double *held;
    Pool pool;
} Holdings;

static Holdings holdings_of(const Prices *prices)
{
    const Shape *shape = &prices->instance->rap.shape;
    const Ids *columns = &prices->dual->columns;
    const int64_t cells = ids_lower_bound(columns->at, columns->count, shape_cells(shape));
    Holdings holdings = {0};
    for (int64_t at = 0; at < cells; at++)
        if (value_of_column(prices, columns->at[at]) > 0)
            APPEND(holdings.pairs, columns->at[at] % shape_pairs(shape));
    ids_sort_unique(&holdings.pairs);
    pool_adopt(&holdings.pool, RESERVE(holdings.pairs, 1));
    holdings.held = NEW(&holdings.pool, double, holdings.pairs.count);
    for (int64_t at = 0; at < cells; at++) {
        const int64_t place =
            ids_find(holdings.pairs.at, holdings.pairs.count, columns->at[at] % shape_pairs(shape));
        if (place >= 0)
            holdings.held[place] += prices->dual->point.x[at];
    }
    return holdings;
}

static double held_of(const Holdings *holdings, int64_t pair)
{
    const int64_t place = ids_find(holdings->pairs.at, holdings->pairs.count, pair);
    return place < 0 ? 0 : without_noise(holdings->held[place], 10 * FEASIBILITY_TOLERANCE);
}

/* An entry of the line, with its reduced cost as the extra. */
static Offer offer_of(const PricedLine *line, int64_t number, int32_t at)
{
    const Shape *shape = &line->prices->instance->rap.shape;
    return (Offer){cell_of(shape, number * shape->tasks + line_task(&line->cells, at)),
                   line_cost(&line->cells, at), line->reduced.at[at]};
}

/* Such a cell is a column of the LP, but no plan has it. */
static bool is_ruled_out(const Rap *rap, Cell cell)
{
    return rap->task_max[cell.round * rap->shape.tasks + cell.task] == 0 ||
           rap_pair_limit(rap, pair_id(&rap->shape, cell.agent, cell.task)) == 0;
}

bool offers_of_pairs(const Prices *prices, int32_t agent, int32_t task, Offers *offers)
{
    const Rap *rap = &prices->instance->rap;
    const Shape *shape = &rap->shape;
    const int32_t first_agent = MAX(agent, 0), agents = agent == ANY ? shape->agents : 1;
    const int32_t first_task = MAX(task, 0), tasks = task == ANY ? shape->tasks : 1;
    for (int32_t a = first_agent; a < first_agent + agents; a++)
        for (int32_t t = first_task; t < first_task + tasks; t++)
            APPEND(*offers, (Offer){{0, a, t}, INFINITY, INFINITY});

    PricedLine line = {prices};
    for (int64_t visit = 0; visit < (int64_t)shape->rounds * agents; visit++) {
        const int64_t a = visit % agents, number = visit / agents * shape->agents + first_agent + a;
        priced_line_read(&line, number);
        for (int32_t at = 0; at < line.cells.count; at++) {
            const Offer offer = offer_of(&line, number, at);
            if ((task != ANY && offer.cell.task != task) || is_ruled_out(rap, offer.cell))
                continue;
            Offer *best = &offers->at[a * tasks + offer.cell.task - first_task];
            if (offer.extra < best->extra)
                *best = offer;
        }
    }

    Holdings holdings = holdings_of(prices);
    for (Offer *offer = offers->at; offer < offers->at + offers->count; offer++) {
        offer->extra = least_extra(prices, offer->extra);
        offer->held = held_of(&holdings, pair_id(shape, offer->cell.agent, offer->cell.task));
    }
    pool_free(&holdings.pool);
    return priced_line_close(&line);
}

bool offers_most_wanted(const Prices *prices, Offers *offers)
{
    const Rap *rap = &prices->instance->rap;
    const Shape *shape = &rap->shape;
    Holdings holdings = holdings_of(prices);
    for (int32_t agent = 0; agent < shape->agents; agent++)
        APPEND(*offers, (Offer){{0, agent, 0}, INFINITY, INFINITY});

    PricedLine line = {prices};
    for (int64_t number = 0; number < shape_lines(shape); number++) {
        Offer *best = &offers->at[number % shape->agents];
        priced_line_read(&line, number);
        for (int32_t at = 0; at < line.cells.count; at++) {
            const double cost = line_cost(&line.cells, at);
            if (cost > best->cost || (cost == best->cost && line.reduced.at[at] >= best->extra))
                continue;
            const Offer offer = offer_of(&line, number, at);
            if (!is_ruled_out(rap, offer.cell) &&
                held_of(&holdings, pair_id(shape, offer.cell.agent, offer.cell.task)) == 0)
                *best = offer;
        }
    }
    for (int64_t at = 0; at < offers->count; at++)
        offers->at[at].extra = least_extra(prices, offers->at[at].extra);
    pool_free(&holdings.pool);
    return priced_line_close(&line);
}
