#include "schedule/incumbent.h"

#include "model/tolerance.h"

Incumbent incumbent_new(const Shape *shape)
{
    return (Incumbent){
        .shape = shape, .schedule = schedule_new(shape), .cost = INFINITY, .cutoff = INFINITY};
}

Incumbent incumbent_copy(const Incumbent *incumbent)
{
    Incumbent copy = *incumbent;
    copy.schedule = schedule_copy(&incumbent->schedule, incumbent->shape);
    return copy;
}

/* A better schedule is better by a granule. Where costs have none, or one that sums of doubles
 * cannot show, a gain counts from a tenth of the gap that an optimal LP solution may have. */
static void set_cutoff(Incumbent *incumbent)
{
    double size = incumbent->granule;
    for (int64_t line = 0; line < shape_lines(incumbent->shape); line++)
        size += fabs(incumbent->schedule.cost[line]);
    double noise = 4 * SUM_TOLERANCE * size;
    double gain = incumbent->granule - MIN(noise, incumbent->granule / 2);
    if (incumbent->granule <= noise) {
        double scale = fmin(fmax(fabs(incumbent->cost), incumbent->scale.typical),
                            incumbent->scale.spread * (double)shape_lines(incumbent->shape));
        gain = fmax(0.1 * GAP_TOLERANCE * scale, 2 * noise);
    }
    incumbent->cutoff = incumbent->cost - gain;
}

bool incumbent_offer(Incumbent *incumbent, const Schedule *schedule)
{
    double cost = schedule_cost(schedule, incumbent->shape);
    if (cost >= incumbent->cost)
        return false;
    schedule_free(&incumbent->schedule);
    incumbent->schedule = schedule_copy(schedule, incumbent->shape);
    incumbent->cost = cost;
    set_cutoff(incumbent);
    return true;
}
