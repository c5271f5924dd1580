#include "model/costs.h"

#include <string.h>

#include "base/error.h"
#include "base/number.h"
#include "base/threads.h"

/* A listed cell takes about three times a dense one's room, and is not scanned in vectors. */
enum { SPARSE_BELOW_ONE_IN = 4 };

void cost_block_encode(CostBlock *block, const double *cost, int64_t count)
{
    double least = INFINITY, most = -INFINITY;
    bool are_integers = true;
    for (int64_t at = 0; at < count && are_integers; at++) {
        if (cost[at] == INFINITY)
            continue;
        are_integers = number_is_integer(cost[at]);
        least = MIN(least, cost[at]);
        most = MAX(most, cost[at]);
    }
    block->type = !are_integers || most - least >= UINT32_MAX ? CODE_REAL
                  : most - least >= UINT16_MAX                ? CODE_32
                                                              : CODE_16;
    block->base = block->type == CODE_REAL || least > most ? 0 : least;
    block->codes.count = count * code_size(block->type);
    void *codes = RESERVE(block->codes, block->codes.count);
    for (int64_t at = 0; at < count; at++) {
        double code = cost[at] - block->base;
        if (block->type == CODE_16)
            ((uint16_t *)codes)[at] = (uint16_t)MIN(code, UINT16_MAX);
        else if (block->type == CODE_32)
            ((uint32_t *)codes)[at] = (uint32_t)MIN(code, UINT32_MAX);
        else
            ((double *)codes)[at] = code + 0.0; /* no negative zero */
    }
}

void cost_block_free(CostBlock *block)
{
    free(block->codes.at);
    free(block->start.at);
    free(block->tasks.at);
    *block = (CostBlock){0};
}

/* The arguments of costs_build. */
typedef struct {
    int32_t tasks;
    const int64_t *start;
    const int32_t *task;
    const double *cost;
} CostArrays;

static int64_t line_start(const CostArrays *arrays, int64_t line)
{
    return arrays->start ? arrays->start[line] : line * arrays->tasks;
}

/* Appends a line's allowed cells. */
static void list_line(const CostArrays *arrays, int64_t line, Indices *tasks, Reals *costs)
{
    int64_t first = line_start(arrays, line), end = line_start(arrays, line + 1);
    RESERVE(*tasks, tasks->count + end - first);
    RESERVE(*costs, costs->count + end - first);
    for (int64_t at = first; at < end; at++) {
        if (arrays->cost[at] == INFINITY)
            continue;
        tasks->at[tasks->count++] = arrays->start ? arrays->task[at] : (int32_t)(at - first);
        costs->at[costs->count++] = arrays->cost[at];
    }
}

static bool rounds_are_equal(const CostArrays *arrays, int64_t lines, int32_t agents)
{
    Indices tasks = {0};
    Reals costs = {0};
    bool equal = true;
    for (int64_t line = agents; line < lines && equal; line++) {
        tasks.count = costs.count = 0;
        list_line(arrays, line - agents, &tasks, &costs);
        int64_t half = tasks.count;
        list_line(arrays, line, &tasks, &costs);
        equal = tasks.count == 2 * half;
        for (int64_t at = 0; at < half && equal; at++)
            equal = tasks.at[at] == tasks.at[half + at] && costs.at[at] == costs.at[half + at];
    }
    free(tasks.at);
    free(costs.at);
    return equal;
}

static CostBlock build_block(const CostArrays *arrays, int64_t first_line, int32_t lines,
                             bool sparse)
{
    CostBlock block = {.sparse = sparse};
    if (!sparse && !arrays->start) {
        cost_block_encode(&block, arrays->cost + first_line * arrays->tasks,
                          (int64_t)lines * arrays->tasks);
        return block;
    }
    Reals listed = {0};
    APPEND(block.start, 0);
    for (int32_t line = 0; line < lines; line++) {
        list_line(arrays, first_line + line, &block.tasks, &listed);
        APPEND(block.start, listed.count);
    }
    if (sparse) {
        cost_block_encode(&block, listed.at, listed.count);
    } else {
        int64_t cells = (int64_t)lines * arrays->tasks;
        double *dense = memory_resize(NULL, cells, sizeof *dense);
        for (int64_t cell = 0; cell < cells; cell++)
            dense[cell] = INFINITY;
        for (int64_t line = 0; line < lines; line++)
            for (int64_t at = block.start.at[line]; at < block.start.at[line + 1]; at++)
                dense[line * arrays->tasks + block.tasks.at[at]] = listed.at[at];
        cost_block_free(&block);
        cost_block_encode(&block, dense, cells);
        free(dense);
    }
    free(listed.at);
    return block;
}

