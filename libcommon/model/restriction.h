/* What travels round the loop: the included rows and columns with a point on them. It is a
 * column set, then a restricted LP, then a dual. Like its instance, it is a minimisation. */
#ifndef MODEL_RESTRICTION_H
#define MODEL_RESTRICTION_H

#include "model/instance.h"
#include "model/status.h"

enum { MAX_PARTS = 100000, MAX_CYCLE = 1000000000, MAX_PRECISION = 3 };

/* The numbers in these two are those in the files. */
typedef enum {
    KIND_INSTANCE,
    KIND_COLUMN_SET,
    KIND_RESTRICTED_LP,
    KIND_DUAL,
    KIND_PROOF,
    KIND_COUNT
} Kind;
typedef enum { STRATEGY_AUTO, STRATEGY_1, STRATEGY_2 } Strategy;

/* What the seed decides and each stage hands on. */
typedef struct {
    Strategy strategy;   /* the paper's two ask for the simplex method and for all violations */
    int64_t cycle;       /* from 0 */
    double accuracy;     /* the relative error allowed to the solve; 0 asks for an exact one */
    bool elastic;        /* the restriction may be infeasible */
    double typical_cost; /* the scale of an objective near zero */
    double cost_spread;  /* the scale of the reduced costs that matter */
    double weight;       /* PDHG's primal weight, or 0 if there is none yet */

    /* Pricing raises these two for a general LP, when nothing is left to add and the dual is still
     * no proof. */
    int32_t precision; /* of the solve, from 0 to MAX_PRECISION: see lp/simplex/precise.h */
    double widening;   /* the share of its tolerance by which each row's bounds are moved apart */
} Parameters;

typedef struct {
    Kind kind;
    uint64_t fingerprint; /* these four are the instance's; a general LP's shape is all zero */
    ProblemType type;
    bool maximize;
    Shape shape;
    Parameters parameters;

    Ids rows, columns; /* the instance's ids, ascending */
    Point point;       /* the warm start, or in a dual the solution */
    Lp lp;             /* in a restricted LP. A dual keeps only a general LP's names. */

    /* In a RAP's restricted LP and dual, of the included extra ones; each complete or empty. */
    Names extra_row_names, extra_column_names;

    /* In a dual, the status of the restricted LP: STATUS_LIMIT after a rough solve; if
     * infeasible, y is a Farkas ray; if unbounded, x is feasible and `ray` improves it.
     * In a column set, the status of the whole LP: anything but STATUS_LIMIT makes it final. */
    Status status;
    double objective; /* of the dual, or of the dual that was priced; NAN if there is none */
    double bound;     /* on the whole LP, found by pricing; -INFINITY if there is none */

    /* Part `part` (from 1) of `parts` of a pricing, which join.h settles; 0 of 0 once settled.
     * Until then status and accuracy are the dual's, and bound and violations are shares. */
    int32_t part, parts;
    int64_t violations; /* violated rows and columns that were found */
} Restriction;

/* An empty column set of cycle 0. */
Restriction restriction_new(const Instance *instance);

/* A column set with the origin, parameters and objective of `from`, and with the given rows and
 * columns, ascending, which it takes over. Those that `from` has keep their values and basis; new
 * columns are nonbasic at zero and new rows basic. */
Restriction restriction_carry_over(const Restriction *from, Ids rows, Ids columns);

/* A dual of status limit with the restriction's point, on its rows and columns and `more_columns`.
 */
Restriction restriction_copy_as_dual(const Restriction *from, const Ids *more_columns);

/* The point on the whole of a general LP: left-out columns rest, and left-out rows have y = 0. */
Point restriction_whole_point(const Restriction *restriction, const Lp *lp);

/* How many of a RAP's included rows, or columns, come before the extra ones. */
int32_t restriction_standard_rows(const Restriction *restriction);
int32_t restriction_cells(const Restriction *restriction);

/* The name of the extra row or column at a place. If none is stored it is "extra" and a number. */
ShortName restriction_extra_name(const Restriction *restriction, bool is_row, int64_t place);

/* Refuses impossible content, as far as that shows without the instance. */
bool restriction_validate(const Restriction *restriction);

/* Refuses a restriction of another instance, or one with ids beyond this one's. */
bool restriction_fits(const Restriction *restriction, const Instance *instance);
void restriction_free(Restriction *restriction);

/* As a word for keys ("column-set") and as a phrase for messages ("a column set"). */
const char *kind_word(Kind kind);
const char *kind_phrase(Kind kind);

#endif
