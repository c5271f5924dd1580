#include "mip/heuristics/reassign_rounds.h"

#include "assignment/repeated.h"
#include "base/watch.h"

enum { MOST_SWEEPS = 8, WORK_PER_LINE = 1500 };

bool reassign_rounds(const Rap *rap, Schedule *schedule, bool *valid, int64_t *work)
{
    const Shape *shape = &rap->shape;
    Pool pool = {0};
    double *v = NEW(&pool, double, (int64_t)shape->rounds * shape->tasks);
    double cost = INFINITY;
    bool read = true;
    *valid = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && read; sweep++) {
        Schedule next = schedule_copy(schedule, shape);
        bool complete = true;
        for (int32_t round = 0; round < shape->rounds && read; round++) {
            bool filled = false;
            if (!watch_stopped())
                read = assign_round(rap, SOLVER_SPARSE, round, &next,
                                    v + (int64_t)round * shape->tasks, &filled);
            complete = complete && filled;
        }
        *work += WORK_PER_LINE * shape_lines(shape) + shape_cells(shape);
        bool gains = complete && schedule_cost(&next, shape) < cost;
        bool goes_on = gains || (!*valid && sweep == 0);
        schedule_free(goes_on ? schedule : &next);
        if (!goes_on)
            break;
        *schedule = next;
        *valid = complete;
        cost = complete ? schedule_cost(schedule, shape) : INFINITY;
    }
    pool_free(&pool);
    return read;
}
