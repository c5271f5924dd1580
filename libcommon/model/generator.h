/* The paper's random instances. Any block can be drawn alone, so none need be resident. */
#ifndef MODEL_GENERATOR_H
#define MODEL_GENERATOR_H

#include "model/instance.h"

typedef struct {
    int32_t n, rounds;
    double sigma; /* from 0, independent rounds, to 1, equal ones */
    uint64_t seed;
    int64_t max_cost; /* below 2^32 */
} Recipe;

bool generate_instance(const Recipe *recipe, Instance *instance);

#endif
