#include "mip/cuts/cutting_planes.h"

#include "base/threads.h"
#include "base/watch.h"
#include "mip/cuts/fenchel.h"
#include "mip/cuts/lazy_rows.h"
#include "mip/cuts/zero_half.h"

enum { WORK_PER_ENTRY = 10 };

typedef struct {
    const Core *core;
    const double *reduced;
    Packing *packings; /* by thread */
    Cut *cuts;         /* by agent */
} AgentPass;

static bool separate_agent(void *context, int64_t agent, int thread)
{
    AgentPass *pass = context;
    if (!watch_stopped())
        pass->cuts[agent] =
            find_fenchel_cut(pass->core, pass->reduced, (int32_t)agent, &pass->packings[thread]);
    return true;
}

/* Returns the work. */
static int64_t find_agents_cuts(const Core *core, const KnapsackRows *knapsacks,
                                const double *reduced, Cuts *cuts)
{
    Pool pool = {0};
    const int threads = threads_count();
    AgentPass pass = {core, reduced, NEW(&pool, Packing, threads),
                      NEW(&pool, Cut, knapsacks->agents)};
    for (int thread = 0; thread < threads; thread++) {
        pass.packings[thread].knapsacks = knapsacks;
        pass.packings[thread].room = COPY(&pool, knapsacks->room, knapsacks->count);
    }
    threads_for_each(knapsacks->agents, separate_agent, &pass);
    int64_t work = 0;
    for (int thread = 0; thread < threads; thread++)
        work += pass.packings[thread].work;
    for (int32_t agent = 0; agent < knapsacks->agents; agent++)
        if (pass.cuts[agent].columns.at)
            APPEND(*cuts, pass.cuts[agent]);
    pool_free(&pool);
    return work;
}

bool run_cut_round(CutRounds *rounds, Core *core, const Pricing *pricing, int64_t *work)
{
    Cuts cuts = {0};
    int64_t effort = WORK_PER_ENTRY * core->lp.start[core->lp.columns];
    if (core->lacks_rows)
        find_lazy_rows(core, &cuts);
    if (rounds->derives_cuts && rounds->rounds == 0)
        rounds->knapsacks = knapsack_rows_of(core);
    if (rounds->derives_cuts)
        effort += find_agents_cuts(core, &rounds->knapsacks, pricing->reduced.at, &cuts);
    const int64_t others = cuts.count;
    if (rounds->derives_cuts && rounds->tries_parity)
        effort += find_zero_half_cuts(core, &cuts);
    rounds->has_parity_cuts = cuts.count > others;
    rounds->rounds++;
    *work += effort / ENTRIES_PER_WORK;
    if (cuts.count == 0)
        return false;
    core_replace_cuts(core, &cuts, rounds->keeps_steps ? &rounds->steps : NULL);
    return true;
}

/* Both the steps and the core's cuts come in the order of their ids. */
void record_cuts(const CutRounds *rounds, const Core *core, Steps *steps, int64_t node)
{
    int32_t row = core->lp.rows - core->added_rows;
    for (int64_t at = 0; steps && at < rounds->steps.count; at++) {
        Step step = rounds->steps.at[at];
        while (row < core->lp.rows && core->origin[row].id < step.row)
            row++;
        if (row == core->lp.rows || core->origin[row].id != step.row)
            continue;
        const EntrySpan rows = step_rows(&rounds->steps, &step);
        const EntrySpan columns = step_columns(&rounds->steps, &step);
        step.node = node;
        steps_begin(steps, step);
        for (int64_t next = 0; next < rows.count; next++)
            steps_add_row(steps, rows.at[next].id, rows.at[next].value);
        for (int64_t next = 0; next < columns.count; next++)
            steps_add_column(steps, columns.at[next].id, columns.at[next].value);
    }
}

void cut_rounds_free(CutRounds *rounds)
{
    knapsack_rows_free(&rounds->knapsacks);
    steps_free(&rounds->steps);
}
