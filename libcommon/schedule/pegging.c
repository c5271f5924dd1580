#include "schedule/pegging.h"

#include <stdatomic.h>
#include <string.h>

#include "assignment/scan.h"
#include "base/sort.h"
#include "base/watch.h"
#include "model/tolerance.h"

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    Sieve sieve;
    double *v;     /* by round * tasks + task */
    double *least; /* by line: of cost - v - w */
    double *floor; /* by line: the least reduced cost that is left out */
    Choices *kept; /* by run */
    _Atomic int64_t columns;
    atomic_bool given_up;
} Scan;

/* The dual's value on a task's or a pair's row, or zero if that would not help the bound. */
static double usable_dual(const Scan *s, int64_t at)
{
    Range range = rap_row_range(s->rap, s->dual->rows.at[at]);
    double y = s->dual->point.y[at];
    return isinf(y > 0 ? range.lower : range.upper) || range.upper == 0 ? 0 : y;
}

/* v becomes task dual + pair dual, or -INFINITY where the task is closed or the pair used up. */
static void load_duals(const Scan *s, Cell cell, double *v)
{
    const Rap *rap = s->rap;
    const int32_t tasks = rap->shape.tasks;
    memcpy(v, s->v + (int64_t)cell.round * tasks, (size_t)tasks * sizeof *v);
    const Ids *rows = &s->dual->rows, *history = &rap->history;
    int64_t first = pair_row(&rap->shape, cell.agent, 0);
    for (int64_t at = ids_lower_bound(rows->at, rows->count, first);
         at < rows->count && rows->at[at] < first + tasks; at++)
        v[rows->at[at] - first] += MIN(s->dual->point.y[at], 0);
    first = pair_id(&rap->shape, cell.agent, 0);
    for (int64_t at = ids_lower_bound(history->at, history->count, first);
         at < history->count && history->at[at] < first + tasks; at++)
        if (rap_pair_limit(rap, history->at[at]) == 0)
            v[history->at[at] - first] = -INFINITY;
}

static void keep_also(const Scan *s, int32_t number, int64_t first, Choices *kept)
{
    Choice choice = {number, s->sieve.also->task[number], s->sieve.also->cost[number]};
    for (int64_t at = first; at < kept->count; at++)
        if (kept->at[at].task == choice.task)
            return;
    APPEND(*kept, choice);
}

/* Lists the line's cheapest cells in ascending order, far enough to show the first that is left
 * out. Sets the line's least value. */
static int32_t list_cheapest(Scan *s, int32_t number, const CostLine *line, const double *v,
                             Candidate *cheapest)
{
    const int32_t most = s->sieve.per_line > 0 ? s->sieve.per_line + 1 : line->count;
    double least = rap_may_idle(s->rap, number) ? 0 : INFINITY;
    for (int32_t wanted = s->sieve.per_line > 0 ? most : 4;; wanted = MIN(most, 8 * wanted)) {
        int32_t count = line_cheapest(line, v, INFINITY, (uint64_t)number, wanted, cheapest);
        s->least[number] = count > 0 ? MIN(least, cheapest[0].value) : least;
        if (count < wanted || wanted >= most ||
            cheapest[count - 1].value - s->least[number] > s->sieve.gap)
            return count;
    }
}

static void sieve_line(Scan *s, int32_t number, const CostLine *line, const double *v,
                       Candidate *cheapest, Choices *kept)
{
    const int64_t first = kept->count;
    const int32_t count = list_cheapest(s, number, line, v, cheapest);
    const int32_t most = s->sieve.per_line > 0 ? MIN(count, s->sieve.per_line) : count;
    const double least = s->least[number];
    int32_t at = 0;
    for (; at < most && cheapest[at].value - least <= s->sieve.gap; at++)
        APPEND(*kept, (Choice){number, cheapest[at].task, cheapest[at].cost});
    s->floor[number] = at < count ? cheapest[at].value - least : INFINITY;
    if (rap_may_idle(s->rap, number))
        APPEND(*kept, (Choice){number, NO_TASK, 0});
    if (s->sieve.also)
        keep_also(s, number, first, kept);
}

static bool sieve_run(void *context, const LineRun *run)
{
    Scan *s = context;
    const Shape *shape = &s->rap->shape;
    Pool pool = {0};
    double *v = NEW(&pool, double, shape->tasks);
    Candidate *cheapest = NEW(&pool, Candidate, shape->tasks + 4);
    Choices *kept = &s->kept[run->number];
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        CostLine line = rap_line(s->rap, run->reader, number);
        load_duals(s, cell_of(shape, number * shape->tasks), v);
        sieve_line(s, (int32_t)number, &line, v, cheapest, kept);
    }
    pool_free(&pool);
    int64_t columns = atomic_fetch_add(&s->columns, kept->count) + kept->count;
    int64_t most = s->sieve.most_columns;
    if ((most > 0 && columns > most) || watch_stopped())
        s->given_up = true;
    return !s->given_up;
}

static void spread_task_duals(Scan *s)
{
    const Shape *shape = &s->rap->shape;
    const Ids *rows = &s->dual->rows;
    for (int64_t at = ids_lower_bound(rows->at, rows->count, shape_lines(shape));
         at < rows->count && rows->at[at] < first_pair_row(shape); at++)
        s->v[rows->at[at] - shape_lines(shape)] = usable_dual(s, at);
    for (int64_t at = 0; at < (int64_t)shape->rounds * shape->tasks; at++)
        s->v[at] = s->rap->task_max[at] == 0 ? -INFINITY : s->v[at];
}

