/* The checker of a lemma's steps. It trusts the instance, with its rules' rows, and nothing else.
 *
 * Whatever steps it is given, one thing stays true: every schedule that costs less than the goal
 * lies in one of its open nodes, and costs at least that node's bound. It holds only those nodes,
 * so steps can stream by. */
#ifndef VERIFY_PROOF_CHECKER_H
#define VERIFY_PROOF_CHECKER_H

#include "verify/proof/costs.h"
#include "verify/proof/node.h"

typedef struct {
    const Rap *rap;
    const CostForm *form;
    Total goal; /* the caller may lower it at any time */
    LIST(ProofNode) open;
    int64_t room;  /* for the open nodes' bounds and entries; at first some gigabytes' worth */
    int64_t steps; /* that have passed */
    int64_t work;  /* in entries of the matrix */
    bool has_flaw; /* a step was wrong */
} Checker;

/* The form must be one that confirm_costs has passed. */
Checker checker_new(const Rap *rap, const CostForm *form, Total goal);
void checker_free(Checker *checker);

/* Stops at the first wrong step, with `has_flaw` and a reason that names it. It also fails if costs
 * cannot be read, and once watch_overdue(). */
bool checker_take(Checker *checker, const Steps *steps);

/* No schedule costs less than this, in the form's costs. It is true after a failure too. */
Total checker_bound(const Checker *checker);

/* After the last step: fails, as a wrong step does, if an open node falls short of the goal. */
bool checker_finish(Checker *checker);

#endif
