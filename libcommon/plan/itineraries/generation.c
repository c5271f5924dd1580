/* Takes the agents' knapsacks, and gives a bound far above the LP's.
 *
 * The LP lets an agent mix an itinerary that is too dear with one that is cheap. Here it may mix
 * only itineraries that fit (Dantzig and Wolfe, 1960), which are generated as the master's duals y
 * ask for them. Any y gives each item a price, its cost less y times its terms. A schedule then
 * costs at least y times the rows' bounds, plus each agent's cheapest itinerary at those prices.
 * This bound is worked out here with a margin for rounding, so no verdict rests on the master's
 * solve.
 */
#include "plan/itineraries/generation.h"

#include "base/sort.h"
#include "base/watch.h"

enum { MOST_SOLVES = 300, PENALTY_GROWTH = 4, MOST_PENALTY = 1000000 };

/* Far more than rounding can take from a price or an itinerary, as a share of their terms. */
static const double price_error = 1e-12;

/* An itinerary must gain this share of the penalty, and a smaller miss counts as none. */
static const double least_gain = 1e-7, least_miss = 1e-6;

/* From a cold start the duals swing wildly. Prices are then taken this much of the way towards the
 * best duals so far (Wentges, 1997). */
static const double smoothing = 0.8;

/* The lists are by agent. */
typedef struct {
    double *known;    /* the least price of its itineraries in the master that are not shut out */
    double *cheapest; /* of all its itineraries, rounded down */
    double *margin;   /* by how much */
    Pool pool;
} Prices;

static Prices prices_new(int32_t agents)
{
    Prices p = {0};
    p.known = NEW(&p.pool, double, agents);
    p.cheapest = NEW(&p.pool, double, agents);
    p.margin = NEW(&p.pool, double, agents);
    return p;
}

/* Shuts out the itineraries that hold a banned item or lack a forced one. */
static void respect_states(Generator *g)
{
    Master *m = &g->master;
    const Knapsacks *k = m->knapsacks;
    const uint8_t *state = g->planner.state;
    Pool pool = {0};
    int32_t *forced = NEW(&pool, int32_t, g->planner.agents);
    for (int64_t line = 0; line < shape_lines(&k->rap->shape); line++)
        for (int64_t item = k->start[line]; item < k->start[line + 1]; item++)
            forced[line % g->planner.agents] += state[item] == ITEM_FORCED;
    for (MasterColumn *c = m->columns.at; c < m->columns.at + m->columns.count; c++) {
        int32_t held[ITEM_FORCED + 1] = {0};
        for (int64_t at = c->first_item; at < c->end_item; at++)
            held[state[m->taken.at[at]]]++;
        if (c->owner >= 0)
            c->upper =
                held[ITEM_BANNED] == 0 && held[ITEM_FORCED] == forced[c->owner] ? INFINITY : 0;
    }
    m->work += k->task.count / 4 + m->taken.count;
    pool_free(&pool);
}

/* Chooses for the next LP each agent's cheapest itinerary, and of the others about two for each
 * row, by their reduced costs. */
static void choose_columns(Master *m, Prices *p)
{
    const int32_t agents = m->knapsacks->rap->shape.agents;
    Pool pool = {0};
    double *price = NEW(&pool, double, m->columns.count), size = 0;
    Reals excess = {0};
    for (int32_t agent = 0; agent < agents; agent++)
        p->known[agent] = INFINITY;
    for (int64_t at = 0; at < m->columns.count; at++) {
        const MasterColumn *c = &m->columns.at[at];
        if (c->owner >= 0 && c->upper > 0) {
            price[at] = master_price(m, c, 1, &size);
            p->known[c->owner] = fmin(p->known[c->owner], price[at]);
        }
    }
    for (int64_t at = 0; at < m->columns.count; at++)
        if (m->columns.at[at].owner >= 0 && m->columns.at[at].upper > 0)
            APPEND(excess, price[at] -= p->known[m->columns.at[at].owner]);
    const int64_t most = 3 * (int64_t)m->included;
    const double widest =
        excess.count > most ? reals_select(excess.at, excess.count, most) : INFINITY;
    for (int64_t at = 0; at < m->columns.count; at++)
        m->columns.at[at].is_chosen = m->columns.at[at].upper > 0 && price[at] <= widest;
    m->work += m->columns.count * 4;
    free(excess.at);
    pool_free(&pool);
}

/* What the rows and the families' own columns add to the bound. Drops a y of the wrong sign. */
static Sum bound_of_rows(Master *m, double share)
{
    Sum bound = {0};
    for (int64_t number = m->knapsacks->rap->shape.agents; number < m->rows.count; number++) {
        MasterRow *row = &m->rows.at[number];
        const double active = row->y > 0 ? row->bounds.lower : row->bounds.upper;
        row->y = isfinite(active) && isfinite(row->y) ? row->y : 0;
        sum_add_product(&bound, row->y, active);
    }
    for (const MasterColumn *c = m->columns.at; c < m->columns.at + m->own_columns; c++) {
        double size = 0;
        const double price = master_price(m, c, share, &size);
        sum_add_product(&bound, fmin(0, price - price_error * size), c->upper);
    }
    return bound;
}

