/* Every tolerance that decides an answer, each with its reason. */
#ifndef MODEL_TOLERANCE_H
#define MODEL_TOLERANCE_H

/* The contract: an optimal point is off no constraint by more than this, */
#define FEASIBILITY_TOLERANCE 1e-7

/* and its bound is this near its objective, relative to that or to a typical cost. */
#define GAP_TOLERANCE 1e-8

/* Where costs have no granule, a schedule is optimal once its bound is this near, in the same
 * sense.
 */
#define SCHEDULE_GAP_TOLERANCE 1e-9

/* Pricing calls a set final within this share of the contract, so that the certificate, which
 * rounds differently, agrees. */
#define PRICING_SHARE 0.5

/* An exact solve aims at this relative error: well inside the contract, and small enough that
 * an objective prints correctly to ten digits, */
#define SOLVE_TOLERANCE 1e-10

/* and misses no row by more than this, a tenth of what the contract allows. */
#define SOLVE_MISS 1e-8

/* Where no basis can be afforded, each further digit of the gap takes three times as long. Such a
 * solve ends here, which leaves pricing its share. The objective is then right to some nine digits.
 */
#define LONG_SOLVE_TOLERANCE 4.8e-9

/* A solve to an accuracy below this is called fine, and ends on a point that meets its rows. */
#define FINE_ACCURACY 0.9e-3

/* In a general LP, a bound or a cost may also be off by this share of itself, since a large
 * one has no digits at the absolute tolerance. */
#define DATA_TOLERANCE 1e-11

/* But a tolerance is at most this share of the least row bound, or of the least cost, which would
 * else get lost in it. One that is as far below its unit as the second figure does not count. */
#define DATUM_SHARE 1e-4
#define NEGLIGIBLE_DATUM 1e-10

/* A RAP's ray must hold even if every row bound gives way by FEASIBILITY_TOLERANCE. A general LP's
 * must be exact for coefficients that differ from the instance's by at most this share: in their
 * last two bits. Doubles cannot hold a ray such as (1, 1/3) more closely. */
#define LAST_BITS 0x1p-51

/* Values of up to this size leave room in a double for an absolute FEASIBILITY_TOLERANCE. In a
 * general LP whose values are larger, it grows with them. */
#define LARGEST_PLAIN_VALUE 1e4

/* Two sums of doubles that differ by this share of their terms may be equal. */
#define ROUNDING_TOLERANCE 1e-13

/* The costs that a schedule's file states may add up to this share more or less than its true cost.
 */
#define SUM_TOLERANCE 1e-15

#endif
