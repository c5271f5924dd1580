/* The truth about a tiny RAP: all its schedules, against which lemmas and conclusions are held in
 * exact arithmetic. What they mean is taken from "Proof" in formats/SPEC.md. */
#ifndef TESTS_UNIT_TRUTH_H
#define TESTS_UNIT_TRUTH_H

#include "verify/proof/conclusion.h"

typedef struct {
    const Rap *rap;
    Reals cost;     /* by column */
    Entries values; /* of each schedule's cells, and then of its extra columns that have a cost */
    Ids end;        /* by schedule: where its values end */
} Truth;

/* Returns false if there are too many schedules. Free it in any case. */
bool truth_open(Truth *truth, const Rap *rap);
void truth_free(Truth *truth);

/* Replaces the ids by those of a schedule's cells. */
void truth_list_cells(const Truth *truth, int64_t schedule, Ids *ids);

/* Whether no schedule in the lemma's question costs less than the bound, in its form. */
bool truth_admits_bound(const Truth *truth, const Aims *aims, const Lemma *lemma, Total bound);

/* Fails the running test unless all that it says is true. `typical` is the scale of a cost near
 * zero, on which the tolerance of costs without a granule depends. */
void truth_judge(const Truth *truth, const Proof *proof, const Conclusion *conclusion,
                 double typical);

#endif
