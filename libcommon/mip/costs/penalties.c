/* Finds penalties that are larger than they need be. Let every cost be a whole multiple of P and a
 * small rest. If P outweighs all that the rests of two schedules can differ by, then schedules rank
 * first by how often they pay P, and then by their rests. Any other P that outweighs the rests
 * ranks them alike, so a small one can take its place. A sample of the costs suggests P, and a pass
 * over all of them decides. Penalties on several levels are reduced from the top down. */
#include "base/sort.h"
#include "base/watch.h"
#include "mip/costs/rescale.h"

/* A penalty is reduced only if it is this large, and shrinks by this factor. */
static const double least_penalty = 0x1p16, least_shrinkage = 4;

/* How often a schedule pays a penalty must be plain from its cost as a double. */
static const double most_payments = 0x1p40;

/* For whole costs it is a multiple of the largest rest, and so keeps a granularity or a lower
 * penalty that divides the rests. */
static double enough_to_outweigh(double largest_rest, double terms)
{
    return 4 * terms * (largest_rest > 0 ? ceil(largest_rest) : 1);
}

/* Euclid's algorithm, in which a remainder below `small` counts as none. */
static double near_divisor(double a, double b, double small)
{
    while (b >= small) {
        double rest = fabs(remainder(a, b));
        a = b;
        b = rest;
    }
    return a;
}

/* What a cost has beside its multiple of the penalty, or INFINITY if that multiple is too large. */
static double rest_of(const Rescaled *r, double cost, double penalty)
{
    const double size = fabs(cost);
    if (size == INFINITY || size == penalty)
        return 0;
    if (size * r->cost_terms > most_payments * penalty)
        return INFINITY;
    return size < penalty / 2 ? size : fabs(remainder(size, penalty));
}

/* The reduced penalty, or INFINITY if the costs are not of the required form. */
static double reduction_of(const Rescaled *r, CostReader *reader, double penalty)
{
    const Costs *costs = &r->original->costs;
    double largest_rest = 0, reduced = INFINITY;
    for (int64_t at = 0; at < r->extra_costs.count; at++)
        largest_rest =
            fmax(largest_rest, rest_of(r, reduce_penalties(r, r->extra_costs.at[at]), penalty));
    for (int64_t number = 0; number < costs->lines; number++) {
        CostLine line = costs_line(costs, reader, number);
        for (int32_t at = 0; at < line.count; at++) {
            const double rest = rest_of(
                r, rescaled_cost(r, number, line_task(&line, at), line_cost(&line, at)), penalty);
            largest_rest = MAX(largest_rest, rest);
        }
        reduced = enough_to_outweigh(largest_rest, r->cost_terms);
        if (least_shrinkage * reduced > penalty || watch_stopped())
            return INFINITY;
    }
    return reduced;
}

static bool try_penalty(Rescaled *r, CostReader *reader, double penalty)
{
    double reduced = penalty >= least_penalty ? reduction_of(r, reader, penalty) : INFINITY;
    if (reduced == INFINITY)
        return false;
    r->penalty[r->penalties++] = (Penalty){penalty, reduced};
    bool exact = rescaled_is_exact(r, reader);
    r->penalties -= !exact;
    return exact;
}

/* Tries each wide gap between the sampled sizes, with the divisor of all that lie above it. */
static bool reduce_top_penalty(Rescaled *r, CostReader *reader)
{
    Pool pool = {0};
    Reals sizes = rescaled_sample(r, reader);
    for (int64_t at = 0; at < r->extra_costs.count; at++)
        APPEND(sizes, fabs(reduce_penalties(r, r->extra_costs.at[at])));
    double largest = 0;
    for (int64_t at = 0; at < sizes.count; at++)
        largest = MAX(largest, sizes.at[at]);
    const int32_t count = largest >= least_penalty ? (int32_t)sizes.count : 0;
    const int32_t *order = order_by_real(&pool, sizes.at, count);
    bool reduced = false;
    for (int32_t first = count - 1; first >= 0 && !reduced; first--) {
        double below = first > 0 ? sizes.at[order[first - 1]] : 0, penalty = sizes.at[order[first]];
        double small =
            fmax(least_shrinkage * enough_to_outweigh(below, r->cost_terms), least_penalty);
        if (penalty < small)
            continue;
        for (int32_t at = first + 1; at < count; at++)
            penalty = near_divisor(sizes.at[order[at]], penalty, small);
        reduced = try_penalty(r, reader, penalty);
    }
    free(sizes.at);
    pool_free(&pool);
    return reduced;
}

void choose_penalties(Rescaled *r, CostReader *reader)
{
    while (r->penalties < MOST_PENALTIES && reduce_top_penalty(r, reader))
        continue;
}
