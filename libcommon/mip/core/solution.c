#include "mip/core/solution.h"

#include <string.h>

Solution solution_new(const Shape *shape)
{
    return (Solution){schedule_new(shape)};
}

Solution solution_copy(const Solution *solution, const Shape *shape)
{
    Solution copy = {schedule_copy(&solution->schedule, shape)};
    for (int64_t at = 0; at < solution->others.count; at++)
        APPEND(copy.others, solution->others.at[at]);
    return copy;
}

void solution_free(Solution *solution)
{
    schedule_free(&solution->schedule);
    free(solution->others.at);
    *solution = (Solution){0};
}

bool solution_from_cells(const Rap *rap, const Cells *cells, Solution *solution)
{
    *solution = solution_new(&rap->shape);
    CostReader reader = {0};
    for (int64_t at = 0; at < cells->count; at++) {
        const Cell cell = cells->at[at];
        const Choice choice = {(int32_t)agent_row(&rap->shape, cell.round, cell.agent), cell.task,
                               rap_cost(rap, &reader, cell)};
        if (choice.cost < INFINITY && rap_takes_several(rap, choice.line)) {
            APPEND(solution->others, (Pick){choice, 1});
        } else if (choice.cost < INFINITY) {
            solution->schedule.task[choice.line] = choice.task;
            solution->schedule.cost[choice.line] = choice.cost;
        }
    }
    solution_sort(solution);
    for (int64_t at = 0; at < solution->others.count; at++)
        solution->others.at[at].amount = 1;
    return cost_reader_close(&reader);
}

static int64_t rank_of(Choice choice)
{
    return (int64_t)(is_extra(choice) ? INT32_MAX : choice.line) << 32 | choice.task;
}

static int compare_picks(const void *a, const void *b)
{
    const int64_t left = rank_of(((const Pick *)a)->choice),
                  right = rank_of(((const Pick *)b)->choice);
    return (left > right) - (left < right);
}

void solution_sort(Solution *solution)
{
    Picks *picks = &solution->others;
    if (picks->count > 1)
        qsort(picks->at, (size_t)picks->count, sizeof *picks->at, compare_picks);
    int64_t count = 0;
    for (int64_t at = 0; at < picks->count; at++) {
        if (count > 0 && compare_picks(&picks->at[count - 1], &picks->at[at]) == 0)
            picks->at[count - 1].amount += picks->at[at].amount;
        else if (picks->at[at].amount != 0)
            picks->at[count++] = picks->at[at];
    }
    picks->count = count;
}

double solution_amount(const Solution *solution, Choice choice)
{
    const Picks *picks = &solution->others;
    const Pick *found = picks->count == 0
                            ? NULL
                            : bsearch(&(Pick){choice}, picks->at, (size_t)picks->count,
                                      sizeof *picks->at, compare_picks);
    return found ? found->amount : 0;
}

Sum solution_cost(const Solution *solution, const Shape *shape)
{
    Sum cost = schedule_exact_cost(&solution->schedule, shape);
    for (int64_t at = 0; at < solution->others.count; at++)
        sum_add_product(&cost, solution->others.at[at].choice.cost, solution->others.at[at].amount);
    return cost;
}

void solution_list_columns(const Solution *solution, const Shape *shape, Ids *ids, Reals *x)
{
    const Picks *others = &solution->others;
    ids->count = x->count = 0;
    for (int64_t line = 0, next = 0; line <= shape_lines(shape); line++) {
        const bool is_end = line == shape_lines(shape);
        for (; next < others->count && (is_end || others->at[next].choice.line == line); next++) {
            APPEND(*ids, choice_id(shape, others->at[next].choice));
            APPEND(*x, others->at[next].amount);
        }
        if (!is_end && solution->schedule.task[line] != NO_TASK) {
            APPEND(*ids, line * shape->tasks + solution->schedule.task[line]);
            APPEND(*x, 1);
        }
    }
}

void solution_list_cells(const Solution *solution, const Shape *shape, Cells *cells, Reals *extra)
{
    Ids ids = {0};
    Reals x = {0};
    solution_list_columns(solution, shape, &ids, &x);
    cells->count = 0;
    extra->count = shape->extra_columns;
    memset(RESERVE(*extra, extra->count), 0, (size_t)extra->count * sizeof *extra->at);
    for (int64_t at = 0; at < ids.count; at++) {
        if (ids.at[at] < shape_cells(shape))
            APPEND(*cells, cell_of(shape, ids.at[at]));
        else
            extra->at[ids.at[at] - shape_cells(shape)] = x.at[at];
    }
    free(ids.at);
    free(x.at);
}
