#include "model/standard_rows.h"

#include <stdio.h>

#include "base/sort.h"

/* x >= 0 implies a lower bound of 0, and one bound is easier on every solver. */
static Range without_idle_bound(Range range)
{
    return (Range){range.lower == 0 && range.upper > 0 ? -INFINITY : range.lower, range.upper};
}

static void list_paper_segment(const RowFamily *family, const Rap *rap, int32_t round,
                               int32_t agent, Segments *segments)
{
    const Shape *shape = &rap->shape;
    const RowKind kind = (RowKind)(family - rap->families.at);
    const int64_t row = kind == ROW_AGENT  ? agent_row(shape, round, agent)
                        : kind == ROW_TASK ? task_row(shape, round, 0)
                                           : pair_row(shape, agent, 0);
    APPEND(*segments, (Segment){.row = row - family->first_row,
                                .row_per_task = kind != ROW_AGENT,
                                .count = shape->tasks,
                                .value = 1});
}

static Range agent_bounds(const RowFamily *family, const Rap *rap, int64_t line)
{
    (void)family;
    return without_idle_bound(rap_load(rap, line));
}

static Range task_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family;
    const int32_t tasks = rap->shape.tasks;
    return without_idle_bound(rap_task_range(rap, (int32_t)row / tasks, (int32_t)row % tasks));
}

static Range pair_bounds(const RowFamily *family, const Rap *rap, int64_t pair)
{
    (void)family;
    return (Range){-INFINITY, rap_pair_limit(rap, pair)};
}

static ShortName paper_row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    RowMeaning meaning = shape_row_meaning(&rap->shape, family->first_row + row);
    Cell cell = meaning.cell;
    ShortName name;
    snprintf(name.text, sizeof name.text, "%c%d_%d", "atp"[meaning.kind],
             1 + (meaning.kind == ROW_PAIR ? cell.agent : cell.round),
             1 + (meaning.kind == ROW_AGENT ? cell.agent : cell.task));
    return name;
}

/* The family's data are the pins' tasks. */
static void list_pin_segment(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                             Segments *segments)
{
    int64_t first, count = rap_pins_on_line(rap, agent_row(&rap->shape, round, agent), &first);
    if (count > 0)
        APPEND(*segments, (Segment){.row = first,
                                    .row_per_task = true,
                                    .count = (int32_t)count,
                                    .tasks = (const int32_t *)family->data + first,
                                    .value = 1});
}

static Range pin_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family, (void)rap, (void)row;
    return (Range){1, INFINITY};
}

static ShortName pin_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family;
    ShortName name;
    snprintf(name.text, sizeof name.text, "pin%s",
             rap_column_name(rap, rap->pins.at[row]).text + 1);
    return name;
}

void standard_families(const Rap *rap, RowFamily *families)
{
    static const RowFamilyMethods agents = {list_paper_segment, agent_bounds, paper_row_name},
                                  tasks = {list_paper_segment, task_bounds, paper_row_name},
                                  pairs = {list_paper_segment, pair_bounds, paper_row_name},
                                  pins = {list_pin_segment, pin_bounds, pin_name, .free = free};
    const Shape *shape = &rap->shape;
    const int64_t pin_rows = rap->load_max ? rap->pins.count : 0;
    int32_t *pinned = memory_resize(families[PAPER_FAMILIES].data, pin_rows, sizeof *pinned);
    for (int64_t at = 0; at < pin_rows; at++)
        pinned[at] = cell_of(shape, rap->pins.at[at]).task;
    families[ROW_AGENT] = (RowFamily){&agents, .rows = shape_lines(shape)};
    families[ROW_TASK] = (RowFamily){&tasks, .rows = (int64_t)shape->rounds * shape->tasks};
    families[ROW_PAIR] = (RowFamily){&pairs, .rows = shape_pairs(shape), .holds_at_zero = true};
    families[PAPER_FAMILIES] = (RowFamily){&pins, pinned, .rows = pin_rows};
}
