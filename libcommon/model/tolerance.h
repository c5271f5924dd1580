/* Every tolerance that decides an answer, each with its reason. */
#ifndef MODEL_TOLERANCE_H
#define MODEL_TOLERANCE_H

/* The contract: an optimal point is off no constraint by more than this, */
#define FEASIBILITY_TOLERANCE 1e-7

/* and its bound is this near its objective, relative to that or to a typical cost. */
#define GAP_TOLERANCE 1e-8

/* Pricing calls a set final within this share of the contract, so that the certificate, which
 * rounds differently, agrees. */
#define PRICING_SHARE 0.5

/* An exact solve aims at this relative error: well inside the contract, and small enough that
 * an objective prints correctly to ten digits, */
#define SOLVE_TOLERANCE 1e-10

/* and misses no row by more than this, a tenth of what the contract allows. */
#define SOLVE_MISS 1e-8

/* A Farkas ray with entries of at most 1 proves infeasibility if its bound exceeds this, which
 * is far above the rounding error of the sum. */
#define FARKAS_TOLERANCE 1e-9

/* In a general LP, a sum of values that were solved for through a basis may be off by this share
 * of its terms, however large they are. */
#define BASIS_TOLERANCE 1e-11

/* Values of up to this size leave room in a double for an absolute FEASIBILITY_TOLERANCE. In a
 * general LP whose values are larger, it grows with them. */
#define LARGEST_PLAIN_VALUE 1e4

/* Two sums of doubles that differ by this share of their terms may be equal. */
#define ROUNDING_TOLERANCE 1e-13

/* A sum that is kept in a long double errs only by its terms' own few roundings: at most this share
 * of their sizes. A bound on schedules is lowered by as much before it is trusted. */
#define SUM_TOLERANCE 1e-15

#endif
