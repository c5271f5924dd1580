#include "mip/core/reduced_cost_fixing.h"

#include <stdatomic.h>
#include <string.h>

#include "assignment/scan.h"
#include "base/sort.h"
#include "base/watch.h"
#include "inclusion/rap/extra_rows.h"
#include "mip/core/assembly.h"
#include "model/tolerance.h"

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    CoreFilter filter;
    bool bound_only;
    double *v;     /* by round * tasks + task; -INFINITY where a task has no place */
    double *least; /* by line: a floor under what it adds to the bound */
    ExtraDuals extra;

    Choices *kept; /* by run */
    _Atomic int64_t columns;

    atomic_bool given_up;
    Pool pool;
} Selector;

/* The dual's value on a row of the paper's, or zero if that would not help the bound. */
static double usable_dual(const Selector *s, int64_t at)
{
    Range range = rap_row_range(s->rap, s->dual->rows.at[at]);
    double y = s->dual->point.y[at];
    return isinf(y > 0 ? range.lower : range.upper) || range.upper == 0 || !isfinite(y) ? 0 : y;
}

/* Adds an agent's pair duals to the task duals, and hides the pairs that the history has used up.
 */
static void add_pair_duals(const Selector *s, int32_t agent, double *v, Indices *changed)
{
    const Rap *rap = s->rap;
    const int32_t tasks = rap->shape.tasks;

    const Ids *rows = &s->dual->rows, *history = &rap->history;
    int64_t first = pair_row(&rap->shape, agent, 0);
    for (int64_t at = ids_lower_bound(rows->at, rows->count, first);
         at < rows->count && rows->at[at] < first + tasks; at++) {
        v[rows->at[at] - first] = add_up(v[rows->at[at] - first], usable_dual(s, at));
        APPEND(*changed, (int32_t)(rows->at[at] - first));
    }
    first = pair_id(&rap->shape, agent, 0);
    for (int64_t at = ids_lower_bound(history->at, history->count, first);
         at < history->count && history->at[at] < first + tasks; at++) {
        if (rap_pair_limit(rap, history->at[at]) == 0)
            v[history->at[at] - first] = -INFINITY;
        APPEND(*changed, (int32_t)(history->at[at] - first));
    }
}

static void keep_once(Choices *kept, Choice choice)
{
    for (int64_t at = kept->count - 1; at >= 0 && kept->at[at].line == choice.line; at--)
        if (kept->at[at].task == choice.task)
            return;
    APPEND(*kept, choice);
}

static void keep_point(const Selector *s, int32_t number, const CostLine *line, const double *v,
                       Choices *kept)
{
    const Ids *columns = &s->dual->columns;
    const int64_t first = (int64_t)number * s->rap->shape.tasks;
    for (int64_t at = ids_lower_bound(columns->at, columns->count, first);
         at < columns->count && columns->at[at] < first + s->rap->shape.tasks; at++) {
        int32_t task = (int32_t)(columns->at[at] - first);
        if (s->dual->point.x[at] > FEASIBILITY_TOLERANCE && v[task] > -INFINITY)
            keep_once(kept, (Choice){number, task, line_cost_of_task(line, task)});
    }
}

/* Keeps every cell whose value is at most the limit. */
static void keep_all_within(int32_t number, const CostLine *line, const double *v, double limit,
                            Choices *kept)
{
    const double threshold = nextafter(limit, INFINITY);
    for (int32_t at = 0; (at = line_first_below(line, v, threshold, at, line->count)) < line->count;
         at++)
        if (line_cost(line, at) < INFINITY)
            APPEND(*kept, (Choice){number, line_task(line, at), line_cost(line, at)});
}

static void keep_solution(const Selector *s, int32_t number, const CostLine *line, Choices *kept)
{
    const Solution *solution = s->filter.also;
    const int32_t task = solution->schedule.task[number];
    if (task != NO_TASK)
        keep_once(kept, (Choice){number, task, solution->schedule.cost[number]});
    for (int32_t at = 0; rap_takes_several(s->rap, number) && at < line->count; at++) {
        const Choice choice = {number, line_task(line, at), line_cost(line, at)};
        if (solution_amount(solution, choice) > 0)
            keep_once(kept, choice);
    }
}

