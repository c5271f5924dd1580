/* The loop runs the first engine that is due. If none is, it runs a batch of jobs side by side. A
 * job's length is counted in work and not in seconds, all jobs of a batch start from the same
 * incumbent, and their results are taken in a fixed order. So threads change the speed and nothing
 * else. The checker runs beside the jobs, on the steps of the batch before. */
#include "mip/search.h"

#include "base/threads.h"
#include "mip/core/completion.h"
#include "mip/costs/penalties.h"
#include "mip/costs/recost.h"
#include "mip/costs/spread.h"
#include "mip/engine.h"
#include "mip/heuristics/first_schedule.h"
#include "verify/schedule.h"

/* Jobs grow with the work done so far. Under rules each starts by solving an LP, and should last
 * much longer than that takes. */
enum { MOST_JOBS = 8, FIRST_WORK = 500000, MOST_WORK = 100000000, WORK_PER_ROOT_COLUMN = 10000 };

/* The LP often all but ends a search, so until that is long, its work pays for few early checks. */
enum { LP_DISCOUNT = 8, LONG_SEARCH = 300000000 };

enum { MOST_ENTRIES = 20000000 };

typedef struct {
    Search search;
    Answer *answer;
    Total checked_cost; /* of the schedule in the answer, as the incumbent counts it */
    int64_t runs[MOST_ENGINES];
    double clock[MOST_ENGINES], now; /* see choose_engine */
} Loop;

typedef struct {
    Loop *loop;
    bool has_check; /* as its first item */
    int count;
    Job jobs[MOST_JOBS];
    int place[MOST_JOBS]; /* of each one's engine in the table */
    double seconds[MOST_JOBS];
} Batch;

/* The checker shares nothing with the search, and reads the costs from the original instance. */
static bool check_incumbent(Loop *l)
{
    const Search *s = &l->search;
    Answer *answer = l->answer;
    Audit audit = {0};
    l->checked_cost = s->incumbent.cost;
    solution_list_cells(&s->incumbent.solution, &s->rap->shape, &answer->cells, &answer->extra);
    if (!verify_cells(s->referee.rap, &answer->cells, answer->extra.at, &audit))
        return false;
    answer->cost = audit.cost;
    return audit.breaches == 0 ||
           FAIL("a fault in the search: its schedule does not pass the checker");
}

static void update_answer(Loop *l, bool reports)
{
    const Search *s = &l->search;
    Answer *answer = l->answer;
    const Conclusion c =
        conclude(s->referee.rap, &(Aims){0},
                 incumbent_exists(&s->incumbent) ? &(Score){.cost = answer->cost} : NULL,
                 &s->referee.theorem, 1);
    const bool has_news = c.objective < answer->objective || c.bound > answer->bound;
    step_store_release(answer->theorem.lemma.store);
    answer->theorem = s->referee.theorem;
    step_store_hold(answer->theorem.lemma.store);
    answer->status = c.status;
    answer->objective = c.objective;
    answer->bound = c.bound;
    answer->gap = c.gap;
    answer->work = s->work;
    if (*s->referee.flaw && !answer->has_flaw && s->run->report_flaw)
        s->run->report_flaw(s->referee.flaw);
    answer->has_flaw = *s->referee.flaw;
    if (has_news && reports && s->options->report)
        s->options->report(s->options->context, answer);
}

/* Whether the search could end if the checker confirmed this bound. */
static bool would_end(const Loop *l, Total bound)
{
    const Search *s = &l->search;
    const SearchOptions *o = s->options;
    const bool has_schedule = incumbent_exists(&s->incumbent);
    if (incumbent_is_proven_by(&s->incumbent, bound) || (o->any_schedule && has_schedule) ||
        (o->work_limit > 0 && s->work >= o->work_limit) || watch_stopped())
        return true;
    const CostVerdict verdict =
        judge_cost(&s->referee.theorem.costs, incumbent_goal(&s->incumbent, bound),
                   has_schedule ? &l->answer->cost : NULL);
    return (o->gap > 0 && verdict.gap <= o->gap) || (o->enough && verdict.bound > *o->enough);
}

static int64_t credit_of(const Search *s)
{
    return MAX(s->batch_work + (s->work - s->batch_work) / LP_DISCOUNT, s->work - LONG_SEARCH);
}

static bool run_checker(Search *s, bool is_last)
{
    const double start = watch_now();
    const int64_t work = s->referee.work + s->referee.opening_work;
    const Total goal = s->referee.theorem.lemma.goal;
    const bool ran =
        is_last ? referee_settle(&s->referee) : referee_check(&s->referee, credit_of(s));
    EngineTally *tally = &s->run->checker;
    tally->runs++;
    tally->work += s->referee.work + s->referee.opening_work - work;
    tally->bounds += total_less(goal, s->referee.theorem.lemma.goal);
    tally->seconds += watch_now() - start;
    return ran;
}

static bool checker_is_due(Search *s)
{
    return referee_is_due(&s->referee, credit_of(s));
}

