/* A point near the optimum goes in, and an optimum comes out. PDHG gets near quickly, and to the
 * last digits slowly. From a near point most columns are plainly out and most rows plainly slack.
 * What is still in doubt falls into connected components, the pieces, and each one that is not yet
 * optimal is solved as a small LP of its own. If the result violates something that was left out,
 * the doubtful part grows and the pass is repeated. */
#include "lp/crossover/finish.h"

#include "base/partition.h"
#include "base/sort.h"
#include "base/threads.h"
#include "base/watch.h"
#include "lp/crossover/piece.h"
#include "model/tolerance.h"

/* After the first few passes, only the simplex method's solutions count. */
enum { PASSES_WITH_PDHG = 6, MOST_PASSES = 30, LEAST_PIECE_ROWS = 150, NONE = -1 };

/* A column is in doubt if it is in use or its reduced cost is under a margin, in spreads, which
 * widens with each pass. The first margin is proportional to the error. But it is lowered until it
 * takes in at most `most_first_columns` times as many columns as the narrow margin would. */
static const double least_cost_margin = 0.03, most_first_margin = 0.7, last_cost_margin = 20;
static const double cost_margin_per_error = 1000, narrow_margin = 0.1, most_first_columns = 1.15;

/* A row is in doubt if it has a dual or is this many cost margins from a bound. */
static const double row_margin = 4;

typedef struct {
    Indices rows, columns;
    bool is_tried, is_solved;
} Piece;

typedef struct {
    const Lp *lp;
    Point *point;
    CostScale scale;
    double weight;
    bool needs_vertex;
    Residuals residuals;
    bool *row_in_doubt, *column_in_doubt; /* they only grow */
    int32_t *place;                       /* of a row in its piece */
    LIST(Piece) pieces;
} Finish;

static bool is_equality(const Lp *lp, int32_t row)
{
    return lp->row_lower[row] == lp->row_upper[row];
}

static double first_cost_margin(const Finish *f)
{
    const double error = residuals_rough_error(&f->residuals, f->scale);
    double margin = fmin(cost_margin_per_error * error, most_first_margin);
    Reals within = {0};
    int64_t nearest = 0;
    RESERVE(within, f->lp->columns + 1);
    for (int32_t column = 0; column < f->lp->columns; column++) {
        const double reduced = within.at[within.count] =
            f->residuals.reduced[column] / f->scale.spread;
        within.count += (reduced >= narrow_margin) & (reduced < margin);
        nearest += reduced < narrow_margin;
    }
    const int64_t room = (int64_t)((most_first_columns - 1) * (double)nearest);
    if (within.count > room)
        margin = reals_select(within.at, within.count, room);
    free(within.at);
    return fmax(margin, least_cost_margin);
}

static void mark_doubtful(Finish *f, double margin)
{
    const Lp *lp = f->lp;
    Pool pool = {0};
    int32_t *length = NEW(&pool, int32_t, lp->rows);
    for (int32_t column = 0; column < lp->columns; column++) {
        f->column_in_doubt[column] |=
            f->point->x[column] > 0 || f->residuals.reduced[column] < margin * f->scale.spread;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++)
            length[lp->index[at]] += f->column_in_doubt[column];
    }
    for (int32_t row = 0; row < lp->rows; row++) {
        double activity = f->residuals.activity[row];
        double slack = MIN(activity - lp->row_lower[row], lp->row_upper[row] - activity);
        f->row_in_doubt[row] |= f->point->y[row] != 0 || is_equality(lp, row) ||
                                slack < -SOLVE_MISS ||
                                (slack < row_margin * margin && length[row] > 1);
    }
    pool_free(&pool);
}

static int32_t first_doubtful_row(const Finish *f, int32_t column)
{
    for (int64_t at = f->lp->start[column]; at < f->lp->start[column + 1]; at++)
        if (f->row_in_doubt[f->lp->index[at]])
            return f->lp->index[at];
    return f->lp->rows; /* a component for the columns that have none */
}

