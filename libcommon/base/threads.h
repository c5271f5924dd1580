/* All use of OpenMP. No result may depend on how many threads there are. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

#include <stdbool.h>
#include <stdint.h>

enum { MAX_THREADS = 256 };

void threads_set_count(int count);

/* The threads that a parallel call from here would have: 1 inside another one. */
int threads_count(void);

/* Runs every item, in any order; `thread` is below threads_count() and picks a workspace.
 * If items fail, the caller gets the reason of the first of them. */
typedef bool ItemFunction(void *context, int64_t item, int thread);
bool threads_for_each(int64_t items, ItemFunction *function, void *context);

/* Runs the function on up to `size` threads at once, which meet at team_wait. */
typedef struct Team Team;
typedef void TeamFunction(void *context, Team *team, int member, int members);
void threads_run_team(int size, TeamFunction *function, void *context);
void team_wait(Team *team, int members);

#endif
