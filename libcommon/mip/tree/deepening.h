/* The proof, in passes. Each pass fixes columns by their reduced costs against a target, and
 * searches all that is left, so the bound rises to the target. The last target is the incumbent's
 * cutoff. */
#ifndef MIP_TREE_DEEPENING_H
#define MIP_TREE_DEEPENING_H

#include "mip/tree/branch_and_bound.h"
#include "model/restriction.h"

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    const Core *root; /* if the caller sets it, the passes are cut from this and not the instance */
    Total root_bound; /* the dual's, as select_core finds it; set by the caller */
    Total bound;      /* on every schedule that is better than the incumbent */
    Total target;     /* of this pass */
    double stride;    /* how far it lies above the last */
    bool costless;    /* this pass seeks any schedule at all */
    bool is_blocked;  /* this pass does not fit in memory, or has left a node in doubt */
    bool has_doubt;   /* as in a Tree; set by the caller */
    Total attempted_cutoff; /* the incumbent's when this pass began */
    Nodes open;
    PseudoCosts pseudo_costs;
    int64_t work, earlier_work; /* of this pass and of the one before */
} Deepening;

Deepening deepening_new(const Rap *rap, const Restriction *dual);

/* Raises the bound by what has been searched, and if no node is open begins the next pass. Fails
 * only if costs cannot be read. */
bool deepening_advance(Deepening *d, const Incumbent *incumbent, Total known_bound);
void deepening_free(Deepening *d);

#endif
