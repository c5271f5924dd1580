#include "formats/vipr/combination.h"

/* Tight premises share one rounding only in a longer combination than this. */
enum { SHORT_COMBINATION = 12 };

/* Integers up to this size add up exactly, however many rows there are. */
static const double small_coefficient = 0x1p20;

void combination_begin(Bounds *b)
{
    for (; b->touched.count > 0; b->touched.count--) {
        const int32_t column = b->touched.at[b->touched.count - 1];
        b->is_touched[column] = false;
        b->residual[column] = (Sum){0};
    }
    b->premises.count = 0;
    b->total = (Sum){0};
}

Sum *combination_residual(Bounds *b, int32_t column)
{
    if (!b->is_touched[column])
        APPEND(b->touched, column);
    b->is_touched[column] = true;
    return &b->residual[column];
}

/* A constraint may have only one multiplier. */
static void add_premise(Bounds *b, int64_t slot, Sum weight)
{
    Fact *fact = b->slot.at[slot];
    for (int at = 0; at < weight.count; at++)
        sum_add_multiple(&b->total, &fact->rhs, weight.part[at]);
    if (fact->last_use < b->premises.count && b->premises.at[fact->last_use].fact == fact) {
        sum_add_multiple(&b->premises.at[fact->last_use].weight, &weight, 1);
        return;
    }
    fact->last_use = b->premises.count;
    APPEND(b->premises, (Premise){fact, weight, slot});
}

void combination_add(Bounds *b, int64_t slot, Sum weight)
{
    const Fact *fact = b->slot.at[slot];
    for (int64_t at = 0; at < fact->row.count; at++)
        sum_add_multiple(combination_residual(b, fact->row.column[at]), &weight,
                         fact->sign * fact->row.value[at]);
    add_premise(b, slot, weight);
}

void combination_cancel(Bounds *b)
{
    for (int64_t at = 0; at < b->touched.count; at++) {
        const int64_t column = b->touched.at[at];
        const Sum *r = &b->residual[column];
        if (r->count > 0 && r->part[r->count - 1] > 0)
            add_premise(b, 2 * column + UPPER, *r);
        else if (r->count > 0 || r->lost != 0)
            add_premise(b, 2 * column + LOWER, sum_negated(*r));
    }
}

static Combination *keep_combination(Bounds *b)
{
    Pool *pool = &b->trail->pool;
    Combination *c = NEW(pool, Combination, 1);
    *c = (Combination){COPY(pool, RESERVE(b->premises, 1), b->premises.count), b->premises.count};
    return c;
}

bool combination_refutes(Bounds *b)
{
    if (sum_lower(&b->total) > 0)
        b->absurdity =
            fact_new(&b->trail->pool,
                     (Fact){UNWRITTEN, {0}, 1, sum_of(1), false, BY_SUM, keep_combination(b)});
    return b->absurdity;
}

Fact *combination_derive(Bounds *b, SparseRow row, double sign)
{
    for (int64_t at = 0; at < row.count; at++)
        sum_add(combination_residual(b, row.column[at]), -sign * row.value[at]);
    combination_cancel(b);
    const bool is_integer = bounds_sum_is_integer(b, row);
    const Sum rhs = is_integer ? sum_rounded_up(&b->total, 1) : sum_certain(&b->total);
    return fact_new(&b->trail->pool,
                    (Fact){UNWRITTEN, row, sign, rhs, is_integer, BY_SUM, keep_combination(b)});
}

static bool has_small_terms(SparseRow row)
{
    for (int64_t at = 0; at < row.count; at++)
        if (fabs(row.value[at]) > small_coefficient)
            return false;
    return true;
}

/* A premise's slack is at most the gap over its weight, which gives its opposite bound. */
static bool bound_slack(Bounds *b, int64_t place, double gap, Combination **kept)
{
    const Premise *p = &b->premises.at[place];
    const double weight = sum_lower(&p->weight);
    const double quotient = gap == 0 ? 0 : nextafter(gap / weight, INFINITY);
    const double slack = p->fact->is_integer ? floor(quotient) : quotient;
    if (!(weight > 0 && slack < 1e200))
        return false;
    Fact fact = {UNWRITTEN,           p->fact->row, -p->fact->sign, sum_negated(p->fact->rhs),
                 p->fact->is_integer, BY_SLACK,     .place = place};
    sum_add(&fact.rhs, -slack);
    fact.rhs = p->slot < objective_slot(b) ? sum_of(sum_lower(&fact.rhs)) : sum_certain(&fact.rhs);
    if (!bounds_would_tighten(b, p->slot ^ 1, &fact))
        return false;
    Combination *c = fact.from = *kept = *kept ? *kept : keep_combination(b);
    if (slack == 0 && fact.is_integer && c->count > SHORT_COMBINATION &&
        has_small_terms(fact.row)) {
        c->least_tight = c->tight.count == 0 ? weight : fmin(c->least_tight, weight);
        APPEND(c->tight, place);
    }
    bounds_set(b, p->slot ^ 1, fact_new(&b->trail->pool, fact));
    return true;
}

bool combination_price_out(Bounds *b, bool bounds_rows)
{
    combination_cancel(b);
    if (combination_refutes(b))
        return false;
    const double gap = -sum_lower(&b->total);
    Combination *c = NULL;
    for (int64_t place = 0; place < b->premises.count; place++) {
        const int64_t slot = b->premises.at[place].slot;
        if (slot < objective_slot(b) || (bounds_rows && slot > objective_slot(b) + UPPER))
            bound_slack(b, place, gap, &c);
    }
    if (!c || c->tight.count == 0)
        return c;
    pool_adopt(&b->trail->pool, c->tight.at);
    c->part = NEW(&b->trail->pool, int64_t, 2 * c->tight.count);
    for (int64_t rank = 0; c->tight.count > 1 && rank < c->tight.count; rank++) {
        Fact *fact = b->slot.at[c->premise[c->tight.at[rank]].slot ^ 1];
        fact->ground = BY_TIGHTNESS;
        fact->place = rank;
    }
    return true;
}
