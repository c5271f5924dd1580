#include "mip/core/incumbent.h"

#include <float.h>

#include "mip/core/completion.h"
#include "model/tolerance.h"

Incumbent incumbent_new(const Rap *rap)
{
    return (Incumbent){.rap = rap,
                       .solution = solution_new(&rap->shape),
                       .cost = {INFINITY},
                       .cutoff = {INFINITY}};
}

Incumbent incumbent_copy(const Incumbent *incumbent)
{
    Incumbent copy = *incumbent;
    copy.solution = solution_copy(&incumbent->solution, &incumbent->rap->shape);
    return copy;
}

/* Where costs have no granule, a gain counts from half the gap that an optimal schedule may have,
 * or from less if huge costs swell the objective, as far as the digits of a Total allow. */
static double least_gain(const Incumbent *incumbent)
{
    if (incumbent->granularity.unit > 0)
        return incumbent->granularity.unit;
    const double cost = incumbent_exists(incumbent) ? fabs(incumbent->cost.high) : 0;
    const double spread = incumbent->scale.spread * (double)shape_lines(&incumbent->rap->shape);
    return SCHEDULE_GAP_TOLERANCE / 2 *
           fmin(fmax(cost, incumbent->scale.typical), fmax(spread, DBL_EPSILON * cost));
}

double incumbent_margin(const Incumbent *incumbent)
{
    return least_gain(incumbent) / 4096 + 4 * incumbent->granularity.error;
}

Total incumbent_goal(const Incumbent *incumbent, Total bound)
{
    return total_add_down(total_min(bound, incumbent->cutoff), -incumbent_margin(incumbent));
}

Total incumbent_round_up(const Incumbent *incumbent, Total bound)
{
    return round_up_to_granularity(total_add_down(bound, -2 * incumbent_margin(incumbent)),
                                   incumbent->granularity);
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
        incumbent->cutoff =
            total_add_up(cost, 2 * incumbent_margin(incumbent) - least_gain(incumbent));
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
