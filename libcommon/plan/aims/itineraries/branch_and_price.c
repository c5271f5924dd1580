/* Branch and bound on the cells, with each node's bound from column generation (Barnhart and
 * others, 1998). A node bans or forces one more item. The search plunges along the forced branches,
 * which soon gives a schedule, since few agents have a true mix. It then goes on from the open node
 * of least bound. The root's duals ban every item that no better schedule can hold. */
#include "plan/aims/itineraries/branch_and_price.h"

#include <float.h>

#include "base/heap.h"
#include "plan/aims/itineraries/generation.h"
#include "plan/aims/itineraries/shared_answer.h"

enum { MOST_ITEMS = 1000000, MOST_AGENTS = 5000, NONE = -1 };

/* Nothing comes of a root that is half solved. So it may take this many times the limit on work,
 * and once it is solved, its work does not count. */
enum { ROOT_FAVOUR = 10 };

/* A value this near to a whole number counts as one. */
static const double whole_tolerance = 1e-6;

/* Forcing a nearly whole item gains little, and forcing a small one spoils the plunge. */
static const double best_fraction = 0.75;

/* Where costs have no unit, a schedule is better if it gains this share. */
static const double least_relative_gain = 5e-10;

typedef struct {
    int64_t parent, item; /* NONE at the root */
    ItemState state;
    double bound;
} Node;

struct PriceTree {
    const Knapsacks *knapsacks;
    const Rap *rap;
    const Measure *measure;
    Generator generator;
    LIST(Node) nodes;
    Heap open;     /* by bound, and then the newest; the items are the nodes' numbers negated */
    int64_t next;  /* the node that the plunge has come to, or NONE */
    double cutoff; /* a better schedule costs at most this */
    double *item_bound; /* by item */
    double *value;      /* by item, in the master's mix */
    Pool pool;
};

PriceTree *price_tree_new(const Knapsacks *k, const Rap *rap, const Measure *measure)
{
    if (k->task.count > MOST_ITEMS || rap->shape.agents > MOST_AGENTS)
        return NULL;
    PriceTree *t = memory_resize(NULL, 1, sizeof *t);
    *t = (PriceTree){k, rap, measure};
    if (!planner_open(k, &t->generator.planner)) {
        price_tree_free(t);
        return NULL;
    }
    t->generator.master = master_new(k, t->generator.planner.is_coarse ? rap : k->rap);
    t->item_bound = NEW(&t->pool, double, k->task.count);
    t->value = NEW(&t->pool, double, k->task.count);
    for (int64_t item = 0; item < k->task.count; item++)
        t->item_bound[item] = -INFINITY;
    APPEND(t->nodes, (Node){NONE, NONE, .bound = -INFINITY});
    return t;
}

void price_tree_free(PriceTree *t)
{
    if (!t)
        return;
    planner_free(&t->generator.planner);
    master_free(&t->generator.master);
    free(t->nodes.at);
    free(t->open.at);
    pool_free(&t->pool);
    free(t);
}

static double cutoff_below(const PriceTree *t, double cost)
{
    const Measure *measure = t->measure;
    const Granularity *g = &measure->granularity;
    if (cost == INFINITY)
        return fmin(t->knapsacks->most_cost, DBL_MAX);
    if (g->unit > 0 && fabs(cost) < 0x1p52 * g->unit)
        return add_up(cost, 4 * g->error - g->unit);
    return g->unit > 0 ? cost : cost - least_relative_gain * fmax(fabs(cost), measure->typical);
}

static void set_states(PriceTree *t, int64_t node)
{
    uint8_t *state = t->generator.planner.state;
    for (int64_t item = 0; item < t->knapsacks->task.count; item++)
        state[item] = t->item_bound[item] > t->cutoff ? ITEM_BANNED : ITEM_OPEN;
    for (const Node *n = &t->nodes.at[node]; n->parent != NONE; n = &t->nodes.at[n->parent])
        state[n->item] = (uint8_t)n->state;
}

static void add_up_values(PriceTree *t)
{
    const Master *m = &t->generator.master;
    for (int64_t item = 0; item < t->knapsacks->task.count; item++)
        t->value[item] = 0;
    for (const MasterColumn *c = m->columns.at; c < m->columns.at + m->columns.count; c++)
        for (int64_t at = c->first_item; c->x > 0 && at < c->end_item; at++)
            t->value[m->taken.at[at]] += c->x;
}

static bool is_fractional(double value)
{
    return fabs(value - rint(value)) > whole_tolerance;
}

