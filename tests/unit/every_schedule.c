#include "tests/unit/every_schedule.h"

#include "tests/unit/check.h"
#include "verify/schedule.h"

typedef struct {
    const Rap *rap;
    int64_t steps_left;
    ScheduleVisitor *visit;
    void *context;
    int32_t *filled, *repeats; /* by round * tasks + task, and by pair */
    Cells cells;
} Walk;

static void judge(const Walk *w)
{
    Audit audit = {0};
    if (CHECK(verify_cells(w->rap, &w->cells, NULL, &audit)) && audit.breaches == 0)
        w->visit(w->context, &w->cells);
}

/* Decides the cells from `id` on. The agent has `held` tasks on that cell's line so far. */
static void walk(Walk *w, int64_t id, int held)
{
    const Rap *rap = w->rap;
    const Shape *shape = &rap->shape;
    if (id == shape_cells(shape))
        judge(w);
    if (id == shape_cells(shape) || --w->steps_left < 0)
        return;
    const Cell c = cell_of(shape, id);
    const Range load = rap_load(rap, id / shape->tasks);
    const int later = shape->tasks - 1 - c.task, place = c.round * shape->tasks + c.task;
    int32_t *repeats = &w->repeats[pair_id(shape, c.agent, c.task)];
    if (held + later >= load.lower)
        walk(w, id + 1, later > 0 ? held : 0);
    if (held == load.upper || rap_cost(rap, &(CostReader){0}, c) == INFINITY ||
        w->filled[place] == rap->task_max[place] ||
        (*repeats == rap->max_repeats && rap->blocks.count == 0))
        return;
    APPEND(w->cells, c);
    w->filled[place]++;
    ++*repeats;
    walk(w, id + 1, later > 0 ? held + 1 : 0);
    --*repeats;
    w->filled[place]--;
    w->cells.count--;
}

bool visit_every_schedule(const Rap *rap, int64_t most_steps, ScheduleVisitor *visit, void *context)
{
    Pool pool = {0};
    Walk w = {rap, most_steps, visit, context};
    w.filled = NEW(&pool, int32_t, (int64_t)rap->shape.rounds * rap->shape.tasks);
    w.repeats = NEW(&pool, int32_t, shape_pairs(&rap->shape));
    RESERVE(w.cells, 1);
    walk(&w, 0, 0);
    free(w.cells.at);
    pool_free(&pool);
    return w.steps_left >= 0;
}