/* Finds the agent's cheapest itinerary with the costs times `share`, and returns its price. */
static double price_agent(Generator *g, Prices *p, int32_t agent, double share, Ids *items)
{
    const Knapsacks *k = g->master.knapsacks;
    const Shape *shape = &k->rap->shape;
    p->margin[agent] = 0;
    for (int64_t line = agent; line < shape_lines(shape); line += shape->agents) {
        double largest = 0;
        for (int64_t item = k->start[line]; item < k->start[line + 1]; item++) {
            double size = 0;
            if (g->planner.state[item] != ITEM_BANNED)
                g->planner.price[item] =
                    master_price(&g->master, &g->master.items[item], share, &size);
            largest = MAX(largest, size);
        }
        p->margin[agent] +=
            price_error * largest * fmin(rap_load(k->rap, line).upper, shape->tasks);
    }
    const double price = cheapest_itinerary(&g->planner, agent, items);
    p->cheapest[agent] = price - p->margin[agent];
    return price;
}

static bool gains(const Master *m, const Prices *p, int32_t agent, double price, double rival)
{
    return price < rival - least_gain * m->penalty - p->margin[agent];
}

/* The bound that the duals give with the costs times `share`. With a share of 1, each itinerary
 * that is cheaper than its agent's known ones joins the master. */
static double price_all(Generator *g, Prices *p, double share)
{
    Sum bound = bound_of_rows(&g->master, share);
    Ids items = {0};
    bool all_have_one = true;
    for (int32_t agent = 0; agent < g->planner.agents && all_have_one; agent++) {
        const double price = price_agent(g, p, agent, share, &items);
        all_have_one = price < INFINITY;
        sum_add(&bound, p->cheapest[agent]);
        sum_add(&bound, -p->margin[agent] / 16); /* the checker rounds the agent's row outward */
        if (share == 1 && gains(&g->master, p, agent, price, p->known[agent])) {
            master_add_itinerary(&g->master, agent, &items);
            p->known[agent] = price;
        }
    }
    free(items.at);
    return all_have_one ? sum_lower(&bound) : INFINITY;
}

/* Returns false if some agent can have none. */
static bool give_each_an_itinerary(Generator *g, Prices *p)
{
    Ids items = {0};
    bool all_have_one = true;
    for (int32_t agent = 0; agent < g->planner.agents && all_have_one; agent++) {
        if (p->known[agent] < INFINITY)
            continue;
        all_have_one = price_agent(g, p, agent, 1, &items) < INFINITY;
        if (all_have_one)
            master_add_itinerary(&g->master, agent, &items);
    }
    free(items.at);
    return all_have_one;
}

static bool some_agent_gains(const Master *m, const Prices *p)
{
    for (int32_t agent = 0; agent < m->knapsacks->rap->shape.agents; agent++)
        if (gains(m, p, agent, p->known[agent], m->rows.at[agent].y))
            return true;
    return false;
}

/* Prices at the master's duals, moved by a share of the way to the best so far. */
static void price_smoothed(Generator *g, Prices *p, double share, double *best)
{
    Master *m = &g->master;
    double *own_y = memory_resize(NULL, m->rows.count, sizeof *own_y);
    for (int64_t at = 0; at < m->rows.count; at++) {
        own_y[at] = m->rows.at[at].y;
        m->rows.at[at].y += share * (m->rows.at[at].best_y - own_y[at]);
    }
    choose_columns(m, p);
    const double bound = price_all(g, p, 1);
    for (int64_t at = 0; at < m->rows.count; at++) {
        m->rows.at[at].best_y = bound > *best ? m->rows.at[at].y : m->rows.at[at].best_y;
        m->rows.at[at].y = own_y[at];
    }
    *best = fmax(*best, bound);
    if (share > 0)
        choose_columns(m, p);
    free(own_y);
}

/* While the master's optimum misses a row, its duals may be a Farkas ray: they are if they bound a
 * cost of nothing above 0. Otherwise the penalty was too low. */
static bool generate(Generator *g, GenerationGoal goal, Prices *p, double *bound)
{
    Master *m = &g->master;
    double best = -INFINITY;
    const bool is_smoothed = *bound == -INFINITY;
    if (is_smoothed)
        price_smoothed(g, p, 0, &best);
    for (int solves = 0; solves < MOST_SOLVES && *bound < INFINITY; solves++) {
        if (generator_work(g) > goal.most_work || watch_stopped() || !master_solve(m, solves == 0))
            return false;
        if (m->missed < least_miss && m->objective <= goal.enough)
            break;
        if (is_smoothed)
            price_smoothed(g, p, smoothing, &best);
        if (!is_smoothed || !some_agent_gains(m, p))
            price_smoothed(g, p, 0, &best);
        *bound = fmax(*bound, best);
        if (*bound > goal.cutoff)
            break;
        if (some_agent_gains(m, p))
            continue;
        if (m->missed < least_miss || m->penalty > MOST_PENALTY * m->scale)
            break;
        if (price_all(g, p, 0) > 0)
            *bound = INFINITY;
        else
            m->penalty *= PENALTY_GROWTH;
    }
    return true;
}

bool generate_columns(Generator *g, GenerationGoal goal, double *bound)
{
    Prices p = prices_new(g->planner.agents);
    respect_states(g);
    choose_columns(&g->master, &p);
    if (!give_each_an_itinerary(g, &p))
        *bound = INFINITY;
    const bool finished = generate(g, goal, &p, bound);
    pool_free(&p.pool);
    return finished;
}

void price_items(Generator *g, bool is_ray, double *cheapest)
{
    Master *m = &g->master;
    for (int64_t at = 0; !is_ray && at < m->rows.count; at++)
        m->rows.at[at].y = m->rows.at[at].best_y;
    Prices p = prices_new(g->planner.agents);
    Ids items = {0};
    for (int32_t agent = 0; agent < g->planner.agents; agent++) {
        price_agent(g, &p, agent, !is_ray, &items);
        cheapest[agent] = p.cheapest[agent];
    }
    free(items.at);
    pool_free(&p.pool);
}
