#include "formats/vipr/bounds.h"

#include <string.h>

#include "base/sort.h"
#include "verify/proof/linear.h"

/* Tight premises share one rounding only in a longer combination than this. */
enum { SHORT_COMBINATION = 12 };

/* The checker's limit for one row's propagation. */
enum { MOST_TURNS = 16 };

/* Integers up to this size add up exactly, however many rows there are. */
static const double small_coefficient = 0x1p20;

static bool has_integer_term(const Bounds *b, SparseRow row, int64_t at)
{
    return b->model->is_integer.at[row.column[at]] && row.value[at] == rint(row.value[at]);
}

static bool has_integer_terms(const Bounds *b, SparseRow row)
{
    for (int64_t at = 0; at < row.count; at++)
        if (!has_integer_term(b, row, at))
            return false;
    return true;
}

static Fact *new_fact(Pool *pool, Fact fact)
{
    return COPY(pool, &fact, 1);
}

/* For a limit that is an integer if the terms are. */
static Fact stated(const Bounds *b, SparseRow row, int side, double limit)
{
    const double sign = side == LOWER ? 1 : -1;
    return (Fact){UNWRITTEN, row, sign, sum_of(sign * limit), has_integer_terms(b, row)};
}

static void add_model_bounds(Bounds *b, SparseRow row, Range range, int64_t *count)
{
    for (int side = LOWER; side <= UPPER; side++) {
        const double limit = side == LOWER ? range.lower : range.upper;
        Fact *fact = isfinite(limit) ? new_fact(&b->pool, stated(b, row, side, limit)) : NULL;
        APPEND(b->slot, fact);
        if (fact)
            fact->number = (*count)++;
    }
}

int64_t bounds_init(Bounds *b, const ProofNode *model)
{
    static const double unit = 1;
    const ProofMatrix *m = model->matrix;
    *b = (Bounds){m};
    b->residual = NEW(&b->pool, Sum, model->x.count);
    b->is_touched = NEW(&b->pool, bool, model->x.count);
    int32_t *identity = NEW(&b->pool, int32_t, model->x.count);
    int64_t count = 0;
    for (int32_t column = 0; column < model->x.count; column++) {
        identity[column] = column;
        add_model_bounds(b, (SparseRow){&identity[column], &unit, 1}, model->x.at[column], &count);
    }
    add_model_bounds(b, (SparseRow){0}, (Range){-INFINITY, INFINITY}, &count);
    for (int64_t row = 0; row < model->activity.count; row++) {
        const int64_t first = row_begin(m, row), terms = m->row_end.at[row] - first;
        APPEND(b->row_id, m->row_id.at[row]);
        APPEND(b->row_slot, b->slot.count);
        add_model_bounds(b,
                         terms > 0 ? (SparseRow){m->column.at + first, m->value.at + first, terms}
                                   : (SparseRow){0},
                         model->activity.at[row], &count);
    }
    return count;
}

void bounds_free(Bounds *b)
{
    void *lists[] = {b->slot.at, b->row_id.at, b->row_slot.at, b->premises.at, b->touched.at};
    for (int at = 0; at < COUNT_OF(lists); at++)
        free(lists[at]);
    pool_free(&b->pool);
}

static void set_slot(Bounds *b, int64_t slot, Fact *fact)
{
    APPEND(b->trail->changes, (Change){slot, b->slot.at[slot], fact});
    b->slot.at[slot] = fact;
}

int64_t bounds_find_row(const Bounds *b, int64_t id)
{
    const int64_t place = ids_find(b->row_id.at, b->row_id.count, id);
    return place < 0 ? NO_SLOT : b->row_slot.at[place];
}

static void insert(Ids *ids, int64_t place, int64_t id)
{
    APPEND(*ids, id);
    memmove(ids->at + place + 1, ids->at + place, (size_t)(ids->count - 1 - place) * sizeof id);
    ids->at[place] = id;
}

int64_t bounds_new_row(Bounds *b, int64_t id)
{
    if (bounds_find_row(b, id) == NO_SLOT) {
        const int64_t place = ids_lower_bound(b->row_id.at, b->row_id.count, id);
        insert(&b->row_id, place, id);
        insert(&b->row_slot, place, b->slot.count);
        APPEND(b->slot, NULL);
        APPEND(b->slot, NULL);
    }
    const int64_t slot = bounds_find_row(b, id);
    set_slot(b, slot + LOWER, NULL);
    set_slot(b, slot + UPPER, NULL);
    return slot;
}

