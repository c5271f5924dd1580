/* The way into GLPK, for the files of libcommon/lp alone. */
#ifndef LP_GLPK_H
#define LP_GLPK_H

#include <glpk.h>

#include "model/lp.h"

typedef enum { GLPK_DONE, GLPK_STOPPED, GLPK_FAILED } GlpkOutcome;

/* Runs work that calls GLPK, which can then neither print nor abort. If GLPK meets an error, the
 * reason is set. If it reports progress once watch_stopped(), it is stopped. In both cases the work
 * is left by a jump and all of this thread's GLPK objects are freed, so the work must keep its own
 * memory in a pool that the caller frees. Calls do not nest. */
GlpkOutcome glpk_guarded(void (*work)(void *context), void *context);

/* These are for guarded work. */
glp_prob *glpk_load(const Lp *lp, Pool *pool);
void glpk_set_basis(glp_prob *problem, const Lp *lp, const Point *point);
void glpk_get_point(glp_prob *problem, const Lp *lp, Point *point);

/* Defaults, with reports often enough for a stop to be prompt. */
glp_smcp glpk_simplex_parameters(void);

#endif
