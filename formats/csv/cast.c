#include "formats/csv/cast.h"

Cast cast_new(void)
{
    return (Cast){{.noun = "agent"}, {.noun = "task"}, {.noun = "round"}};
}

Cast cast_of(const Shape *shape)
{
    return (Cast){roster_of("agent", &shape->agent_names, shape->agents),
                  roster_of("task", &shape->task_names, shape->tasks),
                  roster_of_rounds(&shape->round_names, shape->rounds)};
}

void cast_free(Cast *cast)
{
    roster_free(&cast->agents);
    roster_free(&cast->tasks);
    roster_free(&cast->rounds);
}

bool cast_find_cell(Cast *cast, const Table *table, const Placements *placements, int64_t number,
                    Cell *cell)
{
    const Placement *placement = &placements->list.at[number];
    const int64_t line = placement->line;
    *cell = (Cell){placements->has_rounds ? roster_find(&cast->rounds, placement->round) : 0,
                   roster_find(&cast->agents, placement->agent),
                   roster_find(&cast->tasks, placement->task)};
    if (cell->task == NO_TASK && means_no_task(placement->task))
        return true;
    if (cell->round < 0)
        return roster_refuse(&cast->rounds, placement->round) ||
               FAIL_IN_LINE(table, placements->is_grid ? table->head.at[placements->header.row].line
                                                       : line);
    if (cell->agent < 0)
        return roster_refuse(&cast->agents, placement->agent) || FAIL_IN_LINE(table, line);
    return cell->task >= 0 || roster_refuse(&cast->tasks, placement->task) ||
           FAIL_IN_LINE(table, line);
}

bool cast_find_cells(Cast *cast, const Table *table, const Placements *placements, Cells *cells)
{
    for (int64_t at = 0; at < placements->list.count; at++) {
        Cell cell;
        if (!cast_find_cell(cast, table, placements, at, &cell))
            return false;
        if (cell.task != NO_TASK)
            APPEND(*cells, cell);
    }
    return true;
}
