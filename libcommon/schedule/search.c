#include "schedule/search.h"

#include <stdio.h>

#include "assignment/equal_rounds.h"
#include "base/threads.h"
#include "base/watch.h"
#include "inclusion/loop.h"
#include "schedule/dive.h"
#include "schedule/granule.h"
#include "schedule/pegging.h"
#include "schedule/pegs.h"
#include "schedule/polish.h"
#include "schedule/proof.h"

enum { JOBS = 4 };

typedef struct {
    bool explores;
    Nodes nodes;
    Incumbent incumbent;
    int64_t work;
} Job;

typedef struct {
    const Instance *instance;
    const Rap *rap;
    const SearchOptions *options;
    Answer *answer;
    Incumbent incumbent;
    double bound;
    Restriction dual;
    Core root;
    double *v;
    Proof proof;
    int64_t batch, work;
    Job jobs[JOBS];
    Pool pool;
} Search;

static bool publish(Search *s)
{
    Answer *answer = s->answer;
    const Incumbent *best = &s->incumbent;
    double bound = round_up_to_granule(s->bound, best->granule);
    bool closed = bound > best->cutoff || bound == INFINITY;
    bound = closed ? best->cost : bound;
    bool news = best->cost < answer->objective || bound > answer->bound;
    answer->objective = best->cost;
    answer->bound = bound;
    answer->gap = (best->cost - bound) / fmax(fabs(best->cost), best->scale.typical);
    answer->status = best->cost < INFINITY ? (closed ? STATUS_OPTIMAL : STATUS_FEASIBLE)
                                           : (closed ? STATUS_INFEASIBLE : STATUS_LIMIT);
    if (news && !closed && s->options->report)
        s->options->report(s->options->context, answer);
    return closed || answer->gap <= s->options->gap || watch_stopped();
}

static bool run_job(void *context, int64_t item, int thread)
{
    (void)thread;
    Search *s = context;
    Job *job = &s->jobs[item];
    if (job->explores) {
        job->work = explore(&job->nodes, s->proof.target, s->work, &job->incumbent);
        return true;
    }
    if (!s->root.choice)
        return true;
    Random random = {.seed = random_draw(0, s->batch * JOBS + item)};
    Schedule schedule = schedule_new(&s->rap->shape);
    bool read = true, valid;
    while (read && job->work < s->work && !watch_stopped() && job->incumbent.cutoff >= s->bound) {
        DivePlan plan = {0.02, 200, 0.1, INFINITY};
        job->work += 10000;
        if (dive(&s->root, plan, &random, &schedule, &job->work) == DIVE_ABANDONED)
            continue;
        read = polish_rounds(s->rap, s->v, &schedule, &valid);
        if (valid)
            incumbent_offer(&job->incumbent, &schedule);
    }
    schedule_free(&schedule);
    return read;
}

static bool run_batch(Search *s)
{
    Nodes *open = &s->proof.open;
    for (int at = 0; at < JOBS; at++) {
        Job *job = &s->jobs[at];
        *job = (Job){.incumbent = incumbent_copy(&s->incumbent),
                     .explores = at > 0 && open->count > 0};
        if (job->explores)
            APPEND(job->nodes, open->at[--open->count]);
    }
    bool read = threads_for_each(JOBS, run_job, s);
    for (Job *job = s->jobs + JOBS - 1; job >= s->jobs; job--) {
        if (job->incumbent.cost < s->incumbent.cost)
            incumbent_offer(&s->incumbent, &job->incumbent.schedule);
        schedule_free(&job->incumbent.schedule);
        for (int64_t at = 0; at < job->nodes.count; at++)
            APPEND(*open, job->nodes.at[at]);
        free(job->nodes.at);
        s->proof.work += job->explores ? job->work : 0;
    }
    s->batch++;
    s->work = MIN(s->work + s->work / 4, 100000000);
    return read;
}

static bool run_search(Search *s)
{
    const Shape *shape = &s->rap->shape;
    Restriction set;
    if (!stage_seed(s->instance, STRATEGY_AUTO, &set) ||
        !find_granule(s->rap, &s->incumbent.granule))
        return false;
    s->incumbent.scale = (CostScale){set.plan.typical_cost, set.plan.cost_spread};
    if (!set.plan.elastic) {
        Schedule first = schedule_new(shape);
        CostReader reader = {0};
        for (int64_t at = 0; at < set.columns.count; at++) {
            Cell cell = cell_of(shape, set.columns.at[at]);
            if (set.point.x[at] == 1) {
                first.task[set.columns.at[at] / shape->tasks] = cell.task;
                first.cost[set.columns.at[at] / shape->tasks] = rap_cost(s->rap, &reader, cell);
            }
        }
        cost_reader_close(&reader);
        incumbent_offer(&s->incumbent, &first);
        schedule_free(&first);
        if (shape->rounds == 1 || rounds_are_alike(s->rap))
            s->bound = INFINITY;
    } else if (find_obstacle(s->rap, &s->answer->obstacle) && s->answer->obstacle.text[0]) {
        s->bound = INFINITY;
    }
    if (publish(s)) {
        restriction_free(&set);
        return true;
    }
    Outcome outcome;
    bool ran = loop_run(s->instance, &(Loop){0}, &set, &outcome);
    s->dual = outcome.dual;
    if (!ran)
        return false;
    if (outcome.status == STATUS_INFEASIBLE) {
        describe_certificate(s->rap, &s->dual, &s->answer->obstacle);
        s->bound = INFINITY;
        return true;
    }
    Pegging pegging;
    if (!peg_instance(s->rap, &s->dual, (Sieve){.gap = INFINITY, .per_line = 10}, &pegging))
        return false;
    s->root = pegging.core;
    s->bound = pegging.finished ? pegging.bound : outcome.bound;
    if (publish(s))
        return true;
    if (!core_tidy(&s->root))
        s->root = (Core){0};
    s->v = NEW(&s->pool, double, (int64_t)shape->rounds * shape->tasks);
    s->proof = proof_new(s->rap, &s->dual, pegging.bound);
    s->work = 1000000;
    while (!publish(s)) {
        if (!run_batch(s) || !proof_advance(&s->proof, &s->incumbent))
            return false;
        s->bound = fmax(s->bound, s->proof.bound);
    }
    return true;
}

bool search_schedule(const Instance *instance, const SearchOptions *options, Answer *answer)
{
    *answer = (Answer){.objective = INFINITY, .bound = -INFINITY};
    Search s = {.instance = instance,
                .rap = &instance->rap,
                .options = options,
                .answer = answer,
                .incumbent = incumbent_new(&instance->rap.shape),
                .bound = -INFINITY};
    bool ran = run_search(&s);
    publish(&s);
    answer->schedule = s.incumbent.schedule;
    if (answer->status == STATUS_INFEASIBLE && !answer->obstacle.text[0])
        snprintf(
            answer->obstacle.text, sizeof answer->obstacle.text,
            "the search proved it: the rules can be kept only by splitting agents between tasks");
    nodes_free(&s.proof.open);
    core_free(&s.root);
    restriction_free(&s.dual);
    pool_free(&s.pool);
    return ran;
}
