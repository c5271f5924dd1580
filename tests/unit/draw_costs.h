/* Seeded costs of every magnitude, and a way to stream them. */
#ifndef TESTS_UNIT_DRAW_COSTS_H
#define TESTS_UNIT_DRAW_COSTS_H

#include "base/random.h"
#include "model/instance.h"

typedef enum {
    NEAR_HUGE,
    BY_AGENT,
    BY_TASK,
    BY_ROUND,
    BY_ALL_THREE,
    MIXED_SIGNS,
    BIG_M,
    BIG_M_ON_TOP,
    TWO_BIG_MS,
    UNRELATED_BIG_MS,
    ANY_WHOLE,
    LAST_WHOLE = ANY_WHOLE,
    TINY,
    DECIMALS,
    DECIMALS_AND_BIG_M,
    DECIMALS_NEAR_HUGE,
    REALS,
    REALS_AND_BIG_M,
    PATTERNS
} Pattern;

typedef struct {
    Pattern pattern;
    double huge;
    uint64_t seed;
    int tick; /* each cost is a multiple of 2 to this power */
} Style;

Style draw_style(uint64_t seed);

/* Replaces the RAP's costs, if it has any. */
void draw_wild_costs(const Style *style, Random *random, Rap *rap);

/* It borrows all from the resident one. */
Instance streamed_view(Instance *resident);

#endif
