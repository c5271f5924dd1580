#include "formats/vipr/inference.h"

#include "formats/vipr/combination.h"
#include "verify/proof/linear.h"

/* The checker's limit for one row's propagation. */
enum { MOST_TURNS = 16 };

static bool refutes_by_itself(Bounds *b, int64_t slot, int64_t other_slot)
{
    combination_begin(b);
    combination_add(b, slot, sum_of(1));
    if (other_slot != NO_SLOT)
        combination_add(b, other_slot, sum_of(1));
    combination_cancel(b);
    return combination_refutes(b);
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
        if (bounds_fix(b, fact->row.column[at]))
            fixed++;
        else
            can_round = can_round && bounds_term_is_integer(b, fact->row, at);
    }
    if (2 * fixed > fact->row.count || can_round) {
        combination_begin(b);
        combination_add(b, slot, sum_of(1));
        bounds_set(b, slot, combination_derive(b, bounds_free_part(b, fact->row), fact->sign));
    }
    if (b->slot.at[slot]->row.count == 0)
        refutes_by_itself(b, slot, NO_SLOT);
}

/* For a tidy one. The checker forgets a row whose variables are all fixed. */
static bool is_usable(const Bounds *b, int64_t slot)
{
    return slot != NO_SLOT && b->slot.at[slot] && b->slot.at[slot]->row.count > 0;
}

void infer_assumption(Bounds *b, int64_t slot, Fact *fact)
{
    if (bounds_would_tighten(b, slot, fact))
        bounds_set(b, slot, fact);
    if (slot < objective_slot(b))
        refutes_by_itself(b, slot, slot ^ 1);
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

void infer_bound(Bounds *b, EntrySpan rows, bool with_costs)
{
    const int64_t cutoff = objective_slot(b) + UPPER;
    if (with_costs)
        tidy(b, cutoff);
    if (!combine_rows(b, rows))
        return;
    if (with_costs)
        combination_add(b, cutoff, sum_of(1));
    combination_price_out(b, true);
}

void infer_propagation(Bounds *b, int64_t row_id)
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
            has_moved = combination_price_out(b, false);
        }
    }
}

void infer_cut(Bounds *b, EntrySpan rows, EntrySpan columns, int64_t new_row_id)
{
    if (!combine_rows(b, rows))
        return;
    Fact *cut = combination_derive(b, bounds_free_part(b, bounds_row_of(b, columns)), -1);
    bounds_set(b, bounds_new_row(b, new_row_id) + UPPER, cut);
}

void infer_broken_row(Bounds *b)
{
    for (int64_t row = objective_slot(b); row < b->slot.count && !b->absurdity; row += 2) {
        tidy(b, row + LOWER);
        tidy(b, row + UPPER);
        if (!b->absurdity && b->slot.at[row + LOWER] && b->slot.at[row + UPPER])
            refutes_by_itself(b, row + LOWER, row + UPPER);
    }
}
