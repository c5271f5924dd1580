/* Whether a point meets a RAP's constraints. */
#ifndef VERIFY_RAP_POINT_H
#define VERIFY_RAP_POINT_H

#include "verify/dual.h"

/* `x` is the dual's, moved into the columns' bounds. Neither that move nor any row's violation may
 * exceed the tolerance. Sets the verdict's violation, and its flaw if the answer is no. */
bool verify_rap_point(const Rap *rap, const Restriction *dual, const double *x, Verdict *verdict);

#endif
