/* The search's dealings with the checker. Each bound that the search finds comes with an argument:
 * the steps that should prove it. Only what the checker has confirmed is ever reported.
 *
 * Most arguments are soon overtaken by better ones. So one is left unchecked until the search has
 * done enough work to pay for that, or until it ends. Once begun, it is checked as its steps come.
 */
#ifndef MIP_PROOF_REFEREE_H
#define MIP_PROOF_REFEREE_H

#include "base/error.h"
#include "verify/proof/checker.h"
#include "verify/proof/conclusion.h"

/* Its owner appends to `pending`, lowers the goal and raises the claim. */
typedef struct {
    Steps pending; /* that the checker has not had yet */
    Total goal;    /* that the steps work towards */
    Total claim;   /* that those so far should prove */
    double margin; /* for the rounding of a second check */
    bool is_finished, is_begun, has_failed;
    Checker checker;
    StepStore *store;
} Argument;

typedef struct {
    const Rap *rap;          /* with its original costs */
    StoreOpener *open_store; /* null if no steps are to be kept */
    LIST(Argument *) arguments;
    Theorem theorem; /* the best so far */
    bool takes_arguments;
    int64_t work, opening_work;
    char flaw[ERROR_LENGTH]; /* why the first step or claim that failed did so, or empty */
} Referee;

/* Those that return a bool fail only if costs cannot be read or steps cannot be stored. Free the
 * referee in any case. */
bool referee_open(Referee *referee, const Rap *rap, CostForm form, StoreOpener *open_store);
void referee_free(Referee *referee);

/* It starts with a copy of these steps. The referee owns it, and frees it once it is finished. */
Argument *referee_begin(Referee *referee, const Steps *steps, Total goal, double margin);

/* No more steps will come. A claim of -INFINITY withdraws it. */
void referee_finish(Argument *argument, Total claim);

/* Whether referee_check has anything to do that `credit`, the search's work so far, pays for. */
bool referee_is_due(Referee *referee, int64_t credit);
bool referee_check(Referee *referee, int64_t credit);

/* Finishes every argument, and checks those that could raise the theorem. It gives up once
 * watch_overdue(). */
bool referee_settle(Referee *referee);

/* Checks at once whether the steps show that there is no schedule. It is no flaw if they do not. */
bool referee_refute(Referee *referee, const Steps *steps, bool *is_refuted);

static inline bool referee_has_refuted(const Referee *referee)
{
    return referee->theorem.lemma.goal.high == INFINITY;
}

#endif
