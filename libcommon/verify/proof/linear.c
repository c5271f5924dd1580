#include "verify/proof/linear.h"

#include <float.h>

#include "base/sort.h"

/* The rounding error of a smaller product may be too small for a double. */
static const double least_exact_product = 1e-280;

/* A reduced cost: high + low, where the terms of `low` have sizes that add up to `dust`. Each
 * addition to `high` is exact, since its rounding error goes to `low`. */
typedef struct {
    double high, low, dust;
} Reduced;

typedef LIST(Multiplier) Multipliers;

Multiplier next_multiplier(EntrySpan rows, int64_t *at)
{
    const Entry first = rows.at[(*at)++];
    const bool has_tail = *at < rows.count && rows.at[*at].id == first.id;
    return (Multiplier){first.id, two_sum(first.value, has_tail ? rows.at[(*at)++].value : 0)};
}

/* Those that the node can use, with places for their rows. */
static Multipliers usable_multipliers(const ProofNode *node, EntrySpan rows)
{
    const Ids *ids = &node->matrix->row_id;
    Multipliers usable = {0};
    RESERVE(usable, rows.count);
    for (int64_t at = 0, last = -1; at < rows.count;) {
        Multiplier m = next_multiplier(rows, &at);
        m.row = last = ids_find_from(ids->at, ids->count, m.row, last + 1);
        if (m.row >= 0 && m.y.value != 0 && isfinite(bound_under(m, node->activity.at[m.row])))
            APPEND(usable, m);
    }
    return usable;
}

static void subtract_row(const ProofMatrix *m, int64_t row, double y, Reduced *reduced)
{
    for (int64_t at = row_begin(m, row); y != 0 && at < m->row_end.at[row]; at++) {
        Reduced *r = &reduced[m->column.at[at]];
        const double a = m->value.at[at], product = a * y;
        const TwoSum sum = two_sum(r->high, -product);
        *r = (Reduced){sum.value, r->low + sum.error, r->dust + fabs(sum.error)};
        if (fabs(a) != 1) {
            const double error = fma(a, y, -product);
            r->low -= error;
            r->dust += fabs(error) + (fabs(product) < least_exact_product) * least_exact_product;
        }
    }
}

/* Turns the costs into reduced costs, each of which is then at least high + low, and adds the bound
 * to the sum. No column is negative, so smaller costs give a smaller bound. */
static void add_lagrangian(const ProofNode *node, const Multipliers *multipliers, Reduced *reduced,
                           Sum *bound)
{
    for (const Multiplier *m = multipliers->at; m < multipliers->at + multipliers->count; m++) {
        const double active = bound_under(*m, node->activity.at[m->row]);
        sum_add_product(bound, m->y.value, active);
        sum_add_product(bound, m->y.error, active);
        subtract_row(node->matrix, m->row, m->y.value, reduced);
        subtract_row(node->matrix, m->row, m->y.error, reduced);
    }

    /* Each multiplier rounds `low` four times at most, in all below this share of `dust`. */
    const double share = 8 * (double)(multipliers->count + 1) * DBL_EPSILON;
    for (int64_t column = 0; column < node->x.count; column++) {
        Reduced *r = &reduced[column];
        const TwoSum cost = two_sum(r->high, r->low - share * r->dust);
        const double x = cost.value < 0 ? node->x.at[column].upper : node->x.at[column].lower;
        *r = (Reduced){cost.value, cost.error};
        if (x != 0) {
            sum_add_product(bound, cost.value, x);
            sum_add_product(bound, cost.error, x);
        }
    }
}

/* How far a variable can move from the bound that its price points to, at a cost of at most `gap`.
 * The price may be too large in its last bit. */
static Range within_gap(Range bounds, double price, double gap)
{
    const double distance = gap / fabs(price) * (1 + 4 * DBL_EPSILON) + DBL_MIN;
    return price > 0 ? (Range){-INFINITY, add_up(bounds.lower, distance)}
                     : (Range){add_down(bounds.upper, -distance), INFINITY};
}

