#include "verify/proof/costs.h"

#include <float.h>

#include "base/watch.h"
#include "model/tolerance.h"

/* A decimal cost may be off a multiple of its granule by this share of its size. */
static const double decimal_error = 4 * DBL_EPSILON;

/* All those errors together may be this share of the granule. */
static const double most_blur = 1e-3;

/* How often a cost may hold a penalty, so that doubles count it exactly. */
static const double most_multiples = 0x1p48;

/* Costs that are counted in such a granule can still be multiplied without overflow. */
static const double finest_totals_granule = 1e-60;

/* Writes the cost as a * original + *rest, and returns a * reduced + *rest. The result is NAN
 * unless a double holds it exactly. */
static double reduce(Penalty penalty, double cost, double *rest)
{
    *rest = cost;
    if (fabs(cost) < penalty.original / 2)
        return cost;
    *rest = remainder(cost, penalty.original);
    const double times = rint((cost - *rest) / penalty.original);
    Sum reduced = {0};
    sum_add_product(&reduced, times, penalty.reduced);
    sum_add(&reduced, *rest);
    return fabs(times) < most_multiples && sum_lower(&reduced) == sum_upper(&reduced)
               ? sum_lower(&reduced)
               : NAN;
}

double cost_in_form(const CostForm *form, double cost)
{
    double rest;
    for (int at = 0; at < form->penalties && cost < INFINITY; at++)
        cost = reduce(form->penalty[at], cost, &rest);
    return cost;
}

/* How far the cost is from a multiple of the granule, at most; INFINITY if it is none. An integer
 * must be a multiple exactly: the digits must divide cost * scale, which is tested on remainders so
 * that nothing is rounded. Any other cost may be off in its last bits. */
static double distance_from_multiple(Granule granule, double cost)
{
    if (granule.digits == 0 || (granule.digits == 1 && cost == rint(cost)))
        return 0;
    if (cost == rint(cost)) {
        const double a = fmod(cost, granule.digits), b = fmod(granule.scale, granule.digits);
        const double product = a * b;
        const double rest =
            fmod(product, granule.digits) + fmod(fma(a, b, -product), granule.digits);
        return fmod(rest, granule.digits) == 0 ? 0 : INFINITY;
    }
    const double multiples = fabs(cost) * granule.scale / granule.digits;
    return multiples > 0.5 && fabs(multiples - rint(multiples)) <= decimal_error * multiples
               ? 1.5 * decimal_error * fabs(cost)
               : INFINITY;
}

/* Of a line's costs, or of one extra column's: the greatest size of the rest beside each penalty,
 * and the greatest distance from a multiple of the granule. */
typedef struct {
    double rest[MOST_PENALTIES], distance;
    bool has_fraction;
} Extremes;

static void take_cost(const CostForm *form, double cost, Extremes *worst)
{
    if (cost == INFINITY)
        return;
    worst->has_fraction |= cost != rint(cost);
    for (int at = 0; at < form->penalties; at++) {
        double rest;
        cost = reduce(form->penalty[at], cost, &rest);
        worst->rest[at] = isnan(cost) ? INFINITY : fmax(worst->rest[at], fabs(rest));
    }
    worst->distance = fmax(worst->distance, distance_from_multiple(form->granule, cost));
}

/* A schedule pays at most so many of those costs. */
static void add_extremes(ProofCosts *costs, const Extremes *worst, double times)
{
    for (int at = 0; times > 0 && at < costs->form.penalties; at++)
        costs->rests[at] = add_up(costs->rests[at], multiply_up(worst->rest[at], times));
    if (times > 0 && worst->distance > 0)
        costs->error = add_up(costs->error, multiply_up(worst->distance, times));
    costs->are_integer &= !worst->has_fraction;
}

static bool measure_cells(const Rap *rap, ProofCosts *costs)
{
    const CostForm *form = &costs->form;
    const bool integers_pass = form->penalties == 0 && form->granule.digits <= 1;
    CostReader reader = {0};
    bool is_late = false;
    for (int64_t number = 0; number < rap->costs.lines && !is_late; number++) {
        if (!costs->are_integer && form->penalties == 0 && form->granule.digits == 0)
            break;
        is_late = number % rap->costs.block_lines == 0 && watch_overdue();
        const CostLine line = costs_line(&rap->costs, &reader, number);
        if (integers_pass && line.type != CODE_REAL && line.base == rint(line.base))
            continue;
        Extremes worst = {0};
        for (int32_t at = 0; at < line.count; at++)
            take_cost(form, line_cost(&line, at), &worst);
        for (int64_t same = number; same < shape_lines(&rap->shape); same += rap->costs.lines)
            add_extremes(costs, &worst, fmin(rap_load(rap, same).upper, rap->shape.tasks));
    }
    return cost_reader_close(&reader) && (!is_late || FAIL("stopped"));
}

/* A column that need not be an integer may pay any fraction of its cost. */
static void measure_extra_columns(const Rap *rap, ProofCosts *costs)
{
    for (int64_t id = shape_cells(&rap->shape); id < shape_columns(&rap->shape); id++) {
        const ExtraColumn column = rap_extra_column(rap, id, NULL);
        Extremes worst = {0};
        take_cost(&costs->form, column.cost, &worst);
        if (!column.is_integer && column.cost != 0)
            worst = (Extremes){{INFINITY}, costs->form.granule.digits > 0 ? INFINITY : 0, true};
        add_extremes(costs, &worst, column.upper);
    }
}

static bool is_natural(double value)
{
    return value >= 1 && value < INFINITY && value == rint(value);
}

