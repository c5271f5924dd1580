/* What a proof of a schedule claims. It holds the best schedule, if there is one, and lemmas. Each
 * lemma is a lower bound on the schedules that keep the aims within some limits, and has its own
 * steps (model/steps.h). Nothing here is known to be true until verify/proof/ has confirmed it. */
#ifndef MODEL_PROOF_H
#define MODEL_PROOF_H

#include <math.h>

#include "base/sort.h"
#include "base/total.h"
#include "model/steps.h"

/* Each is to be least. They rank in this order, and the cost comes last. */
typedef enum {
    AIM_CHANGES,         /* the number of placements that the earlier plan lacks */
    AIM_WORST_AGENT,     /* the greatest total cost of one agent's placements */
    AIM_WORST_PLACEMENT, /* the greatest cost of one placement; -INFINITY if there is none */
    AIM_KINDS
} AimKind;

/* Every cost is a multiple of digits / scale, as nearly as a double can be. Both are integers, and
 * the scale is 1 if the costs are too. With no digits there is no granule. */
typedef struct {
    double digits, scale;
} Granule;

static inline double granule_unit(Granule granule)
{
    return granule.digits > 0 ? granule.digits / granule.scale : 0;
}

/* Where the cells' costs have a granule, an agent's total is counted in granules. It is then an
 * integer, so that 0.1 + 0.2 ties with 0.3. */
typedef struct {
    bool seeks[AIM_KINDS];
    Ids earlier_plan; /* its cells, ascending */
    Granule granule;
} Aims;

/* Which schedules a lemma speaks of, and what it bounds. */
typedef struct {
    double most[AIM_KINDS]; /* INFINITY where an aim has no limit */
    bool counts_changes;    /* in place of the cost */
} Question;

static inline Question question_of_cost(void)
{
    return (Question){{INFINITY, INFINITY, INFINITY}};
}

enum { MOST_PENALTIES = 4, MOST_LEMMAS = AIM_KINDS + 1 };

/* A cost of a * original + rest, with an integer a, becomes a * reduced + rest. Schedules rank as
 * before if both penalties outweigh all the rests. */
typedef struct {
    double original, reduced;
} Penalty;

/* The costs in which a lemma's steps and goal are written. */
typedef struct {
    int penalties;
    Penalty penalty[MOST_PENALTIES]; /* applied in this order */
    Granule granule;                 /* of what they leave */
} CostForm;

typedef struct {
    Question question;
    CostForm form;
    Total goal;       /* no schedule in question costs less; INFINITY says that there is none */
    int64_t steps;    /* how many there are, */
    StepStore *store; /* and, while a proof is being made, where; null if they were not kept */
} Lemma;

typedef struct {
    Aims aims;
    bool has_schedule;
    Ids schedule; /* its cells, ascending */
    int lemmas;
    Lemma lemma[MOST_LEMMAS];
} Proof;

/* It holds the same stores. */
static inline Proof proof_copy(const Proof *proof)
{
    Proof copy = *proof;
    copy.aims.earlier_plan = ids_union(&proof->aims.earlier_plan, &(Ids){0});
    copy.schedule = ids_union(&proof->schedule, &(Ids){0});
    for (int at = 0; at < proof->lemmas; at++)
        step_store_hold(proof->lemma[at].store);
    return copy;
}

static inline void proof_free(Proof *proof)
{
    free(proof->aims.earlier_plan.at);
    free(proof->schedule.at);
    for (int at = 0; at < proof->lemmas; at++)
        step_store_release(proof->lemma[at].store);
    *proof = (Proof){0};
}

#endif
