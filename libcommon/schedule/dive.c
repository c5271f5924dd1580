#include "schedule/dive.h"

#include "base/sort.h"
#include "base/watch.h"
#include "schedule/pegs.h"

static const double accuracy = 1e-3, nearly_whole = 0.02;

/* Pegs at 1 the largest fractional columns, or at 0 those that turn out to be impossible. */
static bool peg_largest(Pegs *pegs, DivePlan plan, Random *random)
{
    const Core *core = pegs->core;
    Pool pool = {0};
    int32_t *column = NEW(&pool, int32_t, core->lines), count = 0, fractional = 0;
    double *key = NEW(&pool, double, core->lines);
    core_round(core, column);
    for (int32_t line = 0; line < core->lines; line++) {
        double x = core->point.x[column[line]];
        fractional += x < 1 - nearly_whole;
        key[line] = (x < 1 - nearly_whole ? -x : 1 - x) -
                    plan.noise * random_fraction(random) * (x < 1 - nearly_whole);
    }
    int32_t *order = order_by_real(&pool, key, core->lines);
    bool open = true;
    for (int32_t at = 0; open && at < core->lines && count <= plan.share * fractional; at++) {
        int32_t pegged = pegs->pegged, largest = column[order[at]];
        if (pegs->peg[largest] != PEG_NONE)
            continue;
        count++;
        if (!pegs_set(pegs, largest, PEG_ONE)) {
            pegs_undo(pegs, pegged);
            open = pegs_set(pegs, largest, PEG_ZERO);
        }
    }
    pool_free(&pool);
    return open;
}

DiveEnd dive(const Core *root, DivePlan plan, Random *random, Schedule *schedule, int64_t *work)
{
    Pool pool = {0};
    int32_t *chosen = NEW(&pool, int32_t, root->lines);
    double *reduced = NEW(&pool, double, root->lp.columns);
    Core own = {0};
    DiveEnd end = DIVE_ABANDONED;
    for (const Core *core = root; !watch_stopped(); core = &own) {
        double gap = plan.cutoff - core_bound(core, reduced);
        if (gap < 0)
            break;
        bool arrived = core_round(core, chosen);
        Pegs pegs;
        bool open = pegs_open(&pegs, core) && !arrived && peg_largest(&pegs, plan, random);
        Core next = open ? pegs_shrink(&pegs) : (Core){0};
        pegs_close(&pegs);
        if (!open) {
            core_write(core, chosen, schedule);
            end = arrived ? DIVE_ARRIVED : DIVE_STUCK;
            break;
        }
        core_free(&own);
        own = next;
        core_relax(&own, accuracy, plan.steps);
        *work += plan.steps * own.lp.columns;
    }
    core_free(&own);
    pool_free(&pool);
    return end;
}