static void find_bounds(const Scan *s, Pegging *pegging)
{
    const Ids *rows = &s->dual->rows;
    const int64_t lines = shape_lines(&s->rap->shape);
    long double bound = 0;
    double size = 0, floor = INFINITY;
    for (int64_t at = ids_lower_bound(rows->at, rows->count, lines); at < rows->count; at++) {
        Range range = rap_row_range(s->rap, rows->at[at]);
        double y = usable_dual(s, at), term = y * (y > 0 ? range.lower : range.upper);
        bound += term;
        size += fabs(term);
    }
    for (int64_t line = 0; line < lines; line++) {
        bound += s->least[line];
        size += fabs(s->least[line]);
        floor = MIN(floor, s->floor[line]);
    }
    pegging->bound = isinf(size) ? INFINITY : (double)bound - SUM_TOLERANCE * size;
    pegging->beyond = pegging->bound + floor * (1 - SUM_TOLERANCE);
}

static double value_by_id(const Ids *ids, const double *values, int64_t id)
{
    int64_t at = ids_find(ids->at, ids->count, id);
    return at < 0 ? 0 : values[at];
}

/* The rows of the pairs that have more columns than they may take. */
static Ids list_contested_pairs(const Scan *s)
{
    const Shape *shape = &s->rap->shape;
    Ids pairs = {0};
    for (const Choices *kept = s->kept; kept < s->kept + rap_runs(s->rap); kept++)
        for (const Choice *c = kept->at; kept->count > 0 && c < kept->at + kept->count; c++)
            if (c->task != NO_TASK)
                APPEND(pairs, pair_id(shape, c->line % shape->agents, c->task));
    ids_sort(&pairs);
    int64_t count = 0;
    for (int64_t first = 0, end = 0; first < pairs.count; first = end) {
        while (end < pairs.count && pairs.at[end] == pairs.at[first])
            end++;
        if (end - first > rap_pair_limit(s->rap, pairs.at[first]))
            pairs.at[count++] = first_pair_row(shape) + pairs.at[first];
    }
    pairs.count = count;
    return pairs;
}

static void add_row(const Scan *s, int64_t row, Core *core)
{
    Range range = rap_row_range(s->rap, row);
    core_add_row(core, range.lower, range.upper,
                 value_by_id(&s->dual->rows, s->dual->point.y, row));
}

static void add_column(const Scan *s, const Ids *pairs, Choice choice, Core *core)
{
    const Shape *shape = &s->rap->shape;
    Cell cell = {choice.line / shape->agents, choice.line % shape->agents, choice.task};
    int32_t rows[3] = {choice.line, -1, -1};
    double x = 0;
    if (choice.task != NO_TASK) {
        int64_t pair = ids_find(pairs->at, pairs->count, pair_row(shape, cell.agent, cell.task));
        rows[1] = (int32_t)task_row(shape, cell.round, cell.task);
        rows[2] = (int32_t)(pair < 0 ? -1 : first_pair_row(shape) + pair);
        x = value_by_id(&s->dual->columns, s->dual->point.x, cell_id(shape, cell));
    }
    core_add_column(core, choice, choice.cost, x, rows);
}

static Core build_core(const Scan *s)
{
    const Shape *shape = &s->rap->shape;
    const int32_t lines = (int32_t)shape_lines(shape);
    Ids pairs = list_contested_pairs(s);
    Core core =
        core_new(lines, (int32_t)(first_pair_row(shape) + pairs.count), (int32_t)s->columns);
    core.scale = (CostScale){s->dual->plan.typical_cost, s->dual->plan.cost_spread};
    core.weight = s->dual->plan.weight;
    for (int32_t line = 0; line < lines; line++)
        core_add_line(&core, s->least[line]);
    for (int64_t row = lines; row < first_pair_row(shape); row++)
        add_row(s, row, &core);
    for (int64_t at = 0; at < pairs.count; at++)
        add_row(s, pairs.at[at], &core);
    for (const Choices *kept = s->kept; kept < s->kept + rap_runs(s->rap); kept++)
        for (int64_t at = 0; at < kept->count; at++)
            add_column(s, &pairs, kept->at[at], &core);
    free(pairs.at);
    return core;
}

bool peg_instance(const Rap *rap, const Restriction *dual, Sieve sieve, Pegging *pegging)
{
    const Shape *shape = &rap->shape;
    Pool pool = {0};
    Scan s = {.rap = rap,
              .dual = dual,
              .sieve = sieve,
              .v = NEW(&pool, double, (int64_t)shape->rounds * shape->tasks),
              .least = NEW(&pool, double, shape_lines(shape)),
              .floor = NEW(&pool, double, shape_lines(shape)),
              .kept = NEW(&pool, Choices, rap_runs(rap))};
    spread_task_duals(&s);
    *pegging = (Pegging){.finished = rap_for_runs(rap, 0, rap_runs(rap), sieve_run, &s)};
    if (pegging->finished) {
        find_bounds(&s, pegging);
        pegging->core = build_core(&s);
    }
    for (int64_t run = 0; run < rap_runs(rap); run++)
        free(s.kept[run].at);
    pool_free(&pool);
    return pegging->finished || s.given_up;
}
