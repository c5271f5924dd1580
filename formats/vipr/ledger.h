/* The constraints of a VIPR certificate, and the writing of those that are derived. A fact is an
 * inequality that remembers why it holds. It is written only once something that is written rests
 * on it, so most of what a proof's steps show on the way never reaches the certificate. */
#ifndef FORMATS_VIPR_LEDGER_H
#define FORMATS_VIPR_LEDGER_H

#include <stdbool.h>

#include "base/memory.h"
#include "formats/vipr/fraction.h"

enum { UNWRITTEN = -1 };

/* Coefficients on the certificate's variables. */
typedef struct {
    const int32_t *column;
    const double *value;
    int64_t count;
} SparseRow;

typedef struct Fact Fact;

typedef struct {
    Fact *fact;
    Sum weight;   /* positive */
    int64_t slot; /* in which the node holds the fact: see bounds.h */
} Premise;

/* A weighted sum of facts. If all its variables cancel, it says that the premises' weighted slacks
 * add up to a constant, the gap. An integer slack with a weight above the gap is then 0, and such
 * premises are *tight*. */
typedef struct {
    Premise *premise;
    int64_t count, written;
    Ids tight;          /* their places */
    double least_tight; /* no tight premise weighs less, and it is above the gap */
    int64_t *part;      /* 1 + the number of the constraint on each run of them; see ledger.c */
} Combination;

typedef enum {
    BY_SUM,       /* it is the combination */
    BY_SLACK,     /* it bounds the slack of the premise at `place` */
    BY_TIGHTNESS, /* the slack of tight premise number `place` is 0 */
} Ground;

/* sign * row >= rhs */
struct Fact {
    int64_t number; /* in the certificate, or UNWRITTEN */
    SparseRow row;
    double sign;
    Sum rhs;
    bool is_integer; /* its variables, coefficients and rhs are; it is then derived by rounding */
    Ground ground;
    Combination *from; /* null for a constraint of the model, or an assumption */
    int64_t place;
    int64_t last_use; /* its place in the last combination that was built with it */
};

static inline Fact *fact_new(Pool *pool, Fact fact)
{
    return COPY(pool, &fact, 1);
}

/* Starts with the first two set, and ends with ledger_free. */
typedef struct {
    FILE *stream;
    int64_t count;   /* of the constraints so far */
    bool is_inexact; /* a number was written that had lost digits */
    Reals dense;     /* by variable; all 0 between uses */
} Ledger;

void ledger_free(Ledger *ledger);

/* Writes the fact, after all that it rests on, unless it is written. Returns its number. */
int64_t ledger_enter(Ledger *ledger, Fact *fact);

/* The pieces of a line, each with a space before it. */
void ledger_put_number(Ledger *ledger, const Sum *sum, double divisor);
void ledger_put_term(Ledger *ledger, int64_t index, const Sum *sum, double divisor);
void ledger_put_inequality(Ledger *ledger, const Fact *fact);

/* A derived constraint begins with its label and ends with its reason. The first returns its
 * number. `sign` is that of the fact that is derived. */
int64_t ledger_begin(Ledger *ledger);
void ledger_begin_sum(Ledger *ledger, bool rounds, int64_t multipliers);
void ledger_put_premise(Ledger *ledger, const Premise *premise, double sign, double divisor);
void ledger_end_sum(Ledger *ledger);
void ledger_end_assumption(Ledger *ledger);

/* What holds under an assumption, by their numbers. */
typedef struct {
    int64_t conclusion, assumption;
} Case;

void ledger_end_cases(Ledger *ledger, Case first, Case second);

#endif
