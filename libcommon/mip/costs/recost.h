/* A RAP with the same rows and columns, and a function of each cost in its place. */
#ifndef MIP_COSTS_RECOST_H
#define MIP_COSTS_RECOST_H

#include "model/instance.h"

typedef double CostFunction(const void *context, double cost);

typedef struct {
    Instance instance; /* borrows nearly all from the original: do not free it */
    const Rap *original;
    CostFunction *function;
    const void *context;
    Pool pool;
} Recosted;

/* The function is applied to the allowed cells and the extra columns; null leaves all as it is. The
 * costs are held if the original's are. The result must stay in its place. */
void recost(const Instance *original, CostFunction *function, const void *context,
            Recosted *result);
void recosted_free(Recosted *recosted);

#endif
