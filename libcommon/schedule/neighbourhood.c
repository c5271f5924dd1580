#include "schedule/neighbourhood.h"

#include "base/heap.h"
#include "schedule/pegs.h"

static const double visible_value = 1e-3;

/* In spreads: what chance may add to a column's length, and what it weighs to differ from the LP.
 */
static const double longest_whim = 0.1, weight_of_dissent = 0.01;

static bool shrink_and_close(Pegs *pegs, bool open, Core *part)
{
    *part = open ? pegs_shrink(pegs) : (Core){0};
    pegs_close(pegs);
    return open;
}

bool keep_cheap_columns(const Core *core, const double *reduced, double limit,
                        const Schedule *schedule, Core *part)
{
    Pegs pegs;
    bool open = pegs_open(&pegs, core);
    for (int32_t column = 0; open && column < core->lp.columns; column++)
        if (reduced[column] > limit && core->point.x[column] < visible_value &&
            !core_is_used(core, schedule, column))
            open = pegs_set(&pegs, column, PEG_ZERO);
    return shrink_and_close(&pegs, open, part);
}

/* A line, drawn in proportion to how far the LP is from taking the schedule's column there. */
static int32_t draw_centre(const Core *core, const double *reduced, const Schedule *schedule,
                           Random *random)
{
    int32_t centre = random_below(random, core->lines);
    double total = 0;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        if (!core_is_used(core, schedule, column))
            continue;
        double weight =
            reduced[column] / core->scale.spread + weight_of_dissent * (1 - core->point.x[column]);
        total += weight;
        if (weight > 0 && random_fraction(random) * total < weight)
            centre = core_line_of(core, column);
    }
    return centre;
}

/* Dijkstra's method over the rows. A column joins its rows at its reduced cost, and a little by
 * chance. */
static void mark_nearest_lines(const Pegs *pegs, const double *reduced, const Schedule *schedule,
                               int32_t centre, int32_t lines, Random *random, bool *reached)
{
    const Core *core = pegs->core;
    const Lp *lp = &core->lp;
    Heap heap = {0};
    heap_push(&heap, 0, centre);
    while (heap.count > 0 && lines > 0) {
        HeapEntry nearest = heap_pop(&heap);
        int32_t row = (int32_t)nearest.item;
        if (reached[row])
            continue;
        reached[row] = true;
        lines -= row < core->lines;
        for (int32_t at = pegs->row_start[row]; at < pegs->row_start[row + 1]; at++) {
            int32_t column = pegs->column[at];
            bool used = core_is_used(core, schedule, column);
            double length = (used ? 0 : reduced[column]) +
                            longest_whim * core->scale.spread * random_fraction(random);
            for (int64_t entry = lp->start[column]; entry < lp->start[column + 1]; entry++)
                if (!reached[lp->index[entry]])
                    heap_push(&heap, nearest.key + length, lp->index[entry]);
        }
    }
    free(heap.at);
}

bool free_linked_lines(const Core *core, const double *reduced, const Schedule *schedule,
                       int32_t lines, Random *random, Core *part)
{
    Pegs pegs;
    bool open = pegs_open(&pegs, core);
    bool *reached = NEW(&pegs.pool, bool, core->lp.rows);
    if (core->lines > 0)
        mark_nearest_lines(&pegs, reduced, schedule, draw_centre(core, reduced, schedule, random),
                           lines, random, reached);
    for (int32_t column = 0; open && column < core->lp.columns; column++)
        if (core_is_used(core, schedule, column) && !reached[core_line_of(core, column)])
            open = pegs_set(&pegs, column, PEG_ONE);
    return shrink_and_close(&pegs, open, part);
}
