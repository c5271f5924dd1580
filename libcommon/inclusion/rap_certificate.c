/* The certificate of a RAP, from the definitions alone: x is checked against every constraint, and
 * the task and pair duals give a bound by weak duality. Agent duals are not even read. */
#include <stdio.h>

#include "base/cpu.h"
#include "base/sort.h"
#include "inclusion/rap_family.h"
#include "model/tolerance.h"

typedef struct {
    long double objective, bound;
    int64_t ruled_out; /* 1 + the id of a forbidden cell with a value */
} RunSums;

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    double cost_share; /* 0 for a Farkas ray */
    double *v;         /* by round * tasks + task */
    RunSums *sums;
    double worst;
    char place[ERROR_LENGTH / 2];
} Audit;

static INLINED double value_at(const CostLine *line, CodeType type, const double *price, int32_t at)
{
    CostLine typed = {.type = type, .base = line->base, .codes = line->codes};
    return line_cost(&typed, at) - price[at];
}

/* Several minima side by side, since one alone would wait on each comparison. */
static INLINED double least_in_dense_line(const CostLine *line, CodeType type, const double *price)
{
    double least[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
    int32_t at = 0;
    for (; at + COUNT_OF(least) <= line->count; at += COUNT_OF(least))
        for (int side = 0; side < COUNT_OF(least); side++)
            least[side] = MIN(least[side], value_at(line, type, price, at + side));
    for (; at < line->count; at++)
        least[0] = MIN(least[0], value_at(line, type, price, at));
    return fmin(fmin(least[0], least[1]), fmin(least[2], least[3]));
}

/* The least of cost_share * cost - price over a line's allowed cells. */
static double least_value(const CostLine *line, const double *price, double cost_share)
{
    if (!line->tasks && cost_share == 1 && line->type != CODE_REAL)
        return line->type == CODE_16 ? least_in_dense_line(line, CODE_16, price)
                                     : least_in_dense_line(line, CODE_32, price);
    double least = INFINITY;
    for (int32_t at = 0; at < line->count; at++)
        if (line_cost(line, at) != INFINITY)
            least = MIN(least, cost_share * line_cost(line, at) - price[line_task(line, at)]);
    return least;
}

static bool audit_run(void *context, const LineRun *run)
{
    const Audit *audit = context;
    const Shape *shape = &audit->rap->shape;
    const Ids *rows = &audit->dual->rows, *columns = &audit->dual->columns;
    const Point *point = &audit->dual->point;
    RunSums sums = {0};
    double *price = memory_resize(NULL, shape->tasks, sizeof *price);
    int64_t column = ids_lower_bound(columns->at, columns->count, run->first_line * shape->tasks);
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        Cell first = cell_of(shape, number * shape->tasks);
        for (int32_t task = 0; task < shape->tasks; task++)
            price[task] = audit->v[(int64_t)first.round * shape->tasks + task];
        int64_t first_pair = pair_row(shape, first.agent, 0);
        for (int64_t row = ids_lower_bound(rows->at, rows->count, first_pair);
             row < rows->count && rows->at[row] < first_pair + shape->tasks; row++)
            price[rows->at[row] - first_pair] += fmin(point->y[row], 0);

        CostLine line = rap_line(audit->rap, run->reader, number);
        double least = least_value(&line, price, audit->cost_share);
        sums.bound += rap_may_idle(audit->rap, number) ? fmin(least, 0) : least;
        for (; column < columns->count && columns->at[column] / shape->tasks == number; column++) {
            double cost = line_cost_of_task(&line, (int32_t)(columns->at[column] % shape->tasks));
            if (cost != INFINITY)
                sums.objective += (long double)cost * point->x[column];
            else if (point->x[column] != 0)
                sums.ruled_out = 1 + columns->at[column];
        }
    }
    free(price);
    audit->sums[run->number] = sums;
    return true;
}

/* Fills in v, and returns the task and pair rows' part of the bound. */
static long double bound_of_rows(Audit *audit)
{
    const Shape *shape = &audit->rap->shape;
    long double bound = 0;
    for (int64_t at = 0; at < audit->dual->rows.count; at++) {
        RowMeaning row = shape_row_meaning(shape, audit->dual->rows.at[at]);
        double y = audit->dual->point.y[at];
        if (row.kind == ROW_PAIR) {
            int64_t pair = pair_id(shape, row.cell.agent, row.cell.task);
            bound += (long double)fmin(y, 0) * rap_pair_limit(audit->rap, pair);
        } else if (row.kind == ROW_TASK) {
            Range range = rap_task_range(audit->rap, row.cell.round, row.cell.task);
            y = range.lower == 0 && range.upper > 0 ? fmin(y, 0) : y;
            audit->v[(int64_t)row.cell.round * shape->tasks + row.cell.task] = y;
            bound += (long double)y * (y > 0 ? range.lower : range.upper);
        }
    }
    return bound;
}

static void note_value(Audit *audit, Cell cell, double value, Range range)
{
    const Shape *shape = &audit->rap->shape;
    double off = fmax(range.lower - value, value - range.upper);
    if (off <= audit->worst)
        return;
    audit->worst = off;
    snprintf(audit->place, sizeof audit->place, "round %s, agent %s, task %s comes to %.10g, %s %g",
             cell.round < 0 ? "any" : LABEL(&shape->round_names, cell.round),
             cell.agent < 0 ? "any" : LABEL(&shape->agent_names, cell.agent),
             cell.task < 0 ? "any" : LABEL(&shape->task_names, cell.task), value,
             value < range.lower ? "below" : "above",
             value < range.lower ? range.lower : range.upper);
}

