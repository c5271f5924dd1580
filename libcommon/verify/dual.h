/* The verdict on a dual: what its numbers prove about the whole instance.
 *
 * A verdict is a theorem about the stored doubles. Sums are exact and the rest is rounded against
 * the claim, so rounding can cost a proof but never make one. The tolerances depend on the instance
 * alone, so no dual can widen them. Nothing here is shared with the code that finds the answers.
 * docs/verdicts.md states what each status proves. */
#ifndef VERIFY_DUAL_H
#define VERIFY_DUAL_H

#include "base/error.h"
#include "model/restriction.h"

/* Objective and bound are those of the minimisation that the instance holds. */
typedef struct {
    /* Optimal, infeasible or unbounded if the dual claims so and proves it. Otherwise feasible if
     * its point is and it states its objective truly, or else invalid; `flaw` then says why. */
    Status status;
    double objective; /* NAN if there is none */
    double bound;     /* never above the optimum; -INFINITY if there is none */
    double gap;       /* relative; NAN if there is none */
    double violation; /* of the worst constraint; NAN if the point is not the proof */

    /* For a general LP's Farkas ray: every point violates some row by this share of the row's
     * tolerance. Over 1 it proves the claim, and 0 means that the ray shows nothing. */
    double least_violation;
    char flaw[ERROR_LENGTH];
} Verdict;

/* The dual must fit the instance. Fails only if the instance cannot be read. */
bool verify_dual(const Instance *instance, const Restriction *dual, Verdict *verdict);

static inline bool verdict_is_proof(const Verdict *verdict)
{
    return verdict->status != STATUS_FEASIBLE && verdict->status != STATUS_INVALID;
}

/* Whether it is optimal, or feasible and proven within a positive relative gap. */
static inline bool verdict_is_within(const Verdict *verdict, double gap)
{
    return verdict->status == STATUS_OPTIMAL ||
           (verdict->status == STATUS_FEASIBLE && gap > 0 && verdict->gap <= gap);
}

/* Invalid, and without a number. */
static inline Verdict verdict_new(void)
{
    return (Verdict){.status = STATUS_INVALID,
                     .objective = NAN,
                     .bound = -INFINITY,
                     .gap = NAN,
                     .violation = NAN};
}

/* Records the flaw, unless there is one already. Returns false. */
bool verdict_refuse(Verdict *verdict, const char *format, ...) PRINTF_LIKE(2, 3);

/* The last step for a feasible point, whose objective, bound and gap the verdict holds. The
 * objective that the dual states may be off by `allowance`. */
void verdict_on_point(const Restriction *dual, double allowance, Verdict *verdict);

#endif
