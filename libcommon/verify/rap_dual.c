/* The point x is checked against every constraint, and the duals give a bound by weak duality. Call
 * a cell's price what it earns from the duals of all its rows but its agent's. Since the agent
 * takes one task in a round, no feasible point costs under
 *
 *   the sum over those rows of the dual times the row bound that its sign points to
 *   + the sum over agents and rounds of the least cost - price.
 *
 * An agent who takes several tasks, and an extra column, add the least that they can within their
 * bounds. A Farkas ray is the same sum with every cost zero. If it is positive by more than the
 * rows' tolerances could make up for, there is no feasible point. */
#include "verify/rap_dual.h"

#include <string.h>

#include "base/sort.h"
#include "base/sum.h"
#include "model/tolerance.h"
#include "verify/line_minimum.h"
#include "verify/rap_point.h"

/* What some lines add up to. */
typedef struct {
    Sum objective, bound;
    double multipliers;  /* the sum of their sizes, rounded up */
    bool has_empty_line; /* an agent must take a task, and is allowed none */
} Totals;

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    double *y;      /* the dual's, but 0 where the sign points to a missing bound: any would do */
    double *v;      /* the tasks', by round * tasks + task */
    double *x;      /* the dual's, moved into the columns' bounds; 0 if forbidden */
    Totals *by_run; /* see rap_for_runs */
} Check;

static double dual_of(const Check *check, int64_t row)
{
    int64_t at = ids_find(check->dual->rows.at, check->dual->rows.count, row);
    return at < 0 ? 0 : check->y[at];
}

/* Returns whether it changed a price. */
static bool add_segment(const Check *check, const Segment *segment, double *price)
{
    bool changed = false;
    const Ids *rows = &check->dual->rows;
    const int64_t end = segment->row + (segment->row_per_task ? segment->count : 1);
    for (int64_t at = ids_lower_bound(rows->at, rows->count, segment->row);
         at < rows->count && rows->at[at] < end; at++) {
        const int32_t first = (int32_t)(rows->at[at] - segment->row);
        const int32_t last = segment->row_per_task ? first : segment->count - 1;
        const double y = check->y[at];
        if (y == 0)
            continue;
        const double common = multiply_up(y, segment->value);
        for (int32_t place = first; place <= last; place++) {
            double *sum = &price[segment_task(segment, place)];
            *sum = add_up(*sum, segment->values ? multiply_up(y, segment->values[place]) : common);
        }
        changed = true;
    }
    return changed;
}

/* One line's prices, rounded up. */
typedef struct {
    double *at;
    const double *copy_of; /* the tasks' duals, as long as the prices equal them; else null */
    Segments segments;
} Prices;

static void fill_prices(const Check *check, int64_t line, Prices *prices)
{
    const Shape *shape = &check->rap->shape;
    const Cell cell = cell_of(shape, line * shape->tasks);
    const double *v = check->v + (int64_t)cell.round * shape->tasks;
    if (prices->copy_of != v)
        memcpy(prices->at, v, shape->tasks * sizeof *v);
    prices->copy_of = v;
    Segments *segments = &prices->segments;
    rap_extra_segments(check->rap, line, segments);
    APPEND(*segments, (Segment){pair_row(shape, cell.agent, 0), true, shape->tasks, .value = 1});
    for (int64_t at = 0; at < segments->count; at++)
        if (add_segment(check, &segments->at[at], prices->at))
            prices->copy_of = NULL;
}

static void add_row(const Rap *rap, int64_t row, double y, Totals *totals)
{
    Range bounds = rap_row_range(rap, row);
    sum_add_product(&totals->bound, y, y > 0 ? bounds.lower : bounds.upper);
    totals->multipliers = add_up(totals->multipliers, fabs(y));
}

/* The agent's own dual counts here, and each cell at 1 if its reduced cost is negative. */
static void add_several(const Check *check, int64_t number, const CostLine *line,
                        const double *price, Totals *totals)
{
    const double u = dual_of(check, number);
    add_row(check->rap, number, u, totals);
    for (int32_t at = 0; at < line->count; at++) {
        double cost = cost_in_proof(line, check->dual->status == STATUS_INFEASIBLE, at);
        sum_add(&totals->bound, fmin(0, add_down(add_down(cost, -price[line_task(line, at)]), -u)));
    }
}

static void add_least(Totals *totals, TwoSum least, bool may_idle)
{
    if (may_idle && least.value >= 0)
        return;
    if (least.value == INFINITY) {
        totals->has_empty_line = true;
        return;
    }
    sum_add(&totals->bound, least.value);
    sum_add(&totals->bound, least.error);
    totals->multipliers = add_up(totals->multipliers, add_up(fabs(least.value), fabs(least.error)));
}

