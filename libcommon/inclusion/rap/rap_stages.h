/* The seed, restrict and price stages of a RAP, and what their files share. */
#ifndef INCLUSION_RAP_RAP_STAGES_H
#define INCLUSION_RAP_RAP_STAGES_H

#include "base/error.h"
#include "inclusion/stages.h"
#include "model/schedule.h"

bool rap_seed(const Instance *instance, Strategy strategy, Restriction *set);
bool rap_restrict(const Instance *instance, Restriction *set);
bool rap_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next);

/* Also hands over the seed's schedule, which ignores loads and extra rows, and may have holes if
 * the set is elastic. Free it in any case.
 */
bool rap_seed_with_schedule(const Instance *instance, Strategy strategy, Restriction *set,
                            Schedule *schedule);

/* Where each line's columns begin among ascending ids, and where the last line's end. */
int32_t *line_starts(Pool *pool, const Shape *shape, const Ids *columns);

/* Likewise for each agent's pair rows. */
int32_t *pair_row_starts(Pool *pool, const Shape *shape, const Ids *rows);

/* Appends the row of each pair whose columns' x, or without x their number, exceeds its limit. */
void list_overfull_pairs(const Rap *rap, const Ids *columns, const double *x, Ids *rows);

/* Adds what every restriction holds: the agent and task rows, the extra columns of its extra rows
 * and, by the default strategy, the row of each pair with enough columns to break it. The paper
 * leaves out the redundant rows. */
void add_implied(const Rap *rap, Strategy strategy, Ids *rows, Ids *columns);

/* The same for a set, whose values are carried over. */
void include_implied(const Rap *rap, Restriction *set);

#endif
