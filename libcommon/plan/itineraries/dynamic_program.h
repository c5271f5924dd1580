/* The states and moves of the dynamic program that finds one agent's itineraries.
 *
 * The tasks are gone through in order, each as often as it may be repeated; such a step takes the
 * task in one round, or leaves it. The state is how many tasks each round has so far, written as
 * the digits of one number. With one task a round there are 2^K, so this suits the dozen rounds or
 * fewer in which a knapsack is much tighter than its LP. Beside the state goes the weight that is
 * spent. */
#ifndef PLAN_ITINERARIES_DYNAMIC_PROGRAM_H
#define PLAN_ITINERARIES_DYNAMIC_PROGRAM_H

#include "plan/itineraries/knapsacks.h"

/* One item as a move from state to state. */
typedef struct {
    int64_t item;
    int32_t round, stride, radix; /* the last two are those of its round's digit */
    int32_t weight;
} Transition;

typedef struct {
    int32_t first, end; /* among the moves */
    int32_t repeat;     /* how many steps of the same task came before */
} TaskStep;

typedef struct {
    LIST(Transition) moves; /* by task */
    LIST(TaskStep) steps;
    int32_t states, weights; /* with only one weight, the moves count as weightless */
    int32_t *room;  /* by state: the most that may be spent on ending there; negative if none may */
    bool is_coarse; /* its weights are divided and rounded down, which admits more itineraries */
} Program;

static inline int32_t move_weight(const Program *p, const Transition *move)
{
    return p->weights > 1 ? move->weight : 0;
}

/* A place is state * weights + the weight spent. A move adds this to it. */
static inline int32_t move_jump(const Program *p, const Transition *move)
{
    return move->stride * p->weights + move_weight(p, move);
}

/* Whether the move's round and the knapsack both have room for it at the place. */
static inline bool move_fits(const Program *p, const Transition *move, int32_t place)
{
    return place / p->weights / move->stride % move->radix < move->radix - 1 &&
           place % p->weights + move_weight(p, move) < p->weights;
}

/* Returns false if it would have to visit more than so many places. Free it in any case. */
bool program_write(const Knapsacks *knapsacks, int32_t agent, double most_visits, Program *program);
void program_free(Program *program);

#endif
