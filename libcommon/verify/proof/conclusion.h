/* The verdict on a schedule, from the lemmas that have passed the checker. It is optimal if none is
 * better in the first aim, none that is as good in that is better in the next, and so on down to
 * the cost. */
#ifndef VERIFY_PROOF_CONCLUSION_H
#define VERIFY_PROOF_CONCLUSION_H

#include "model/schedule.h"
#include "model/status.h"
#include "verify/proof/costs.h"

/* A lemma whose costs and steps have passed. */
typedef struct {
    Lemma lemma;
    ProofCosts costs;
} Theorem;

/* What a schedule achieves. An agent's total is counted as in Aims. */
typedef struct {
    double aim[AIM_KINDS];
    double typical; /* the scale of a cost near zero */
    Sum cost;
} Score;

/* Sets all but the cost, which verify_cells gives. Fails only if costs cannot be read. */
bool score_aims(const Rap *rap, const Aims *aims, const Cells *cells, Score *score);

/* The bound holds for every schedule that is as good in the earlier aims. */
typedef struct {
    bool is_sought, is_proven;
    double value, bound;
} Standing;

enum { NO_THEOREM = -1 };

typedef struct {
    Status status;                /* optimal, feasible, infeasible, or limit if it has neither */
    double objective, bound, gap; /* of the cost; not finite where they are unknown */
    bool cost_is_proven;
    Standing aims[AIM_KINDS];
    int rests_on[MOST_LEMMAS]; /* for each aim and then the cost: the theorem that bounds it */
} Conclusion;

/* The score is that of a valid schedule, or null if there is none. The aims' granule must have
 * passed confirm_costs, for the cells. */
Conclusion conclude(const Rap *rap, const Aims *aims, const Score *score, const Theorem *theorems,
                    int count);

/* The greatest value of an aim that counts as better than the given one. `typical` is the scale of
 * a cost near zero. */
double aim_improved(const Aims *aims, AimKind aim, double value, double typical);

/* A value of an aim as a cost or a count, for the user. */
double aim_in_costs(const Aims *aims, AimKind aim, double value);

#endif