/* A variable's bound is one double. */
static double bound_of(const Bounds *b, int32_t column, int side)
{
    const Fact *fact = b->slot.at[2 * (int64_t)column + side];
    return fact->rhs.count > 0 ? fact->sign * fact->rhs.part[0] : 0;
}

static bool is_fixed(const Bounds *b, int32_t column)
{
    return bound_of(b, column, LOWER) == bound_of(b, column, UPPER);
}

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

/* For a combination in which all variables have cancelled. */
static bool is_refuted(Bounds *b)
{
    if (sum_lower(&b->total) > 0)
        b->absurdity =
            new_fact(&b->trail->pool,
                     (Fact){UNWRITTEN, {0}, 1, sum_of(1), false, BY_SUM, keep_combination(b)});
    return b->absurdity;
}

static bool refutes_by_itself(Bounds *b, int64_t slot, int64_t other_slot)
{
    combination_begin(b);
    combination_add(b, slot, sum_of(1));
    if (other_slot != NO_SLOT)
        combination_add(b, other_slot, sum_of(1));
    combination_cancel(b);
    return is_refuted(b);
}

/* Completes the combination to a fact on these terms, and rounds it if it can. */
static Fact *derive(Bounds *b, SparseRow row, double sign)
{
    for (int64_t at = 0; at < row.count; at++)
        sum_add(combination_residual(b, row.column[at]), -sign * row.value[at]);
    combination_cancel(b);
    const bool is_integer = has_integer_terms(b, row);
    const Sum rhs = is_integer ? sum_rounded_up(&b->total, 1) : sum_certain(&b->total);
    return new_fact(&b->trail->pool,
                    (Fact){UNWRITTEN, row, sign, rhs, is_integer, BY_SUM, keep_combination(b)});
}

static SparseRow free_part(Bounds *b, SparseRow row)
{
    int64_t count = 0;
    for (int64_t at = 0; at < row.count; at++)
        count += !is_fixed(b, row.column[at]);
    int32_t *column = NEW(&b->trail->pool, int32_t, count);
    double *value = NEW(&b->trail->pool, double, count);
    for (int64_t at = 0, kept = 0; at < row.count; at++)
        if (!is_fixed(b, row.column[at])) {
            column[kept] = row.column[at];
            value[kept++] = row.value[at];
        }
    return (SparseRow){column, value, count};
}

/* Restates a row's bound without its fixed variables, if they are most of it or if that lets it be
 * rounded. So a derivation grows with what is left of the instance. */
static void tidy(Bounds *b, int64_t slot)
{
    const Fact *fact = b->slot.at[slot];
    if (!fact || b->absurdity)
        return;
    int64_t fixed = 0;
    bool can_round = !fact->is_integer;
    for (int64_t at = 0; at < fact->row.count; at++) {
        if (is_fixed(b, fact->row.column[at]))
            fixed++;
        else
            can_round = can_round && has_integer_term(b, fact->row, at);
    }
    if (2 * fixed > fact->row.count || can_round) {
        combination_begin(b);
        combination_add(b, slot, sum_of(1));
        set_slot(b, slot, derive(b, free_part(b, fact->row), fact->sign));
    }
    if (b->slot.at[slot]->row.count == 0)
        refutes_by_itself(b, slot, NO_SLOT);
}

/* For a tidy one. The checker forgets a row whose variables are all fixed. */
static bool is_usable(const Bounds *b, int64_t slot)
{
    return slot != NO_SLOT && b->slot.at[slot] && b->slot.at[slot]->row.count > 0;
}

/* What the fact asks of its free variables. */
static Sum free_rhs(const Bounds *b, const Fact *fact)
{
    Sum rhs = fact->rhs;
    for (int64_t at = 0; at < fact->row.count; at++)
        if (is_fixed(b, fact->row.column[at]))
            sum_add_product(&rhs, -fact->sign * fact->row.value[at],
                            bound_of(b, fact->row.column[at], LOWER));
    return rhs;
}

static bool is_tighter(const Bounds *b, int64_t slot, const Fact *fact)
{
    if (!b->slot.at[slot])
        return true;
    Sum gain = free_rhs(b, fact);
    const Sum old = free_rhs(b, b->slot.at[slot]);
    sum_add_multiple(&gain, &old, -1);
    return sum_lower(&gain) > 0;
}

void bounds_tighten(Bounds *b, int64_t slot, Fact *fact)
{
    if (is_tighter(b, slot, fact))
        set_slot(b, slot, fact);
    if (slot < objective_slot(b))
        refutes_by_itself(b, slot, slot ^ 1);
}

