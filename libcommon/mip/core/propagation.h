/* Domain propagation: the bounds of a core's integer columns, with all that follows from the rows.
 *
 * A row's least and greatest activity follow from its columns' bounds. A column that would alone
 * take the row past one of its bounds has its bound tightened, which may in turn force other rows.
 * Changes are kept on a trail, so that a search can take them back. (Achterberg, "Constraint
 * Integer Programming", 2007, chapter 7.) */
#ifndef MIP_CORE_PROPAGATION_H
#define MIP_CORE_PROPAGATION_H

#include "lp/row_matrix.h"
#include "mip/core/core.h"
#include "model/steps.h"

typedef struct {
    Range bounds;
    Range activity; /* the least and the greatest that the columns' bounds allow */
    double widest;  /* no column moves it by more */
    bool is_queued;
} RowState;

typedef struct {
    int32_t column; /* or, from the number of columns on, a row */
    Range before;
} BoundChange;

typedef struct {
    const Core *core;
    RowMatrix matrix;
    Range *bounds; /* by column */
    RowState *row;
    LIST(BoundChange) trail;
    Indices queue;   /* the rows that may force a column */
    Indices reasons; /* the rows that have forced one, or have failed, in order */
    Pool pool;
} Domains;

/* Those that return a bool say whether the rows can still be kept. After false, only domains_undo
 * and domains_close may follow. Close the domains in any case. */
bool domains_open(Domains *domains, const Core *core);
void domains_close(Domains *domains);

/* Confines an integer column to a range with integer or infinite ends. */
bool domains_confine(Domains *domains, int32_t column, Range range);

/* Goes back to an earlier length of the trail. */
void domains_undo(Domains *domains, int64_t length);

/* Reduced cost fixing: drops the columns' values and the rows' slacks that would cost more than
 * `gap` above the bound of these duals. That bound must be one for the present domains. */
bool domains_price_out(Domains *domains, const double *reduced, const double *y, double gap);

/* Adds a step for what has been propagated since the last call or undo, unless `steps` is null. */
void domains_record(Domains *domains, Steps *steps, int64_t node);

static inline bool domains_fix(Domains *domains, int32_t column, double value)
{
    return domains_confine(domains, column, (Range){value, value});
}

static inline bool domains_is_fixed(const Domains *domains, int32_t column)
{
    return domains->bounds[column].lower == domains->bounds[column].upper;
}

/* Whether it is an integer column of the instance, and not fixed. */
static inline bool domains_can_branch(const Domains *domains, int32_t column)
{
    return !domains_is_fixed(domains, column) && core_is_integer(domains->core, column) &&
           !core_is_idling(domains->core, column);
}

#endif
