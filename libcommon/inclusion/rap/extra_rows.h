/* What the stages ask of a RAP's extra rows and columns (model/row_family.h). */
#ifndef INCLUSION_RAP_EXTRA_ROWS_H
#define INCLUSION_RAP_EXTRA_ROWS_H

#include "model/restriction.h"

/* The terms that some columns have in extra rows, included or not. */
typedef struct {
    Ids start; /* where each column's begin, and the last one's end */
    Terms terms;
} ExtraTerms;

/* For ascending columns. If x is given, a column at zero is listed without terms. */
ExtraTerms extra_terms_of(const Rap *rap, const Ids *columns, const double *x);
void extra_terms_free(ExtraTerms *extra);

/* Appends the extra rows that x violates by more than the tolerance. A negative one also lists the
 * rows that x has a term in and comes that near to violating. */
void list_violated_extra_rows(const Rap *rap, const Restriction *set, double tolerance, Ids *rows);

/* The extra columns that lie in one of the rows, or whose cost is negative. No other can price out.
 */
Ids list_needed_extra_columns(const Rap *rap, const Ids *rows);

/* The extra rows' nonzero duals. One whose sign points to a missing row bound counts as zero. */
typedef struct {
    Ids rows;
    Reals y;
} ExtraDuals;

ExtraDuals extra_duals_of(const Rap *rap, const Restriction *dual);
void extra_duals_free(ExtraDuals *duals);

/* Adds to each task's price what its cell on this line earns in the extra rows, rounded up. Returns
 * whether any has changed. `segments` is room to work in. */
bool add_extra_prices(const Rap *rap, const ExtraDuals *duals, int64_t line, Segments *segments,
                      double *price);

#endif
