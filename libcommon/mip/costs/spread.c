#include "mip/costs/spread.h"

#include <float.h>

#include "assignment/scan.h"
#include "base/sort.h"

/* Neighbouring lines share a block, and so are cheap to fetch. */
enum { SAMPLES = 16, LINES_PER_SAMPLE = 32, CHEAPEST = 5 };

/* Among random costs, a quarter of the steps are below a sixth of the spread. */
static const double small_share = 0.25, spread_per_small_step = 6, clear_ratio = 3;

/* Lists the steps from one of a line's cheapest cells to the next, against the task duals. */
static void list_steps(const CostLine *line, const double *v, Reals *steps)
{
    Candidate cheapest[CHEAPEST];
    int32_t count = line_cheapest(line, v, INFINITY, 0, CHEAPEST, cheapest);
    for (const Candidate *c = cheapest + 1; c < cheapest + count; c++) {
        double step = c->value - c[-1].value;
        if (step > 4 * DBL_EPSILON * (fabs(c->cost) + fabs(v[c->task])))
            APPEND(*steps, step);
    }
}

bool find_fine_spread(const Rap *rap, const Restriction *seed, double *spread)
{
    const Shape *shape = &rap->shape;
    const int64_t lines = shape_lines(shape), stride = MAX(lines / SAMPLES, LINES_PER_SAMPLE);
    CostReader reader = {0};
    Reals steps = {0};
    for (int64_t first = 0; first < lines; first += stride) {
        for (int64_t number = first; number < MIN(first + LINES_PER_SAMPLE, lines); number++) {
            CostLine line = rap_line(rap, &reader, number);
            int32_t round = (int32_t)(number / shape->agents);
            list_steps(&line, seed->point.y + task_row(shape, round, 0), &steps);
        }
    }
    double fine = INFINITY;
    if (steps.count > 0)
        fine = spread_per_small_step *
               reals_select(steps.at, steps.count, (int64_t)(small_share * (double)steps.count));
    *spread =
        clear_ratio * fine < seed->parameters.cost_spread ? fine : seed->parameters.cost_spread;
    free(steps.at);
    return cost_reader_close(&reader);
}