static bool is_well_formed(const CostForm *form)
{
    const Granule granule = form->granule;
    if (granule.digits != 0 && !(is_natural(granule.digits) && is_natural(granule.scale) &&
                                 (granule.scale == 1 || granule.digits < 0x1p52)))
        return FAIL("its granule is not a ratio of two positive integers");
    for (const Penalty *p = form->penalty; p < form->penalty + form->penalties; p++)
        if (!(p->reduced >= 1 && p->reduced <= p->original && p->original <= MAX_COST))
            return FAIL("a penalty must be reduced to something from 1 up to itself");
    return true;
}

static bool fits_costs(const ProofCosts *costs)
{
    for (int at = 0; at < costs->form.penalties; at++)
        if (!(3 * costs->rests[at] <= costs->form.penalty[at].reduced))
            return FAIL("the penalty %s, reduced to %s, does not outweigh the other costs",
                        number_text(costs->form.penalty[at].original).text,
                        number_text(costs->form.penalty[at].reduced).text);
    const double unit = granule_unit(costs->form.granule);
    return costs->error <= most_blur * unit ||
           FAIL("the costs are not all multiples of %s", number_text(unit).text);
}

bool confirm_costs(const Rap *rap, CostForm form, ProofCosts *costs, bool *holds)
{
    *costs = (ProofCosts){form, .are_integer = true};
    *holds = is_well_formed(&form);
    if (!*holds)
        return true;
    if (!rap_typical_cost(rap, &costs->typical) || !measure_cells(rap, costs))
        return false;
    measure_extra_columns(rap, costs);
    *holds = fits_costs(costs);
    return true;
}

bool confirm_totals_granule(const Rap *rap, Granule granule, bool *holds)
{
    Rap cells_only = *rap; /* a penalty is in nobody's total */
    cells_only.shape.extra_columns = 0;
    ProofCosts costs;
    if (!confirm_costs(&cells_only, (CostForm){.granule = granule}, &costs, holds))
        return false;
    if (*holds && costs.are_integer && (granule.digits == 0 || granule.scale != 1))
        *holds = FAIL("the cells' costs are integers, so the aims' granule must be one too");
    if (*holds && granule.digits > 0 && granule_unit(granule) < finest_totals_granule)
        *holds = FAIL("the aims' granule is too fine");
    return true;
}

/* A schedule that costs at least the sum in the reduced form holds the penalty at least
 * (sum - rests) / reduced times, and each time it pays the difference too. */
static Sum in_original_costs(const ProofCosts *costs, Sum sum)
{
    for (int at = costs->form.penalties - 1; at >= 0; at--) {
        const Penalty penalty = costs->form.penalty[at];
        const double least = add_down(sum_lower(&sum), -costs->rests[at]) / penalty.reduced;
        const double times = ceil(least - 2 * DBL_EPSILON * fabs(least));
        sum_add_product(&sum, times, penalty.original);
        sum_add_product(&sum, times, -penalty.reduced);
    }
    return sum;
}

/* Raises a bound to the next multiple of the granule. A schedule's cost may be off its multiple by
 * the error, which is therefore taken off before and after. A decimal unit is itself rounded, so
 * its multiples drift, and that adds to the error. */
static Sum rounded_up(const ProofCosts *costs, Total bound)
{
    const double unit = granule_unit(costs->form.granule);
    if (unit == 0)
        return total_as_sum(bound);
    const double drift = costs->form.granule.scale > 1 ? fabs(bound.high) + unit : 0;
    const double error = costs->error + decimal_error * drift;
    const Total low = total_add_down(bound, -error);
    Sum distance = {0};
    sum_add(&distance, -fmod(low.high, unit));
    sum_add(&distance, -fmod(low.low, unit));
    sum_add(&distance, -unit);
    while (sum_upper(&distance) < 0)
        sum_add(&distance, unit);
    Sum multiple = total_as_sum(low);
    sum_add_multiple(&multiple, &distance, 1);
    sum_add(&multiple, -error);
    return total_less(bound, total_of(&multiple)) ? multiple : total_as_sum(bound);
}

/* Whether the objective is less than a granule above the goal. A cheaper schedule would be cheaper
 * by a whole granule, and so would lie below the goal, where there is none. Two whose decimal costs
 * tie count as equal, whatever the last bits of their doubles. */
static bool leaves_no_granule(const ProofCosts *costs, Total goal, const Sum *objective)
{
    const double unit = granule_unit(costs->form.granule);
    Sum next = total_as_sum(goal);
    sum_add(&next, unit);
    sum_add(&next, -2 * costs->error - (costs->form.granule.scale > 1 ? decimal_error * unit : 0));
    next = in_original_costs(costs, next);
    sum_add_multiple(&next, objective, -1);
    return sum_lower(&next) > 0;
}

CostVerdict judge_cost(const ProofCosts *costs, Total goal, const Sum *objective)
{
    if (!isfinite(goal.high))
        return (CostVerdict){goal.high, NAN};
    const Sum bound = in_original_costs(costs, rounded_up(costs, goal));
    if (!objective)
        return (CostVerdict){sum_lower(&bound), NAN};
    const bool has_granule = costs->form.granule.digits > 0;
    if (has_granule && leaves_no_granule(costs, goal, objective))
        return (CostVerdict){costs->error > 0 ? sum_value(objective) : sum_lower(objective), 0,
                             true};
    Sum excess = *objective;
    sum_add_multiple(&excess, &bound, -1);
    const double distance = fmax(sum_upper(&excess), 0);
    const double gap = distance / fmax(fabs(sum_value(objective)), costs->typical);
    return (CostVerdict){fmin(sum_lower(&bound), sum_lower(objective)), gap,
                         costs->are_integer ? distance < 1
                                            : !has_granule && gap <= SCHEDULE_GAP_TOLERANCE};
}
