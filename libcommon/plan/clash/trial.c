#include "plan/clash/trial.h"

#include "base/watch.h"
#include "plan/infeasibility/refutation.h"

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
static bool refute_quickly(const Trial *t, const Rap *rap, Answer *answer, Obstacle *obstacle)
{
    const bool had_party = t->obstacle.kind == OBSTACLE_PARTY;
    if (!had_party && !t->is_quick)
        return true;
    Referee referee;
    const bool ran = referee_open(&referee, rap, (CostForm){0}, NULL) &&
                     (had_party ? refute_by_party(&referee, &t->obstacle.agents, INT64_MAX,
                                                  obstacle, &answer->work)
                                : refute_by_count(&referee, obstacle));
    answer->status = referee_has_refuted(&referee) ? STATUS_INFEASIBLE : STATUS_LIMIT;
    referee_free(&referee);
    return ran;
}

static bool search_view(const Trial *t, const Instance *view, Answer *answer, Obstacle *obstacle)
{
    const SearchOptions options = {.any_schedule = true, .work_limit = t->budget, .run = t->run};
    return refute_quickly(t, &view->rap, answer, obstacle) &&
           (t->is_quick || answer->status == STATUS_INFEASIBLE ||
            search_schedule(view, &options, answer, obstacle));
}

Status trial_run(Trial *t)
{
    if (t->failed || watch_stopped())
        return STATUS_LIMIT;
    Rap whole = t->instance->rap;
    whole.rules.at = t->rules;
    Instance view = {.type = PROBLEM_RAP};
    Answer answer = {0};
    Obstacle obstacle = {0};
    const bool ran =
        rap_view(&whole, t->keep, &view.rap) && search_view(t, &view, &answer, &obstacle);
    t->work += MAX(answer.work, t->budget / MOST_TRIALS_IN_BUDGET);
    t->failed = !ran && !watch_stopped();
    if (ran && answer.status == STATUS_INFEASIBLE) {
        t->obstacle = obstacle;
        renumber_rules(t, &t->obstacle.rules);
    }
    answer_free(&answer);
    rap_free(&view.rap);
    return !ran ? STATUS_LIMIT : answer.status == STATUS_OPTIMAL ? STATUS_FEASIBLE : answer.status;
}