/* A line of several tasks keeps the dual u on its own row, and takes each cell whose value is
 * below that. Returns u. */
static double bound_several(Selector *s, int32_t number, const CostLine *line, const double *v)
{
    const int64_t place = ids_find(s->dual->rows.at, s->dual->rows.count, number);
    const double u = place < 0 ? 0 : usable_dual(s, place);
    const Range load = rap_load(s->rap, number);
    Sum least = {0};
    sum_add_product(&least, u, u > 0 ? load.lower : load.upper);
    for (int32_t at = 0; at < line->count; at++)
        sum_add(&least,
                fmin(0, add_down(add_down(line_cost(line, at), -v[line_task(line, at)]), -u)));
    s->least[number] = sum_lower(&least);
    return u;
}

static void filter_line(Selector *s, int32_t number, const CostLine *line, const double *v,
                        Candidate *cheapest, Choices *kept)
{
    const CoreFilter *filter = &s->filter;
    const bool several = rap_takes_several(s->rap, number);
    const bool may_idle = !several && rap_may_idle(s->rap, number);
    const int32_t most =
        several ? (int32_t)fmin(filter->per_line + 2 * rap_load(s->rap, number).lower, line->count)
                : filter->per_line;
    int32_t count = line_cheapest(line, v, INFINITY, (uint64_t)number, MAX(most, 1), cheapest);
    double least = count > 0 ? cheapest[0].value : INFINITY;
    if (count > 0 && least != 0) /* it may have been rounded up */
        least = nextafter(least, -INFINITY);
    s->least[number] = least = may_idle ? MIN(least, 0) : least;
    if (several)
        least = bound_several(s, number, line, v);
    if (s->bound_only)
        return;
    const double limit = add_up(least, filter->gap);
    if (filter->per_line == 0)
        keep_all_within(number, line, v, limit, kept);
    for (int32_t at = 0; filter->per_line > 0 && at < count && cheapest[at].value <= limit; at++)
        APPEND(*kept, (Choice){number, cheapest[at].task, cheapest[at].cost});
    if (may_idle)
        APPEND(*kept, (Choice){number, NO_TASK, 0});
    if (filter->with_point)
        keep_point(s, number, line, v, kept);
    if (filter->also)
        keep_solution(s, number, line, kept);
}

static bool filter_run(void *context, const LineRun *run)
{
    Selector *s = context;
    const Shape *shape = &s->rap->shape;
    Pool pool = {0};
    double *v = NEW(&pool, double, shape->tasks);
    Candidate *cheapest =
        NEW(&pool, Candidate,
            s->rap->load_max ? shape->tasks + s->filter.per_line : s->filter.per_line + 1);
    Choices *kept = &s->kept[run->number];
    Indices changed = {0};
    Segments segments = {0};
    bool is_stale = true;
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        CostLine line = rap_line(s->rap, run->reader, number);
        const double *of_round = s->v + number / shape->agents * shape->tasks;
        if (is_stale || number % shape->agents == 0)
            memcpy(v, of_round, (size_t)shape->tasks * sizeof *v);
        add_pair_duals(s, (int32_t)(number % shape->agents), v, &changed);
        is_stale = add_extra_prices(s->rap, &s->extra, number, &segments, v);
        filter_line(s, (int32_t)number, &line, v, cheapest, kept);
        for (int64_t at = 0; at < changed.count; at++)
            v[changed.at[at]] = of_round[changed.at[at]];
        changed.count = 0;
    }
    free(changed.at);
    free(segments.at);
    pool_free(&pool);
    int64_t columns = atomic_fetch_add(&s->columns, kept->count) + kept->count;
    int64_t most = s->filter.most_columns;
    if ((most > 0 && columns > most) || (!s->bound_only && watch_stopped()))
        s->given_up = true;
    return !s->given_up;
}

static void spread_task_duals(Selector *s)
{
    const Shape *shape = &s->rap->shape;
    const Ids *rows = &s->dual->rows;
    for (int64_t at = ids_lower_bound(rows->at, rows->count, shape_lines(shape));
         at < rows->count && rows->at[at] < first_pair_row(shape); at++)
        s->v[rows->at[at] - shape_lines(shape)] = usable_dual(s, at);
    for (int64_t at = 0; at < (int64_t)shape->rounds * shape->tasks; at++)
        s->v[at] = s->rap->task_max[at] == 0 ? -INFINITY : s->v[at];
}

