#include "mip/tree/pseudo_cost.h"

#include <string.h>

#include "base/random.h"

enum { SLOTS = 1 << 14 };

/* In spreads. */
static const double greatest_gain = 1e8;

static int32_t slot_of(Choice choice)
{
    return (int32_t)(random_draw((uint64_t)choice.line, (uint64_t)choice.task) % SLOTS);
}

Experience pseudo_cost_of(const PseudoCosts *costs, Choice choice)
{
    Experience known = costs->slots ? costs->slots[slot_of(choice)] : (Experience){0};
    for (int half = 0; half < 2; half++) {
        const Experience sums = known.trials[half] > 0 ? known : costs->overall;
        known.gain[half] = sums.trials[half] > 0 ? sums.gain[half] / sums.trials[half] : 1;
    }
    return known;
}

static void add(Experience *sums, Observation seen)
{
    sums->gain[seen.is_upper] += seen.gain;
    sums->trials[seen.is_upper]++;
}

static void learn(PseudoCosts *costs, Observation seen)
{
    if (!costs->slots)
        costs->slots =
            memset(memory_resize(NULL, SLOTS, sizeof(Experience)), 0, SLOTS * sizeof(Experience));
    add(&costs->slots[seen.slot], seen);
    add(&costs->overall, seen);
}

void pseudo_costs_observe(PseudoCosts *costs, Choice choice, bool is_upper, double gain)
{
    Observation seen = {slot_of(choice), is_upper, (float)fmin(gain, greatest_gain)};
    learn(costs, seen);
    APPEND(costs->news, seen);
}

PseudoCosts pseudo_costs_copy(const PseudoCosts *costs)
{
    PseudoCosts copy = {.overall = costs->overall};
    if (costs->slots)
        copy.slots = memcpy(memory_resize(NULL, SLOTS, sizeof(Experience)), costs->slots,
                            SLOTS * sizeof(Experience));
    return copy;
}

void pseudo_costs_merge(PseudoCosts *costs, PseudoCosts *copy)
{
    for (int64_t at = 0; at < copy->news.count; at++)
        learn(costs, copy->news.at[at]);
    pseudo_costs_free(copy);
}

void pseudo_costs_free(PseudoCosts *costs)
{
    free(costs->slots);
    free(costs->news.at);
    *costs = (PseudoCosts){0};
}
