#include "mip/core/shrink.h"

#include "mip/core/lagrangian.h"

/* Moves every column's lower bound into the offset. */
static void take_lower_bounds(const Domains *domains, Core *small)
{
    const Core *core = domains->core;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        const double amount = domains->bounds[column].lower;
        if (amount == 0)
            continue;
        if (column < core_line_columns(core))
            APPEND(small->taken, core->choice[column]);
        else
            APPEND(small->raised, (Pick){core->choice[column], amount});
        small->offset = total_add_down(small->offset,
                                       amount == 1 ? core->lp.cost[column]
                                                   : -multiply_up(-core->lp.cost[column], amount));
    }
}

static inline bool can_break(const RowState *row)
{
    return row->sides.upper < row->rise || row->sides.lower > -row->fall;
}

/* One side is easier on every solver than two. */
static Range needed_sides(const RowState *row)
{
    Range sides = row->sides;
    if (sides.lower <= -row->fall)
        sides.lower = -INFINITY;
    return sides;
}

Core domains_shrink(const Domains *domains)
{
    const Core *core = domains->core;
    const Lp *lp = &core->lp;
    int32_t rows = 0, columns = 0;
    int64_t entries = 0;
    for (int32_t row = 0; row < lp->rows; row++)
        rows += can_break(&domains->row[row]);
    for (int32_t column = 0; column < lp->columns; column++) {
        const bool stays = !domains_is_fixed(domains, column);
        columns += stays;
        entries += stays * (lp->start[column + 1] - lp->start[column]);
    }
    Core small = core_new_from(core, rows, columns, entries);
    take_lower_bounds(domains, &small);

    int32_t *place = memory_resize(NULL, lp->rows, sizeof *place);
    for (int32_t row = 0; row < lp->rows; row++) {
        const RowState *state = &domains->row[row];
        place[row] = can_break(state) ? core_copy_row(&small, core, row, needed_sides(state)) : -1;
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        const Range bounds = domains->bounds[column];
        if (bounds.lower == bounds.upper)
            continue;
        core_copy_entries(&small, core, column, place);
        core_end_column(&small, core->choice[column], lp->cost[column], bounds.upper - bounds.lower,
                        core->point.x[column] - bounds.lower);
    }
    free(place);
    core_absorb_duals(&small);
    return small;
}

bool domains_finish(Domains *domains, bool open, Core *small)
{
    *small = open ? domains_shrink(domains) : (Core){0};
    domains_close(domains);
    return open;
}

bool core_presolve(Core *core)
{
    Domains domains;
    Core small;
    const bool open = domains_finish(&domains, domains_open(&domains, core), &small);
    core_free(core);
    *core = small;
    return open;
}
