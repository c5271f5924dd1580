#include "mip/core/propagation.h"

/* How far the least activity lies below the upper side, and the greatest above the lower. */
static inline double room_of(const RowState *row)
{
    return row->sides.upper + row->fall;
}

static inline double surplus_of(const RowState *row)
{
    return row->rise - row->sides.lower;
}

static inline bool may_force(const RowState *row)
{
    return MIN(room_of(row), surplus_of(row)) < row->widest && row->rise + row->fall > 0;
}

static inline bool review_row(Domains *domains, int32_t number)
{
    RowState *row = &domains->row[number];
    if (!row->is_queued && may_force(row)) {
        row->is_queued = true;
        APPEND(domains->queue, number);
    }
    return room_of(row) >= 0 && surplus_of(row) >= 0;
}

static inline void shift_row(RowState *row, double a, Range from, Range to)
{
    const double shift = a * (to.lower - from.lower);
    const double growth = a * ((to.upper - to.lower) - (from.upper - from.lower));
    row->sides.lower -= shift;
    row->sides.upper -= shift;
    if (a > 0)
        row->rise += growth;
    else
        row->fall -= growth;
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

/* The whole steps that fit in a distance, or one too many if the quotient rounds up to that. */
static inline double steps_within(double distance, double step)
{
    return distance < step ? 0 : floor(distance / step);
}

static bool propagate_row(Domains *domains, int32_t number)
{
    const RowMatrix *matrix = &domains->matrix;
    const RowState *row = &domains->row[number];
    for (int64_t at = matrix->start[number]; at < matrix->start[number + 1]; at++) {
        const int32_t column = matrix->column[at];
        const double a = matrix->value[at];
        Range bounds = domains->bounds[column];
        const double width = fabs(a) * (bounds.upper - bounds.lower);
        const double up = a > 0 ? room_of(row) : surplus_of(row);
        const double down = a > 0 ? surplus_of(row) : room_of(row);
        if (width <= MIN(up, down) || !core_is_integer(domains->core, column))
            continue;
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
            const double width = fabs(lp->value[at]) * upper;
            *(lp->value[at] > 0 ? &row->rise : &row->fall) += width;
            row->widest = MAX(row->widest, width);
        }
    }
    bool kept = true;
    for (int32_t row = 0; row < lp->rows; row++) {
        domains->row[row].sides = (Range){lp->row_lower[row], lp->row_upper[row]};
        kept &= review_row(domains, row) && lp->row_lower[row] <= lp->row_upper[row];
    }
    return kept && propagate(domains);
}

void domains_close(Domains *domains)
{
    free(domains->trail.at);
    free(domains->queue.at);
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
    while (domains->trail.count > length) {
        const BoundChange change = domains->trail.at[--domains->trail.count];
        for (int64_t at = lp->start[change.column]; at < lp->start[change.column + 1]; at++)
            shift_row(&domains->row[lp->index[at]], lp->value[at], domains->bounds[change.column],
                      change.before);
        domains->bounds[change.column] = change.before;
    }
}

/* Propagation waits until the end, since the distances count from the bounds as they were. */
bool domains_fix_by_cost(Domains *domains, const double *reduced, double gap)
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
    return propagate(domains);
}

bool domains_tighten_rows(Domains *domains, double gap)
{
    const Core *core = domains->core;
    for (int32_t row = core->lines; row < core->lp.rows; row++) {
        Range *sides = &domains->row[row].sides;
        const double y = core->point.y[row];
        if (fabs(y) * core->unit[row] <= gap || y == 0 || core->unit[row] == 0)
            continue;
        sides->lower = sides->upper = y < 0 ? sides->upper : sides->lower;
        if (!review_row(domains, row))
            return false;
    }
    return propagate(domains);
}
