/* The working part of an LP, laid out for the PDHG kernel. */
#ifndef LP_PDHG_LAYOUT_H
#define LP_PDHG_LAYOUT_H

#include "lp/pdhg_kernel.h"
#include "model/lp.h"

typedef struct {
    Side side;
    int32_t count;
    int32_t *member; /* by place in the side: the LP's row or column */
    float *norm;     /* by place: the sum of |entries|, at least a little; 1 / step */
    float *before;   /* room for a copy of z */
} Placed;

typedef struct {
    Placed rows, columns;
    int64_t layers;
    Pool pool;
} Layout;

/* Lays out the marked rows and columns, with Pock and Chambolle's diagonal steps. The rest of each
 * side's vectors is zero. */
Layout layout_build(const Lp *lp, const bool *row_works, const bool *column_works);
void layout_free(Layout *layout);

#endif