Costs costs_build(int64_t lines, int32_t agents, int32_t tasks, const int64_t *start,
                  const int32_t *task, const double *cost)
{
    CostArrays arrays = {tasks, start, task, cost};
    Costs costs = {.lines = rounds_are_equal(&arrays, lines, agents) ? agents : lines,
                   .tasks = tasks};
    int64_t allowed = 0, longest = 1;
    for (int64_t line = 0; line < costs.lines; line++) {
        int64_t before = allowed, end = line_start(&arrays, line + 1);
        for (int64_t at = line_start(&arrays, line); at < end; at++)
            allowed += cost[at] != INFINITY;
        longest = MAX(longest, allowed - before);
    }
    bool sparse = allowed * SPARSE_BELOW_ONE_IN < costs.lines * tasks;
    costs.block_lines = (int32_t)MAX(1, BLOCK_CELLS / (sparse ? longest : tasks));

    int64_t blocks = costs_blocks(&costs);
    costs.resident = memory_resize(NULL, blocks, sizeof *costs.resident);
    for (int64_t number = 0; number < blocks; number++)
        costs.resident[number] = build_block(&arrays, number * costs.block_lines,
                                             costs_lines_in_block(&costs, number), sparse);
    return costs;
}

typedef struct {
    const Costs *costs;
    CostBlock *blocks;
    Bytes scratch[MAX_THREADS];
} Loading;

static bool load_block(void *context, int64_t number, int thread)
{
    Loading *loading = context;
    return loading->costs->fetch(loading->costs, number, &loading->blocks[number],
                                 &loading->scratch[thread]);
}

bool costs_make_resident(Costs *costs)
{
    if (costs->resident)
        return true;
    int64_t blocks = costs_blocks(costs);
    Loading loading = {.costs = costs, .blocks = memory_resize(NULL, blocks, sizeof(CostBlock))};
    memset(loading.blocks, 0, (size_t)blocks * sizeof(CostBlock));
    bool loaded = threads_for_each(blocks, load_block, &loading);
    for (int thread = 0; thread < MAX_THREADS; thread++)
        free(loading.scratch[thread].at);
    costs->resident = loading.blocks;
    return loaded;
}

void costs_free(Costs *costs)
{
    for (int64_t number = 0; costs->resident && number < costs_blocks(costs); number++)
        cost_block_free(&costs->resident[number]);
    free(costs->resident);
    if (costs->close)
        costs->close(costs->source);
    *costs = (Costs){0};
}

const CostBlock *costs_block(const Costs *costs, CostReader *reader, int64_t number)
{
    if (costs->resident)
        return &costs->resident[number];
    if (reader->held != number + 1 && !reader->failure) {
        reader->held = number + 1;
        if (!costs->fetch(costs, number, &reader->block, &reader->scratch))
            reader->failure =
                memcpy(memory_resize(NULL, ERROR_LENGTH, 1), error_reason(), ERROR_LENGTH);
    }
    return reader->failure ? NULL : &reader->block;
}

CostLine costs_line(const Costs *costs, CostReader *reader, int64_t line)
{
    static const int32_t no_tasks[1];
    const CostBlock *block = costs_block(costs, reader, line / costs->block_lines);
    if (!block)
        return (CostLine){.tasks = no_tasks, .codes = no_tasks};
    int64_t within = line % costs->block_lines;
    int64_t first = block->sparse ? block->start.at[within] : within * costs->tasks;
    return (CostLine){
        .count = block->sparse ? (int32_t)(block->start.at[within + 1] - first) : costs->tasks,
        .type = block->type,
        .base = block->base,
        .codes = block->codes.at + first * code_size(block->type),
        .tasks = block->sparse ? block->tasks.at + first : NULL,
    };
}

bool cost_reader_close(CostReader *reader)
{
    bool sound = !reader->failure || FAIL("%s", reader->failure);
    cost_block_free(&reader->block);
    free(reader->scratch.at);
    free(reader->failure);
    *reader = (CostReader){0};
    return sound;
}
