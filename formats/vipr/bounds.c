#include "formats/vipr/bounds.h"

#include <string.h>

#include "base/sort.h"

bool bounds_term_is_integer(const Bounds *b, SparseRow row, int64_t at)
{
    return b->model->is_integer.at[row.column[at]] && row.value[at] == rint(row.value[at]);
}

bool bounds_sum_is_integer(const Bounds *b, SparseRow row)
{
    for (int64_t at = 0; at < row.count; at++)
        if (!bounds_term_is_integer(b, row, at))
            return false;
    return true;
}

/* For a limit that is an integer if the terms are. */
static Fact stated(const Bounds *b, SparseRow row, int side, double limit)
{
    const double sign = side == LOWER ? 1 : -1;
    return (Fact){UNWRITTEN, row, sign, sum_of(sign * limit), bounds_sum_is_integer(b, row)};
}

static void add_model_bounds(Bounds *b, SparseRow row, Range range, int64_t *count)
{
    for (int side = LOWER; side <= UPPER; side++) {
        const double limit = side == LOWER ? range.lower : range.upper;
        Fact *fact = isfinite(limit) ? fact_new(&b->pool, stated(b, row, side, limit)) : NULL;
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

void bounds_set(Bounds *b, int64_t slot, Fact *fact)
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
    bounds_set(b, slot + LOWER, NULL);
    bounds_set(b, slot + UPPER, NULL);
    return slot;
}

/* A variable's bound is one double. */
static double bound_of(const Bounds *b, int32_t column, int side)
{
    const Fact *fact = b->slot.at[2 * (int64_t)column + side];
    return fact->rhs.count > 0 ? fact->sign * fact->rhs.part[0] : 0;
}

bool bounds_fix(const Bounds *b, int32_t column)
{
    return bound_of(b, column, LOWER) == bound_of(b, column, UPPER);
}

SparseRow bounds_free_part(Bounds *b, SparseRow row)
{
    int64_t count = 0;
    for (int64_t at = 0; at < row.count; at++)
        count += !bounds_fix(b, row.column[at]);
    int32_t *column = NEW(&b->trail->pool, int32_t, count);
    double *value = NEW(&b->trail->pool, double, count);
    for (int64_t at = 0, kept = 0; at < row.count; at++)
        if (!bounds_fix(b, row.column[at])) {
            column[kept] = row.column[at];
            value[kept++] = row.value[at];
        }
    return (SparseRow){column, value, count};
}

/* What the fact asks of its free variables. */
static Sum free_rhs(const Bounds *b, const Fact *fact)
{
    Sum rhs = fact->rhs;
    for (int64_t at = 0; at < fact->row.count; at++)
        if (bounds_fix(b, fact->row.column[at]))
            sum_add_product(&rhs, -fact->sign * fact->row.value[at],
                            bound_of(b, fact->row.column[at], LOWER));
    return rhs;
}

bool bounds_would_tighten(const Bounds *b, int64_t slot, const Fact *fact)
{
    if (!b->slot.at[slot])
        return true;
    Sum gain = free_rhs(b, fact);
    const Sum old = free_rhs(b, b->slot.at[slot]);
    sum_add_multiple(&gain, &old, -1);
    return sum_lower(&gain) > 0;
}

SparseRow bounds_row_of(Bounds *b, EntrySpan columns)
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
    return fact_new(&b->trail->pool, stated(b, bounds_row_of(b, columns), side, limit));
}
