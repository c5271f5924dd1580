/* Whether a point proves an LP optimal, infeasible or unbounded, within the LP's own units. */
#ifndef LP_PROOF_H
#define LP_PROOF_H

#include "lp/units.h"
#include "model/status.h"

typedef enum {
    FLAW_NONE,
    FLAW_ROW,          /* x violates a row */
    FLAW_BOUND,        /* x violates a column's bound */
    FLAW_REDUCED_COST, /* y prices a column towards a bound that it does not have */
    FLAW_GAP,
    FLAW_NO_CONTRADICTION, /* y is no Farkas ray */
    FLAW_NO_DESCENT,
    FLAW_RAY_ROW /* a row cuts the ray */
} FlawKind;

typedef struct {
    FlawKind kind;
    int32_t place; /* the row or column, if the kind has one */
    double size;
    double strain; /* the size over its tolerance: the proof holds up to 1 */
} Flaw;

typedef struct {
    Flaw of_point;     /* the worst in x alone; none for a claim of infeasibility */
    Flaw worst;        /* of all */
    double objective;  /* of x */
    double bound, gap; /* from y, unless the claim is infeasible or unbounded */
    double tolerance;  /* within which another value equals the objective */
    double violation;  /* of the worst row or bound, as it stands */
} Proof;

/* Any claim other than infeasible and unbounded is examined as one of optimality. */
Proof proof_examine(const Lp *lp, const Units *units, const Point *point, Status claim);

/* Whether some row's or column's lower bound exceeds its upper, which needs no further proof. */
bool lp_has_crossed_bounds(const Lp *lp);

#endif
