/* The size of the small differences between costs, by which the search takes its steps.
 *
 * The seed's spread is a mean over each line's few cheapest cells. Where some of those carry a
 * penalty it is of the penalty's size, and noise or strides in proportion to it would drown the
 * differences between the rest. */
#ifndef MIP_COSTS_SPREAD_H
#define MIP_COSTS_SPREAD_H

#include "model/restriction.h"

/* The seed's own, unless a sample of lines shows a much finer one. Fails only if costs cannot be
 * read. */
bool find_fine_spread(const Rap *rap, const Restriction *seed, double *spread);

#endif
