#include "tests/unit/draw_rows.h"

#include "lp/matrix.h"
#include "model/listed_rows.h"
#include "tests/unit/check.h"
#include "tests/unit/draw.h"

static void draw_loads(Random *random, Rap *rap)
{
    rap_init_loads(rap);
    for (int64_t line = 0; line < shape_lines(&rap->shape); line++) {
        if (random_below(random, 3) == 0) {
            rap->load_min[line] = random_below(random, 5) / 2;
            rap->load_max[line] = rap->load_min[line] + random_below(random, 3);
        }
    }
    for (int32_t at = 0; at < rap->shape.rounds * rap->shape.tasks; at++)
        rap->task_max[at] += random_below(random, 3);
    rap->max_repeats += random_below(random, 2);
}

static double draw_coefficient(Random *random, int kind)
{
    double sign = random_below(random, 4) == 0 ? -1 : 1;
    return kind == 0   ? 1
           : kind == 1 ? sign
                       : sign * (1 + random_below(random, 30)) / (kind == 2 ? 1 : 7.0);
}

/* The sides lie near the activity of the point that spreads each agent evenly over the tasks. */
static void draw_row(Random *random, const Shape *shape, ListedRows *rows)
{
    const int kind = random_below(random, 4), one_in = 2 + random_below(random, 6);
    const int64_t row = rows->bounds.count;
    double centre = 0;
    for (int64_t id = 0; id < shape_cells(shape) + rows->columns.count; id++) {
        if (random_below(random, id < shape_cells(shape) ? one_in : 2) > 0)
            continue;
        ListedEntry entry = {row, id, draw_coefficient(random, kind)};
        APPEND(rows->entries, entry);
        centre += entry.value / shape->tasks;
    }
    const int sides = random_below(random, 6);
    centre = round(centre);
    APPEND(rows->bounds, (Range){sides < 2 ? -INFINITY : centre - (sides == 4),
                                 sides / 2 == 1 ? INFINITY : centre});
}

static void set_loads(const Rap *rap, Lp *lp)
{
    const Shape *shape = &rap->shape;
    for (int32_t round = 0; round < shape->rounds; round++) {
        int32_t needed = 0, places = 0;
        for (int32_t agent = 0; agent < shape->agents; agent++)
            needed += rap->load_min[agent_row(shape, round, agent)];
        for (int32_t task = 0; task < shape->tasks; task++)
            places += rap->task_max[round * shape->tasks + task];
        const bool idling = rap->allow_idle && places < needed;
        for (int32_t agent = 0; agent < shape->agents; agent++) {
            int64_t line = agent_row(shape, round, agent);
            lp->row_lower[line] = idling ? 0 : rap->load_min[line];
            lp->row_upper[line] = rap->load_max[line];
        }
        for (int32_t task = 0; task < shape->tasks; task++)
            lp->row_lower[task_row(shape, round, task)] =
                (idling ? rap->task_max : rap->task_min)[round * shape->tasks + task];
    }
}

/* With loads, each pin has a row before the listed ones. */
static Lp extended_lp(const Rap *rap, const Lp *plain, const ListedRows *rows)
{
    const int32_t pins = rap->load_max ? (int32_t)rap->pins.count : 0, first = plain->rows + pins;
    MatrixEntries entries = {0};
    for (int32_t column = 0; column < plain->columns; column++)
        for (int64_t at = plain->start[column]; at < plain->start[column + 1]; at++)
            APPEND(entries, (MatrixEntry){plain->index[at], column, 1});
    for (int32_t pin = 0; pin < pins; pin++)
        APPEND(entries, (MatrixEntry){plain->rows + pin, (int32_t)rap->pins.at[pin], 1});
    for (int64_t at = 0; at < rows->entries.count; at++) {
        ListedEntry entry = rows->entries.at[at];
        APPEND(entries,
               (MatrixEntry){first + (int32_t)entry.row, (int32_t)entry.column, entry.value});
    }
    Lp lp;
    CHECK(lp_from_entries(first + (int32_t)rows->bounds.count,
                          plain->columns + (int32_t)rows->columns.count, &entries, &lp,
                          &(MatrixEntry){0}));
    free(entries.at);
    for (int32_t row = 0; row < first + rows->bounds.count; row++) {
        Range sides = row < plain->rows ? (Range){plain->row_lower[row], plain->row_upper[row]}
                      : row < first     ? (Range){1, INFINITY}
                                        : rows->bounds.at[row - first];
        lp.row_lower[row] = sides.lower;
        lp.row_upper[row] = sides.upper;
    }
    for (int32_t cell = 0; cell < plain->columns; cell++) {
        lp.cost[cell] = plain->cost[cell];
        lp.lower[cell] = pins == 0 ? plain->lower[cell] : 0;
        lp.upper[cell] = plain->upper[cell];
    }
    for (int64_t at = 0; at < rows->columns.count; at++) {
        lp.cost[plain->columns + at] = rows->columns.at[at].cost;
        lp.lower[plain->columns + at] = 0;
        lp.upper[plain->columns + at] = rows->columns.at[at].upper;
    }
    return lp;
}

Lp draw_extra_rows(Random *random, Rap *rap)
{
    if (random_below(random, 3) == 0)
        draw_loads(random, rap);
    ListedRows rows = {"extra"};
    for (int count = random_below(random, 4); count > 0; count--)
        APPEND(rows.columns, (ExtraColumn){random_below(random, 40) - 5,
                                           1 + random_below(random, 9), count != 2});
    for (int count = random_below(random, 5); count > 0; count--)
        draw_row(random, &rap->shape, &rows);
    CHECK(rap_complete(rap));
    Lp plain = whole_lp(rap);
    if (rap->load_max)
        set_loads(rap, &plain);
    Lp lp = extended_lp(rap, &plain, &rows);
    lp_free(&plain);
    APPEND(rap->families, listed_rows_family(&rap->shape, rows));
    CHECK(rap_complete(rap));
    return lp;
}
