/* Rounds of cutting planes on a core: solve its LP, add a cut for each agent whose part of the
 * point can be cut off, drop the cuts that have gone slack, and repeat while the bound rises. */
#ifndef MIP_CUTS_CUTTING_PLANES_H
#define MIP_CUTS_CUTTING_PLANES_H

#include "mip/core/core.h"

typedef struct {
    int32_t agents;
    int most_rounds;
    Total cutoff; /* a bound above this is enough */

    /* Told the bound after each solve, and returns whether to go on. May be null. */
    bool (*goes_on)(void *context, Total bound);
    void *context;
} CutOptions;

/* For a presolved core. Leaves it with the LP's last point, and returns the best bound. Adds to
 * *work. */
Total add_cutting_planes(Core *core, CutOptions options, int64_t *work);

#endif
