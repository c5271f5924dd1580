#include "mip/cuts/fenchel.h"

#include "base/sort.h"

enum { MOST_SUPPORT = 48, MOST_PIVOTS = 300, MOST_LIFTED = 96, GREATEST_LIMIT = 60 };

/* A cut must be violated by the first share of its right-hand side. */
static const double least_violation = 0.003, visible_value = 0.005, tolerance = 1e-7;

/* The covering LP, for the revised simplex method. It has a row for each item, and a column of cost
 * 1 for each set that fits. It starts from the sets of one item. */
typedef struct {
    int32_t size;
    double x[MOST_SUPPORT]; /* the demands */
    double inverse[MOST_SUPPORT][MOST_SUPPORT], value[MOST_SUPPORT], cost[MOST_SUPPORT];
    double dual[MOST_SUPPORT];
} Cover;

static void add_to_support(Packing *p, Cover *cover, int32_t literal, double x)
{
    if (x > visible_value && p->items < MOST_SUPPORT) {
        cover->x[p->items] = x;
        p->item[p->items++] = (Item){literal};
    }
}

/* Returns whether any of the agent's columns is fractional. */
static bool list_support(const Core *core, int32_t agent, Packing *p, Cover *cover)
{
    const KnapsackRows *k = p->knapsacks;
    bool any = false;
    p->items = 0;
    for (int32_t at = k->agent_start[agent]; at < k->agent_start[agent + 1]; at++) {
        const int32_t column = k->agent_column[at];
        const double x = core->point.x[column];
        any |= x > visible_value && x < 1 - visible_value;
        add_to_support(p, cover, column, x);
        if (column >= core_line_columns(core) && x > visible_value)
            add_to_support(p, cover, k->columns + column, 1 - x);
    }
    cover->size = p->items;
    return any;
}

/* `column` has been multiplied by the inverse. */
static bool pivot_in(Cover *c, const double *column, double cost, double reduced_cost)
{
    int32_t out = -1;
    for (int32_t row = 0; row < c->size; row++)
        if (column[row] > tolerance &&
            (out < 0 || c->value[row] * column[out] < c->value[out] * column[row]))
            out = row;
    if (out < 0)
        return false;
    double *restrict pivot_row = c->inverse[out];
    c->value[out] /= column[out];
    c->cost[out] = cost;
    for (int32_t at = 0; at < c->size; at++) {
        pivot_row[at] /= column[out];
        c->dual[at] += reduced_cost * pivot_row[at];
    }
    for (int32_t row = 0; row < c->size; row++) {
        if (row == out || column[row] == 0)
            continue;
        c->value[row] -= column[row] * c->value[out];
        for (int32_t at = 0; at < c->size; at++)
            c->inverse[row][at] -= column[row] * pivot_row[at];
    }
    return true;
}

/* Brings in the surplus of a row with a negative dual, or else the set that is worth most. Returns
 * false at the optimum. */
static bool improve_cover(Cover *c, Packing *p)
{
    double column[MOST_SUPPORT] = {0};
    int32_t lowest = 0;
    for (int32_t at = 0; at < c->size; at++) {
        lowest = c->dual[at] < c->dual[lowest] ? at : lowest;
        p->item[at].value = c->dual[at] > tolerance ? c->dual[at] : 0;
    }
    p->work += c->size * c->size / 4;
    if (c->dual[lowest] < -tolerance) {
        for (int32_t row = 0; row < c->size; row++)
            column[row] = -c->inverse[row][lowest];
        return pivot_in(c, column, 0, c->dual[lowest]);
    }
    packing_arrange(p);
    const double worth = packing_solve(p, NO_LITERAL, INFINITY);
    if (worth <= 1 + MOST_SUPPORT * tolerance || worth == INFINITY)
        return false;
    packing_fill_up(p);
    for (int32_t at = 0; at < c->size; at++)
        for (int32_t row = 0; p->is_packed[at] && row < c->size; row++)
            column[row] += c->inverse[row][at];
    return pivot_in(c, column, 1, 1 - worth);
}

static double worth_of_point(const Cover *c, const Packing *p)
{
    double worth = 0;
    for (int32_t at = 0; at < c->size; at++)
        worth += p->item[at].value * c->x[at];
    return worth;
}

/* Leaves the duals as the items' values. Slightly unequal demands keep the method from cycling. */
static bool needs_more_than_one(Cover *c, Packing *p)
{
    for (int32_t row = 0; row < c->size; row++) {
        for (int32_t at = 0; at < c->size; at++)
            c->inverse[row][at] = row == at;
        c->value[row] = c->x[row] + 1e-5 / (3 + row * 7 % MOST_SUPPORT);
        c->cost[row] = c->dual[row] = 1;
    }
    for (int pivots = 0; pivots < MOST_PIVOTS && improve_cover(c, p); pivots++) {
        double weight = 0;
        for (int32_t row = 0; row < c->size; row++)
            weight += c->cost[row] * c->value[row];
        if (weight < 1 + least_violation)
            return false;
    }
    return true;
}

