/* A thing is dropped for good if there is still no schedule without it. What is left is irreducible
 * (Chinneck and Dravnieks, 1991). Whole runs are tried at once, and halved if they cannot go, so k
 * things among n take about 2 k log n trials, as in QuickXplain (Junker, 2004). */
#include "plan/infeasibility/deletion.h"

#include "base/watch.h"
#include "mip/search.h"
#include "plan/infeasibility/party.h"

/* Even a trial that is decided at once counts as some work. */
enum { MOST_TRIALS_IN_BUDGET = 400 };

/* A view numbers only the rules that it keeps. */
static void renumber_rules(const Trial *t, Mention *rules)
{
    int64_t next = 0;
    for (int32_t rule = 0, kept = 0; rule < t->instance->rap.rules.count; rule++)
        if (t->keep[rule] && next < MIN(rules->count, MENTION_KEPT) && rules->first[next] == kept++)
            rules->first[next++] = rule;
}

/* A party that was stuck in the last trial is likely to be so again. */
static bool search_view(const Trial *t, const Instance *view, Answer *answer)
{
    if (t->obstacle.kind == OBSTACLE_PARTY &&
        !refute_agents(&view->rap, &t->obstacle.agents, &answer->obstacle))
        return false;
    if (t->is_quick && t->obstacle.kind != OBSTACLE_PARTY &&
        !find_obstacle(&view->rap, &answer->obstacle, NULL))
        return false;
    answer->status = answer->obstacle.kind == OBSTACLE_NONE ? STATUS_LIMIT : STATUS_INFEASIBLE;
    return t->is_quick || answer->status == STATUS_INFEASIBLE ||
           search_schedule(view, &(SearchOptions){.any_schedule = true, .work_limit = t->budget},
                           answer);
}

Status trial_run(Trial *t)
{
    if (t->failed || watch_stopped())
        return STATUS_LIMIT;
    Rap whole = t->instance->rap;
    whole.rules.at = t->rules;
    Instance view = {.type = PROBLEM_RAP};
    Answer answer = {0};
    const bool ran = rap_view(&whole, t->keep, &view.rap) && search_view(t, &view, &answer);
    t->work += MAX(answer.work, t->budget / MOST_TRIALS_IN_BUDGET);
    t->failed = !ran && !watch_stopped();
    if (ran && answer.status == STATUS_INFEASIBLE) {
        t->obstacle = answer.obstacle;
        renumber_rules(t, &t->obstacle.rules);
    }
    answer_free(&answer);
    rap_free(&view.rap);
    return !ran ? STATUS_LIMIT : answer.status == STATUS_OPTIMAL ? STATUS_FEASIBLE : answer.status;
}

static void set_all(bool *keep, const int32_t *things, int64_t count, bool value)
{
    for (int64_t at = 0; at < count; at++)
        keep[things[at]] = value;
}

static bool gives_up(const Filter *f)
{
    return watch_stopped() ||
           (f->most_left > 0 && f->needed.count + f->undecided.count > f->most_left);
}

/* Returns whether all were dropped. `known` is the verdict without them all, if there is one. */
static bool drop_run(Filter *f, const int32_t *things, int64_t count, const Status *known)
{
    if (gives_up(f))
        return false;
    set_all(f->keep, things, count, false);
    const Status status = known ? *known : f->judge(f->context);
    if (status == STATUS_INFEASIBLE)
        return true;
    set_all(f->keep, things, count, true);
    if (count == 1 && status == STATUS_FEASIBLE)
        APPEND(f->needed, things[0]);
    else if (count == 1)
        APPEND(f->undecided, things[0]);
    else {
        const bool later_are_gone = drop_run(f, things + count / 2, count - count / 2, NULL);
        drop_run(f, things, count / 2, later_are_gone ? &status : NULL);
    }
    return false;
}

bool filter_run(Filter *f, const Indices *candidates)
{
    f->needed.count = f->undecided.count = 0;
    if (candidates->count > 0)
        drop_run(f, candidates->at, candidates->count, NULL);
    return !gives_up(f);
}

void filter_free(Filter *f)
{
    free(f->needed.at);
    free(f->undecided.at);
}
