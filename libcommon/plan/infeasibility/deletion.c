/* A thing is dropped for good if there is still no schedule without it. What is left is irreducible
 * (Chinneck and Dravnieks, 1991). Whole runs are tried at once, and halved if they cannot go, so k
 * things among n take about 2 k log n trials, as in QuickXplain (Junker, 2004). */
#include "plan/infeasibility/deletion.h"

#include "base/watch.h"

static void set_all(bool *keep, const int32_t *things, int64_t count, bool value)
{
    for (int64_t at = 0; at < count; at++)
        keep[things[at]] = value;
}

static bool gives_up(const Filter *f)
{
    return watch_stopped() ||
           (f->most_left > 0 && f->needed.count + f->undecided.count > f->most_left);
}

/* Returns whether all were dropped. `known` is the verdict without them all, if there is one. */
static bool drop_run(Filter *f, const int32_t *things, int64_t count, const Status *known)
{
    if (gives_up(f))
        return false;
    set_all(f->keep, things, count, false);
    const Status status = known ? *known : f->judge(f->context);
    if (status == STATUS_INFEASIBLE)
        return true;
    set_all(f->keep, things, count, true);
    if (count == 1 && status == STATUS_FEASIBLE)
        APPEND(f->needed, things[0]);
    else if (count == 1)
        APPEND(f->undecided, things[0]);
    else {
        const bool later_are_gone = drop_run(f, things + count / 2, count - count / 2, NULL);
        drop_run(f, things, count / 2, later_are_gone ? &status : NULL);
    }
    return false;
}

bool filter_run(Filter *f, const Indices *candidates)
{
    f->needed.count = f->undecided.count = 0;
    if (candidates->count > 0)
        drop_run(f, candidates->at, candidates->count, NULL);
    return !gives_up(f);
}

void filter_free(Filter *f)
{
    free(f->needed.at);
    free(f->undecided.at);
}
