#include "mip/core/selection.h"

#include <stdatomic.h>
#include <string.h>

#include "assignment/scan.h"
#include "base/sort.h"
#include "base/watch.h"
#include "inclusion/rap/extra_rows.h"
#include "mip/core/assembly.h"
#include "mip/core/lagrangian.h"
#include "model/tolerance.h"

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    CoreFilter filter;
    double *v; /* by round * tasks + task; -INFINITY where a task has no place */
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
    return isinf(y > 0 ? range.lower : range.upper) || !isfinite(y) ? 0 : y;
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

/* A line of several tasks keeps the dual on its own row, and the bound takes each of its cells
 * whose value is below that. */
static double dual_of_line(const Selector *s, int32_t number)
{
    const int64_t place = ids_find(s->dual->rows.at, s->dual->rows.count, number);
    return place < 0 ? 0 : usable_dual(s, place);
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
    least = several ? dual_of_line(s, number) : may_idle ? MIN(least, 0) : least;
    const double limit = add_up(least, filter->gap);
    if (filter->per_line == 0 || several)
        keep_all_within(number, line, v, filter->per_line == 0 ? limit : least, kept);
    for (int32_t at = 0; filter->per_line > 0 && at < count && cheapest[at].value <= limit; at++)
        keep_once(kept, (Choice){number, cheapest[at].task, cheapest[at].cost});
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
    if ((most > 0 && columns > most) || (!s->filter.outlasts_stop && watch_stopped()))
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

static Core build_core(const Selector *s)
{
    Choices cells = {0};
    RESERVE(cells, s->columns);
    for (const Choices *kept = s->kept; kept < s->kept + rap_runs(s->rap); kept++)
        for (int64_t at = 0; at < kept->count; at++)
            cells.at[cells.count++] = kept->at[at];
    Core core = core_assemble(s->rap, &cells, s->dual,
                              s->filter.most_entries > 0 ? s->filter.most_entries : INT64_MAX);
    free(cells.at);
    return core;
}

static Selector selector_new(const Rap *rap, const Restriction *dual, CoreFilter filter)
{
    Selector s = {.rap = rap, .dual = dual, .filter = filter, .extra = extra_duals_of(rap, dual)};
    s.v = NEW(&s.pool, double, first_pair_row(&rap->shape) - shape_lines(&rap->shape));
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

/* The core holds each line's cheapest cell, so its Lagrangian bound is the whole instance's. A line
 * with no cell at all is a Farkas ray by itself. */
static Total price_lines(Core *core, Steps *steps)
{
    for (int32_t line = 0; line < core->lines; line++)
        if (core->line_start[line] == core->line_start[line + 1]) {
            steps_begin(steps, (Step){STEP_RAY});
            steps_add_row(steps, core->origin[line].id, 1);
            return (Total){INFINITY};
        }
    Pricing pricing = {0};
    const Total bound = core_price(core, NULL, &pricing);
    pricing_record(&pricing, core, steps, 0);
    memcpy(core->point.y, pricing.y.at, (size_t)core->lines * sizeof(double));
    pricing_free(&pricing);
    return bound;
}

bool select_core(const Rap *rap, const Restriction *dual, CoreFilter filter, SelectedCore *selected)
{
    Selector s = selector_new(rap, dual, filter);
    *selected = (SelectedCore){.finished = rap_for_runs(rap, 0, rap_runs(rap), filter_run, &s)};
    if (selected->finished) {
        selected->core = build_core(&s);
        selected->bound = price_lines(&selected->core, &selected->steps);
        if (rap->shape.extra_rows > 0)
            core_put_rows_on_grids(&selected->core);
    }
    selector_free(&s);
    return selected->finished || s.given_up || watch_stopped();
}

void selected_core_free(SelectedCore *selected)
{
    core_free(&selected->core);
    steps_free(&selected->steps);
}
