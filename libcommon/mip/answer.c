/* Turns the state of the search into its answer, in the original instance's costs. */
#include "base/watch.h"
#include "mip/search_state.h"
#include "verify/schedule.h"

/* A cost in the search as one in the instance, rounded by the given function. */
static double restored(const Search *s, Total total, double (*rounded)(const Sum *))
{
    if (isinf(total.high))
        return total.high;
    Sum sum = rescaled_restore_total(s->rescaled, total);
    return rounded(&sum);
}

/* With a granularity, a proof shows that no schedule is cheaper at all. Decimals that tie count as
 * equal, whatever their last bits. */
static double stated_bound(const Search *s, bool closed)
{
    const Incumbent *best = &s->incumbent;
    if (closed && !incumbent_counts(best))
        return INFINITY;
    if (closed && best->granularity.unit > 0)
        return restored(s, best->cost, best->granularity.error > 0 ? sum_value : sum_lower);
    return restored(s, total_min(s->bound, best->cutoff), sum_lower);
}

/* The checker shares nothing with the search, and reads the costs from the original instance. */
static bool passes_checker(const Rap *rap, const Answer *answer)
{
    Audit audit = {0};
    if (!verify_cells(rap, &answer->cells, answer->extra.at, &audit))
        return false;
    if (audit.breaches > 0)
        return FAIL("a fault in the search: its schedule does not pass the checker");
    return (sum_lower(&audit.cost) <= answer->objective &&
            answer->objective <= sum_upper(&audit.cost)) ||
           FAIL("a fault in the search: its schedule costs %s, not %s",
                number_text(sum_value(&audit.cost)).text, number_text(answer->objective).text);
}

static bool take_incumbent(Search *s)
{
    const Shape *shape = &s->rap->shape;
    const Solution *solution = &s->incumbent.solution;
    Answer *answer = s->answer;
    s->answer_cost = s->incumbent.cost;
    answer->objective = restored(s, s->answer_cost, sum_value);
    solution_list_cells(solution, shape, &answer->cells, &answer->extra);
    schedule_free(&answer->schedule);
    answer->schedule = schedule_copy(&solution->schedule, shape);
    return rescaled_restore_schedule(s->rescaled, &answer->schedule) &&
           passes_checker(s->rescaled->original, answer);
}

static bool options_are_met(const SearchOptions *options, const Answer *answer)
{
    return (options->gap > 0 && answer->gap <= options->gap) ||
           (options->any_schedule && answer->status == STATUS_FEASIBLE) ||
           (options->work_limit > 0 && answer->work >= options->work_limit);
}

bool search_is_over(Search *s)
{
    Answer *answer = s->answer;
    const Incumbent *best = &s->incumbent;
    const bool is_better = incumbent_counts(best) && total_less(best->cost, s->answer_cost);
    if (s->has_failed || (s->has_failed = is_better && !take_incumbent(s)))
        return true;
    s->lp_bound = total_max(s->lp_bound, (Total){s->lp.bound});
    s->bound = round_up_to_granularity(total_max(s->bound, s->lp_bound), best->granularity);
    const bool closed = incumbent_is_proven_by(best, s->bound);
    const double bound = stated_bound(s, closed);
    const bool has_news = is_better || bound > answer->bound;
    answer->bound = bound;
    answer->gap = (answer->objective - bound) / fmax(fabs(answer->objective), best->scale.typical);
    answer->work = s->lp.work + s->root_work + s->heuristic_work + s->tree_work;
    if (incumbent_counts(best))
        answer->status = closed ? STATUS_OPTIMAL : STATUS_FEASIBLE;
    else
        answer->status = closed ? STATUS_INFEASIBLE : STATUS_LIMIT;
    if (has_news && !closed && s->options->report)
        s->options->report(s->options->context, answer);
    return closed || options_are_met(s->options, answer) || watch_stopped();
}

void answer_free(Answer *answer)
{
    schedule_free(&answer->schedule);
    free(answer->cells.at);
    free(answer->extra.at);
    answer->cells = (Cells){0};
    answer->extra = (Reals){0};
}
