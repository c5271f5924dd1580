/* An instance holds costs, and does not say where they came from. In general an agent's first
 * choices in a round are the tasks of the least cost, the second those of the next, and so on. But
 * if most agents' costs run 1, 2, 3, they are ranks. Then the cost is the choice, even where a
 * better one has been forbidden since.
 *
 * The tasks that nobody listed were all given one cost, the worst. It shows by being shared within
 * most lines, or by standing apart from the ranks. Those tasks are nobody's fourth choice. */
#include "formats/report/plan/choices.h"

#include <stdio.h>

#include "base/sort.h"

/* So many ranks fit a word. */
enum { MOST_RANKS = 62 };

typedef struct {
    double worst, next_worst;      /* the two greatest different costs */
    int64_t lines, ranking, tying; /* in all; that run 1, 2, 3; that have `worst` more than once */
} CostPattern;

static void note_worst(CostPattern *pattern, double cost)
{
    if (cost > pattern->worst) {
        pattern->next_worst = pattern->worst;
        pattern->worst = cost;
        pattern->tying = 0;
    } else if (cost < pattern->worst) {
        pattern->next_worst = fmax(pattern->next_worst, cost);
    }
}

/* Whether the costs below the line's worst are 1 up to some k. Ranks beyond a word's go unseen. */
static bool is_ranking(const CostLine *line, double worst)
{
    uint64_t ranks = 0;
    for (int32_t at = 0; at < line->count; at++) {
        const double cost = line_cost(line, at);
        if (cost < worst && (cost < 1 || !number_is_integer(cost)))
            return false;
        if ((cost < worst || cost == 1) && cost <= MOST_RANKS)
            ranks |= (uint64_t)1 << (int)(cost - 1);
    }
    return ranks != 0 && (ranks & (ranks + 1)) == 0;
}

static void note_line(CostPattern *pattern, const CostLine *line)
{
    double worst = -INFINITY;
    int32_t ties = 0;
    for (int32_t at = 0; at < line->count; at++) {
        const double cost = line_cost(line, at);
        if (cost == INFINITY)
            continue;
        note_worst(pattern, cost);
        ties = cost > worst ? 1 : ties + (cost == worst);
        worst = MAX(worst, cost);
    }
    pattern->lines += ties > 0;
    pattern->ranking += is_ranking(line, worst);
    pattern->tying += ties > 1 && worst == pattern->worst;
}

static int32_t rank_in_line(const CostLine *line, double cost)
{
    Pool pool = {0};
    double *better = NEW(&pool, double, line->count);
    int32_t count = 0, rank = 1;
    for (int32_t at = 0; at < line->count; at++)
        if (line_cost(line, at) < cost)
            better[count++] = line_cost(line, at);
    const int32_t *order = order_by_real(&pool, better, count);
    for (int32_t at = 0; at < count; at++)
        rank += at == 0 || better[order[at]] != better[order[at - 1]];
    pool_free(&pool);
    return rank;
}

bool plan_rank_choices(const Plan *plan, int32_t *choice)
{
    const Costs *costs = &plan->instance->rap.costs;
    CostReader reader = {0};
    CostPattern pattern = {-INFINITY, -INFINITY};
    for (int64_t number = 0; number < costs->lines; number++) {
        const CostLine line = costs_line(costs, &reader, number);
        note_line(&pattern, &line);
    }
    const bool are_ranks = 2 * pattern.ranking > pattern.lines;
    const bool worst_is_unlisted =
        pattern.next_worst > -INFINITY && (2 * pattern.tying > pattern.lines ||
                                           (are_ranks && pattern.worst > pattern.next_worst + 1));

    for (int64_t at = 0; at < plan->cells.count; at++) {
        const double cost = plan->cost[at];
        const CostLine line =
            costs_line(costs, &reader, plan->cells.at[at] / costs->tasks % costs->lines);
        if (cost == INFINITY || (worst_is_unlisted && cost == pattern.worst))
            choice[at] = NOT_CHOSEN;
        else if (are_ranks && number_is_integer(cost) && cost >= 1 && cost <= costs->tasks)
            choice[at] = (int32_t)cost;
        else
            choice[at] = rank_in_line(&line, cost);
    }
    return cost_reader_close(&reader);
}

NumberText choice_text(int32_t choice)
{
    static const char *const endings[] = {"th", "st", "nd", "rd"};
    const int last = choice % 100 / 10 == 1 || choice % 10 > 3 ? 0 : choice % 10;
    NumberText text = {"not chosen"};
    if (choice != NOT_CHOSEN)
        snprintf(text.text, sizeof text.text, "%d%s", choice, endings[last]);
    return text;
}
