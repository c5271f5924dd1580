/* A question about a RAP, as a RAP of its own: its schedules are those that keep the aims within
 * the limits. A limit on a placement's cost forbids the dearer cells. A limit on the changes is one
 * more row, and a limit on the agents' totals is a knapsack row for each agent. Like the rules'
 * rows, these say what a lemma means, so both the search and the checker take them from here. */
#ifndef VERIFY_PROOF_QUESTION_H
#define VERIFY_PROOF_QUESTION_H

#include "model/instance.h"
#include "model/proof.h"

/* The cells that can fit in their agent's knapsack, in the order of their ids. */
typedef struct {
    int64_t *start; /* by line: its first cell; and one more. Null if the totals have no limit. */
    Indices task;
    Reals weight;
    double *capacity; /* by agent */
    bool is_integer;  /* the weights and capacities are */
} Totals;

typedef struct {
    Instance instance; /* borrows from the whole one: do not free it */
    const Instance *whole;
    const Aims *aims;
    Question question;
    Totals totals; /* their rows are the last family */
    Pool pool;
} Variant;

/* The costs are held if the whole instance's are, and else mapped as they stream by. The variant
 * must stay in its place, and be freed in any case. */
bool question_open(Variant *variant, const Instance *whole, const Aims *aims, Question question);
void question_close(Variant *variant);

bool is_in_earlier_plan(const Aims *aims, int64_t cell);

/* What a cell adds to its agent's total. */
static inline double weight_in_total(const Aims *aims, double cost)
{
    return aims->granule.digits > 0 ? rint(cost / granule_unit(aims->granule)) : cost;
}

#endif
