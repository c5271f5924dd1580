#include "plan/itineraries/dynamic_program.h"

#include "base/sort.h"

enum { FEWEST_WEIGHTS = 16, MOST_WEIGHTS = 256 };

/* Far more than rounding can take from a sum of a few weights, as a share of their size. */
static const double weight_error = 1e-12;

/* One agent's round. */
typedef struct {
    int64_t first, end; /* its items */
    int32_t least, radix, stride;
    double lightest, heaviest;
} Digit;

static Digit digit_of(const Knapsacks *k, int64_t line)
{
    const Range load = rap_load(k->rap, line);
    Digit d = {k->start[line], k->start[line + 1], (int32_t)load.lower};
    d.radix = 1 + (int32_t)fmin(load.upper, (double)(d.end - d.first));
    for (int64_t item = d.first; item < d.end; item++) {
        d.lightest = item == d.first ? k->weight.at[item] : fmin(d.lightest, k->weight.at[item]);
        d.heaviest = item == d.first ? k->weight.at[item] : fmax(d.heaviest, k->weight.at[item]);
    }
    return d;
}

/* What the capacity leaves above the lightest items of a state; -1 if it misses a load. */
static double room_in_state(const Digit *digits, int32_t rounds, int32_t state, double capacity)
{
    double room = capacity, size = fabs(capacity), useful = 0;
    for (const Digit *d = digits; d < digits + rounds; d++) {
        const int32_t count = state / d->stride % d->radix;
        if (count < d->least)
            return -1;
        room -= count * d->lightest;
        size += count * (fabs(d->lightest) + fabs(d->heaviest));
        useful += count * (d->heaviest - d->lightest);
    }
    return fmin(room, useful) + weight_error * size;
}

static void list_moves(const Knapsacks *k, int32_t agent, const Digit *digits, double divisor,
                       Program *p)
{
    const Shape *shape = &k->rap->shape;
    Ids keys = {0};
    for (int32_t round = 0; round < shape->rounds; round++)
        for (int64_t item = digits[round].first; item < digits[round].end; item++)
            APPEND(keys, (int64_t)k->task.at[item] * shape->rounds + round);
    ids_sort(&keys);
    for (int32_t at = 0, first = 0; at < keys.count; at++) {
        const int32_t task = (int32_t)(keys.at[at] / shape->rounds);
        const int32_t round = (int32_t)(keys.at[at] % shape->rounds);
        const int64_t item = knapsacks_find(k, agent_row(shape, round, agent), task);
        const Digit *d = &digits[round];
        const double weight = fmin((k->weight.at[item] - d->lightest) / divisor, p->weights);
        APPEND(p->moves, (Transition){item, round, d->stride, d->radix, (int32_t)weight});
        if (at + 1 < keys.count && keys.at[at + 1] / shape->rounds == task)
            continue;
        const int32_t limit = rap_pair_limit(k->rap, pair_id(shape, agent, task));
        for (int32_t repeat = 0; repeat < MIN(limit, at + 1 - first); repeat++)
            APPEND(p->steps, (TaskStep){first, at + 1, repeat});
        first = at + 1;
    }
    free(keys.at);
}

static void write_rooms(const Knapsacks *k, int32_t agent, const Digit *digits, double most_weights,
                        Program *p)
{
    const int32_t rounds = k->rap->shape.rounds;
    double widest = 0;
    for (int32_t state = 0; state < p->states; state++)
        widest = fmax(widest, room_in_state(digits, rounds, state, k->capacity[agent]));
    double divisor = k->is_integer ? ceil(widest / most_weights) : widest / most_weights;
    divisor = divisor > 0 ? divisor : 1;
    p->is_coarse = !k->is_integer || divisor > 1;
    p->weights = MAX(2, 1 + (int32_t)(widest / divisor));
    p->room = memory_resize(NULL, p->states, sizeof *p->room);
    for (int32_t state = 0; state < p->states; state++) {
        const double room = room_in_state(digits, rounds, state, k->capacity[agent]);
        p->room[state] = room < 0 ? -1 : (int32_t)(room / divisor);
    }
    list_moves(k, agent, digits, divisor, p);
}

bool program_write(const Knapsacks *k, int32_t agent, double most_visits, Program *p)
{
    const Shape *shape = &k->rap->shape;
    Digit *digits = memory_resize(NULL, shape->rounds, sizeof *digits);
    double states = 1, items = 1;
    for (int32_t round = 0; round < shape->rounds && states < most_visits; round++) {
        digits[round] = digit_of(k, agent_row(shape, round, agent));
        digits[round].stride = (int32_t)states;
        states *= digits[round].radix;
        items += (double)(digits[round].end - digits[round].first);
    }
    const double most_weights = floor(fmin(most_visits / states / items, MOST_WEIGHTS));
    *p = (Program){.states = most_weights >= FEWEST_WEIGHTS ? (int32_t)states : 0};
    if (p->states > 0)
        write_rooms(k, agent, digits, most_weights, p);
    free(digits);
    return p->states > 0;
}

void program_free(Program *p)
{
    free(p->moves.at);
    free(p->steps.at);
    free(p->room);
}