/* The open item whose fraction is nearest to the best. Where a whole mix leaves the node in doubt,
 * it is one in use, or else any. NONE if none is open. */
static int64_t choose_item(const PriceTree *t)
{
    int64_t best = NONE;
    double best_score = -INFINITY;
    for (int64_t item = 0; item < t->knapsacks->task.count; item++) {
        const double value = t->value[item];
        const double score = is_fractional(value) ? 2 - fabs(value - best_fraction)
                             : value > 0.5        ? 0
                                                  : -1;
        if (t->generator.planner.state[item] == ITEM_OPEN && score > best_score) {
            best = item;
            best_score = score;
        }
    }
    return best;
}

/* Takes the mix's rounding as the answer's schedule, if it passes the checker and is cheaper. */
static bool offer_rounding(PriceTree *t, Answer *answer)
{
    Cells cells = {0};
    for (int64_t item = 0; item < t->knapsacks->task.count; item++)
        if (t->value[item] > 0.5)
            APPEND(cells, knapsacks_cell(t->knapsacks, item));
    const bool read = take_if_cheaper(t->rap, &cells, answer);
    free(cells.at);
    t->cutoff = cutoff_below(t, answer->objective);
    return read;
}

static double rounded_up(const PriceTree *t, double bound)
{
    return round_up_to_granularity((Total){bound}, t->measure->granularity).high;
}

static void branch(PriceTree *t, int64_t node, int64_t item)
{
    const double bound = t->nodes.at[node].bound;
    heap_push(&t->open, bound, -t->nodes.count);
    APPEND(t->nodes, (Node){node, item, ITEM_BANNED, bound});
    t->next = t->nodes.count;
    APPEND(t->nodes, (Node){node, item, ITEM_FORCED, bound});
}

/* Leaves the node as the next one if its work is cut short. The root is solved in full, for the
 * sake of its duals. Elsewhere a mix is enough once more columns could not raise the bound. */
static bool visit(PriceTree *t, bool any_schedule, int64_t most_work, Answer *answer)
{
    const int64_t number = t->next;
    Node *node = &t->nodes.at[number];
    const double slack = whole_tolerance * t->generator.master.scale;
    const double enough = number == 0 ? -INFINITY : any_schedule ? INFINITY : node->bound + slack;
    set_states(t, number);
    const bool is_solved =
        node->bound > t->cutoff ||
        generate_columns(&t->generator, (GenerationGoal){enough, t->cutoff, most_work},
                         &node->bound);
    node->bound = rounded_up(t, node->bound);
    t->next = is_solved ? NONE : number;
    if (!is_solved || node->bound > t->cutoff)
        return true;
    if (number == 0 && !any_schedule)
        bound_items(&t->generator, t->item_bound);
    add_up_values(t);
    const int64_t item = choose_item(t);
    if ((item == NONE || !is_fractional(t->value[item])) && !offer_rounding(t, answer))
        return false;
    if (item != NONE && node->bound <= t->cutoff)
        branch(t, number, item);
    return true;
}

static double least_open_bound(const PriceTree *t)
{
    return fmin(t->next == NONE ? INFINITY : t->nodes.at[t->next].bound,
                t->open.count == 0 ? INFINITY : t->open.at[0].key);
}

bool price_tree_explore(PriceTree *t, const SearchOptions *options, int64_t work_limit,
                        Answer *answer)
{
    int64_t other_work = answer->work - generator_work(&t->generator);
    t->cutoff = cutoff_below(t, answer->objective);
    for (bool goes_on = true; goes_on;) {
        if (t->next == NONE)
            t->next = -heap_pop(&t->open).item;
        const int64_t node = t->next;
        const double objective = answer->objective, bound = answer->bound;
        if (!visit(t, options->any_schedule,
                   (work_limit - other_work) * (node == 0 ? ROOT_FAVOUR : 1), answer))
            return false;
        if (node == 0 && t->next != 0)
            other_work = answer->work - generator_work(&t->generator);
        answer->work = other_work + generator_work(&t->generator);
        answer->bound = fmax(bound, least_open_bound(t));
        if (answer->bound > t->cutoff) {
            const bool has_schedule = answer->objective < INFINITY;
            answer->status = has_schedule ? STATUS_OPTIMAL : STATUS_INFEASIBLE;
            answer->bound =
                has_schedule && t->measure->granularity.unit == 0 ? t->cutoff : answer->objective;
            return true;
        }
        if (options->report && (answer->objective < objective || answer->bound > bound))
            options->report(options->context, answer);
        goes_on = t->next != node && !answer_suffices(answer, t->measure, options);
    }
    return true;
}
