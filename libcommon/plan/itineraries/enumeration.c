/* The dynamic program knows an agent's loads, repeats and knapsack, but not its personal rules,
 * which would multiply its states. So where its answer breaks one, the itineraries are enumerated
 * depth first along its steps. A branch ends once it breaks a rule, or once the table shows that it
 * cannot beat the best so far. The table is exact but for those rules, so few branches go far. */
#include "plan/itineraries/enumeration.h"

/* Each step is a level of recursion. */
enum { MOST_VISITS = 20000, MOST_STEPS = 2000, WORK_PER_VISIT = 10 };

typedef struct {
    Planner *planner;
    const Program *program;
    int32_t agent;
    Ids items, best_items;
    double best_price;
    int64_t visits;
} Enumeration;

/* Where a branch stands. */
typedef struct {
    int64_t step;
    int32_t place;  /* in the step's layer */
    int32_t judged; /* the tasks before this one have passed the rules */
    const Transition
        *first; /* a task's open moves are made in their order, and this may come next */
    double price;
} Branch;

static bool rules_allow(const Planner *planner, int32_t agent, int32_t first_task, int32_t end)
{
    for (int32_t task = first_task; task < end; task++)
        if (!personal_rules_allow(&planner->personal, agent, planner->taken, task))
            return false;
    return true;
}

static void toggle(Planner *planner, int32_t task, int32_t round)
{
    planner->taken[task] ^= (RoundMask)1 << round;
}

static void toggle_all(Planner *planner, const Ids *items)
{
    for (int64_t at = 0; at < items->count; at++) {
        const Cell cell = knapsacks_cell(planner->knapsacks, items->at[at]);
        toggle(planner, cell.task, cell.round);
    }
}

bool itinerary_keeps_rules(Planner *planner, int32_t agent, const Ids *items)
{
    if (planner->personal.of_agent[agent].count == 0)
        return true;
    const int32_t tasks = planner->knapsacks->rap->shape.tasks;
    toggle_all(planner, items);
    const bool keeps = rules_allow(planner, agent, 0, tasks);
    toggle_all(planner, items);
    planner->work += (int64_t)tasks * WORK_PER_VISIT;
    return keeps;
}

/* To pass a step is to pass the task's later steps too. */
static Branch after_passing(const Program *p, Branch branch)
{
    do
        branch.step++;
    while (branch.step < p->steps.count && p->steps.at[branch.step].repeat > 0);
    return branch;
}

static Branch after_move(const Enumeration *e, Branch branch, Branching choice,
                         const Transition *move)
{
    return (Branch){branch.step + 1, branch.place + move_jump(e->program, move), branch.judged,
                    choice.may_pass ? move + 1 : branch.first,
                    branch.price + e->planner->price[move->item]};
}

static double bound_of(const Enumeration *e, Branch branch)
{
    const int64_t layer = (int64_t)e->program->states * e->program->weights;
    return branch.price + e->planner->table.at[branch.step * layer + branch.place];
}

static void copy_items(Ids *to, const Ids *from)
{
    to->count = 0;
    for (int64_t at = 0; at < from->count; at++)
        APPEND(*to, from->at[at]);
}

static void visit(Enumeration *e, Branch branch);

static void make_move(Enumeration *e, Branch branch, Branching choice, const Transition *move)
{
    const int32_t task = e->planner->knapsacks->task.at[move->item];
    toggle(e->planner, task, move->round);
    APPEND(e->items, move->item);
    visit(e, after_move(e, branch, choice, move));
    e->items.count--;
    toggle(e->planner, task, move->round);
}

/* Goes to the children that can beat the best, the cheapest first. */
static void visit_children(Enumeration *e, Branch branch)
{
    const Branching choice = planner_choice(e->planner, e->program, branch.step);
    const Branch passed = after_passing(e->program, branch);
    const Transition *moves[MASK_ROUNDS + 1] = {NULL}; /* null is to pass */
    double bounds[MASK_ROUNDS + 1] = {choice.may_pass ? bound_of(e, passed) : INFINITY};
    int count = 1;
    for (const Transition *move = MAX(choice.first, branch.first); move < choice.end; move++) {
        if (!planner_may_make(e->planner, choice, move) ||
            !move_fits(e->program, move, branch.place))
            continue;
        const double bound = bound_of(e, after_move(e, branch, choice, move));
        int at = count++;
        for (; at > 0 && bounds[at - 1] > bound; at--) {
            bounds[at] = bounds[at - 1];
            moves[at] = moves[at - 1];
        }
        bounds[at] = bound;
        moves[at] = move;
    }
    for (int at = 0; at < count && bounds[at] < e->best_price; at++)
        if (moves[at])
            make_move(e, branch, choice, moves[at]);
        else
            visit(e, passed);
}

static void visit(Enumeration *e, Branch branch)
{
    const Program *p = e->program;
    const Knapsacks *k = e->planner->knapsacks;
    const bool is_complete = branch.step == p->steps.count;
    const int32_t task = is_complete ? k->rap->shape.tasks
                                     : k->task.at[p->moves.at[p->steps.at[branch.step].first].item];
    if (++e->visits > MOST_VISITS || !rules_allow(e->planner, e->agent, branch.judged, task))
        return;
    branch.judged = task;
    if (!is_complete) {
        visit_children(e, branch);
        return;
    }
    e->best_price = branch.price;
    copy_items(&e->best_items, &e->items);
}

void enumerate_itineraries(Planner *planner, int32_t agent, Ids *items, double *price)
{
    const Program *p = &planner->programs[agent];
    if (p->steps.count > MOST_STEPS)
        return;
    Enumeration e = {planner, p, agent, .best_price = INFINITY};
    visit(&e, (Branch){.first = p->moves.at});
    if (e.visits <= MOST_VISITS) {
        copy_items(items, &e.best_items);
        *price = e.best_price;
    }
    planner->work += e.visits * WORK_PER_VISIT;
    free(e.items.at);
    free(e.best_items.at);
}
