#include "schedule/branch.h"

#include "base/watch.h"
#include "schedule/pegs.h"

enum { STEPS_PER_PASS = 120, MOST_PASSES = 6 };

typedef struct {
    Nodes *open;
    double target;
    Incumbent *incumbent;
    int64_t work;
    Reals reduced;
    Indices chosen;
} Explorer;

static double cutoff_of(const Explorer *e)
{
    return fmin(e->target, e->incumbent->cutoff);
}

static void offer_rounding(Explorer *e, const Core *core)
{
    if (!core_round(core, e->chosen.at))
        return;
    Schedule schedule = schedule_new(e->incumbent->shape);
    core_write(core, e->chosen.at, &schedule);
    incumbent_offer(e->incumbent, &schedule);
    schedule_free(&schedule);
}

/* Returns the bound of the last duals. It goes on while their rise looks like reaching the cutoff.
 */
static double raise_bound(Explorer *e, Node *node)
{
    Core *core = &node->core;
    double bound = -INFINITY;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        bool solved = core_relax(core, 1e-9, STEPS_PER_PASS);
        e->work += STEPS_PER_PASS * (core->lp.columns + 50);
        bound = core_bound(core, e->reduced.at);
        offer_rounding(e, core);
        node->bound = fmax(node->bound, bound);
        double objective = lp_objective(&core->lp, core->point.x);
        if (solved || node->bound > cutoff_of(e) ||
            2 * fabs(objective - bound) + bound < cutoff_of(e))
            break;
    }
    return bound;
}

static int32_t choose_column(const Pegs *pegs)
{
    const Core *core = pegs->core;
    int32_t best = -1;
    double best_score = -1;
    for (int32_t column = 0; column < core->lp.columns; column++) {
        double x = core->point.x[column], score = fmax(0, x * (1 - x));
        if (pegs->peg[column] == PEG_NONE && score > best_score) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static void add_child(Explorer *e, Pegs *pegs, double bound, int32_t column, Peg peg)
{
    int32_t pegged = pegs->pegged;
    if (column < 0 || pegs_set(pegs, column, peg))
        APPEND(*e->open, (Node){pegs_shrink(pegs), bound});
    pegs_undo(pegs, pegged);
}

static void expand(Explorer *e, Node *node)
{
    const Core *core = &node->core;
    RESERVE(e->reduced, core->lp.columns);
    RESERVE(e->chosen, core->lines);
    double bound = raise_bound(e, node);
    if (node->bound > cutoff_of(e) || core->lines == 0)
        return;
    Pegs pegs;
    if (pegs_open(&pegs, core) && pegs_set_by_cost(&pegs, e->reduced.at, cutoff_of(e) - bound)) {
        int32_t column = choose_column(&pegs);
        if (column >= 0)
            add_child(e, &pegs, node->bound, column, PEG_ZERO);
        add_child(e, &pegs, node->bound, column, PEG_ONE);
    }
    pegs_close(&pegs);
}

int64_t explore(Nodes *open, double target, int64_t work, Incumbent *incumbent)
{
    Explorer e = {.open = open, .target = target, .incumbent = incumbent};
    while (open->count > 0 && e.work < work && !watch_stopped()) {
        Node node = open->at[--open->count];
        if (node.bound <= cutoff_of(&e))
            expand(&e, &node);
        core_free(&node.core);
    }
    free(e.reduced.at);
    free(e.chosen.at);
    return e.work;
}

void nodes_free(Nodes *nodes)
{
    for (int64_t at = 0; at < nodes->count; at++)
        core_free(&nodes->at[at].core);
    free(nodes->at);
    *nodes = (Nodes){0};
}