static void check_constraints(Audit *audit)
{
    const Shape *shape = &audit->rap->shape;
    const Ids *columns = &audit->dual->columns;
    Pool pool = {0};
    double *total = NEW(&pool, double, first_pair_row(shape));
    int64_t *pair = NEW(&pool, int64_t, columns->count);
    double *share = NEW(&pool, double, columns->count);
    int32_t used = 0;
    for (int64_t at = 0; at < columns->count; at++) {
        double x = audit->dual->point.x[at];
        if (x == 0)
            continue;
        Cell cell = cell_of(shape, columns->at[at]);
        note_value(audit, cell, x, (Range){0, INFINITY});
        total[agent_row(shape, cell.round, cell.agent)] += x;
        total[task_row(shape, cell.round, cell.task)] += x;
        pair[used] = pair_row(shape, cell.agent, cell.task);
        share[used++] = x;
    }
    for (int64_t row = 0; row < first_pair_row(shape); row++)
        note_value(audit, shape_row_meaning(shape, row).cell, total[row],
                   rap_row_range(audit->rap, row));
    const int32_t *order = order_by_id(&pool, pair, used);
    for (int32_t at = 0; at < used;) {
        int64_t row = pair[order[at]];
        double sum = 0;
        for (; at < used && pair[order[at]] == row; at++)
            sum += share[order[at]];
        note_value(audit, shape_row_meaning(shape, row).cell, sum, rap_row_range(audit->rap, row));
    }
    pool_free(&pool);
}

static void judge_ray(const Restriction *dual, double bound, Verdict *verdict)
{
    double largest = 1;
    for (int64_t at = 0; at < dual->rows.count; at++)
        largest = fmax(largest, fabs(dual->point.y[at]));
    if (bound > FARKAS_TOLERANCE * largest)
        verdict->status = STATUS_INFEASIBLE;
    else
        snprintf(verdict->flaw, sizeof verdict->flaw,
                 "the dual says infeasible, but its ray does not prove that of the whole LP");
}

static void judge_point(const Audit *audit, double typical_cost, Verdict *verdict)
{
    const Restriction *dual = audit->dual;
    double scale = fmax(fabs(verdict->objective), typical_cost);
    verdict->gap = fabs(verdict->objective - verdict->bound) / scale;
    verdict->violation = audit->worst;
    char *flaw = verdict->flaw;
    if (audit->worst > FEASIBILITY_TOLERANCE) {
        snprintf(flaw, ERROR_LENGTH, "the sum over %s", audit->place);
    } else if (!(fabs(dual->objective - verdict->objective) <= GAP_TOLERANCE * scale)) {
        snprintf(flaw, ERROR_LENGTH, "the dual states the objective %.12g, but its x costs %.12g",
                 in_users_sense(dual->maximize, dual->objective),
                 in_users_sense(dual->maximize, verdict->objective));
    } else if (!(verdict->gap <= GAP_TOLERANCE)) {
        verdict->status = STATUS_FEASIBLE;
        snprintf(flaw, ERROR_LENGTH, "x is feasible, but the duals leave a gap of %.3g",
                 verdict->gap);
    } else if (dual->status != STATUS_OPTIMAL) {
        verdict->status = dual->status == STATUS_UNBOUNDED ? STATUS_INVALID : STATUS_FEASIBLE;
        snprintf(flaw, ERROR_LENGTH, "the dual's own status is %s", status_word(dual->status));
    } else {
        verdict->status = STATUS_OPTIMAL;
    }
}

bool rap_check(const Instance *instance, const Restriction *dual, Verdict *verdict)
{
    const Rap *rap = &instance->rap;
    Pool pool = {0};
    Audit audit = {.rap = rap,
                   .dual = dual,
                   .cost_share = dual->status != STATUS_INFEASIBLE,
                   .v = NEW(&pool, double, (int64_t)rap->shape.rounds * rap->shape.tasks),
                   .sums = NEW(&pool, RunSums, rap_runs(rap))};
    RunSums all = {.bound = bound_of_rows(&audit)};
    double typical_cost;
    bool read = rap_typical_cost(rap, &typical_cost) &&
                rap_for_runs(rap, 0, rap_runs(rap), audit_run, &audit);
    for (int64_t run = 0; run < rap_runs(rap); run++) {
        all.objective += audit.sums[run].objective;
        all.bound += audit.sums[run].bound;
        all.ruled_out = MAX(all.ruled_out, audit.sums[run].ruled_out);
    }
    if (read && dual->status == STATUS_INFEASIBLE) {
        judge_ray(dual, (double)all.bound, verdict);
    } else if (read) {
        check_constraints(&audit);
        if (all.ruled_out > 0) {
            int64_t at = ids_find(dual->columns.at, dual->columns.count, all.ruled_out - 1);
            note_value(&audit, cell_of(&rap->shape, all.ruled_out - 1), dual->point.x[at],
                       (Range){0, 0});
        }
        verdict->objective = (double)all.objective;
        verdict->bound = (double)all.bound;
        judge_point(&audit, typical_cost, verdict);
    }
    pool_free(&pool);
    return read;
}
