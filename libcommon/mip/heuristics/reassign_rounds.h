/* Exact re-solves of one round against the others, over the whole instance. */
#ifndef MIP_HEURISTICS_REASSIGN_ROUNDS_H
#define MIP_HEURISTICS_REASSIGN_ROUNDS_H

#include "model/rap.h"
#include "model/schedule.h"

/* Re-solves rounds until none gains. The schedule may break any rule but a forbidden cell; *valid
 * says whether it ends up keeping all. Adds to *work. Fails only if costs cannot be read. */
bool reassign_rounds(const Rap *rap, Schedule *schedule, bool *valid, int64_t *work);

#endif
