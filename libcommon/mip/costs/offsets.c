/* Finds huge amounts that every schedule pays. An agent who must take a task pays that line's least
 * cost in any case, and a task with a fixed number of agents is paid its least cost as often. So
 * these can be taken off, as in the first step of the Hungarian method. */
#include "base/watch.h"
#include "mip/costs/rescale.h"

/* A smaller one would gain little: the LP still has digits to spare. */
static const double least_offset = 0x1p32;

static double offset_for(double least_cost)
{
    return fabs(least_cost) >= least_offset && least_cost < INFINITY ? floor(least_cost) : 0;
}

static bool sample_has_huge_costs(const Rescaled *r, CostReader *reader)
{
    Reals sizes = rescaled_sample(r, reader);
    bool huge = false;
    for (int64_t at = 0; at < sizes.count; at++)
        huge |= sizes.at[at] >= least_offset;
    free(sizes.at);
    return huge;
}

/* Marks with INFINITY the lines and the tasks whose number of placements is fixed, in all rounds
 * that share their costs. The others stay zero. */
static void mark_fixed_rows(Rescaled *r)
{
    const Rap *rap = r->original;
    const Shape *shape = &rap->shape;
    for (int64_t line = 0; line < shape_lines(shape); line++) {
        const bool first_use = line < rap->costs.lines;
        double *mark = &r->line_offset[line % rap->costs.lines];
        const Range load = rap_load(rap, line);
        *mark = load.lower < load.upper ? 0 : first_use ? INFINITY : *mark;
        for (int32_t task = 0; line % shape->agents == 0 && task < shape->tasks; task++) {
            Range range = rap_task_range(rap, (int32_t)(line / shape->agents), task);
            mark = &task_offsets_on(r, line)[task];
            *mark = range.lower < range.upper ? 0 : first_use ? INFINITY : *mark;
        }
    }
}

/* Sets the line's offset, and lowers its tasks' to what is left of their costs. */
static void take_line(Rescaled *r, int64_t number, const CostLine *line)
{
    double least = INFINITY, *offset = &r->line_offset[number];
    for (int32_t at = 0; at < line->count; at++)
        least = fmin(least, line_cost(line, at));
    *offset = *offset == 0 ? 0 : offset_for(least);
    double *of_task = task_offsets_on(r, number);
    for (int32_t at = 0; at < line->count; at++) {
        double *so_far = &of_task[line_task(line, at)];
        if (*so_far != 0)
            *so_far = fmin(*so_far, line_cost(line, at) - *offset);
    }
}

static void add_up_offsets(Rescaled *r)
{
    const Rap *rap = r->original;
    const Shape *shape = &rap->shape;
    for (int64_t line = 0; line < shape_lines(shape); line++)
        sum_add_product(&r->offset, r->line_offset[line % rap->costs.lines],
                        rap_load(rap, line).upper);
    for (int32_t round = 0; round < shape->rounds; round++)
        for (int32_t task = 0; task < shape->tasks; task++)
            sum_add_product(&r->offset, task_offsets_on(r, agent_row(shape, round, 0))[task],
                            rap_task_range(rap, round, task).upper);
}

void choose_offsets(Rescaled *r, CostReader *reader)
{
    if (!sample_has_huge_costs(r, reader))
        return;
    const Costs *costs = &r->original->costs;
    const int64_t slots = costs->lines / r->original->shape.agents * costs->tasks;
    r->line_offset = NEW(&r->pool, double, costs->lines);
    r->task_offset = NEW(&r->pool, double, slots);
    mark_fixed_rows(r);
    bool any = false;
    for (int64_t number = 0; number < costs->lines && !watch_stopped(); number++) {
        CostLine line = costs_line(costs, reader, number);
        take_line(r, number, &line);
        any |= r->line_offset[number] != 0;
    }
    for (int64_t slot = 0; slot < slots; slot++) {
        r->task_offset[slot] = offset_for(r->task_offset[slot]);
        any |= r->task_offset[slot] != 0;
    }
    if (any && rescaled_is_exact(r, reader))
        add_up_offsets(r);
    else
        r->line_offset = r->task_offset = NULL;
}
