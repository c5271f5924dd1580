#include "mip/incumbent.h"

#include "mip/completion.h"
#include "model/tolerance.h"

Incumbent incumbent_new(const Rap *rap)
{
    return (Incumbent){.rap = rap,
                       .solution = solution_new(&rap->shape),
                       .cost = {INFINITY},
                       .ceiling = {INFINITY},
                       .cutoff = {INFINITY}};
}

Incumbent incumbent_copy(const Incumbent *incumbent)
{
    Incumbent copy = *incumbent;
    copy.solution = solution_copy(&incumbent->solution, &incumbent->rap->shape);
    return copy;
}

/* A better schedule is better by a granularity. Where costs have none, a gain counts from a
 * twentieth of the gap that an optimal LP solution may have, or from less if huge costs swell the
 * objective.
 */
static double least_gain(const Incumbent *incumbent)
{
    if (incumbent->granularity.unit > 0)
        return incumbent->granularity.unit - 4 * incumbent->granularity.error;
    double size = fmax(fabs(incumbent->cost.high + incumbent->offset), incumbent->scale.typical);
    return 0.05 * GAP_TOLERANCE *
           fmin(size, incumbent->scale.spread * (double)shape_lines(&incumbent->rap->shape));
}

/* Takes over the solution, or frees it. */
static bool take_if_cheaper(Incumbent *incumbent, Solution solution)
{
    const Sum sum = solution_cost(&solution, &incumbent->rap->shape);
    const Total cost = total_of(&sum);
    const bool cheaper = total_less(cost, incumbent->cost);
    solution_free(cheaper ? &incumbent->solution : &solution);
    if (cheaper) {
        incumbent->solution = solution;
        incumbent->cost = cost;
        incumbent->cutoff = total_less(incumbent->ceiling, cost)
                                ? incumbent->ceiling
                                : total_add_up(cost, -least_gain(incumbent));
    }
    return cheaper;
}

bool incumbent_offer(Incumbent *incumbent, const Solution *solution)
{
    const Shape *shape = &incumbent->rap->shape;
    const Sum sum = solution_cost(solution, shape);
    if (shape->extra_columns == 0 && !total_less(total_of(&sum), incumbent->cost))
        return false;
    Solution copy = solution_copy(solution, shape);
    if (solution_complete(incumbent->rap, &copy))
        return take_if_cheaper(incumbent, copy);
    solution_free(&copy);
    return false;
}

bool incumbent_adopt(Incumbent *incumbent, const Incumbent *other)
{
    return total_less(other->cost, incumbent->cost) &&
           take_if_cheaper(incumbent, solution_copy(&other->solution, &incumbent->rap->shape));
}
