#include "lp/pdhg_layout.h"

#include <math.h>
#include <string.h>

/* Variables are grouped by length, to fill slices, but only within each of so many bands of the
 * columns, so that what a thread gathers is mostly what it wrote itself. */
enum { BAND_COLUMNS = 2048, MOST_BANDS = 1024, LENGTHS = 32, CACHE_LINE = 64 };

/* Just under the step at which the method ceases to converge. */
static const float step_size = 0.998F;

static void *aligned(Pool *pool, int64_t words)
{
    uint8_t *block = NEW(pool, uint8_t, 4 * words + CACHE_LINE);
    return block + (CACHE_LINE - (uintptr_t)block % CACHE_LINE);
}

/* For one side while it is built; all by the LP's row or column. */
typedef struct {
    int32_t size;
    int32_t *length; /* -1 if it does not work */
    int32_t *band;
    int64_t *next_entry; /* in the side's index */
    int32_t *place;
} Census;

static Census census_new(Pool *pool, const bool *works, int32_t size)
{
    Census census = {size, NEW(pool, int32_t, size), NEW(pool, int32_t, size),
                     NEW(pool, int64_t, size), NEW(pool, int32_t, size)};
    for (int32_t at = 0; at < size; at++)
        census.length[at] = works[at] ? 0 : -1;
    return census;
}

/* Lengths rise in one band and fall in the next, so that slices across a border fill well too. */
static int32_t group_of(const Census *census, int32_t at)
{
    int32_t length = census->length[at], band = census->band[at];
    int32_t rank = length < 16 ? length
                               : MIN(16 + 2 * (27 - __builtin_clz(length)) +
                                         (length >> (30 - __builtin_clz(length)) & 1),
                                     LENGTHS - 1);
    return band * LENGTHS + (band % 2 ? LENGTHS - 1 - rank : rank);
}

static void order_members(Pool *pool, Census *census, int32_t bands, Placed *placed)
{
    int32_t *first = NEW(pool, int32_t, bands * LENGTHS + 1);
    for (int32_t at = 0; at < census->size; at++)
        if (census->length[at] >= 0)
            first[group_of(census, at) + 1]++;
    for (int32_t group = 0; group < bands * LENGTHS; group++)
        first[group + 1] += first[group];
    placed->count = first[bands * LENGTHS];
    placed->member = NEW(pool, int32_t, placed->count);
    for (int32_t at = 0; at < census->size; at++) {
        if (census->length[at] < 0)
            continue;
        census->place[at] = first[group_of(census, at)]++;
        placed->member[census->place[at]] = at;
    }
}

static void allocate_side(Pool *pool, Census *census, int32_t other_count, bool all_ones,
                          Placed *placed)
{
    Side *side = &placed->side;
    side->slices = (placed->count + LANES - 1) / LANES;
    side->first_layer = NEW(pool, int32_t, side->slices + 1);
    for (int32_t slice = 0; slice < side->slices; slice++) {
        int32_t layers = 0, first = slice * LANES;
        for (int32_t place = first; place < MIN(first + LANES, placed->count); place++) {
            int32_t member = placed->member[place];
            layers = MAX(layers, census->length[member]);
            census->next_entry[member] = (int64_t)side->first_layer[slice] * LANES + place - first;
        }
        side->first_layer[slice + 1] = side->first_layer[slice] + layers;
    }
    int64_t entries = (int64_t)side->first_layer[side->slices] * LANES;
    side->index = aligned(pool, entries);
    side->value = all_ones ? NULL : aligned(pool, entries);
    int32_t zero_place = (other_count + LANES - 1) / LANES * LANES;
    for (int64_t at = 0; at < entries; at++)
        side->index[at] = zero_place;
    float **vectors[] = {&side->z,     &side->step,   &side->shift,   &side->lower,
                         &side->upper, &placed->norm, &placed->before};
    for (int at = 0; at < COUNT_OF(vectors); at++)
        *vectors[at] = aligned(pool, (int64_t)(side->slices + 1) * LANES);
}

static inline void add_entry(Placed *placed, Census *census, int32_t member, int32_t other_place,
                             float value)
{
    int64_t at = census->next_entry[member];
    census->next_entry[member] += LANES;
    placed->side.index[at] = other_place;
    if (placed->side.value)
        placed->side.value[at] = value;
    placed->norm[census->place[member]] += fabsf(value);
}

static void set_steps(Placed *placed)
{
    for (int32_t place = 0; place < placed->count; place++) {
        placed->norm[place] = placed->norm[place] > 0 ? placed->norm[place] : 1;
        placed->side.step[place] = step_size / placed->norm[place];
    }
}

Layout layout_build(const Lp *lp, const bool *row_works, const bool *column_works)
{
    Layout layout = {.rows.side.is_rows = true};
    Pool scratch = {0};
    Census rows = census_new(&scratch, row_works, lp->rows);
    Census columns = census_new(&scratch, column_works, lp->columns);
    const int32_t band_columns = MAX(BAND_COLUMNS, lp->columns / MOST_BANDS);
    bool all_ones = true;
    int32_t seen = 0;
    for (int32_t column = 0; column < lp->columns; column++) {
        if (!column_works[column])
            continue;
        columns.band[column] = seen++ / band_columns;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            int32_t row = lp->index[at];
            columns.length[column] += row_works[row];
            rows.length[row] += row_works[row];
            rows.band[row] = columns.band[column];
            all_ones &= lp->value[at] == 1;
        }
    }
    order_members(&layout.pool, &rows, seen / band_columns + 1, &layout.rows);
    order_members(&layout.pool, &columns, seen / band_columns + 1, &layout.columns);
    allocate_side(&layout.pool, &rows, layout.columns.count, all_ones, &layout.rows);
    allocate_side(&layout.pool, &columns, layout.rows.count, all_ones, &layout.columns);

    for (int32_t place = 0; place < layout.columns.count; place++) {
        int32_t column = layout.columns.member[place];
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            int32_t row = lp->index[at];
            if (!row_works[row])
                continue;
            add_entry(&layout.columns, &columns, column, rows.place[row], (float)lp->value[at]);
            add_entry(&layout.rows, &rows, row, place, (float)lp->value[at]);
        }
    }
    set_steps(&layout.rows);
    set_steps(&layout.columns);
    layout.layers = (int64_t)layout.rows.side.first_layer[layout.rows.side.slices] +
                    layout.columns.side.first_layer[layout.columns.side.slices];
    pool_free(&scratch);
    return layout;
}

void layout_free(Layout *layout)
{
    pool_free(&layout->pool);
    *layout = (Layout){0};
}