static void price_out(ProofNode *node, const Multipliers *multipliers, const Reduced *reduced,
                      double gap)
{
    for (int32_t column = 0; column < node->x.count; column++) {
        const Range x = node->x.at[column];
        if (fabs(reduced[column].high) * (x.upper - x.lower) > gap)
            node_confine_column(node, column, within_gap(x, reduced[column].high, gap));
    }

    /* The bounds from before are used, since a row may have two multipliers. */
    Range *range = memory_resize(NULL, multipliers->count, sizeof *range);
    for (int64_t at = 0; at < multipliers->count; at++)
        range[at] = within_gap(node->activity.at[multipliers->at[at].row],
                               multipliers->at[at].y.value, gap);
    for (int64_t at = 0; at < multipliers->count; at++)
        node_confine_row(node, (int32_t)multipliers->at[at].row, range[at]);
    free(range);
}

Total node_price(ProofNode *node, EntrySpan rows, bool with_costs, Total level)
{
    Multipliers multipliers = usable_multipliers(node, rows);
    Reduced *reduced = memory_resize(NULL, node->x.count, sizeof *reduced);
    for (int64_t column = 0; column < node->x.count; column++)
        reduced[column] = (Reduced){with_costs ? node->matrix->cost.at[column] : 0};
    Sum sum = with_costs ? node->matrix->fixed_cost : (Sum){0};
    add_lagrangian(node, &multipliers, reduced, &sum);
    const Total bound = total_of(&sum);
    const double gap = total_minus(level, bound);
    if (gap >= 0 && gap < INFINITY)
        price_out(node, &multipliers, reduced, gap);
    free(multipliers.at);
    free(reduced);
    return bound;
}

double node_greatest(const ProofNode *node, EntrySpan rows, const NodeSum *sum)
{
    Pool pool = {0};
    Multipliers multipliers = usable_multipliers(node, rows);
    Reduced *reduced = NEW(&pool, Reduced, node->x.count);
    for (int64_t at = 0; at < sum->listed.count; at++)
        reduced[sum->listed.at[at].id].high = -sum->listed.at[at].value;
    Sum least = {0};
    add_lagrangian(node, &multipliers, reduced, &least);
    free(multipliers.at);
    pool_free(&pool);
    return sum->is_integer ? floor(-sum_lower(&least)) : -sum_lower(&least);
}

/* For the inequality sign * the row's activity <= limit. Returns whether it moved a bound. */
static bool propagate_side(ProofNode *node, int64_t row, double sign, double limit)
{
    if (limit == INFINITY || node->bound.high == INFINITY)
        return false;
    const ProofMatrix *m = node->matrix;
    double room = limit;
    for (int64_t at = row_begin(m, row); at < m->row_end.at[row]; at++) {
        const double a = sign * m->value.at[at];
        const Range x = node->x.at[m->column.at[at]];
        const double least = product_down(a, a > 0 ? x.lower : x.upper);
        room = least == 0 ? room : add_up(room, -least);
    }
    if (room < 0)
        node->bound = (Total){INFINITY};
    bool has_moved = false;
    for (int64_t at = row_begin(m, row); at < m->row_end.at[row] && room >= 0; at++) {
        const double a = sign * m->value.at[at];
        const Range x = node->x.at[m->column.at[at]];
        if (fabs(a) * (x.upper - x.lower) > room) {
            node_confine_column(node, m->column.at[at], within_gap(x, a, room));
            has_moved = true;
        }
    }
    return has_moved;
}

/* What one bound of the row forces may let the other force more. */
void node_propagate(ProofNode *node, int64_t row_id)
{
    enum { MOST_TURNS = 16 };
    const Ids *ids = &node->matrix->row_id;
    const int64_t row = ids_find(ids->at, ids->count, row_id);
    for (int turn = 0; row >= 0 && turn < MOST_TURNS; turn++) {
        const Range bounds = node->activity.at[row];
        const bool has_moved = turn % 2 ? propagate_side(node, row, -1, -bounds.lower)
                                        : propagate_side(node, row, 1, bounds.upper);
        if (turn > 0 && !has_moved)
            break;
    }
}