/* The LP's own figure for its bound says whether its duals are worth a pass over the instance. */
static bool review(Loop *l, bool *is_over)
{
    Search *s = &l->search;
    if (total_less(s->incumbent.cost, l->checked_cost) && !check_incumbent(l))
        return false;
    const bool needs_bound = !(s->options->any_schedule && incumbent_exists(&s->incumbent)) &&
                             !incumbent_is_proven_by(&s->incumbent, s->bound);
    if (s->has_new_duals && needs_bound &&
        would_end(l, incumbent_round_up(&s->incumbent, (Total){s->lp.bound})) &&
        !search_bound_by_duals(s))
        return false;
    *is_over = would_end(l, s->bound);
    if (*is_over && (needs_bound || incumbent_is_proven_by(&s->incumbent, s->bound)) &&
        !run_checker(s, true))
        return false;
    update_answer(l, !*is_over);
    return true;
}

static int64_t work_per_job(const Search *s)
{
    const int64_t least = FIRST_WORK + (int64_t)WORK_PER_ROOT_COLUMN * s->root.core.lp.columns;
    const int64_t work = MIN(least + s->batch_work / 32, MOST_WORK);
    const int64_t limit = s->options->work_limit;
    return limit > 0 ? MIN(work, FIRST_WORK + limit / MOST_JOBS) : work;
}

static bool add_job(Batch *batch, int place, bool is_alone)
{
    Loop *l = batch->loop;
    Search *s = &l->search;
    Job *job = &batch->jobs[batch->count];
    *job = (Job){
        s->engines.at[place], s, l->runs[place]++, work_per_job(s), incumbent_copy(&s->incumbent),
        .is_alone = is_alone};
    batch->place[batch->count++] = place;
    return !job->engine->prepare || job->engine->prepare(job);
}

static bool run_item(void *context, int64_t item, int thread)
{
    (void)thread;
    Batch *batch = context;
    if (batch->has_check && item == 0)
        return run_checker(&batch->loop->search, false);
    Job *job = &batch->jobs[item - batch->has_check];
    const double start = watch_now();
    const bool ran = job->is_idle || job->engine->run(job);
    batch->seconds[item - batch->has_check] = watch_now() - start;
    return ran;
}

/* The incumbents go first, so that each engine's results meet the best of the batch. */
static void collect_jobs(Batch *batch, Total bound)
{
    Search *s = &batch->loop->search;
    bool is_better[MOST_JOBS];
    for (int at = batch->count - 1; at >= 0; at--)
        is_better[at] = incumbent_adopt(&s->incumbent, &batch->jobs[at].incumbent);
    for (int at = batch->count - 1; at >= 0; at--) {
        Job *job = &batch->jobs[at];
        if (job->engine->collect && !job->is_idle)
            job->engine->collect(job, is_better[at]);
        s->bound = referee_has_refuted(&s->referee) ? (Total){INFINITY} : s->bound;
        solution_free(&job->incumbent.solution);
        s->work += job->work;
        EngineTally *tally = &s->run->engines[batch->place[at]];
        tally->runs += !job->is_idle;
        tally->work += job->work;
        tally->schedules += is_better[at];
        tally->bounds += total_less(bound, s->bound);
        tally->seconds += batch->seconds[at];
        bound = s->bound;
    }
}

static int find_due_engine(const Loop *l)
{
    const Search *s = &l->search;
    for (int at = 0; at < s->engines.count; at++)
        if (!s->run->is_off[at] && s->engines.at[at]->is_due &&
            s->engines.at[at]->is_due(s, l->runs[at]))
            return at;
    return -1;
}

static bool run_alone(Loop *l, int place)
{
    Batch batch = {l};
    const Total bound = l->search.bound;
    const double start = watch_now();
    const bool ran = add_job(&batch, place, true) && run_item(&batch, 0, 0);
    batch.seconds[0] = watch_now() - start;
    collect_jobs(&batch, bound);
    return ran;
}

/* Fair queueing. An engine's clock shows its work over its share, and the next job goes to the one
 * whose clock would then be the earliest. An engine gains no credit while it has no share. */
static int choose_engine(Loop *l, const double *share, double work)
{
    int best = -1;
    for (int at = 0; at < l->search.engines.count; at++)
        if (share[at] > 0 &&
            (best < 0 || l->clock[at] + work / share[at] < l->clock[best] + work / share[best]))
            best = at;
    if (best >= 0) {
        l->now = fmax(l->now, l->clock[best]);
        l->clock[best] += work / share[best];
    }
    return best;
}

static double share_of(const Loop *l, int place)
{
    const Engine *engine = l->search.engines.at[place];
    const bool is_on = !l->search.run->is_off[place] && engine->share;
    return is_on ? engine->share(&l->search, l->runs[place]) : 0;
}

