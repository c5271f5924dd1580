/* The proof, in passes. Each pass drops the columns that are priced out against a target, and
 * searches all that is left, so the bound rises to the target. The last target is the incumbent's
 * cutoff. A pass is one argument for the checker, so only the last is needed. */
#ifndef MIP_TREE_DEEPENING_H
#define MIP_TREE_DEEPENING_H

#include "mip/proof/referee.h"
#include "mip/tree/tree.h"
#include "model/restriction.h"

/* What the passes are cut from: a core if there is one, and else the instance. */
typedef struct {
    const Rap *rap;
    const Restriction *dual;
    Total bound;          /* the dual's */
    int64_t most_entries; /* as in a CoreFilter */
    Core core;            /* with every column that a better schedule could use; or all zero */
    Steps steps;          /* that lead to the dual's bound, and on to the core */
} Root;

/* The caller sets the first group, and the rest starts as deepening_new leaves it. */
typedef struct {
    const Root *root;
    Referee *referee;
    TreeAids aids;
    Total limit; /* while there is no incumbent: a schedule that costs more is of no interest */

    Total bound;   /* on every schedule that is better than the incumbent */
    Total target;  /* of this pass */
    double stride; /* how far it lies above the last */
    bool seeks_any, is_costless, is_plunge; /* this pass */
    bool is_blocked;                        /* it does not fit in memory, or left a node in doubt */
    bool has_closed;                        /* its last job has closed a node */
    Total attempted_cutoff;                 /* the incumbent's when it began */
    Argument *argument;                     /* its steps; null between passes */
    OpenNodes open;
    PseudoCosts pseudo_costs;
    int64_t work, earlier_work; /* of this pass and of the one before */
    int64_t jobs, lent;         /* so far, and now under way */
} Deepening;

/* With a method of the caller's, the first pass is one plunge, which gives the method's bound at
 * the root and often a schedule. */
Deepening deepening_new(const Root *root, Referee *referee, TreeAids aids, double spread);
void deepening_free(Deepening *d);

bool deepening_can_go_on(const Deepening *d, const Incumbent *incumbent);

/* Begins the next pass if no node is open or lent. Fails only if costs cannot be read. */
bool deepening_advance(Deepening *d, const Incumbent *incumbent, Total known_bound);

/* A tree for a job, with one of the open nodes. It writes its steps to `steps`. */
Tree deepening_lend(Deepening *d, Incumbent *incumbent, Steps *steps);

/* Takes back what is left of it, and frees it and its steps. With the last tree that was lent, it
 * raises the bound. `incumbent` is the search's own. */
void deepening_collect(Deepening *d, Tree *tree, const Incumbent *incumbent);

#endif
