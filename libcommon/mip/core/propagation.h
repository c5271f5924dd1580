/* Domain propagation: the bounds of a core's whole columns, with all that follows from the rows.
 *
 * A row's least and greatest activity follow from its columns' bounds. A column that would alone
 * take the row past a side has its bound tightened, which may in turn force other rows. Changes are
 * kept on a trail, so that a search can take them back. (Achterberg, "Constraint Integer
 * Programming", 2007, chapter 7.) */
#ifndef MIP_CORE_PROPAGATION_H
#define MIP_CORE_PROPAGATION_H

#include "lp/row_matrix.h"
#include "mip/core/core.h"

typedef struct {
    Range sides;       /* less the activity with every column at its lower bound */
    double rise, fall; /* how far the activity can move from there */
    double widest;     /* no column moves it by more */
    bool is_queued;
} RowState;

typedef struct {
    int32_t column;
    Range before;
} BoundChange;

typedef struct {
    const Core *core;
    RowMatrix matrix;
    Range *bounds; /* by column */
    RowState *row;
    LIST(BoundChange) trail;
    Indices queue; /* the rows that may force a column */
    Pool pool;
} Domains;

/* Those that return a bool say whether the rows can still be kept. After false, only domains_undo
 * and domains_close may follow. Close the domains in any case. */
bool domains_open(Domains *domains, const Core *core);
void domains_close(Domains *domains);

/* Confines a whole column to a range with whole or infinite ends. */
bool domains_confine(Domains *domains, int32_t column, Range range);

/* Goes back to an earlier length of the trail. */
void domains_undo(Domains *domains, int64_t length);

/* Reduced cost fixing: drops the values that would cost more than `gap` above the bound that gave
 * these reduced costs. That bound must be one for the present domains. */
bool domains_fix_by_cost(Domains *domains, const double *reduced, double gap);

/* The same for the slack of the rows, by the core's duals. The rows stay tight after an undo. */
bool domains_tighten_rows(Domains *domains, double gap);

static inline bool domains_fix(Domains *domains, int32_t column, double value)
{
    return domains_confine(domains, column, (Range){value, value});
}

static inline bool domains_is_fixed(const Domains *domains, int32_t column)
{
    return domains->bounds[column].lower == domains->bounds[column].upper;
}

/* Whether it is whole and not fixed. */
static inline bool domains_can_branch(const Domains *domains, int32_t column)
{
    return !domains_is_fixed(domains, column) && core_is_integer(domains->core, column);
}

#endif
