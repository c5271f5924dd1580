#include "mip/heuristics/repair.h"

#include "base/watch.h"
#include "mip/core/propagation.h"

/* A step looks at so many of a row's columns, and a column stays put for so many moves or twice. */
enum {
    MOST_CANDIDATES = 24,
    TENURE = 3,
    STEPS_BETWEEN_LOOKS = 256,
    WORK_PER_ENTRY = 1,
    WORK_AT_START = 3
};

/* In spreads: a row's first weight, and its least increase. */
static const double first_weight = 0.2, least_rise = 0.1;

/* A weight also rises by this share of what the best move would lose. */
static const double share_of_loss = 0.2, greatest_weight = 1e200;

typedef struct {
    double activity, lower, upper, y, weight;
    int32_t place; /* in the list of missed rows, or -1 */
} WeightedRow;

/* A column gains `step`. If it is a line's, the line's present column gives way. */
typedef struct {
    int32_t column;
    double step, loss;
} Move;

typedef struct {
    const Core *core;
    RowMatrix matrix;
    WeightedRow *row;
    Indices missed;
    double *x, *reduced;   /* by column */
    int64_t *frozen_until; /* by column */
    int32_t *chosen;       /* by line */
    int64_t moves, work;
    Random *random;
} Repair;

static inline double charge(const WeightedRow *row, double activity)
{
    const double within = MAX(row->lower, MIN(activity, row->upper));
    return row->y * within + row->weight * fabs(activity - within);
}

/* A line's own row is always met, and so is left out. */
static inline int64_t first_entry(const Core *core, int32_t column)
{
    return core->lp.start[column] + (column < core_line_columns(core));
}

static double loss_of(Repair *r, int32_t column, double step)
{
    const Lp *lp = &r->core->lp;
    double loss = step * r->reduced[column];
    for (int64_t at = first_entry(r->core, column); at < lp->start[column + 1]; at++) {
        const WeightedRow *row = &r->row[lp->index[at]];
        loss += charge(row, row->activity + step * lp->value[at]) - charge(row, row->activity);
    }
    r->work += WORK_PER_ENTRY * (lp->start[column + 1] - lp->start[column] + 1);
    return loss;
}

static void shift_activities(Repair *r, int32_t column, double step)
{
    const Lp *lp = &r->core->lp;
    for (int64_t at = first_entry(r->core, column); at < lp->start[column + 1]; at++)
        r->row[lp->index[at]].activity += step * lp->value[at];
}

static void review_row(Repair *r, int32_t number)
{
    WeightedRow *row = &r->row[number];
    const bool is_missed = row->activity < row->lower || row->activity > row->upper;
    if (is_missed && row->place < 0) {
        row->place = (int32_t)r->missed.count;
        APPEND(r->missed, number);
    } else if (!is_missed && row->place >= 0) {
        const int32_t last = r->missed.at[row->place] = r->missed.at[--r->missed.count];
        r->row[last].place = row->place;
        row->place = -1;
    }
}

static void change(Repair *r, int32_t column, double step)
{
    const Lp *lp = &r->core->lp;
    r->x[column] += step;
    r->frozen_until[column] = r->moves + TENURE + random_below(r->random, TENURE);
    shift_activities(r, column, step);
    for (int64_t at = first_entry(r->core, column); at < lp->start[column + 1]; at++)
        review_row(r, lp->index[at]);
}

static void make_move(Repair *r, Move move)
{
    if (move.column < core_line_columns(r->core)) {
        int32_t *chosen = &r->chosen[core_line_of(r->core, move.column)];
        change(r, *chosen, -1);
        *chosen = move.column;
    }
    change(r, move.column, move.step);
    r->moves++;
}

/* Looks at giving a line one of the columns from `first` up to `end`. */
static void consider_switches(Repair *r, int32_t line, int32_t first, int32_t end, Move *best)
{
    const int32_t old = r->chosen[line];
    const double leaving = loss_of(r, old, -1);
    shift_activities(r, old, -1);
    for (int32_t column = first; column < end; column++) {
        if (column == old || r->frozen_until[column] > r->moves)
            continue;
        const double loss = leaving + loss_of(r, column, 1);
        if (loss < best->loss)
            *best = (Move){column, 1, loss};
    }
    shift_activities(r, old, 1);
}

/* Looks at moving the column by `wanted`, or as far that way as it can go. Returns whether it can.
 */