/* Marks the components, by their least row, in which some optimality condition fails. */
static bool *find_inexact(const Finish *f, int32_t *component, Pool *pool)
{
    const Lp *lp = f->lp;
    const Residuals *r = &f->residuals;
    bool *inexact = NEW(pool, bool, lp->rows + 1);
    double allowed = residuals_allowed_gap(r, f->scale) / (2.0 * (lp->rows + r->mass));
    for (int32_t column = 0; column < lp->columns; column++)
        if (slackness_of(r->reduced[column], f->point->x[column], 0, lp->upper[column]) > allowed)
            inexact[partition_find(component, first_doubtful_row(f, column))] = true;
    for (int32_t row = 0; row < lp->rows; row++) {
        double lower = lp->row_lower[row], upper = lp->row_upper[row];
        const double violation = miss_of(r->activity[row], lower, upper);
        if (violation > SOLVE_MISS ||
            (f->needs_vertex && violation * fabs(f->point->y[row]) > allowed) ||
            slackness_of(f->point->y[row], r->activity[row], lower, upper) > allowed)
            inexact[partition_find(component, row)] = true;
    }
    return inexact;
}

/* Each row's piece, or NONE. A large component is a piece alone; small ones share. */
static int32_t *pack_components(Finish *f, int32_t *component, const bool *inexact, Pool *pool)
{
    const int32_t rows = f->lp->rows + 1;
    int32_t *size = NEW(pool, int32_t, rows), *piece = NEW(pool, int32_t, rows);
    for (int32_t row = 0; row < rows; row++)
        size[partition_find(component, row)]++;
    for (int32_t row = 0, shared = NONE, filled = LEAST_PIECE_ROWS; row < rows; row++) {
        int32_t first = partition_find(component, row);
        if (!inexact[row]) {
            piece[row] = first < row ? piece[first] : NONE;
        } else if (size[row] < LEAST_PIECE_ROWS && filled < LEAST_PIECE_ROWS) {
            piece[row] = shared;
            filled += size[row];
        } else {
            piece[row] = (int32_t)f->pieces.count;
            APPEND(f->pieces, (Piece){0});
            shared = size[row] < LEAST_PIECE_ROWS ? piece[row] : shared;
            filled = size[row] < LEAST_PIECE_ROWS ? size[row] : filled;
        }
    }
    return piece;
}

/* The doubtful part falls into components. Those that are inexact are packed into pieces. */
static void cut_into_pieces(Finish *f)
{
    const Lp *lp = f->lp;
    Pool pool = {0};
    int32_t *component = partition_new(&pool, lp->rows + 1);
    for (int32_t column = 0; column < lp->columns; column++)
        for (int64_t at = lp->start[column];
             f->column_in_doubt[column] && at < lp->start[column + 1]; at++)
            if (f->row_in_doubt[lp->index[at]])
                partition_join(component, first_doubtful_row(f, column), lp->index[at]);
    const bool *inexact = find_inexact(f, component, &pool);

    const int32_t *piece = pack_components(f, component, inexact, &pool);
    for (int32_t row = 0; row < lp->rows; row++) {
        if (piece[row] != NONE && f->row_in_doubt[row]) {
            f->place[row] = (int32_t)f->pieces.at[piece[row]].rows.count;
            APPEND(f->pieces.at[piece[row]].rows, row);
        }
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        int32_t owner = f->column_in_doubt[column] ? piece[first_doubtful_row(f, column)] : NONE;
        if (owner != NONE)
            APPEND(f->pieces.at[owner].columns, column);
    }
    pool_free(&pool);
}

/* The piece as an LP for the correction to the equality rows' duals, in units of the spread. */
static Lp piece_lp(const Finish *f, const Piece *piece, Point *start)
{
    const Lp *lp = f->lp;
    int64_t entries = 0;
    for (int64_t at = 0; at < piece->columns.count; at++)
        entries += lp->start[piece->columns.at[at] + 1] - lp->start[piece->columns.at[at]];
    Lp part = lp_new((int32_t)piece->rows.count, (int32_t)piece->columns.count, entries);
    *start = point_new(part.rows, part.columns);
    for (int32_t at = 0; at < part.rows; at++) {
        int32_t row = piece->rows.at[at];
        part.row_lower[at] = lp->row_lower[row];
        part.row_upper[at] = lp->row_upper[row];
        start->y[at] = is_equality(lp, row) ? 0 : f->point->y[row] / f->scale.spread;
    }
    entries = 0;
    for (int32_t at = 0; at < part.columns; at++) {
        int32_t column = piece->columns.at[at];
        double cost = lp->cost[column];
        for (int64_t entry = lp->start[column]; entry < lp->start[column + 1]; entry++) {
            int32_t row = lp->index[entry];
            if (!f->row_in_doubt[row])
                continue;
            cost -= is_equality(lp, row) ? lp->value[entry] * f->point->y[row] : 0;
            part.index[entries] = f->place[row];
            part.value[entries++] = lp->value[entry];
        }
        part.start[at + 1] = entries;
        part.cost[at] = cost / f->scale.spread;
        part.upper[at] = lp->upper[column];
        start->x[at] = f->point->x[column];
    }
    return part;
}