/* Leaves out the columns that the model lacks, which are 0. */
static SparseRow row_of(Bounds *b, EntrySpan columns)
{
    const Ids *ids = &b->model->column_id;
    int32_t *column = NEW(&b->trail->pool, int32_t, columns.count);
    double *value = NEW(&b->trail->pool, double, columns.count);
    int64_t count = 0;
    for (int64_t at = 0; at < columns.count; at++) {
        column[count] = (int32_t)ids_find(ids->at, ids->count, columns.at[at].id);
        value[count] = columns.at[at].value;
        count += column[count] >= 0 && value[count] != 0;
    }
    return (SparseRow){column, value, count};
}

Fact *bounds_assume(Bounds *b, EntrySpan columns, int side, double limit)
{
    return new_fact(&b->trail->pool, stated(b, row_of(b, columns), side, limit));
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
    if (!is_tighter(b, p->slot ^ 1, &fact))
        return false;
    Combination *c = fact.from = *kept = *kept ? *kept : keep_combination(b);
    if (slack == 0 && fact.is_integer && c->count > SHORT_COMBINATION &&
        has_small_terms(fact.row)) {
        c->least_tight = c->tight.count == 0 ? weight : fmin(c->least_tight, weight);
        APPEND(c->tight, place);
    }
    set_slot(b, p->slot ^ 1, new_fact(&b->trail->pool, fact));
    return true;
}

/* Cancels the combination. It then refutes the node, or bounds the slacks of the variables, and of
 * the rows if asked. Returns whether it moved a bound. */
static bool price_out(Bounds *b, bool bounds_rows)
{
    combination_cancel(b);
    if (is_refuted(b))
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

static int64_t slot_under(const Bounds *b, Multiplier m)
{
    const int64_t slot = m.y.value == 0 ? NO_SLOT : bounds_find_row(b, m.row);
    return slot == NO_SLOT ? slot : slot + (m.y.value > 0 ? LOWER : UPPER);
}

/* Begins a combination with the rows, unless one of them refutes the node by itself. */
static bool combine_rows(Bounds *b, EntrySpan rows)
{
    for (int64_t at = 0; at < rows.count;) {
        const int64_t slot = slot_under(b, next_multiplier(rows, &at));
        if (slot != NO_SLOT)
            tidy(b, slot);
    }
    combination_begin(b);
    for (int64_t at = 0; at < rows.count && !b->absurdity;) {
        const Multiplier m = next_multiplier(rows, &at);
        const int64_t slot = slot_under(b, m);
        Sum y = sum_of(m.y.error);
        sum_add(&y, m.y.value);
        if (is_usable(b, slot))
            combination_add(b, slot, m.y.value > 0 ? y : sum_negated(y));
    }
    return !b->absurdity;
}

void bounds_price(Bounds *b, EntrySpan rows, bool with_costs)
{
    const int64_t cutoff = objective_slot(b) + UPPER;
    if (with_costs)
        tidy(b, cutoff);
    if (!combine_rows(b, rows))
        return;
    if (with_costs)
        combination_add(b, cutoff, sum_of(1));
    price_out(b, true);
}

void bounds_propagate(Bounds *b, int64_t row_id)
{
    const int64_t row = bounds_find_row(b, row_id);
    bool has_moved = true;
    for (int turn = 0; row != NO_SLOT && turn < MOST_TURNS && (turn < 2 || has_moved); turn++) {
        const int64_t slot = row + (turn % 2 ? LOWER : UPPER);
        tidy(b, slot);
        has_moved = !b->absurdity && is_usable(b, slot);
        if (has_moved) {
            combination_begin(b);
            combination_add(b, slot, sum_of(1));
            has_moved = price_out(b, false);
        }
    }
}

void bounds_cut(Bounds *b, EntrySpan rows, EntrySpan columns, int64_t new_row_id)
{
    if (!combine_rows(b, rows))
        return;
    Fact *cut = derive(b, free_part(b, row_of(b, columns)), -1);
    set_slot(b, bounds_new_row(b, new_row_id) + UPPER, cut);
}

void bounds_scan_rows(Bounds *b)
{
    for (int64_t row = objective_slot(b); row < b->slot.count && !b->absurdity; row += 2) {
        tidy(b, row + LOWER);
        tidy(b, row + UPPER);
        if (!b->absurdity && b->slot.at[row + LOWER] && b->slot.at[row + UPPER])
            refutes_by_itself(b, row + LOWER, row + UPPER);
    }
}
