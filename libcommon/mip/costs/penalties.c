/* Finds penalties that are larger than they need be. Let every cost be an integer multiple of P and
 * a small rest. If P outweighs all that the rests of two schedules can differ by, then schedules
 * rank first by how often they pay P, and then by their rests. Any other P that outweighs the rests
 * ranks them alike, so a small one can take its place. A sample of the costs suggests P, and a pass
 * over all of them decides. Penalties on several levels are reduced from the top down. */
#include "mip/costs/penalties.h"

#include "base/sort.h"
#include "base/watch.h"
#include "mip/costs/granularity.h"

enum { SAMPLED_LINES = 31, SAMPLED_CELLS_PER_LINE = 256 };

/* A penalty is reduced only if it is this large, and shrinks by this factor. */
static const double least_penalty = 0x1p16, least_shrinkage = 4;

/* How often a schedule pays a penalty must be plain from its cost as a double. */
static const double most_payments = 0x1p40;

typedef struct {
    const Rap *rap;
    CostForm *form;    /* with the penalties that have been reduced so far */
    double terms;      /* see count_cost_terms */
    Reals extra_costs; /* the extra columns' original costs, but for zeros and most repeats */
    CostReader reader;
} Reduction;

/* NAN if a double cannot hold the result. */
static double reduce_penalty(Penalty penalty, double cost)
{
    if (fabs(cost) < penalty.original / 2 || cost == INFINITY)
        return cost;
    const double times = rint(cost / penalty.original), product = times * penalty.reduced;
    const double rest = remainder(cost, penalty.original);
    const bool is_exact =
        fma(times, penalty.reduced, -product) == 0 && two_sum(product, rest).error == 0;
    return is_exact ? product + rest : NAN;
}

double reduce_penalties(const void *cost_form, double cost)
{
    const CostForm *form = cost_form;
    for (int at = 0; at < form->penalties; at++)
        cost = reduce_penalty(form->penalty[at], cost);
    return cost;
}

/* For integer costs it is a multiple of the largest rest, and so keeps a granularity or a lower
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
static double rest_of(const Reduction *r, double original, double penalty)
{
    const double size = fabs(reduce_penalties(r->form, original));
    if (size == INFINITY || size == penalty)
        return 0;
    if (!(size * r->terms <= most_payments * penalty))
        return INFINITY;
    return size < penalty / 2 ? size : fabs(remainder(size, penalty));
}

/* INFINITY if the costs are not of the required form. */
static double reduction_of(Reduction *r, double penalty)
{
    const Costs *costs = &r->rap->costs;
    double largest_rest = 0, reduced = INFINITY;
    for (int64_t at = 0; at < r->extra_costs.count; at++)
        largest_rest = fmax(largest_rest, rest_of(r, r->extra_costs.at[at], penalty));
    for (int64_t number = 0; number < costs->lines; number++) {
        const CostLine line = costs_line(costs, &r->reader, number);
        for (int32_t at = 0; at < line.count; at++) {
            const double rest = rest_of(r, line_cost(&line, at), penalty);
            largest_rest = MAX(largest_rest, rest);
        }
        reduced = enough_to_outweigh(largest_rest, r->terms);
        if (least_shrinkage * reduced > penalty || watch_stopped())
            return INFINITY;
    }
    return reduced;
}

static bool is_exact(Reduction *r)
{
    const Costs *costs = &r->rap->costs;
    for (int64_t at = 0; at < r->extra_costs.count; at++)
        if (isnan(reduce_penalties(r->form, r->extra_costs.at[at])))
            return false;
    for (int64_t number = 0; number < costs->lines && !watch_stopped(); number++) {
        const CostLine line = costs_line(costs, &r->reader, number);
        for (int32_t at = 0; at < line.count; at++)
            if (isnan(reduce_penalties(r->form, line_cost(&line, at))))
                return false;
    }
    return !watch_stopped();
}

static bool try_penalty(Reduction *r, double penalty)
{
    const double reduced = penalty >= least_penalty ? reduction_of(r, penalty) : INFINITY;
    if (reduced == INFINITY)
        return false;
    r->form->penalty[r->form->penalties++] = (Penalty){penalty, reduced};
    const bool holds = is_exact(r);
    r->form->penalties -= !holds;
    return holds;
}

/* The sizes of the extra columns' costs and of those on a sample of lines, as reduced so far. */
static Reals sample_sizes(Reduction *r)
{
    const Costs *costs = &r->rap->costs;
    const int64_t samples = MIN(costs->lines, SAMPLED_LINES);
    Reals sizes = {0};
    for (int64_t sample = 0; sample < samples; sample++) {
        const CostLine line = costs_line(costs, &r->reader, sample * costs->lines / samples);
        for (int32_t at = 0; at < line.count; at += 1 + line.count / SAMPLED_CELLS_PER_LINE) {
            const double cost = reduce_penalties(r->form, line_cost(&line, at));
            if (cost != 0 && isfinite(cost))
                APPEND(sizes, fabs(cost));
        }
    }
    for (int64_t at = 0; at < r->extra_costs.count; at++)
        APPEND(sizes, fabs(reduce_penalties(r->form, r->extra_costs.at[at])));
    return sizes;
}

/* Tries each wide gap between the sampled sizes, with the divisor of all that lie above it. */
static bool reduce_top_penalty(Reduction *r)
{
    Pool pool = {0};
    Reals sizes = sample_sizes(r);
    double largest = 0;
    for (int64_t at = 0; at < sizes.count; at++)
        largest = MAX(largest, sizes.at[at]);
    const int32_t count = largest >= least_penalty ? (int32_t)sizes.count : 0;
    const int32_t *order = order_by_real(&pool, sizes.at, count);
    bool reduced = false;
    for (int32_t first = count - 1; first >= 0 && !reduced; first--) {
        double below = first > 0 ? sizes.at[order[first - 1]] : 0, penalty = sizes.at[order[first]];
        double small = fmax(least_shrinkage * enough_to_outweigh(below, r->terms), least_penalty);
        if (penalty < small)
            continue;
        for (int32_t at = first + 1; at < count; at++)
            penalty = near_divisor(sizes.at[order[at]], penalty, small);
        reduced = try_penalty(r, penalty);
    }
    free(sizes.at);
    pool_free(&pool);
    return reduced;
}

bool choose_penalties(const Rap *rap, CostForm *form)
{
    Reduction r = {rap, form, count_cost_terms(rap)};
    Reals *costs = &r.extra_costs;
    for (int64_t id = shape_cells(&rap->shape); id < shape_columns(&rap->shape); id++) {
        const double cost = rap_extra_column(rap, id, NULL).cost;
        if (cost != 0 && (costs->count == 0 || cost != costs->at[costs->count - 1]))
            APPEND(*costs, cost);
    }
    while (form->penalties < MOST_PENALTIES && reduce_top_penalty(&r))
        continue;
    free(costs->at);
    return cost_reader_close(&r.reader);
}