static bool consider_column(Repair *r, int32_t column, double wanted, Move *best)
{
    const Core *core = r->core;
    const double room = wanted > 0 ? core_upper(core, column) - r->x[column] : r->x[column];
    if (room == 0)
        return false;
    if (column < core_line_columns(core)) {
        const int32_t line = core_line_of(core, column);
        consider_switches(r, line, wanted > 0 ? column : core->line_start[line],
                          wanted > 0 ? column + 1 : core->line_start[line + 1], best);
    } else if (r->frozen_until[column] <= r->moves) {
        const double size = core_is_integer(core, column) ? ceil(fabs(wanted)) : fabs(wanted);
        const double step = copysign(fmin(size, room), wanted), loss = loss_of(r, column, step);
        if (loss < best->loss)
            *best = (Move){column, step, loss};
    }
    return true;
}

static Move best_move_for(Repair *r, int32_t number)
{
    const WeightedRow *row = &r->row[number];
    const double need = MAX(row->lower, MIN(row->activity, row->upper)) - row->activity;
    const int64_t first = r->matrix.start[number], count = r->matrix.start[number + 1] - first;
    Move best = {-1, 0, INFINITY};
    int64_t at = random_below(r->random, (int32_t)count), seen = 0;
    for (int candidates = 0; seen < count && candidates < MOST_CANDIDATES; seen++) {
        candidates += consider_column(r, r->matrix.column[first + at],
                                      need / r->matrix.value[first + at], &best);
        at = at + 1 < count ? at + 1 : 0;
    }
    r->work += 1 + seen;
    return best;
}

/* Returns false if a weight is out of all proportion. */
static bool take_step(Repair *r)
{
    const int32_t number = r->missed.at[random_below(r->random, (int32_t)r->missed.count)];
    const Move move = best_move_for(r, number);
    double *weight = &r->row[number].weight;
    if (move.loss < 0)
        make_move(r, move);
    else if (move.column < 0)
        r->moves++;
    else
        *weight += least_rise * r->core->scale.spread + share_of_loss * move.loss;
    return *weight < greatest_weight;
}

static void start_repair(Repair *r, const Solution *solution)
{
    const Core *core = r->core;
    const Lp *lp = &core->lp;
    for (int32_t column = 0; column < lp->columns; column++) {
        r->reduced[column] = lp_reduced_cost(lp, core->point.y, column);
        r->x[column] = core_value_in(core, solution, column);
    }
    for (int32_t line = 0; line < core->lines; line++) {
        int32_t best = core->line_start[line];
        for (int32_t column = best + 1; column < core->line_start[line + 1]; column++)
            if (r->x[best] == 0 && (r->x[column] > 0 || r->reduced[column] < r->reduced[best]))
                best = column;
        r->x[r->chosen[line] = best] = 1;
    }
    for (int32_t row = core->lines; row < lp->rows; row++)
        r->row[row] = (WeightedRow){0,
                                    lp->row_lower[row],
                                    lp->row_upper[row],
                                    core->point.y[row],
                                    first_weight * core->scale.spread,
                                    -1};
    for (int32_t column = 0; column < lp->columns; column++)
        if (r->x[column] != 0)
            shift_activities(r, column, r->x[column]);
    for (int32_t row = core->lines; row < lp->rows; row++)
        review_row(r, row);
}

bool repair(const Core *core, int64_t effort, Random *random, Solution *solution, int64_t *work)
{
    const Lp *lp = &core->lp;
    Pool pool = {0};
    Repair r = {.core = core,
                .matrix = row_matrix_of(&pool, lp),
                .row = NEW(&pool, WeightedRow, lp->rows),
                .x = NEW(&pool, double, lp->columns),
                .reduced = NEW(&pool, double, lp->columns),
                .frozen_until = NEW(&pool, int64_t, lp->columns),
                .chosen = NEW(&pool, int32_t, core->lines),
                .work = WORK_AT_START * lp->start[lp->columns],
                .random = random};
    start_repair(&r, solution);
    for (int64_t step = 1; r.missed.count > 0 && r.work < effort; step++)
        if (!take_step(&r) || (step % STEPS_BETWEEN_LOOKS == 0 && watch_stopped()))
            break;
    const bool met = r.missed.count == 0;
    core_write(core, r.x, solution);
    *work += r.work;
    free(r.missed.at);
    pool_free(&pool);
    return met;
}
