#include "mip/cuts/zero_half.h"

#include "base/sort.h"
#include "lp/row_matrix.h"

enum { MOST_ROWS = 2000, MOST_COLUMNS = 2000, MOST_CUTS = 50, LARGEST_COEFFICIENT = 1000 };

/* A value that is nearer to a bound counts as at it. The slacks of a cut may add up to the second.
 */
static const double visible_value = 1e-6, most_slack = 0.9;

/* A row of the core as sign * activity <= limit, in the instance's integers. */
typedef struct {
    int32_t row;
    double sign, limit, slack;
} Inequality;

/* A sum of inequalities modulo 2. Its bits are those of the listed columns with an odd
 * coefficient, then those of the inequalities in it, and last that of its right-hand side. */
typedef struct {
    uint64_t *bits;
    double slack;  /* at least that of its inequalities together */
    double length; /* at least their number of entries */
    bool is_pivot;
} Parity;

typedef struct {
    const Core *core;
    RowMatrix matrix;
    Indices columns; /* to be eliminated, the furthest from their bounds first */
    int32_t *bit;    /* by column: its place among those, or -1 */
    LIST(Inequality) rows;
    Parity *sums;
    int64_t words, work;
    Pool pool;
} Separator;

static bool has_bit(const Parity *sum, int64_t bit)
{
    return sum->bits[bit / 64] >> bit % 64 & 1;
}

static void flip_bit(Parity *sum, int64_t bit, bool flips)
{
    sum->bits[bit / 64] ^= (uint64_t)flips << bit % 64;
}

static bool is_odd(double integer)
{
    return fmod(integer, 2) != 0;
}

static bool is_near_upper(const Core *core, int32_t column)
{
    return 2 * core->point.x[column] > core_upper(core, column);
}

static double distance_to_bound(const Core *core, int32_t column)
{
    return fmin(core->point.x[column], core_upper(core, column) - core->point.x[column]);
}

/* Sitting out is its line's slack, and so has none. */
static double coefficient(const Separator *s, const Inequality *row, int64_t entry)
{
    return core_is_idling(s->core, s->matrix.column[entry])
               ? 0
               : row->sign * s->matrix.value[entry] / s->core->origin[row->row].scale;
}

/* A column at a bound costs the cut nothing at this point, but weakens it at others. So those are
 * eliminated too, if there is room. */
static void list_columns(Separator *s)
{
    const Core *core = s->core;
    double *key = NEW(&s->pool, double, core->lp.columns);
    s->bit = NEW(&s->pool, int32_t, core->lp.columns);
    for (int32_t column = 0; column < core->lp.columns; column++) {
        key[column] = core_is_idling(core, column) ? INFINITY : -distance_to_bound(core, column);
        s->bit[column] = -1;
    }
    const int32_t *order = order_by_real(&s->pool, key, core->lp.columns);
    const double limit = core->lp.columns <= MOST_COLUMNS ? INFINITY : -visible_value;
    for (int32_t at = 0; at < core->lp.columns && key[order[at]] < limit; at++) {
        s->bit[order[at]] = at;
        APPEND(s->columns, order[at]);
    }
}

/* Takes one bound of a row, if that is nearly tight and the row has a listed column. */
static void consider_row(Separator *s, int32_t number, double sign, double bound)
{
    Inequality row = {number, sign, sign * bound / s->core->origin[number].scale};
    bool has_column = false, is_small = true;
    row.slack = row.limit;
    for (int64_t at = s->matrix.start[number]; at < s->matrix.start[number + 1]; at++) {
        const double a = coefficient(s, &row, at);
        row.slack -= a * s->core->point.x[s->matrix.column[at]];
        has_column |= s->bit[s->matrix.column[at]] >= 0;
        is_small &= fabs(a) * core_upper(s->core, s->matrix.column[at]) <= LARGEST_COEFFICIENT;
    }
    row.slack = fmax(row.slack, 0);
    if (row.slack < most_slack && has_column && is_small)
        APPEND(s->rows, row);
}

/* A column near its upper bound is counted down from there, which changes the right-hand side. */
static void write_sums(Separator *s)
{
    const int64_t first_row = s->columns.count, limit_bit = first_row + s->rows.count;
    s->words = limit_bit / 64 + 1;
    s->sums = NEW(&s->pool, Parity, s->rows.count);
    uint64_t *bits = NEW(&s->pool, uint64_t, s->rows.count * s->words);
    for (int64_t number = 0; number < s->rows.count; number++) {
        const Inequality *row = &s->rows.at[number];
        Parity *sum = &s->sums[number];
        *sum = (Parity){bits + number * s->words, row->slack,
                        (double)(s->matrix.start[row->row + 1] - s->matrix.start[row->row])};
        flip_bit(sum, first_row + number, true);
        flip_bit(sum, limit_bit, is_odd(row->limit));
        for (int64_t at = s->matrix.start[row->row]; at < s->matrix.start[row->row + 1]; at++) {
            const int32_t column = s->matrix.column[at];
            if (!is_odd(coefficient(s, row, at)))
                continue;
            flip_bit(sum, MAX(s->bit[column], 0), s->bit[column] >= 0);
            flip_bit(sum, limit_bit,
                     is_near_upper(s->core, column) && is_odd(core_upper(s->core, column)));
        }
    }
}

