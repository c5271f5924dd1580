#include "base/threads.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>

#include "base/error.h"
#include "base/memory.h"

#ifdef _OPENMP
#include <omp.h>
#endif

/* A member spins this often, some microseconds, before it offers its core to others. */
enum { SPINS_BEFORE_YIELD = 4000 };

struct Team {
    _Alignas(64) atomic_int arrived;
    _Alignas(64) atomic_uint meeting;
};

static int chosen_count;

void threads_set_count(int count)
{
    chosen_count = count;
}

int threads_count(void)
{
#ifdef _OPENMP
    if (!omp_in_parallel())
        return MIN(chosen_count > 0 ? chosen_count : omp_get_max_threads(), MAX_THREADS);
#endif
    return 1;
}

void threads_run_team(int size, TeamFunction *function, void *context)
{
    Team team = {0};
    size = MIN(size, threads_count());
#ifdef _OPENMP
    if (size > 1) {
#pragma omp parallel num_threads(size)
        function(context, &team, omp_get_thread_num(), omp_get_num_threads());
        return;
    }
#endif
    function(context, &team, 0, MIN(size, 1));
}

void team_wait(Team *team, int members)
{
    if (members == 1)
        return;
    unsigned meeting = team->meeting;
    if (++team->arrived == members) {
        atomic_store_explicit(&team->arrived, 0, memory_order_relaxed);
        atomic_store_explicit(&team->meeting, meeting + 1, memory_order_release);
        return;
    }
    for (int spins = 0; team->meeting == meeting;) {
        if (spins < SPINS_BEFORE_YIELD)
            spins++;
        else
            sched_yield();
    }
}

typedef struct {
    ItemFunction *function;
    void *context;
    int64_t items;
    _Atomic int64_t next;
    atomic_bool failed;
    atomic_flag lock; /* over the two fields below */
    int64_t first_failure;
    char reason[ERROR_LENGTH];
} Loop;

static void record_failure(Loop *loop, int64_t item)
{
    while (atomic_flag_test_and_set(&loop->lock))
        sched_yield();
    if (!loop->failed || item < loop->first_failure) {
        loop->first_failure = item;
        snprintf(loop->reason, sizeof loop->reason, "%s", error_reason());
    }
    loop->failed = true;
    atomic_flag_clear(&loop->lock);
}

static void take_items(void *context, Team *team, int member, int members)
{
    (void)team, (void)members;
    Loop *loop = context;
    while (!loop->failed) {
        int64_t item = loop->next++;
        if (item >= loop->items)
            return;
        if (!loop->function(loop->context, item, member))
            record_failure(loop, item);
    }
}

bool threads_for_each(int64_t items, ItemFunction *function, void *context)
{
    Loop loop = {
        .function = function, .context = context, .items = items, .lock = ATOMIC_FLAG_INIT};
    threads_run_team((int)MAX(1, MIN(items, MAX_THREADS)), take_items, &loop);
    return !loop.failed || FAIL("%s", loop.reason);
}
