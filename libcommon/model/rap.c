#include "model/rap.h"

#include <inttypes.h>
#include <stdatomic.h>

#include "base/error.h"
#include "base/sort.h"
#include "base/threads.h"
#include "base/watch.h"

enum { SAMPLED_LINES = 31 };

void rap_init(Rap *rap, Shape shape)
{
    *rap = (Rap){.shape = shape, .max_repeats = 1};
    int64_t task_rows = (int64_t)shape.rounds * shape.tasks;
    rap->task_min = NEW(&rap->pool, int32_t, task_rows);
    rap->task_max = NEW(&rap->pool, int32_t, task_rows);
    rap->places = NEW(&rap->pool, int64_t, shape.rounds);
    for (int64_t at = 0; at < task_rows; at++)
        rap->task_max[at] = 1;
}

static bool validate_ids(const char *what, const Ids *ids, int64_t end, int least_step)
{
    for (int64_t at = 0; at < ids->count; at++)
        if (ids->at[at] < (at > 0 ? ids->at[at - 1] + least_step : 0) || ids->at[at] >= end)
            return FAIL("%s %" PRId64 " is out of range or out of order", what, at + 1);
    return true;
}

bool rap_complete(Rap *rap)
{
    const Shape *shape = &rap->shape;
    if (rap->max_repeats < 1)
        return FAIL("max-repeats is %d, but must be at least 1", rap->max_repeats);
    if (rap->decimals < 0 || rap->decimals > MAX_DECIMALS)
        return FAIL("%d decimals: there may be 0 to %d", rap->decimals, MAX_DECIMALS);
    for (int32_t round = 0; round < shape->rounds; round++) {
        rap->places[round] = 0;
        for (int32_t task = 0; task < shape->tasks; task++) {
            int32_t at = round * shape->tasks + task;
            if (rap->task_min[at] < 0 || rap->task_min[at] > rap->task_max[at])
                return FAIL("round %s: task %s cannot take at least %d and at most %d agents",
                            LABEL(&shape->round_names, round), LABEL(&shape->task_names, task),
                            rap->task_min[at], rap->task_max[at]);
            rap->places[round] += rap->task_max[at];
        }
    }
    return validate_ids("history entry", &rap->history, shape_pairs(shape), 0) &&
           validate_ids("pin", &rap->pins, shape_cells(shape), 1);
}

void rap_free(Rap *rap)
{
    shape_free(&rap->shape);
    costs_free(&rap->costs);
    free(rap->history.at);
    free(rap->pins.at);
    pool_free(&rap->pool);
    *rap = (Rap){0};
}

/* Returns their number, and the place of the first in rap->pins. */
static int64_t pins_on_line(const Rap *rap, int64_t line, int64_t *first)
{
    const Ids *pins = &rap->pins;
    *first = ids_lower_bound(pins->at, pins->count, line * rap->shape.tasks);
    return ids_lower_bound(pins->at, pins->count, (line + 1) * rap->shape.tasks) - *first;
}

CostLine rap_line(const Rap *rap, CostReader *reader, int64_t line)
{
    CostLine cells = costs_line(&rap->costs, reader, line % rap->costs.lines);
    int64_t first, pins = rap->pins.count > 0 ? pins_on_line(rap, line, &first) : 0;
    if (pins == 0)
        return cells;
    reader->only_task = (int32_t)(rap->pins.at[first] % rap->shape.tasks);
    int32_t at = line_find(&cells, reader->only_task);
    cells.count = pins == 1 && at >= 0;
    cells.tasks = &reader->only_task;
    cells.codes = (const uint8_t *)cells.codes + (int64_t)MAX(at, 0) * code_size(cells.type);
    return cells;
}

double rap_cost(const Rap *rap, CostReader *reader, Cell cell)
{
    CostLine line = rap_line(rap, reader, agent_row(&rap->shape, cell.round, cell.agent));
    return line_cost_of_task(&line, cell.task);
}

int32_t rap_pair_limit(const Rap *rap, int64_t pair)
{
    const Ids *history = &rap->history;
    if (history->count == 0)
        return rap->max_repeats;
    int64_t earlier = ids_lower_bound(history->at, history->count, pair + 1) -
                      ids_lower_bound(history->at, history->count, pair);
    return (int32_t)MAX(0, rap->max_repeats - earlier);
}

bool rap_may_idle(const Rap *rap, int64_t line)
{
    int64_t first;
    return rap->allow_idle && rap->places[line / rap->shape.agents] < rap->shape.agents &&
           pins_on_line(rap, line, &first) == 0;
}