static bool solve_piece(void *context, int64_t number, int thread)
{
    (void)thread;
    Finish *f = context;
    Piece *piece = &f->pieces.at[number];
    if (piece->is_tried || watch_stopped())
        return true;
    piece->is_tried = true;
    Point point;
    Lp lp = piece_lp(f, piece, &point);
    const double allowed = residuals_allowed_gap(&f->residuals, f->scale) / f->scale.spread;
    const double share = (lp.rows + 1.0) / (2.0 * (f->lp->rows + 1));
    const PieceGoal goal = {.scale = {share * allowed / SOLVE_TOLERANCE, 1},
                            .weight = f->weight > 0 ? f->weight / f->scale.spread : 1,
                            .needs_vertex = f->needs_vertex};
    piece->is_solved = piece_solve(&lp, goal, &point);
    for (int32_t at = 0; piece->is_solved && at < lp.columns; at++)
        f->point->x[piece->columns.at[at]] = MIN(MAX(point.x[at], 0), lp.upper[at]);
    for (int32_t at = 0; piece->is_solved && at < lp.rows; at++) {
        double *y = &f->point->y[piece->rows.at[at]];
        *y = (is_equality(&lp, at) ? *y : 0) + point.y[at] * f->scale.spread;
    }
    lp_free(&lp);
    point_free(&point);
    return true;
}

/* A piece that is most of the work goes alone, so that its PDHG can have all the threads. */
static void solve_pieces(Finish *f)
{
    int64_t rows = 0;
    for (int64_t at = 0; at < f->pieces.count; at++)
        rows += f->pieces.at[at].rows.count;
    for (int64_t at = 0; at < f->pieces.count; at++)
        if (2 * f->pieces.at[at].rows.count > rows)
            solve_piece(f, at, 0);
    threads_for_each(f->pieces.count, solve_piece, f);
}

/* Returns whether all were solved. */
static bool clear_pieces(Finish *f)
{
    bool solved = true;
    for (; f->pieces.count > 0; f->pieces.count--) {
        Piece *piece = &f->pieces.at[f->pieces.count - 1];
        solved = solved && piece->is_solved;
        free(piece->rows.at);
        free(piece->columns.at);
    }
    return solved;
}

bool finish_exactly(const Lp *lp, CostScale scale, double weight, Point *point)
{
    Pool pool = {0};
    Finish f = {.lp = lp,
                .point = point,
                .scale = scale,
                .weight = weight,
                .residuals = residuals_new(lp),
                .row_in_doubt = NEW(&pool, bool, lp->rows),
                .column_in_doubt = NEW(&pool, bool, lp->columns),
                .place = NEW(&pool, int32_t, lp->rows)};
    bool is_optimal = false;
    point->has_basis = false;
    double margin = 0;
    for (int pass = 0; pass < MOST_PASSES && margin < last_cost_margin; pass++) {
        residuals_compute(&f.residuals, lp, point);
        is_optimal = residuals_exact_error(&f.residuals, scale) <= 1;
        if (is_optimal || watch_stopped())
            break;
        margin = pass == 0 ? first_cost_margin(&f) : margin;
        f.needs_vertex = pass >= PASSES_WITH_PDHG;
        mark_doubtful(&f, margin);
        cut_into_pieces(&f);
        solve_pieces(&f);
        margin *= clear_pieces(&f) ? 1.5 : 3;
    }
    free(f.pieces.at);
    residuals_free(&f.residuals);
    pool_free(&pool);
    return is_optimal;
}
