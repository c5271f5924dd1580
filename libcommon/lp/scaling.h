/* An LP in units that suit a solver. All factors are powers of two, so no digit is lost. */
#ifndef LP_SCALING_H
#define LP_SCALING_H

#include "model/lp.h"

/* The scaled matrix is row[i] A[i][j] column[j]; x = column x', and y = row y' / cost. */
typedef struct {
    Lp lp; /* without names or offset; it borrows the original's pattern */
    double *row, *column, cost;
} Scaled;

/* Brings the coefficients near 1 if `balance`, and in any case the costs and the sides. */
Scaled scaled_new(const Lp *lp, bool balance);
void scaled_free(Scaled *scaled);

void point_scale(const Scaled *scaled, Point *point);
void point_unscale(const Scaled *scaled, Point *point);

#endif