static bool add_up_lines(void *context, const LineRun *run)
{
    const Check *check = context;
    const Shape *shape = &check->rap->shape;
    const Ids *columns = &check->dual->columns;
    const bool is_ray = check->dual->status == STATUS_INFEASIBLE;
    Totals totals = {0};
    Prices prices = {memory_resize(NULL, shape->tasks, sizeof *prices.at)};
    int64_t column = ids_lower_bound(columns->at, columns->count, run->first_line * shape->tasks);
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        const int64_t first_id = number * shape->tasks;
        CostLine line = rap_line(check->rap, run->reader, number);
        const bool takes_several = rap_takes_several(check->rap, number);
        int32_t taken = -1;
        for (; column < columns->count && columns->at[column] < first_id + shape->tasks; column++) {
            const int32_t task = (int32_t)(columns->at[column] - first_id);
            const double given = check->dual->point.x[column];
            const double cost = given > 0 ? line_cost_of_task(&line, task) : INFINITY;
            check->x[column] = cost == INFINITY ? 0 : takes_several ? MIN(given, 1) : given;
            sum_add_product(&totals.objective, cost, check->x[column]);
            taken = cost == INFINITY ? taken : line_find(&line, task);
        }
        fill_prices(check, number, &prices);
        if (takes_several)
            add_several(check, number, &line, prices.at, &totals);
        else
            add_least(&totals, line_minimum(&line, is_ray, prices.at, taken),
                      rap_may_idle(check->rap, number));
    }
    free(prices.at);
    free(prices.segments.at);
    check->by_run[run->number] = totals;
    return true;
}

/* Fills in y and v, and returns the part of the totals that is not the agents'. */
static Totals add_up_rows(Check *check)
{
    const Shape *shape = &check->rap->shape;
    Totals totals = {0};
    for (int64_t at = 0; at < check->dual->rows.count; at++) {
        const int64_t row = check->dual->rows.at[at];
        const double y = check->dual->point.y[at];
        Range bounds = rap_row_range(check->rap, row);
        check->y[at] = isinf(y > 0 ? bounds.lower : bounds.upper) ? 0 : y;
        if (row >= shape_lines(shape) && row < first_pair_row(shape))
            check->v[row - shape_lines(shape)] = check->y[at];
        if (row >= shape_lines(shape) && check->y[at] != 0)
            add_row(check->rap, row, y, &totals);
    }
    return totals;
}

static void add_up_extra_columns(const Check *check, Totals *totals)
{
    const Shape *shape = &check->rap->shape;
    Terms terms = {0};
    for (int64_t id = shape_cells(shape); id < shape_columns(shape); id++) {
        ExtraColumn column = rap_extra_column(check->rap, id, &terms);
        Sum reduced = {0};
        sum_add(&reduced, check->dual->status == STATUS_INFEASIBLE ? 0 : column.cost);
        for (int64_t at = 0; at < terms.count; at++)
            sum_add_product(&reduced, -terms.at[at].value, dual_of(check, terms.at[at].row));
        sum_add_product(&totals->bound, fmin(sum_lower(&reduced), 0), column.upper);
        int64_t at = ids_find(check->dual->columns.at, check->dual->columns.count, id);
        if (at >= 0) {
            check->x[at] = MIN(MAX(check->dual->point.x[at], 0), column.upper);
            sum_add_product(&totals->objective, column.cost, check->x[at]);
        }
    }
    free(terms.at);
}

static void judge_ray(Totals totals, Verdict *verdict)
{
    sum_add_product(&totals.bound, -FEASIBILITY_TOLERANCE, totals.multipliers);
    if (totals.has_empty_line || sum_lower(&totals.bound) > 0)
        verdict->status = STATUS_INFEASIBLE;
    else
        verdict_refuse(verdict,
                       "the dual says infeasible, but its ray does not prove that of the whole LP");
}

static void judge_point(const Check *check, const Totals *totals, double typical_cost,
                        Verdict *verdict)
{
    verdict->objective = sum_value(&totals->objective);
    verdict->bound = totals->has_empty_line ? INFINITY : sum_lower(&totals->bound);
    double scale = fmax(fabs(verdict->objective), typical_cost);
    verdict->gap = fabs(verdict->objective - verdict->bound) / scale;
    if (!verify_rap_point(check->rap, check->dual, check->x, verdict))
        return;
    if (check->dual->status == STATUS_UNBOUNDED)
        verdict_refuse(verdict, "the dual's own status is unbounded, which a RAP never is");
    else
        verdict_on_point(check->dual, GAP_TOLERANCE * scale, verdict);
}

bool verify_rap_dual(const Rap *rap, const Restriction *dual, Verdict *verdict)
{
    Pool pool = {0};
    Check check = {.rap = rap,
                   .dual = dual,
                   .y = NEW(&pool, double, dual->rows.count),
                   .v = NEW(&pool, double, (int64_t)rap->shape.rounds * rap->shape.tasks),
                   .x = NEW(&pool, double, dual->columns.count),
                   .by_run = NEW(&pool, Totals, rap_runs(rap))};
    Totals all = add_up_rows(&check);
    add_up_extra_columns(&check, &all);
    double typical_cost;
    bool read = rap_typical_cost(rap, &typical_cost) &&
                rap_for_runs(rap, 0, rap_runs(rap), add_up_lines, &check);
    for (const Totals *run = check.by_run; run < check.by_run + rap_runs(rap); run++) {
        sum_add_multiple(&all.objective, &run->objective, 1);
        sum_add_multiple(&all.bound, &run->bound, 1);
        all.multipliers = add_up(all.multipliers, run->multipliers);
        all.has_empty_line |= run->has_empty_line;
    }
    *verdict = verdict_new();
    if (read && dual->status == STATUS_INFEASIBLE)
        judge_ray(all, verdict);
    else if (read)
        judge_point(&check, &all, typical_cost, verdict);
    pool_free(&pool);
    return read;
}
