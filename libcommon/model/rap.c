#include "model/rap.h"

#include <inttypes.h>
#include <stdatomic.h>

#include "base/error.h"
#include "base/sort.h"
#include "base/threads.h"
#include "base/watch.h"
#include "model/standard_rows.h"

enum { SAMPLED_LINES = 31 };

void rap_init(Rap *rap, Shape shape)
{
    *rap = (Rap){.shape = shape, .max_repeats = 1};
    int64_t task_rows = (int64_t)shape.rounds * shape.tasks;
    rap->task_min = NEW(&rap->pool, int32_t, task_rows);
    rap->task_max = NEW(&rap->pool, int32_t, task_rows);
    rap->totals = NEW(&rap->pool, RoundTotals, shape.rounds);
    while (rap->families.count < STANDARD_FAMILIES)
        APPEND(rap->families, (RowFamily){0});
    for (int64_t at = 0; at < task_rows; at++)
        rap->task_max[at] = 1;
}

void rap_init_loads(Rap *rap)
{
    if (rap->load_max)
        return;
    rap->load_min = NEW(&rap->pool, int32_t, shape_lines(&rap->shape));
    rap->load_max = NEW(&rap->pool, int32_t, shape_lines(&rap->shape));
    for (int64_t line = 0; line < shape_lines(&rap->shape); line++)
        rap->load_min[line] = rap->load_max[line] = 1;
}

static bool validate_ids(const char *what, const Ids *ids, int64_t end, int least_step)
{
    for (int64_t at = 0; at < ids->count; at++)
        if (ids->at[at] < (at > 0 ? ids->at[at - 1] + least_step : 0) || ids->at[at] >= end)
            return FAIL("%s %" PRId64 " is out of range or out of order", what, at + 1);
    return true;
}

static bool add_up_round(Rap *rap, int32_t round)
{
    const Shape *shape = &rap->shape;
    RoundTotals totals = {0};
    for (int32_t task = 0; task < shape->tasks; task++) {
        int32_t at = round * shape->tasks + task;
        if (rap->task_min[at] < 0 || rap->task_min[at] > rap->task_max[at])
            return FAIL("round %s: task %s cannot take at least %d and at most %d agents",
                        LABEL(&shape->round_names, round), LABEL(&shape->task_names, task),
                        rap->task_min[at], rap->task_max[at]);
        totals.places += rap->task_max[at];
    }
    for (int32_t agent = 0; agent < shape->agents; agent++) {
        int64_t line = agent_row(shape, round, agent);
        int32_t least = rap->load_max ? rap->load_min[line] : 1;
        int32_t most = rap->load_max ? rap->load_max[line] : 1;
        if (least < 0 || least > most)
            return FAIL("round %s: agent %s cannot take at least %d and at most %d tasks",
                        LABEL(&shape->round_names, round), LABEL(&shape->agent_names, agent), least,
                        most);
        totals.load_min += least;
        totals.load_max += most;
    }
    rap->totals[round] = totals;
    return true;
}

static bool number_families(Rap *rap)
{
    int64_t row = 0, column = shape_cells(&rap->shape);
    standard_families(rap, rap->families.at);
    for (RowFamily *family = rap->families.at; family < rap->families.at + rap->families.count;
         family++) {
        if (family->rows > MAX_ID - row || family->columns > MAX_ID - column)
            return FAIL("it has too many rows or columns to number");
        family->first_row = row;
        family->first_column = column;
        row += family->rows;
        column += family->columns;
    }
    rap->shape.extra_rows = row - first_extra_row(&rap->shape);
    rap->shape.extra_columns = column - shape_cells(&rap->shape);
    rap_index_families(rap);
    return true;
}

bool rap_complete(Rap *rap)
{
    const Shape *shape = &rap->shape;
    if (rap->max_repeats < 1)
        return FAIL("max-repeats is %d, but must be at least 1", rap->max_repeats);
    if (rap->decimals < 0 || rap->decimals > MAX_DECIMALS)
        return FAIL("%d decimals: there may be 0 to %d", rap->decimals, MAX_DECIMALS);
    if (rap->rules.translate && !rap->rules.translate(rap))
        return false;
    for (int32_t round = 0; round < shape->rounds; round++)
        if (!add_up_round(rap, round))
            return false;
    return validate_ids("history entry", &rap->history, shape_pairs(shape), 0) &&
           validate_ids("pin", &rap->pins, shape_cells(shape), 1) && number_families(rap);
}

void rap_free(Rap *rap)
{
    if (!rap->is_view) {
        shape_free(&rap->shape);
        costs_free(&rap->costs);
        free(rap->history.at);
        free(rap->pins.at);
    }
    rules_free(&rap->rules);
    for (int64_t at = 0; at < rap->families.count; at++)
        row_family_free(&rap->families.at[at]);
    free(rap->family_index.for_all.at);
    free(rap->family_index.for_few.at);
    free(rap->blocks.at);
    free(rap->families.at);
    pool_free(&rap->pool);
    *rap = (Rap){0};
}

