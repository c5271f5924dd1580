/* The proof of an answer, over the whole instance. It shares no arithmetic with pricing. */
#ifndef INCLUSION_CERTIFICATE_H
#define INCLUSION_CERTIFICATE_H

#include "base/error.h"
#include "model/restriction.h"

/* Objective and bound are those of the minimisation that the instance holds. */
typedef struct {
    /* Optimal, infeasible or unbounded if the dual claims so and proves it. Otherwise feasible if
     * its point is and it states its objective truly, or else invalid; `flaw` then says why. */
    Status status;
    double objective; /* NAN if there is none */
    double bound;     /* -INFINITY if there is none */
    double gap;       /* relative; NAN if there is none */
    double violation; /* of the worst constraint; NAN if the point is not the proof */
    char flaw[ERROR_LENGTH];
} Verdict;

/* The dual must fit the instance. Fails only if the instance cannot be read. */
bool certificate_check(const Instance *instance, const Restriction *dual, Verdict *verdict);

static inline bool verdict_is_proof(const Verdict *verdict)
{
    return verdict->status != STATUS_FEASIBLE && verdict->status != STATUS_INVALID;
}

#endif
