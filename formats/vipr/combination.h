/* Builds a weighted sum of a node's facts in exact arithmetic, and draws new facts from it. */
#ifndef FORMATS_VIPR_COMBINATION_H
#define FORMATS_VIPR_COMBINATION_H

#include "formats/vipr/bounds.h"

void combination_begin(Bounds *bounds);
void combination_add(Bounds *bounds, int64_t slot, Sum weight);

/* A variable's coefficient so far. What the caller takes off it is left over after cancelling. */
Sum *combination_residual(Bounds *bounds, int32_t column);

/* Cancels each variable by adding one of its bounds. */
void combination_cancel(Bounds *bounds);

/* After that: whether it is absurd, which the bounds then record. */
bool combination_refutes(Bounds *bounds);

/* Cancels all but sign * row, and gives the bound on that, rounded if it is an integer. */
Fact *combination_derive(Bounds *bounds, SparseRow row, double sign);

/* Cancels everything. That refutes the node, or bounds the slacks of the variables, and of the rows
 * if asked. Returns whether it moved a bound. */
bool combination_price_out(Bounds *bounds, bool bounds_rows);

#endif
