/* An LP in units that suit a solver. All factors are powers of two, so no digit is lost. */
#ifndef LP_SCALING_H
#define LP_SCALING_H

#include "model/lp.h"

/* The scaled matrix is row[i] A[i][j] column[j]; x = column x', and y = row y' / cost. */
typedef struct {
    Lp lp; /* without names or offset; it borrows the original's pattern */
    double *row, *column, cost;
} Scaled;

/* Brings the coefficients, the costs and the row bounds near 1. */
Scaled scaled_new(const Lp *lp);

/* For factors of one's own: they start at 1, and scaled_apply then fills in the LP. */
Scaled scaled_unchanged(const Lp *lp);
void scaled_apply(const Lp *lp, Scaled *scaled);
void scaled_free(Scaled *scaled);

/* Scaling is for a warm start, which has no tails. */
void point_scale(const Scaled *scaled, Point *point);
void point_unscale(const Scaled *scaled, Point *point);

/* The geometric mean of some sizes, roughly, which one huge or tiny number hardly moves. It starts
 * as {0}, and is 1 until a number other than zero or infinity is added. */
typedef struct {
    int64_t exponents, count;
} Magnitude;

void magnitude_add(Magnitude *magnitude, double value);
double magnitude_of(Magnitude magnitude);

#endif
