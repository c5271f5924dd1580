/* The heuristics, taken in turn. */
#ifndef MIP_HEURISTICS_HEURISTICS_H
#define MIP_HEURISTICS_HEURISTICS_H

#include "mip/core/core.h"
#include "mip/heuristics/elite.h"
#include "mip/incumbent.h"
#include "model/rap.h"

typedef struct {
    const Core *core;      /* presolved, and with the LP's point */
    const Solution *start; /* to be repaired, in place of the job's heuristic; or null */
    Total bound;           /* a schedule that meets it ends the job */
    int64_t number;        /* decides the heuristic, and all that is left to chance */
    int64_t work;          /* it begins no further attempt after this much */
    Elite *elite;          /* the job's own, to which it adds */
} Attempts;

/* Adds what it took to *work. Fails only if costs cannot be read. */
bool improve(Attempts attempts, Incumbent *incumbent, int64_t *work);

#endif
