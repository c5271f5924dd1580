/* A variant of a RAP: a view of it with other costs, to which rows may be added. */
#ifndef MIP_VARIANT_H
#define MIP_VARIANT_H

#include "model/cost_map.h"
#include "model/instance.h"

typedef struct {
    Instance instance;
    const Costs *old_costs;
    CostMap map;
} Variant;

/* `keep` is as in rap_view, and `differs_by_round` says that the map may tell equal rounds apart.
 * The costs are held if the original's are, and else mapped as they stream by. The variant must
 * stay in its place, and be freed in any case. */
bool variant_open(Variant *variant, const Instance *original, const bool *keep, CostMap map,
                  bool differs_by_round);
bool variant_add_rows(Variant *variant, RowFamily family);
void variant_free(Variant *variant);

#endif
