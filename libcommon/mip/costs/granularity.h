/* The granularity of the costs: the greatest decimal number of which all are multiples, those of
 * the extra columns too. Every schedule's cost is one too, so a bound rounds up to the next. */
#ifndef MIP_COSTS_GRANULARITY_H
#define MIP_COSTS_GRANULARITY_H

#include "base/total.h"
#include "model/proof.h"
#include "model/rap.h"

/* Doubles only come near to decimals such as 0.1. Integer costs have no error. */
typedef struct {
    double unit;     /* 0 if there is none */
    double error;    /* a schedule's cost is at most this far from a multiple */
    Granule granule; /* the unit, exactly */
} Granularity;

/* There is none if its error would blur it, or on a request to stop. Fails only if costs cannot be
 * read. */
bool find_granularity(const Rap *rap, Granularity *granularity);

/* At most how many costs a schedule adds up. INFINITY if it may pay a fraction of one. */
double count_cost_terms(const Rap *rap);

/* Whatever schedule costs at least the bound also costs at least the result. */
Total round_up_to_granularity(Total bound, Granularity granularity);

#endif
