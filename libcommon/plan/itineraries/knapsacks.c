#include "plan/itineraries/knapsacks.h"

#include "base/sort.h"

bool knapsacks_build(const Rap *rap, const Totals *t, Knapsacks *k)
{
    *k = (Knapsacks){rap, t->start, t->task, {0}, t->weight, t->is_integer, t->capacity};
    CostReader reader = {0};
    for (int64_t number = 0; number < shape_lines(&rap->shape); number++) {
        const CostLine line = rap_line(rap, &reader, number);
        for (int64_t item = k->start[number]; item < k->start[number + 1]; item++)
            APPEND(k->cost, line_cost_of_task(&line, k->task.at[item]));
    }
    return cost_reader_close(&reader);
}

int64_t knapsacks_find(const Knapsacks *k, int64_t line, int32_t task)
{
    const int64_t first = k->start[line];
    const int32_t count = (int32_t)(k->start[line + 1] - first);
    const int32_t at = count > 0 ? indices_find(k->task.at + first, count, task) : -1;
    return at < 0 ? -1 : first + at;
}

Cell knapsacks_cell(const Knapsacks *k, int64_t item)
{
    const Shape *shape = &k->rap->shape;
    const int64_t line = ids_lower_bound(k->start, shape_lines(shape), item + 1) - 1;
    return cell_of(shape, line * shape->tasks + k->task.at[item]);
}