/* Scales the values by the least factor that makes them integers, or rounds them at the greatest.
 */
static void make_values_integer(Packing *p)
{
    int limit = 0;
    for (bool are_integer = false; !are_integer && limit < GREATEST_LIMIT;) {
        limit++;
        are_integer = true;
        for (int32_t at = 0; are_integer && at < p->items; at++)
            are_integer = fabs(limit * p->item[at].value - rint(limit * p->item[at].value)) < 1e-3;
    }
    for (int32_t at = 0; at < p->items; at++)
        p->item[at].value = floor(limit * p->item[at].value + 1e-3);
    packing_arrange(p);
}

/* Gives the literal the greatest coefficient with which the cut stays valid. */
static void lift(Packing *p, int32_t item, double limit)
{
    const double value =
        limit - packing_solve(p, p->item[item].literal, limit - p->item[item].value);
    if (value > p->item[item].value) {
        p->item[item].value = value;
        packing_arrange(p);
    }
}

static void lift_columns(const Core *core, const double *reduced, int32_t agent, Packing *p,
                         double limit)
{
    const KnapsackRows *k = p->knapsacks;
    const int32_t *columns = k->agent_column + k->agent_start[agent], support = p->items;
    const int32_t count = k->agent_start[agent + 1] - k->agent_start[agent];
    for (int32_t item = 0; item < support; item++)
        lift(p, item, limit);
    Pool pool = {0};
    double *key = NEW(&pool, double, count);
    for (int32_t at = 0; at < count; at++)
        key[at] = reduced[columns[at]];
    const int32_t *order = order_by_real(&pool, key, count);
    for (int32_t at = 0; at < MIN(count, MOST_LIFTED); at++) {
        if (core->point.x[columns[order[at]]] > visible_value)
            continue;
        p->item[p->items++] = (Item){columns[order[at]]};
        lift(p, p->items - 1, limit);
        p->items -= p->item[p->items - 1].value == 0;
    }
    pool_free(&pool);
}

/* Sitting out is 1 less its line's cells, and a literal that says 0 is 1 less its column. */
static void add_literal(const Core *core, Item item, Cut *cut)
{
    const int32_t columns = core->lp.columns, column = item.literal % columns;
    if (item.literal < columns && !core_is_idling(core, column)) {
        APPEND(cut->columns, (Entry){column, item.value});
        return;
    }
    cut->bounds.upper -= item.value;
    if (item.literal >= columns) {
        APPEND(cut->columns, (Entry){column, -item.value});
        return;
    }
    const int32_t line = core_line_of(core, column);
    for (int32_t cell = core->line_start[line]; cell < core->line_start[line + 1]; cell++)
        if (cell != column)
            APPEND(cut->columns, (Entry){cell, -item.value});
}

/* The checker gets the rows in whose knapsacks the literals take room. It tries only the columns
 * that the cut names, so one whose two literals cancel stays, with the coefficient 0. */
static Cut write_cut(const Core *core, const Packing *p, double limit)
{
    const KnapsackRows *k = p->knapsacks;
    Cut cut = {STEP_ENUMERATE, .bounds = {-INFINITY, limit}};
    for (const Item *item = p->item; item < p->item + p->items; item++) {
        if (item->value == 0)
            continue;
        add_literal(core, *item, &cut);
        for (int64_t at = k->size_start[item->literal]; at < k->size_start[item->literal + 1]; at++)
            APPEND(cut.rows, (Entry){k->row_id[k->size[at].knapsack], 1});
    }
    entries_merge(&cut.columns, true);
    entries_merge(&cut.rows, false);
    for (int64_t at = 0; at < cut.rows.count; at++)
        cut.rows.at[at].value = 0;
    return cut;
}

Cut find_fenchel_cut(const Core *core, const double *reduced, int32_t agent, Packing *packing)
{
    Cover cover;
    if (!list_support(core, agent, packing, &cover) || !needs_more_than_one(&cover, packing))
        return (Cut){0};
    make_values_integer(packing);
    const double limit = packing_solve(packing, NO_LITERAL, INFINITY);
    if (limit == 0 || worth_of_point(&cover, packing) < limit * (1 + least_violation))
        return (Cut){0};
    lift_columns(core, reduced, agent, packing, limit);
    return write_cut(core, packing, limit);
}