/* Among sums of equal slack, the short ones give the sparser and stronger cuts. */
static double merit(const Parity *sum)
{
    return sum->slack + visible_value * sum->length;
}

/* The best sum that has the column takes it out of the others, unless the column's bound would do
 * that at less slack. */
static void eliminate(Separator *s, int64_t bit)
{
    Parity *pivot = NULL, *const end = s->sums + s->rows.count;
    for (Parity *sum = s->sums; sum < end; sum++)
        if (!sum->is_pivot && has_bit(sum, bit) && (!pivot || merit(sum) < merit(pivot)))
            pivot = sum;
    s->work += s->rows.count;
    if (!pivot || pivot->slack > distance_to_bound(s->core, s->columns.at[bit]) + visible_value)
        return;
    pivot->is_pivot = true;
    for (Parity *sum = s->sums; sum < end; sum++) {
        if (sum == pivot || !has_bit(sum, bit) || sum->slack + pivot->slack >= most_slack)
            continue;
        for (int64_t word = 0; word < s->words; word++)
            sum->bits[word] ^= pivot->bits[word];
        sum->slack += pivot->slack;
        sum->length += pivot->length;
        s->work += s->words;
    }
}

static bool gives_violated_cut(const Separator *s, const Parity *sum)
{
    double slack = sum->slack;
    if (!has_bit(sum, s->columns.count + s->rows.count))
        return false;
    for (int64_t bit = 0; bit < s->columns.count && slack < most_slack; bit++)
        slack += has_bit(sum, bit) ? distance_to_bound(s->core, s->columns.at[bit]) : 0;
    return slack < most_slack;
}

/* A multiplier is negative on an upper bound. */
static Cut write_cut(const Separator *s, const Parity *sum)
{
    Cut cut = {STEP_CUT, .bounds = {-INFINITY, 0}};
    for (int64_t number = 0; number < s->rows.count; number++) {
        const Inequality *row = &s->rows.at[number];
        if (!has_bit(sum, s->columns.count + number))
            continue;
        APPEND(cut.rows, (Entry){s->core->origin[row->row].id, -row->sign / 2});
        cut.bounds.upper += row->limit;
        for (int64_t at = s->matrix.start[row->row]; at < s->matrix.start[row->row + 1]; at++)
            APPEND(cut.columns, (Entry){s->matrix.column[at], coefficient(s, row, at)});
    }
    entries_merge(&cut.columns, false);
    for (Entry *e = cut.columns.at; e < cut.columns.at + cut.columns.count; e++) {
        const bool rounds_up = is_odd(e->value) && is_near_upper(s->core, (int32_t)e->id);
        cut.bounds.upper += rounds_up ? core_upper(s->core, (int32_t)e->id) : 0;
        e->value = floor(e->value / 2) + rounds_up;
    }
    entries_merge(&cut.columns, false);
    cut.bounds.upper = floor(cut.bounds.upper / 2);
    return cut;
}

/* Modulo 2, an equation's two bounds say the same. */
int64_t find_zero_half_cuts(const Core *core, Cuts *cuts)
{
    const Lp *lp = &core->lp;
    Separator s = {core, .work = 4 * lp->start[lp->columns]};
    s.matrix = row_matrix_of(&s.pool, lp);
    list_columns(&s);
    for (int32_t row = 0; row < lp->rows - core->added_rows; row++) {
        const double lower = lp->row_lower[row], upper = lp->row_upper[row];
        if (core->origin[row].is_integer && upper < INFINITY)
            consider_row(&s, row, 1, upper);
        if (core->origin[row].is_integer && lower > -INFINITY && lower < upper)
            consider_row(&s, row, -1, lower);
    }
    if (s.rows.count <= MOST_ROWS && s.columns.count <= MOST_COLUMNS) {
        write_sums(&s);
        for (int64_t bit = 0; bit < s.columns.count; bit++)
            eliminate(&s, bit);
        for (int64_t at = 0, found = 0; at < s.rows.count && found < MOST_CUTS; at++)
            if (gives_violated_cut(&s, &s.sums[at])) {
                APPEND(*cuts, write_cut(&s, &s.sums[at]));
                found++;
            }
    }
    free(s.columns.at);
    free(s.rows.at);
    pool_free(&s.pool);
    return s.work;
}
