#include "plan/infeasibility/census.h"

/* Returns their number, and the place of the first in pins_by_pair. */
static int64_t pins_on_pair(const Census *c, int64_t pair, int64_t *first)
{
    const Ids *pins = &c->pins_by_pair;
    *first = ids_lower_bound(pins->at, pins->count, pair * c->shape->rounds);
    return ids_lower_bound(pins->at, pins->count, (pair + 1) * c->shape->rounds) - *first;
}

void census_open(Census *c)
{
    const Rap *rap = c->rap;
    Ids pairs = {0};
    for (int64_t at = 0; at < rap->history.count; at++)
        APPEND(pairs, rap->history.at[at]);
    for (int64_t at = 0; at < rap->pins.count; at++) {
        const Cell pin = cell_of(c->shape, rap->pins.at[at]);
        const int64_t pair = pair_id(c->shape, pin.agent, pin.task);
        APPEND(pairs, pair);
        APPEND(c->pins_by_pair, pair * c->shape->rounds + pin.round);
    }
    ids_sort(&c->pins_by_pair);
    ids_sort_unique(&pairs);
    for (int64_t at = 0, first; at < pairs.count; at++)
        if (pins_on_pair(c, pairs.at[at], &first) >= rap_pair_limit(rap, pairs.at[at]))
            APPEND(c->used_up, pairs.at[at]);
    free(pairs.at);
    c->first_used_up = memory_resize(NULL, c->shape->agents + 1, sizeof *c->first_used_up);
    for (int32_t agent = 0; agent <= c->shape->agents; agent++)
        c->first_used_up[agent] =
            ids_lower_bound(c->used_up.at, c->used_up.count, pair_id(c->shape, agent, 0));
}

void census_close(Census *c)
{
    free(c->pins_by_pair.at);
    free(c->used_up.at);
    free(c->first_used_up);
    bipartite_free(&c->graph);
    hall_set_free(&c->set);
}

/* These rows cancel the closed cells at no loss: a closed task's bound is 0, and a closed pair's is
 * made up for by its pins. */
static void list_closing_rows(const Census *c, Ids *rows)
{
    ids_sort_unique(rows);
    for (int64_t at = 0; at < rows->count; at++) {
        APPEND(*c->ray, (Term){rows->at[at], -1});
        const int64_t pair = rows->at[at] - first_pair_row(c->shape);
        int64_t first = 0, pins = pair < 0 ? 0 : pins_on_pair(c, pair, &first);
        for (; pins > 0; pins--) {
            const int64_t round = c->pins_by_pair.at[first++] % c->shape->rounds;
            APPEND(*c->ray, (Term){rap_pin_row(c->rap, round * shape_pairs(c->shape) + pair), 1});
        }
    }
}

/* Each row with a demand gets +1. Each open cell in those rows then counts against its supplier's
 * row if the supplier is in the group, and otherwise against its pair's. Such a row gets -1 if it
 * has more of these cells than its bound, and otherwise the cells' own bounds of 1 are tighter. */
static void list_multipliers(const Census *c, Shortage s)
{
    Pool pool = {0};
    Ids closing = {0};
    const int64_t pairs =
        s.group.count < c->suppliers ? (int64_t)s.consumers.count * c->suppliers : 0;
    int32_t *in_pair = NEW(&pool, int32_t, pairs), *in_supplier = NEW(&pool, int32_t, c->suppliers);
    for (const int32_t *round = s.rounds.at; round < s.rounds.at + s.rounds.count; round++) {
        for (int32_t at = 0; at < s.consumers.count; at++)
            if (demand_in(c, *round, s.consumers.at[at]) > 0)
                APPEND(*c->ray,
                       (Term){row_of(c, c->agents_consume, *round, s.consumers.at[at]), 1});
        for (Walk w = walk_agents(*round, 0, c->shape->agents); walk_next(c, &w);) {
            const int64_t place = members_find(s.consumers, w.consumer);
            if (place < 0 || demand_in(c, *round, w.consumer) == 0)
                continue;
            const int64_t row = closing_row(c, w.cell);
            if (row >= 0)
                APPEND(closing, row);
            else if (members_hold(s.group, w.supplier))
                in_supplier[w.supplier]++;
            else
                in_pair[place * c->suppliers + w.supplier]++;
        }
        for (int32_t supplier = 0; supplier < c->suppliers; in_supplier[supplier++] = 0)
            if (in_supplier[supplier] > supply_in(c, *round, supplier))
                APPEND(*c->ray, (Term){row_of(c, !c->agents_consume, *round, supplier), -1});
    }
    for (int64_t at = 0; at < pairs; at++) {
        const int64_t pair =
            pair_between(c, s.consumers.at[at / c->suppliers], (int32_t)(at % c->suppliers));
        if (in_pair[at] > rap_pair_limit(c->rap, pair))
            APPEND(*c->ray, (Term){first_pair_row(c->shape) + pair, -1});
    }
    list_closing_rows(c, &closing);
    free(closing.at);
    pool_free(&pool);
}

bool census_report(const Census *c, ObstacleKind kind, Shortage s)
{
    if (watch_stopped())
        return false;
    const Mention consumers = mention_of(s.consumers.at, s.consumers.count);
    const Mention suppliers = mention_of(c->set.suppliers.at, c->set.suppliers.count);
    *c->obstacle = (Obstacle){kind,
                              mention_of(s.rounds.at, s.rounds.count),
                              c->agents_consume ? consumers : suppliers,
                              c->agents_consume ? suppliers : consumers,
                              c->set.demand,
                              c->set.supply};
    if (c->ray)
        list_multipliers(c, s);
    if (c->ray && watch_stopped())
        c->ray->count = 0;
    return true;
}