bool rap_view(const Rap *whole, const bool *keep, Rap *view)
{
    *view = (Rap){.shape = whole->shape,
                  .costs = whole->costs,
                  .decimals = whole->decimals,
                  .max_repeats = whole->max_repeats,
                  .allow_idle = whole->allow_idle,
                  .task_min = whole->task_min,
                  .task_max = whole->task_max,
                  .history = whole->history,
                  .pins = whole->pins,
                  .rules.translate = whole->rules.translate,
                  .is_view = true};
    view->totals = NEW(&view->pool, RoundTotals, whole->shape.rounds);
    if (whole->load_max && !whole->rules_set_loads) {
        view->load_min = COPY(&view->pool, whole->load_min, shape_lines(&whole->shape));
        view->load_max = COPY(&view->pool, whole->load_max, shape_lines(&whole->shape));
    }
    for (int64_t at = 0; at < whole->rules.count; at++)
        if (!keep || keep[at])
            APPEND(view->rules, whole->rules.at[at]);
    for (int64_t at = 0; at < whole->families.count; at++) {
        RowFamily family = whole->families.at[at];
        family.is_borrowed = true;
        if (!family.rule)
            APPEND(view->families, at < STANDARD_FAMILIES ? (RowFamily){0} : family);
    }
    return rap_complete(view);
}

int64_t rap_pins_on_line(const Rap *rap, int64_t line, int64_t *first)
{
    const Ids *pins = &rap->pins;
    *first = ids_lower_bound(pins->at, pins->count, line * rap->shape.tasks);
    return ids_lower_bound(pins->at, pins->count, (line + 1) * rap->shape.tasks) - *first;
}

int64_t rap_pin_row(const Rap *rap, int64_t cell)
{
    if (!rap->load_max)
        return cell / rap->shape.tasks;
    return first_extra_row(&rap->shape) + ids_find(rap->pins.at, rap->pins.count, cell);
}

CostLine rap_line(const Rap *rap, CostReader *reader, int64_t line)
{
    CostLine cells = costs_line(&rap->costs, reader, line % rap->costs.lines);
    int64_t first, pins = rap->pins.count > 0 ? rap_pins_on_line(rap, line, &first) : 0;
    if (rap->load_max && rap->load_max[line] == 0)
        return (CostLine){.tasks = &reader->only_task, .codes = cells.codes};
    if (pins == 0 || rap_takes_several(rap, line))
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

int32_t rap_repeats_left(const Rap *rap, int64_t pair)
{
    const Ids *history = &rap->history;
    if (history->count == 0)
        return rap->max_repeats;
    int64_t earlier = ids_lower_bound(history->at, history->count, pair + 1) -
                      ids_lower_bound(history->at, history->count, pair);
    return (int32_t)MAX(0, rap->max_repeats - earlier);
}

/* A block on all rounds allows one stay, so its max bounds the pair's rounds. Under a block on only
 * some rounds, the pair's row says nothing, and the block's own rows count the repeats. */
int32_t rap_pair_limit(const Rap *rap, int64_t pair)
{
    const Shape *shape = &rap->shape;
    const int32_t repeats = rap_repeats_left(rap, pair);
    int32_t most = NO_MAX;
    for (int64_t at = 0; repeats > 0 && at < rap->blocks.count; at++) {
        const Rule *rule = &rap->rules.at[rap->blocks.at[at]];
        if (rule_selects_pair(rule, (int32_t)(pair / shape->tasks), (int32_t)(pair % shape->tasks)))
            most = MIN(MIN(most, shape->rounds),
                       selection_is_everything(rule->rounds, shape->rounds) ? rule->max : NO_MAX);
    }
    return most == NO_MAX ? repeats : most;
}

Range rap_load(const Rap *rap, int64_t line)
{
    Range load = rap->load_max ? (Range){rap->load_min[line], rap->load_max[line]} : (Range){1, 1};
    if (!rap->allow_idle)
        return load;
    int64_t first;
    const RoundTotals *totals = &rap->totals[line / rap->shape.agents];
    if (totals->places < totals->load_min &&
        (rap->load_max || rap_pins_on_line(rap, line, &first) == 0))
        load.lower = 0;
    return load;
}

Range rap_task_range(const Rap *rap, int32_t round, int32_t task)
{
    int32_t at = round * rap->shape.tasks + task;
    bool filled = rap->totals[round].places <= rap->totals[round].load_min;
    return (Range){filled ? rap->task_max[at] : rap->task_min[at], rap->task_max[at]};
}

static bool is_balanced(RoundTotals totals)
{
    return totals.places == totals.load_min && totals.places == totals.load_max;
}

bool rap_row_is_redundant(const Rap *rap, int64_t row)
{
    RowMeaning meaning = shape_row_meaning(&rap->shape, row);
    return meaning.kind == ROW_TASK && meaning.cell.task == rap->shape.tasks - 1 &&
           is_balanced(rap->totals[meaning.cell.round]);
}

int64_t rap_row_count(const Rap *rap)
{
    int64_t rows = shape_rows(&rap->shape);
    for (int32_t round = 0; round < rap->shape.rounds; round++)
        rows -= is_balanced(rap->totals[round]);
    return rows;
}

typedef struct {
    const Rap *rap;
    _Atomic int64_t allowed;
} CellCount;

static bool count_allowed(void *context, const LineRun *run)
{
    CellCount *cells = context;
    int64_t allowed = 0;
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        CostLine line = rap_line(cells->rap, run->reader, number);
        for (int32_t at = 0; at < line.count; at++)
            allowed += line_cost(&line, at) != INFINITY;
    }
    cells->allowed += allowed;
    return true;
}

bool rap_column_count(const Rap *rap, int64_t *count)
{
    CellCount cells = {.rap = rap};
    bool counted = rap_for_runs(rap, 0, rap_runs(rap), count_allowed, &cells);
    *count = cells.allowed + rap->shape.extra_columns;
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
