#include "mip/core/shrink.h"

/* In spreads. */
static const double huge_dual = 1e4;

/* Moves every column's lower bound into the offset, and returns what those add to each row. */
static double *take_lower_bounds(const Domains *domains, Core *small, Pool *pool)
{
    const Core *core = domains->core;
    const Lp *lp = &core->lp;
    double *activity = NEW(pool, double, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        const double amount = domains->bounds[column].lower;
        if (amount == 0)
            continue;
        if (column < core_line_columns(core))
            APPEND(small->taken, core->choice[column]);
        else
            APPEND(small->raised, (Pick){core->choice[column], amount});
        small->offset = total_add_down(small->offset, -multiply_up(-lp->cost[column], amount));
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            activity[lp->index[at]] += amount * lp->value[at];
    }
    return activity;
}

static inline bool can_break(const RowState *row)
{
    return row->activity.upper > row->bounds.upper || row->activity.lower < row->bounds.lower;
}

/* One bound is easier on every solver than two. */
static Range needed_bounds(const RowState *row, double taken)
{
    return (Range){row->activity.lower < row->bounds.lower ? row->bounds.lower - taken : -INFINITY,
                   row->bounds.upper - taken};
}

Core domains_restrict(const Domains *domains)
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
    Pool pool = {0};
    const double *taken = take_lower_bounds(domains, &small, &pool);
    int32_t *place = NEW(&pool, int32_t, lp->rows);
    for (int32_t row = 0; row < lp->rows; row++) {
        const RowState *state = &domains->row[row];
        place[row] = can_break(state)
                         ? core_copy_row(&small, core, row, needed_bounds(state, taken[row]))
                         : -1;
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        const Range bounds = domains->bounds[column];
        if (bounds.lower == bounds.upper)
            continue;
        core_copy_entries(&small, core, column, place);
        small.shift[small.lp.columns] += bounds.lower;
        core_end_column(&small, core->choice[column], lp->cost[column], bounds.upper - bounds.lower,
                        core->point.x[column] - bounds.lower);
    }
    pool_free(&pool);
    return small;
}

void domains_take_point(const Domains *domains, const Core *small, Point *point)
{
    const Core *core = domains->core;
    for (int32_t column = 0, next = 0; column < core->lp.columns; column++)
        point->x[column] = domains->bounds[column].lower +
                           (domains_is_fixed(domains, column) ? 0 : small->point.x[next++]);
    for (int32_t row = 0, next = 0; row < core->lp.rows; row++)
        point->y[row] = can_break(&domains->row[row]) ? small->point.y[next++] : 0;
    point->has_basis = false;
}

static double dual_if_equality(const Core *core, int32_t row)
{
    return core->lp.row_lower[row] == core->lp.row_upper[row] ? core->point.y[row] : 0;
}

bool core_has_huge_duals(const Core *core)
{
    double largest = 0;
    for (int32_t row = 0; row < core->lp.rows; row++)
        largest = MAX(largest, fabs(dual_if_equality(core, row)));
    return largest > huge_dual * core->scale.spread && !core->is_costless;
}

static void absorb_duals(Core *core)
{
    Lp *lp = &core->lp;
    Sum offset = total_as_sum(core->offset);
    for (int32_t column = 0; column < lp->columns; column++) {
        Sum cost = {0};
        sum_add(&cost, lp->cost[column]);
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            sum_add_product(&cost, -lp->value[at], dual_if_equality(core, lp->index[at]));
        lp->cost[column] = sum_lower(&cost);
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        const double y = dual_if_equality(core, row);
        RowOrigin *origin = &core->origin[row];
        sum_add_product(&offset, y, lp->row_upper[row]);
        origin->absorbed = total_add_down(origin->absorbed, y * origin->scale);
        core->point.y[row] -= y;
    }
    core->offset = total_of(&offset);
    core->scale.typical = fmin(core->scale.typical, core->scale.spread);
}

Core domains_shrink(const Domains *domains)
{
    Core small = domains_restrict(domains);
    if (core_has_huge_duals(&small))
        absorb_duals(&small);
    return small;
}

bool domains_finish(Domains *domains, bool open, Core *small)
{
    *small = open ? domains_shrink(domains) : (Core){0};
    domains_close(domains);
    return open;
}

bool core_presolve(Core *core, Steps *steps)
{
    Domains domains;
    Core small;
    const bool is_open = domains_open(&domains, core);
    domains_record(&domains, steps, 0);
    domains_finish(&domains, is_open, &small);
    core_free(core);
    *core = small;
    return is_open;
}
