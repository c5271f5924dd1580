/* How the tree bounds a node. The dual simplex method gives exact points, and is quick from one
 * node to the next. PDHG gives rough ones, and copes with any size. Either way the bound is
 * Lagrangian, so it is true however rough the solve. A caller may bring a method of its own. */
#ifndef MIP_TREE_NODE_LP_H
#define MIP_TREE_NODE_LP_H

#include "lp/dual_simplex/dual_simplex.h"
#include "mip/core/incumbent.h"
#include "mip/core/lagrangian.h"

typedef enum {
    EFFORT_NONE,  /* only make the core's point that of the present state */
    EFFORT_TRIAL, /* enough to rank a branch */
    EFFORT_NODE,
    EFFORT_EXACT, /* after a solve whose point was integer, and yet did not close the node */
    EFFORT_ROOT   /* for a point to cut off */
} Effort;

/* A method's state at one node. Starts as {0}, and may be saved to again. */
typedef struct {
    SimplexState simplex;
    Reals x, y;
    double weight;
    bool is_solved;
} WarmStart;

typedef struct NodeLp NodeLp;

typedef struct {
    /* Returns a bound, which may be -INFINITY after a trial. Sets the estimate and, but for a
     * trial, the core's point. */
    Total (*solve)(NodeLp *lp, Effort effort);

    /* Adds the steps that prove the last bound. If that is within the cutoff, it then drops from
     * the domains what the bound prices out, and returns whether anything is left. */
    bool (*prune)(NodeLp *lp, Domains *domains, Steps *steps, int64_t node);

    /* These may be null. */
    void (*open)(NodeLp *lp);
    void (*close)(NodeLp *lp);
    void (*save)(NodeLp *lp, WarmStart *start);
    void (*restore)(NodeLp *lp, const WarmStart *start);

    double least_fraction;  /* a value that is nearer to an integer counts as one */
    int most_trials;        /* for the choice of one branch */
    bool trials_are_solves; /* so the half that is chosen needs no other */
    bool is_exact; /* its points are worth cutting off, repairing and bringing up to date */
} BoundingMethod;

/* The caller fills in the first group, and then calls node_lp_open. */
struct NodeLp {
    const BoundingMethod *method;
    void *context; /* the method's */
    Core *core;
    const Domains *domains; /* null for the core's own bounds */
    Incumbent *incumbent;   /* may be null */
    int64_t *work, most_work;
    Total cutoff; /* a bound above this is enough */
    Total known;  /* the node's bound so far */

    Pricing pricing;
    double estimate;   /* of the LP's optimum, less the core's offset */
    bool is_solved;    /* the core's point is already as good as a solve would make it */
    bool is_cut_short; /* by the limit on work, so the point is of no use */
    DualSimplex simplex;
};

/* Under rules, the simplex method's exact points are worth their price, up to some size. Plain
 * cores do better with PDHG. */
const BoundingMethod *method_for(const Core *core);

void node_lp_open(NodeLp *lp);
void node_lp_close(NodeLp *lp);
void node_lp_save(NodeLp *lp, WarmStart *start);
void node_lp_restore(NodeLp *lp, const WarmStart *start);
void warm_start_free(WarmStart *start);

/* One solve of a presolved core, from its point. Returns the bound. Adds to *work. */
Total solve_core(Core *core, Total cutoff, Pricing *pricing, int64_t *work);

static inline bool is_within(Total cutoff, Total bound)
{
    return !total_less(cutoff, bound) && bound.high < INFINITY;
}

#endif