Range rap_task_range(const Rap *rap, int32_t round, int32_t task)
{
    int32_t at = round * rap->shape.tasks + task;
    bool filled = rap->places[round] <= rap->shape.agents;
    return (Range){filled ? rap->task_max[at] : rap->task_min[at], rap->task_max[at]};
}

Range rap_row_range(const Rap *rap, int64_t row)
{
    if (row < shape_lines(&rap->shape))
        return (Range){rap_may_idle(rap, row) ? -INFINITY : 1, 1};
    if (row >= first_pair_row(&rap->shape))
        return (Range){-INFINITY, rap_pair_limit(rap, row - first_pair_row(&rap->shape))};
    Cell cell = shape_row_meaning(&rap->shape, row).cell;
    Range range = rap_task_range(rap, cell.round, cell.task);
    if (range.lower == 0 && range.upper > 0)
        range.lower = -INFINITY; /* x >= 0 implies it, and one side is easier on every solver */
    return range;
}

bool rap_row_is_redundant(const Rap *rap, int64_t row)
{
    RowMeaning meaning = shape_row_meaning(&rap->shape, row);
    return meaning.kind == ROW_TASK && meaning.cell.task == rap->shape.tasks - 1 &&
           rap->places[meaning.cell.round] == rap->shape.agents;
}

int64_t rap_row_count(const Rap *rap)
{
    int64_t rows = first_pair_row(&rap->shape) + shape_pairs(&rap->shape);
    for (int32_t round = 0; round < rap->shape.rounds; round++)
        rows -= rap->places[round] == rap->shape.agents;
    return rows;
}

typedef struct {
    const Rap *rap;
    _Atomic int64_t allowed;
} Census;

static bool count_allowed(void *context, const LineRun *run)
{
    Census *census = context;
    int64_t allowed = 0;
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        CostLine line = rap_line(census->rap, run->reader, number);
        for (int32_t at = 0; at < line.count; at++)
            allowed += line_cost(&line, at) != INFINITY;
    }
    census->allowed += allowed;
    return true;
}

bool rap_column_count(const Rap *rap, int64_t *count)
{
    Census census = {.rap = rap};
    bool counted = rap_for_runs(rap, 0, rap_runs(rap), count_allowed, &census);
    *count = census.allowed;
    return counted;
}

bool rap_typical_cost(const Rap *rap, double *typical)
{
    CostReader reader = {0};
    double least[SAMPLED_LINES];
    int64_t lines = rap->costs.lines, samples = MIN(lines, SAMPLED_LINES), found = 0;
    for (int64_t sample = 0; sample < samples; sample++) {
        CostLine line = costs_line(&rap->costs, &reader, sample * lines / samples);
        least[found] = INFINITY;
        for (int32_t at = 0; at < line.count; at++) {
            double size = fabs(line_cost(&line, at));
            if (size > 0 && size < least[found])
                least[found] = size;
        }
        found += least[found] != INFINITY;
    }
    *typical = found > 0 ? reals_select(least, found, (found - 1) / 2) : 1;
    return cost_reader_close(&reader);
}

int64_t rap_runs(const Rap *rap)
{
    return costs_blocks(&rap->costs) * (shape_lines(&rap->shape) / rap->costs.lines);
}

typedef struct {
    const Rap *rap;
    int64_t first_run, runs;
    RunFunction *function;
    void *context;
    CostReader *readers;
} Pass;

static bool visit_run(void *context, int64_t item, int thread)
{
    Pass *pass = context;
    const Costs *costs = &pass->rap->costs;
    LineRun run = {
        .number = pass->first_run + item, .reader = &pass->readers[thread], .thread = thread};
    int64_t block = run.number % costs_blocks(costs), copy = run.number / costs_blocks(costs);
    run.first_line = copy * costs->lines + block * costs->block_lines;
    run.end_line = run.first_line + costs_lines_in_block(costs, block);
    watch_progress("scanning the instance: %" PRId64 "%%", 100 * item / pass->runs);
    if (watch_overdue())
        return FAIL("stopped");
    if (!costs_block(costs, run.reader, block))
        return FAIL("%s", run.reader->failure);
    return pass->function(pass->context, &run);
}

bool rap_for_runs(const Rap *rap, int64_t first_run, int64_t end_run, RunFunction *function,
                  void *context)
{
    Pool pool = {0};
    int threads = threads_count();
    CostReader *readers = NEW(&pool, CostReader, threads);
    Pass pass = {rap, first_run, end_run - first_run, function, context, readers};
    bool visited = threads_for_each(pass.runs, visit_run, &pass);
    for (int thread = 0; thread < threads; thread++)
        visited = cost_reader_close(&readers[thread]) && visited;
    pool_free(&pool);
    return visited;
}