/* Adds the extra rows' sides, and each extra column at the bound that its reduced cost points to.
 */
static void add_extra_share(const Selector *s, Sum *bound)
{
    const ExtraDuals *duals = &s->extra;
    for (int64_t at = 0; at < duals->rows.count; at++) {
        const Range sides = rap_row_range(s->rap, duals->rows.at[at]);
        sum_add_product(bound, duals->y.at[at], duals->y.at[at] > 0 ? sides.lower : sides.upper);
    }
    Terms terms = {0};
    for (int64_t id = shape_cells(&s->rap->shape); id < shape_columns(&s->rap->shape); id++) {
        const ExtraColumn column = rap_extra_column(s->rap, id, &terms);
        Sum reduced = {0};
        sum_add(&reduced, column.cost);
        for (int64_t at = 0; at < terms.count; at++) {
            const int64_t place = ids_find(duals->rows.at, duals->rows.count, terms.at[at].row);
            if (place >= 0)
                sum_add_product(&reduced, -terms.at[at].value, duals->y.at[place]);
        }
        sum_add_product(bound, fmin(0, sum_lower(&reduced)), column.upper);
    }
    free(terms.at);
}

static Total sum_bound(const Selector *s)
{
    const Ids *rows = &s->dual->rows;
    const int64_t lines = shape_lines(&s->rap->shape);
    Sum bound = {0};
    for (int64_t at = ids_lower_bound(rows->at, rows->count, lines);
         at < rows->count && rows->at[at] < first_extra_row(&s->rap->shape); at++) {
        Range range = rap_row_range(s->rap, rows->at[at]);
        double y = usable_dual(s, at);
        sum_add_product(&bound, y, y > 0 ? range.lower : range.upper);
    }
    add_extra_share(s, &bound);
    for (int64_t line = 0; line < lines; line++) {
        if (s->least[line] == INFINITY)
            return (Total){INFINITY};
        sum_add(&bound, s->least[line]);
    }
    return total_of(&bound);
}

static Core build_core(const Selector *s)
{
    Choices cells = {0};
    RESERVE(cells, s->columns);
    for (const Choices *kept = s->kept; kept < s->kept + rap_runs(s->rap); kept++)
        for (int64_t at = 0; at < kept->count; at++)
            cells.at[cells.count++] = kept->at[at];
    Core core = core_assemble(s->rap, &cells, s->dual, s->least);
    free(cells.at);
    return core;
}

static Selector selector_new(const Rap *rap, const Restriction *dual, CoreFilter filter)
{
    Selector s = {.rap = rap, .dual = dual, .filter = filter, .extra = extra_duals_of(rap, dual)};
    s.v = NEW(&s.pool, double, first_pair_row(&rap->shape) - shape_lines(&rap->shape));
    s.least = NEW(&s.pool, double, shape_lines(&rap->shape));
    s.kept = NEW(&s.pool, Choices, rap_runs(rap));
    spread_task_duals(&s);
    return s;
}

static void selector_free(Selector *s)
{
    for (int64_t run = 0; run < rap_runs(s->rap); run++)
        free(s->kept[run].at);
    extra_duals_free(&s->extra);
    pool_free(&s->pool);
}

bool select_core(const Rap *rap, const Restriction *dual, CoreFilter filter,
                 SelectedCore *selection)
{
    Selector s = selector_new(rap, dual, filter);
    *selection = (SelectedCore){.finished = rap_for_runs(rap, 0, rap_runs(rap), filter_run, &s)};
    if (selection->finished) {
        selection->bound = sum_bound(&s);
        selection->core = build_core(&s);
    }
    selector_free(&s);
    return selection->finished || s.given_up || watch_stopped();
}

bool bound_by_duals(const Rap *rap, const Restriction *dual, Total *bound)
{
    Selector s = selector_new(rap, dual, (CoreFilter){0});
    s.bound_only = true;

    bool finished = rap_for_runs(rap, 0, rap_runs(rap), filter_run, &s);
    *bound = finished ? sum_bound(&s) : (Total){-INFINITY};
    selector_free(&s);
    return finished || s.given_up || watch_stopped();
}