/* Sets *is_stuck if no engine is left that could do anything. */
static bool run_batch(Loop *l, bool *is_stuck)
{
    Search *s = &l->search;
    Batch batch = {l};
    const int64_t work = work_per_job(s);
    double share[MOST_ENGINES], charged[MOST_JOBS] = {0};
    bool ran = true;
    while (ran && batch.count < (work < MOST_WORK ? MOST_JOBS / 2 : MOST_JOBS)) {
        for (int at = 0; at < s->engines.count; at++)
            if ((share[at] = share_of(l, at)) == 0)
                l->clock[at] = fmax(l->clock[at], l->now);
        const int place = choose_engine(l, share, (double)work);
        if (place < 0)
            break;
        charged[batch.count] = share[place];
        ran = add_job(&batch, place, false);
    }
    *is_stuck = batch.count == 0 && has_left_dead_end(s);
    const Total bound = s->bound;
    batch.has_check = checker_is_due(s);
    ran = ran && threads_for_each(batch.has_check + batch.count, run_item, &batch);
    collect_jobs(&batch, bound);
    for (int at = 0; at < batch.count; at++) {
        const int64_t done = MAX(batch.jobs[at].work, work / MOST_JOBS);
        l->clock[batch.place[at]] += (double)(done - work) / charged[at];
        s->batch_work += batch.jobs[at].work;
    }
    s->batches++;
    return ran;
}

static bool run_loop(Loop *l)
{
    bool is_over = false, is_stuck = false;
    while (!is_stuck) {
        if (!review(l, &is_over))
            return false;
        if (is_over)
            return true;
        const int place = find_due_engine(l);
        if (place < 0 ? !run_batch(l, &is_stuck)
                      : (checker_is_due(&l->search) && !run_checker(&l->search, false)) ||
                            !run_alone(l, place))
            return false;
    }
    const bool ran = (!l->search.has_new_duals || search_bound_by_duals(&l->search)) &&
                     run_checker(&l->search, true);
    update_answer(l, false);
    return ran;
}

/* Offers the caller's start if it is valid as it stands, and otherwise leaves it to be repaired. */
static bool take_start(Search *s)
{
    Solution *start = &s->start;
    Cells cells = {0};
    Reals extra = {0};
    Audit audit = {0};
    bool read = solution_from_cells(s->rap, s->options->start, start);
    solution_complete(s->rap, start);
    solution_list_cells(start, &s->rap->shape, &cells, &extra);
    read = read && verify_cells(s->rap, &cells, extra.at, &audit);
    s->repairs_start = audit.breaches > 0;
    if (read && !s->repairs_start)
        incumbent_offer(&s->incumbent, start);
    free(cells.at);
    free(extra.at);
    return read;
}

/* The LP's seed gives the first schedule, the scale of the costs, and the first duals. */
static bool begin(Search *s, const Rap *original, CostForm form)
{
    FirstSchedule first;
    Incumbent *best = &s->incumbent;
    const bool read = find_first_schedule(s->lp.instance, &first) &&
                      find_fine_spread(s->rap, &first.set, &best->scale.spread) &&
                      (!s->options->start || take_start(s));
    s->lp.set = first.set;
    s->has_new_duals = true;
    if (read && first.valid)
        incumbent_offer(best, &(Solution){first.schedule});
    schedule_free(&first.schedule);
    return read && referee_open(&s->referee, original, form, s->run->open_store) &&
           (!first.by_flow || search_bound_by_duals(s));
}

static void search_free(Search *s)
{
    deepening_free(&s->tree);
    referee_free(&s->referee);
    core_free(&s->root.core);
    steps_free(&s->root.steps);
    cut_rounds_free(&s->cuts);
    pricing_free(&s->root_pricing);
    free(s->root_gains.at);
    core_free(&s->core);
    elite_free(&s->elite);
    relaxation_free(&s->lp);
    solution_free(&s->incumbent.solution);
    solution_free(&s->start);
}

bool search_with(Engines engines, const Instance *instance, const SearchOptions *options,
                 Answer *answer)
{
    *answer = (Answer){.objective = INFINITY, .bound = -INFINITY, .gap = NAN};
    CostForm form = {0};
    bool ran = choose_penalties(&instance->rap, &form);
    Recosted reduced;
    recost(instance, form.penalties > 0 ? reduce_penalties : NULL, &form, &reduced);
    const Rap *rap = &reduced.instance.rap;
    SearchRun own_run = {0}, *run = options->run ? options->run : &own_run;
    Loop l = {{engines, options, run, rap, .incumbent = incumbent_new(rap), .bound = {-INFINITY},
               .lp = {&reduced.instance, .work_limit = options->work_limit, .bound = -INFINITY},
               .root = {rap, .most_entries = run->most_entries ? run->most_entries : MOST_ENTRIES}},
              answer,
              .checked_cost = {INFINITY}};
    Search *s = &l.search;
    ran = ran && rap_typical_cost(&instance->rap, &s->incumbent.scale.typical) &&
          find_granularity(rap, &s->incumbent.granularity);
    form.granule = s->incumbent.granularity.granule;
    ran = ran && begin(s, &instance->rap, form) && run_loop(&l);
    search_free(s);
    recosted_free(&reduced);
    return ran;
}

void answer_free(Answer *answer)
{
    free(answer->cells.at);
    free(answer->extra.at);
    step_store_release(answer->theorem.lemma.store);
    answer->cells = (Cells){0};
    answer->extra = (Reals){0};
    answer->theorem.lemma.store = NULL;
}
