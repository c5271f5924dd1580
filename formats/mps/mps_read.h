/* MPS, fixed or free, as a general LP. docs/general-lp.md lists what is accepted. */
#ifndef FORMATS_MPS_MPS_READ_H
#define FORMATS_MPS_MPS_READ_H

#include "model/instance.h"

/* What a reader of models set aside, for the tool to tell the user. */
typedef struct {
    bool fixed;            /* the fields had to be found by their columns */
    int32_t integers;      /* columns that were relaxed */
    int32_t free_rows;     /* N rows besides the objective, which were dropped */
    int64_t ignored_cards; /* of a second RHS, RANGES or BOUNDS set */
} ModelNotes;

/* For infinity, writers use 1e30, and some 1e20. */
static inline double mps_bound(double value)
{
    return fabs(value) >= 1e20 ? copysign(INFINITY, value) : value + 0.0;
}

bool looks_like_mps(const Bytes *text);

/* The reason begins with `name` and the line. Free the instance in any case. */
bool mps_read(const char *name, const Bytes *text, Instance *instance, ModelNotes *notes);

#endif
