/* Takes a price for each item, and finds an agent's cheapest itinerary by dynamic programming, from
 * the last step of its program to the first. A layer of the table holds one step's least prices; a
 * place in it is state * weights + spent. */
#include "plan/itineraries/itinerary.h"

#include "plan/itineraries/enumeration.h"

/* Of places, for one agent and for all. */
static const double most_visits_each = 0x1p22, most_visits_in_all = 0x1p32;

enum { VISITS_PER_WORK = 16 };

bool planner_open(const Knapsacks *k, Planner *planner)
{
    *planner = (Planner){k, .agents = k->rap->shape.agents};
    planner->programs = NEW(&planner->pool, Program, planner->agents);
    const double most_visits = fmin(most_visits_each, most_visits_in_all / planner->agents);
    for (int32_t agent = 0; agent < planner->agents; agent++) {
        if (!program_write(k, agent, most_visits, &planner->programs[agent]))
            return false;
        planner->is_coarse |= planner->programs[agent].is_coarse;
    }
    planner->price = NEW(&planner->pool, double, k->task.count);
    planner->state = NEW(&planner->pool, uint8_t, k->task.count);
    planner->personal = personal_rules_new(k->rap);
    planner->taken = NEW(&planner->pool, RoundMask, k->rap->shape.tasks);
    return true;
}

void planner_free(Planner *planner)
{
    for (int32_t agent = 0; agent < planner->agents; agent++)
        program_free(&planner->programs[agent]);
    personal_rules_free(&planner->personal);
    free(planner->table.at);
    pool_free(&planner->pool);
}

/* A task's first steps must take its forced items, one each. */
Branching planner_choice(const Planner *planner, const Program *p, int64_t number)
{
    const TaskStep *step = &p->steps.at[number];
    const Branching all = {p->moves.at + step->first, p->moves.at + step->end, true};
    int32_t forced = 0;
    for (const Transition *move = all.first; move < all.end; move++)
        if (planner->state[move->item] == ITEM_FORCED && forced++ == step->repeat)
            return (Branching){move, move + 1, false};
    return all;
}

/* to = min(to, from + price) */
static void relax(double *restrict to, const double *restrict from, int32_t count, double price)
{
    for (int32_t at = 0; at < count; at++)
        to[at] = MIN(to[at], from[at] + price);
}

/* Relaxes a layer by one move, from its ends to its starts. The states in which its round is not
 * full come in runs, and without weight a run is one stretch. */
static void relax_layer(Planner *planner, const Program *p, const Transition *move, double *to,
                        const double *from)
{
    const int32_t period = move->stride * p->weights * move->radix, jump = move_jump(p, move);
    const int32_t run = period - move->stride * p->weights, weight = move_weight(p, move);
    const int32_t stretch = weight == 0 ? run : p->weights;
    for (int32_t base = 0; base < p->states * p->weights; base += period)
        for (int32_t place = base; place < base + run; place += stretch)
            relax(to + place, from + place + jump, stretch - weight, planner->price[move->item]);
    planner->work += 1 + p->states * (p->weights + 4) / VISITS_PER_WORK / 2;
}

/* Starts a layer with what passing the step gives. A null `from` gives nothing. */
static void start_layer(const Program *p, double *to, const double *from)
{
    for (int32_t place = 0; place < p->states * p->weights; place++)
        to[place] = from ? from[place] : INFINITY;
}

static const double *fill_table(Planner *planner, const Program *p)
{
    const int64_t layer = (int64_t)p->states * p->weights;
    double *table = RESERVE(planner->table, (p->steps.count + 1) * layer);
    double *last = table + p->steps.count * layer;
    for (int32_t state = 0; state < p->states; state++)
        for (int32_t spent = 0; spent < p->weights; spent++)
            *last++ = spent <= p->room[state] ? 0 : INFINITY;
    for (int64_t step = p->steps.count - 1; step >= 0; step--) {
        const Branching choice = planner_choice(planner, p, step);
        double *now = table + step * layer;
        start_layer(p, now, choice.may_pass ? now + layer : NULL);
        for (const Transition *move = choice.first; move < choice.end; move++)
            if (planner_may_make(planner, choice, move))
                relax_layer(planner, p, move, now, now + layer);
    }
    planner->work += p->steps.count * layer / VISITS_PER_WORK;
    return table;
}

/* Also tells whether the itinerary fits, by the moves' own weights. */
static double solve(Planner *planner, const Program *p, Ids *items, bool *fits)
{
    const int64_t layer = (int64_t)p->states * p->weights;
    const double *table = fill_table(planner, p);
    int32_t place = 0, spent = 0;
    items->count = 0;
    for (int64_t step = 0; step < p->steps.count && table[0] < INFINITY; step++) {
        const Branching choice = planner_choice(planner, p, step);
        const double *now = table + step * layer, *next = now + layer;
        if (choice.may_pass && now[place] == next[place])
            continue;
        const Transition *move = choice.first;
        while (move + 1 < choice.end &&
               !(planner_may_make(planner, choice, move) && move_fits(p, move, place) &&
                 next[place + move_jump(p, move)] + planner->price[move->item] == now[place]))
            move++;
        APPEND(*items, move->item);
        place += move_jump(p, move);
        spent += move->weight;
    }
    *fits = table[0] == INFINITY || spent <= p->room[place / p->weights];
    return table[0];
}

/* Without weights it takes a fraction of the time, and for most agents that answer fits. */
double cheapest_itinerary(Planner *planner, int32_t agent, Ids *items)
{
    const Program *p = &planner->programs[agent];
    Program weightless = *p;
    weightless.weights = 1;
    bool fits;
    double price = solve(planner, &weightless, items, &fits);
    if (price == INFINITY || (fits && itinerary_keeps_rules(planner, agent, items)))
        return price;
    price = solve(planner, p, items, &fits);
    if (price < INFINITY && !itinerary_keeps_rules(planner, agent, items))
        enumerate_itineraries(planner, agent, items, &price);
    return price;
}
