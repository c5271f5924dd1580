/* Branch and bound, depth first.
 *
 * A node propagates its bounds, solves its LP from its parent's, and drops what the bound prices
 * out. The nodes below it share one core, whose bounds are changed and taken back. Once most of its
 * columns are fixed, the rest become a core of their own, which is quicker to solve and gets new
 * rows. Each deduction can be written down as a step for the checker. */
#ifndef MIP_TREE_TREE_H
#define MIP_TREE_TREE_H

#include "mip/tree/node_lp.h"
#include "mip/tree/pseudo_cost.h"

/* With all costs zero, any bound above zero is a Farkas proof. */
#define COSTLESS_TARGET 1e-6

/* How a node came from its parent. */
typedef struct {
    Choice choice;
    bool is_upper;
    double distance; /* that the parent's value had to move; 0 once the gain has been observed */
} Branch;

typedef struct {
    int64_t id; /* in the proof. The lower half of a split keeps its parent's. */
    struct {
        int64_t id;
        Total estimate; /* of its LP's optimum */
    } parent;
    Branch branch;
    Total bound;
} Node;

/* One that waits, with a presolved core of its own. */
typedef struct {
    Node node;
    Core core;
    bool is_solved; /* the core's point is the LP's */
} OpenNode;

/* The last is taken first. */
typedef LIST(OpenNode) OpenNodes;

/* What a tree does beside branching. Starts as {0}. */
typedef struct {
    bool uses_cuts;
    void (*heuristic)(const Core *core, Incumbent *incumbent, int64_t *work); /* may be null */
    const BoundingMethod *method; /* null for the one that suits each core */
    void *context;                /* the method's */
} TreeAids;

typedef struct {
    OpenNodes open;
    Total target;         /* a schedule that costs more is of no interest */
    Incumbent *incumbent; /* null if the cores are relaxations, whose solutions are no schedules */
    TreeAids aids;
    Steps *steps;    /* null if no proof is wanted */
    int64_t next_id; /* for a node; no other tree of the proof may use those that follow it */
    bool is_plunge;  /* it pauses at the first node that it closes */
    bool wants_any;  /* it pauses once it has a solution */
    PseudoCosts pseudo_costs;

    bool has_closed;   /* a node */
    bool has_solution; /* of a relaxation */
    bool has_doubt;    /* a node had no integer column left, and yet could not be closed */
    int64_t work, most_work;
} Tree;

static inline OpenNode open_root(Core core)
{
    return (OpenNode){{.bound = {-INFINITY}}, core};
}

/* Takes nodes and adds their children until none is left, the work is done, or a stop is asked for.
 * No schedule is lost that meets the target and is better than the incumbent. Returns the work. */
int64_t tree_explore(Tree *tree, int64_t work);
void tree_free(Tree *tree);

/* Empties the list. */
void open_nodes_free(OpenNodes *nodes);

#endif
