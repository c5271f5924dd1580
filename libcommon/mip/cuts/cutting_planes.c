#include "mip/cuts/cutting_planes.h"

#include "base/threads.h"
#include "base/watch.h"
#include "mip/core/lagrangian.h"
#include "mip/core/node_lp.h"
#include "mip/cuts/fenchel.h"

enum { STEPS_PER_ROUND = 600, ROUNDS_COMPARED = 3, WORK_PER_ENTRY = 10 };

/* The rounds end once the last few have made less than this share of the whole rise. */
static const double least_progress = 0.02, accuracy = 1e-4;

typedef struct {
    const Core *core;
    const double *reduced;
    Packing *packings; /* by thread */
    Cut *cuts;         /* by agent */
} CutPass;

static bool separate_agent(void *context, int64_t agent, int thread)
{
    CutPass *round = context;
    round->cuts[agent] = watch_stopped()
                             ? (Cut){0}
                             : find_fenchel_cut(round->core, round->reduced, (int32_t)agent,
                                                &round->packings[thread]);
    return true;
}

static bool is_slack(const Core *core, int32_t row, const double *activity)
{
    return core->point.y[row] == 0 && activity[row] < core->lp.row_upper[row] - 0.01;
}

/* Adds the rows, and returns their entries by column. */
static Lp add_cut_rows(Core *next, const Cut *cuts, int32_t count, int32_t columns)
{
    int64_t entries = 0;
    for (int32_t at = 0; at < count; at++)
        entries += cuts[at].entries.count;
    Lp by_column = lp_new(0, columns, entries);
    for (const Cut *cut = cuts; cut < cuts + count; cut++)
        for (int64_t at = 0; at < cut->entries.count; at++)
            by_column.start[cut->entries.at[at].column + 1]++;
    for (int32_t column = 0; column < columns; column++)
        by_column.start[column + 1] += by_column.start[column];
    int64_t *place = COPY(&by_column.pool, by_column.start, columns);
    for (const Cut *cut = cuts; cut < cuts + count; cut++) {
        double largest = 0;
        for (int64_t at = 0; at < cut->entries.count; at++)
            largest = fmax(largest, fabs(cut->entries.at[at].value));
        if (largest == 0)
            continue;
        const double unit = ldexp(1, -ilogb(largest));
        const int32_t row = core_add_row(next, (Range){-INFINITY, cut->upper * unit}, unit, 0);
        next->cuts++;
        for (const CutEntry *e = cut->entries.at; e < cut->entries.at + cut->entries.count; e++) {
            by_column.index[place[e->column]] = row;
            by_column.value[place[e->column]++] = e->value * unit;
        }
    }
    return by_column;
}

static void replace_cuts(Core *core, const Cut *cuts, int32_t count, int64_t entries)
{
    const Lp *lp = &core->lp;
    Pool pool = {0};
    double *activity = NEW(&pool, double, lp->rows);
    int32_t *place = NEW(&pool, int32_t, lp->rows);
    lp_activities(lp, core->point.x, activity);
    Core next =
        core_new_from(core, lp->rows + count, lp->columns, lp->start[lp->columns] + entries);
    for (int32_t row = 0; row < lp->rows; row++)
        place[row] =
            row >= lp->rows - core->cuts && is_slack(core, row, activity)
                ? -1
                : core_copy_row(&next, core, row, (Range){lp->row_lower[row], lp->row_upper[row]});
    Lp added = add_cut_rows(&next, cuts, count, lp->columns);
    for (int32_t column = 0; column < lp->columns; column++) {
        core_copy_entries(&next, core, column, place);
        for (int64_t at = added.start[column]; at < added.start[column + 1]; at++)
            core_add_entry(&next, added.index[at], added.value[at]);
        core_end_column(&next, core->choice[column], lp->cost[column], lp->upper[column],
                        core->point.x[column]);
    }
    lp_free(&added);
    pool_free(&pool);
    core_free(core);
    *core = next;
}

/* Returns whether it found a cut. */
static bool run_round(Core *core, const KnapsackRows *knapsacks, const double *reduced,
                      int64_t *work)
{
    Pool pool = {0};
    const int threads = threads_count();
    CutPass round = {core, reduced, NEW(&pool, Packing, threads),
                     NEW(&pool, Cut, knapsacks->agents)};
    for (int thread = 0; thread < threads; thread++) {
        round.packings[thread].knapsacks = knapsacks;
        round.packings[thread].room = COPY(&pool, knapsacks->room, knapsacks->count);
    }
    threads_for_each(knapsacks->agents, separate_agent, &round);
    int64_t entries = 0, effort = WORK_PER_ENTRY * core->lp.start[core->lp.columns];
    for (int thread = 0; thread < threads; thread++)
        effort += round.packings[thread].work;
    *work += effort / ENTRIES_PER_WORK;
    for (int32_t agent = 0; agent < knapsacks->agents; agent++)
        entries += round.cuts[agent].entries.count;
    if (entries > 0)
        replace_cuts(core, round.cuts, knapsacks->agents, entries);
    for (int32_t agent = 0; agent < knapsacks->agents; agent++)
        free(round.cuts[agent].entries.at);
    pool_free(&pool);
    return entries > 0;
}

static Total solve(Core *core, Total cutoff, double *reduced, int64_t *work)
{
    if (!suits_simplex(core)) {
        core_relax(core, accuracy, STEPS_PER_ROUND, work);
        return core_bound(core, reduced);
    }
    NodeLp lp;
    node_lp_open(&lp, core);
    const Total bound = node_lp_solve(&lp, NULL, cutoff, reduced);
    *work += node_lp_close(&lp);
    return bound;
}

static bool is_stalling(const Reals *rises)
{
    const double *last = rises->at + rises->count - 1;
    return rises->count > ROUNDS_COMPARED &&
           *last - last[-ROUNDS_COMPARED] <= least_progress * *last;
}

Total add_cutting_planes(Core *core, CutOptions options, int64_t *work)
{
    double *reduced = memory_resize(NULL, core->lp.columns, sizeof *reduced);
    KnapsackRows knapsacks = {0};
    Reals rises = {0};
    const Total first = solve(core, options.cutoff, reduced, work);
    Total bound = first;
    for (int round = 0; bound.high < INFINITY && !total_less(options.cutoff, bound); round++) {
        APPEND(rises, total_minus(bound, first));
        if ((options.goes_on && !options.goes_on(options.context, bound)) ||
            round == options.most_rounds || is_stalling(&rises) || watch_stopped())
            break;
        if (round == 0)
            knapsacks = knapsack_rows_of(core, options.agents);
        if (!run_round(core, &knapsacks, reduced, work))
            break;
        bound = total_max(bound, solve(core, options.cutoff, reduced, work));
    }
    knapsack_rows_free(&knapsacks);
    free(rises.at);
    free(reduced);
    return bound;
}
