/* The limit is a knapsack row for each agent. Those leave the LP far below the best schedule, so
 * branch and price on the agents' itineraries does most of the work. But it is slow where there are
 * many rounds or tight rules, so it takes turns with the general search, which is given the rows.
 */
#include "plan/aims/itineraries/search_totals.h"

#include "mip/budget.h"
#include "mip/variant.h"
#include "plan/aims/itineraries/branch_and_price.h"
#include "plan/aims/itineraries/shared_answer.h"

/* Without a limit on work, the first turn is for about two seconds. */
enum { FIRST_TURN = 200000000, GENERAL_SHARE = 4 };

/* Where the master has more rows, the general search is the quicker to meet an easy limit. */
enum { MANY_ROWS = 400 };

static double cost_if_it_fits(const void *knapsacks, int64_t line, int32_t task, double cost)
{
    return knapsacks_find(knapsacks, line, task) < 0 ? INFINITY : cost;
}

/* A limit of 0 is none. */
static bool search_generally(const Instance *instance, SearchOptions options, int64_t work_limit,
                             Answer *answer)
{
    Answer found;
    options.start = answer->objective < INFINITY ? &answer->cells : options.start;
    options.work_limit = work_limit;
    const bool ran =
        search_schedule(instance, &options, &found) &&
        (found.objective == INFINITY || take_if_cheaper(&instance->rap, &found.cells, answer));
    answer->work += found.work;
    answer->bound = fmax(answer->bound, found.bound);
    if (found.status == STATUS_OPTIMAL || found.status == STATUS_INFEASIBLE)
        answer->status = found.status;
    answer_free(&found);
    return ran;
}

static bool has_large_master(const Shape *shape)
{
    return shape->agents + (int64_t)shape->rounds * shape->tasks > MANY_ROWS;
}

/* A large master takes many times the first budget, which is better spent on finding schedules. */
static bool suits_branch_and_price(const Shape *shape, int64_t work_limit)
{
    return !has_large_master(shape) || work_limit == 0 || work_limit > first_work_budget(shape);
}

static bool take_turns(const Instance *instance, PriceTree *tree, const Measure *measure,
                       const SearchOptions *options, Answer *answer)
{
    if (!tree)
        return search_generally(instance, *options, options->work_limit, answer);
    const bool is_large = has_large_master(&instance->rap.shape);
    for (int64_t turn = options->work_limit > 0 ? options->work_limit : FIRST_TURN;
         !answer_suffices(answer, measure, options); turn = next_work_budget(turn)) {
        const int64_t share = turn / GENERAL_SHARE;
        for (int at = 0; at < 2 && !answer_suffices(answer, measure, options); at++)
            if (!(at == is_large
                      ? price_tree_explore(tree, options, answer->work + turn - share, answer)
                      : search_generally(instance, *options, share, answer)))
                return false;
        if (options->work_limit > 0)
            break;
    }
    return true;
}

bool search_totals(const Instance *instance, const Measure *measure, double most,
                   const SearchOptions *options, Answer *answer)
{
    *answer = (Answer){STATUS_LIMIT, .objective = INFINITY, .bound = -INFINITY};
    Knapsacks knapsacks;
    Variant v = {0};
    bool ran = knapsacks_build(&instance->rap, measure, most, &knapsacks) &&
               variant_open(&v, instance, NULL, (CostMap){cost_if_it_fits, &knapsacks}, true) &&
               variant_add_rows(&v, knapsack_rows(&knapsacks)) &&
               (!options->start || take_if_cheaper(&v.instance.rap, options->start, answer));
    PriceTree *tree = ran && suits_branch_and_price(&instance->rap.shape, options->work_limit)
                          ? price_tree_new(&knapsacks, &v.instance.rap, measure)
                          : NULL;
    ran = ran && take_turns(&v.instance, tree, measure, options, answer);
    price_tree_free(tree);
    variant_free(&v);
    knapsacks_free(&knapsacks);
    return ran;
}
