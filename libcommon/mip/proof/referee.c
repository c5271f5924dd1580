#include "mip/proof/referee.h"

#include <stdio.h>

#include "base/watch.h"

/* The first look at the instance takes a unit of work for so many cells. */
enum { CELLS_PER_WORK = 16, WORK_PER_ENTRY = 10 };

/* Opening arguments may take this share of the search's work, unless more entries are waiting. */
enum { CREDIT_PER_WORK = 40, MOST_PENDING_ENTRIES = 2000000 };

static void note_flaw(Referee *referee)
{
    if (!*referee->flaw)
        snprintf(referee->flaw, sizeof referee->flaw, "%s", error_reason());
}

bool referee_open(Referee *referee, const Rap *rap, CostForm form, StoreOpener *open_store)
{
    *referee = (Referee){rap, open_store, .theorem = {{question_of_cost(), form, {-INFINITY}}}};
    if (!confirm_costs(rap, form, &referee->theorem.costs, &referee->takes_arguments)) {
        referee->takes_arguments = false;
        return watch_overdue();
    }
    if (!referee->takes_arguments)
        note_flaw(referee);
    return true;
}

static void argument_free(Argument *a)
{
    steps_free(&a->pending);
    checker_free(&a->checker);
    step_store_release(a->store);
    free(a);
}

void referee_free(Referee *referee)
{
    for (int64_t at = 0; at < referee->arguments.count; at++)
        argument_free(referee->arguments.at[at]);
    free(referee->arguments.at);
    step_store_release(referee->theorem.lemma.store);
}

Argument *referee_begin(Referee *referee, const Steps *steps, Total goal, double margin)
{
    Argument *a = memory_resize(NULL, 1, sizeof *a);
    *a = (Argument){
        .goal = goal, .claim = {-INFINITY}, margin, .has_failed = !referee->takes_arguments};
    steps_append(&a->pending, steps);
    APPEND(referee->arguments, a);
    return a;
}

void referee_finish(Argument *a, Total claim)
{
    a->goal = a->claim = total_min(a->goal, claim);
    a->is_finished = true;
}

/* An open node's bound is taken a little lower, since rapcheck must reach it again. */
static void take_bound(Referee *referee, const Argument *a)
{
    Total bound = checker_bound(&a->checker);
    if (total_less(bound, a->checker.goal))
        bound = total_add_down(bound, -a->margin);
    Lemma *lemma = &referee->theorem.lemma;
    if (!total_less(lemma->goal, bound))
        return;
    step_store_release(lemma->store);
    lemma->goal = bound;
    lemma->steps = a->checker.steps;
    lemma->store = step_store_hold(a->store);
}

static int64_t work_to_open(const Referee *referee, const Argument *a)
{
    return shape_cells(&referee->rap->shape) / CELLS_PER_WORK +
           WORK_PER_ENTRY * a->pending.entries.count;
}

/* What has passed counts even if a later step fails. */
static bool check_pending(Referee *referee, Argument *a)
{
    Checker *checker = &a->checker;
    if (!a->is_begun) {
        referee->opening_work += work_to_open(referee, a);
        *checker = checker_new(referee->rap, &referee->theorem.lemma.form, a->goal);
        if (referee->open_store && !(a->store = referee->open_store()))
            return false;
    }
    a->is_begun = true;
    checker->goal = a->goal;
    if (a->store && !a->store->append(a->store, &a->pending))
        return false;
    a->has_failed =
        !checker_take(checker, &a->pending) || (a->is_finished && !checker_finish(checker));
    steps_truncate(&a->pending, 0);
    referee->work += checker->work;
    checker->work = 0;
    take_bound(referee, a);
    return !a->has_failed || checker->has_flaw || watch_overdue();
}

static bool check_argument(Referee *referee, Argument *a)
{
    const bool ran = check_pending(referee, a);
    if (a->checker.has_flaw)
        note_flaw(referee);
    return ran;
}

/* Frees the finished arguments that have failed, or that claim no more than another does. */
static void drop_overtaken(Referee *referee)
{
    Argument **all = referee->arguments.at;
    const Argument *best = NULL;
    for (int64_t at = 0; at < referee->arguments.count; at++)
        if (all[at]->is_finished && !all[at]->has_failed &&
            total_less(best ? best->claim : referee->theorem.lemma.goal, all[at]->claim))
            best = all[at];
    int64_t count = 0;
    for (int64_t at = 0; at < referee->arguments.count; at++) {
        if (all[at]->has_failed)
            steps_free(&all[at]->pending);
        if (!all[at]->is_finished || all[at] == best)
            all[count++] = all[at];
        else
            argument_free(all[at]);
    }
    referee->arguments.count = count;
}

static bool is_due(const Referee *referee, const Argument *a, int64_t credit)
{
    if (a->has_failed || (a->pending.count == 0 && !a->is_finished))
        return false;
    return a->is_begun || a->pending.entries.count > MOST_PENDING_ENTRIES ||
           CREDIT_PER_WORK * (referee->opening_work + work_to_open(referee, a)) <= credit;
}

bool referee_is_due(Referee *referee, int64_t credit)
{
    drop_overtaken(referee);
    for (int64_t at = 0; at < referee->arguments.count; at++)
        if (is_due(referee, referee->arguments.at[at], credit))
            return true;
    return false;
}

bool referee_check(Referee *referee, int64_t credit)
{
    for (int64_t at = 0; at < referee->arguments.count; at++)
        if (is_due(referee, referee->arguments.at[at], credit) &&
            !check_argument(referee, referee->arguments.at[at]))
            return false;
    return true;
}

/* After a stop there may be time for little, so a finished argument goes before a better one that
 * has not been begun. Otherwise the best goes first, and the rest only matter if that fails. */
static bool goes_before(const Argument *a, const Argument *b)
{
    const bool is_sure = a->is_finished || a->is_begun;
    if (watch_stopped() && is_sure != (b->is_finished || b->is_begun))
        return is_sure;
    return total_less(b->claim, a->claim);
}

bool referee_settle(Referee *referee)
{
    while (!watch_overdue()) {
        Argument *next = NULL;
        for (int64_t at = 0; at < referee->arguments.count; at++) {
            Argument *a = referee->arguments.at[at];
            if (!a->has_failed && total_less(referee->theorem.lemma.goal, a->claim) &&
                (!next || goes_before(a, next)))
                next = a;
        }
        if (!next)
            break;
        referee_finish(next, next->claim);
        if (!check_argument(referee, next))
            return false;
    }
    return true;
}

bool referee_refute(Referee *referee, const Steps *steps, bool *is_refuted)
{
    Argument *a = referee_begin(referee, steps, (Total){INFINITY}, 0);
    referee_finish(a, a->goal);
    const bool ran = a->has_failed || check_pending(referee, a);
    *is_refuted = !a->has_failed;
    return ran;
}
