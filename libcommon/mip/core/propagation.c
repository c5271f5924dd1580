#include "mip/core/propagation.h"

/* How far the least activity lies below the upper bound, and the greatest above the lower. */
static inline double room_of(const RowState *row)
{
    return row->bounds.upper - row->activity.lower;
}

static inline double surplus_of(const RowState *row)
{
    return row->activity.upper - row->bounds.lower;
}

static inline bool may_force(const RowState *row)
{
    return MIN(room_of(row), surplus_of(row)) < row->widest &&
           row->activity.lower < row->activity.upper;
}

/* Returns whether the row can still be met. */
static inline bool review_row(Domains *domains, int32_t number)
{
    RowState *row = &domains->row[number];
    if (!row->is_queued && may_force(row)) {
        row->is_queued = true;
        APPEND(domains->queue, number);
    }
    if (room_of(row) >= 0 && surplus_of(row) >= 0)
        return true;
    APPEND(domains->reasons, number);
    return false;
}

static inline void shift_row(RowState *row, double a, Range from, Range to)
{
    const double lower = a * (to.lower - from.lower), upper = a * (to.upper - from.upper);
    row->activity.lower += a > 0 ? lower : upper;
    row->activity.upper += a > 0 ? upper : lower;
}

static bool set_bounds(Domains *domains, int32_t column, Range bounds)
{
    const Lp *lp = &domains->core->lp;
    const Range before = domains->bounds[column];
    bool kept = true;
    APPEND(domains->trail, (BoundChange){column, before});
    domains->bounds[column] = bounds;
    for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
        shift_row(&domains->row[lp->index[at]], lp->value[at], before, bounds);
        kept &= review_row(domains, lp->index[at]);
    }
    return kept;
}

/* The integer steps that fit in a distance, or one too many if the quotient rounds up to that. */
static inline double steps_within(double distance, double step)
{
    return distance < step ? 0 : floor(distance / step);
}

static bool propagate_row(Domains *domains, int32_t number)
{
    const RowMatrix *matrix = &domains->matrix;
    const RowState *row = &domains->row[number];
    bool is_reason = false;
    for (int64_t at = matrix->start[number]; at < matrix->start[number + 1]; at++) {
        const int32_t column = matrix->column[at];
        const double a = matrix->value[at];
        Range bounds = domains->bounds[column];
        const double width = fabs(a) * (bounds.upper - bounds.lower);
        const double up = a > 0 ? room_of(row) : surplus_of(row);
        const double down = a > 0 ? surplus_of(row) : room_of(row);
        if (width <= MIN(up, down) || !core_is_integer(domains->core, column))
            continue;
        if (!is_reason)
            APPEND(domains->reasons, number);
        is_reason = true;
        bounds = (Range){width > down ? bounds.upper - steps_within(down, fabs(a)) : bounds.lower,
                         width > up ? bounds.lower + steps_within(up, fabs(a)) : bounds.upper};
        if (bounds.lower > bounds.upper || !set_bounds(domains, column, bounds))
            return false;
    }
    return true;
}

static bool propagate(Domains *domains)
{
    while (domains->queue.count > 0) {
        const int32_t row = domains->queue.at[--domains->queue.count];
        domains->row[row].is_queued = false;
        if (may_force(&domains->row[row]) && !propagate_row(domains, row))
            return false;
    }
    return true;
}

bool domains_open(Domains *domains, const Core *core)
{
    const Lp *lp = &core->lp;
    *domains = (Domains){.core = core};
    domains->matrix = row_matrix_of(&domains->pool, lp);
    domains->bounds = NEW(&domains->pool, Range, lp->columns);
    domains->row = NEW(&domains->pool, RowState, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        const double upper = domains->bounds[column].upper = core_upper(core, column);
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            RowState *row = &domains->row[lp->index[at]];
            shift_row(row, lp->value[at], (Range){0, 0}, (Range){0, upper});
            row->widest = MAX(row->widest, fabs(lp->value[at]) * upper);
        }
    }
    bool kept = true;
    for (int32_t row = 0; row < lp->rows; row++) {
        domains->row[row].bounds = (Range){lp->row_lower[row], lp->row_upper[row]};
        kept &= review_row(domains, row) && lp->row_lower[row] <= lp->row_upper[row];
    }
    return kept && propagate(domains);
}

void domains_close(Domains *domains)
{
    free(domains->trail.at);
    free(domains->queue.at);
    free(domains->reasons.at);
    pool_free(&domains->pool);
}

bool domains_confine(Domains *domains, int32_t column, Range range)
{
    const Range bounds = domains->bounds[column];
    if (range.lower <= bounds.lower && range.upper >= bounds.upper)
        return true;
    range = (Range){MAX(range.lower, bounds.lower), MIN(range.upper, bounds.upper)};
    return range.lower <= range.upper && set_bounds(domains, column, range) && propagate(domains);
}

void domains_undo(Domains *domains, int64_t length)
{
    const Lp *lp = &domains->core->lp;
    while (domains->queue.count > 0)
        domains->row[domains->queue.at[--domains->queue.count]].is_queued = false;
    domains->reasons.count = 0;
    while (domains->trail.count > length) {
        const BoundChange change = domains->trail.at[--domains->trail.count];
        if (change.column >= lp->columns) {
            domains->row[change.column - lp->columns].bounds = change.before;
            continue;
        }
        for (int64_t at = lp->start[change.column]; at < lp->start[change.column + 1]; at++)
            shift_row(&domains->row[lp->index[at]], lp->value[at], domains->bounds[change.column],
                      change.before);
        domains->bounds[change.column] = change.before;
    }
}

static bool price_out_columns(Domains *domains, const double *reduced, double gap)
{
    for (int32_t column = 0; column < domains->core->lp.columns; column++) {
        const Range bounds = domains->bounds[column];
        const double size = fabs(reduced[column]), width = bounds.upper - bounds.lower;
        if (width == 0 || size * width <= gap || !core_is_integer(domains->core, column))
            continue;
        const double steps = steps_within(gap, size);
        if (steps < width &&
            !set_bounds(domains, column,
                        reduced[column] > 0 ? (Range){bounds.lower, bounds.lower + steps}
                                            : (Range){bounds.upper - steps, bounds.upper}))
            return false;
    }
    return true;
}

/* A row whose least slack would cost more than the gap becomes an equation. */
static bool price_out_slacks(Domains *domains, const double *y, double gap)
{
    const Core *core = domains->core;
    for (int32_t row = core->lines; row < core->lp.rows; row++) {
        Range *bounds = &domains->row[row].bounds;
        if (fabs(y[row]) * core->origin[row].scale <= gap || !core->origin[row].is_integer ||
            bounds->lower == bounds->upper)
            continue;
        APPEND(domains->trail, (BoundChange){core->lp.columns + row, *bounds});
        bounds->lower = bounds->upper = y[row] < 0 ? bounds->upper : bounds->lower;
        if (!review_row(domains, row))
            return false;
    }
    return true;
}

/* Propagation waits until the end, since the distances count from the bounds as they were. */
bool domains_price_out(Domains *domains, const double *reduced, const double *y, double gap)
{
    return price_out_columns(domains, reduced, gap) && price_out_slacks(domains, y, gap) &&
           propagate(domains);
}

void domains_record(Domains *domains, Steps *steps, int64_t node)
{
    if (steps && domains->reasons.count > 0)
        steps_begin(steps, (Step){STEP_PROPAGATE, node});
    for (int64_t at = 0; steps && at < domains->reasons.count; at++)
        steps_add_row(steps, domains->core->origin[domains->reasons.at[at]].id, 0);
    domains->reasons.count = 0;
}
