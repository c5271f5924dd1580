/* The engines that serve any search: when each is due, what share it gets, and how it is started.
 */
#include "mip/core/selection.h"
#include "mip/core/shrink.h"
#include "mip/engine.h"
#include "mip/heuristics/neighbourhood.h"
#include "mip/heuristics/replicas/replicas.h"

enum { LEAST_WIDTH = 6, MOST_CORE_COLUMNS = 1000000, MOST_ROOT_COLUMNS = 600000 };
enum { MOST_CUT_ROUNDS = 100, MOST_PARITY_ROUNDS = 20, ROUNDS_COMPARED = 3, LONG_WORK = 100000000 };

/* The rounds of cuts end once the last few have made less than this share of the whole gain. */
static const double least_progress = 0.02;

void search_take_bound(Search *s, const Steps *steps, Total bound)
{
    const Total goal = incumbent_goal(&s->incumbent, bound);
    referee_finish(referee_begin(&s->referee, steps, goal, incumbent_margin(&s->incumbent)), goal);
    s->bound = total_max(s->bound, incumbent_round_up(&s->incumbent, bound));
}

bool search_bound_by_duals(Search *s)
{
    SelectedCore selected;
    const bool read = select_core(s->rap, relaxation_duals(&s->lp), filter_for_bound(), &selected);
    if (selected.finished)
        search_take_bound(s, &selected.steps, selected.bound);
    s->lp.bound = -INFINITY;
    selected_core_free(&selected);
    return read;
}

static bool is_on(const Search *s, const Engine *engine)
{
    for (int at = 0; at < s->engines.count; at++)
        if (s->engines.at[at] == engine)
            return !s->run->is_off[at];
    return false;
}

static TreeAids aids_of(const Search *s)
{
    return (TreeAids){is_on(s, &cuts_engine), is_on(s, &repair_engine) ? repair_in_tree : NULL};
}

/* The more of an agent's tasks the rounds use up, the further down its list it must go. Rules send
 * it further still. */
static int32_t first_width(const Rap *rap)
{
    const double rounds = rap->shape.rounds;
    return (rap_is_plain(rap) ? 1 : 2) * LEAST_WIDTH +
           (int32_t)(rounds / 2 * fmin(1, rounds / rap->shape.tasks));
}

/* The heuristics' core has each line's cheapest so many columns, and those of the solution. */
static bool choose_core(Search *s, int32_t width, const Solution *solution)
{
    const int64_t widest = MAX(2, MOST_CORE_COLUMNS / shape_lines(&s->rap->shape));
    s->width = (int32_t)MIN(width, MIN(widest, s->rap->shape.tasks));
    core_free(&s->core);
    s->core_cutoff = s->incumbent.cutoff;
    if (s->root.core.choice) {
        keep_cheapest_of_lines(&s->root.core, s->width, solution, &s->core);
        return true;
    }
    const Total known = s->has_new_duals ? (Total){s->lp.bound} : s->root.bound;
    const double gap = solution == &s->start ? INFINITY : total_minus(s->incumbent.cost, known);
    const CoreFilter filter = {fmax(gap, 0), s->width, true, solution,
                               .most_entries = s->root.most_entries};
    SelectedCore selected;
    const bool read = select_core(s->rap, relaxation_duals(&s->lp), filter, &selected);
    s->core = selected.core;
    if (selected.finished)
        core_presolve(&s->core, NULL);
    if (selected.finished && s->has_new_duals) {
        s->has_new_duals = false;
        s->root.dual = relaxation_duals(&s->lp);
        s->root.bound = selected.bound;
        steps_truncate(&s->root.steps, 0);
        steps_append(&s->root.steps, &selected.steps);
        search_take_bound(s, &selected.steps, selected.bound);
    }
    steps_free(&selected.steps);
    return read;
}

static const Solution *best_of(const Search *s)
{
    return incumbent_exists(&s->incumbent) ? &s->incumbent.solution : NULL;
}

/* Makes the root and the core of the LP's latest duals. Once those are the last, the steps of PDHG
 * and of the proof follow the small differences between the costs. */
static bool take_duals(Search *s)
{
    const double spread = s->incumbent.scale.spread;
    if (!s->is_settled && has_left_dead_end(s)) {
        Parameters *p =
            s->lp.dual.kind == KIND_DUAL ? &s->lp.dual.parameters : &s->lp.set.parameters;
        p->weight *= spread / p->cost_spread;
        p->cost_spread = spread;
        s->tree = deepening_new(&s->root, &s->referee, aids_of(s), spread);
        s->is_settled = s->has_new_duals = true;
    }
    const int32_t width = s->batches > 0 ? s->width : first_width(s->rap);
    return !s->has_new_duals || choose_core(s, width, best_of(s));
}

/* A core is chosen anew once the gap has halved. It is made wider while it yields no schedule, and
 * once more when the search has turned out to be long. */
static bool review_core(Search *s)
{
    if (!incumbent_exists(&s->incumbent) && s->width < s->rap->shape.tasks)
        return choose_core(s, 2 * s->width, NULL);
    if (!s->is_long && s->heuristic_work > LONG_WORK / 2 && s->core.is_plain) {
        s->is_long = true;
        return choose_core(s, s->width + s->width / 2, best_of(s));
    }
    const bool has_halved = 2 * total_minus(s->incumbent.cutoff, s->root.bound) <
                            total_minus(s->core_cutoff, s->root.bound);
    return !has_halved || choose_core(s, s->width, best_of(s));
}

static bool prepare_heuristic(Job *job)
{
    Search *s = job->search;
    const bool is_stale = s->core_batch < s->batches && !s->has_new_duals;
    s->core_batch = s->batches;
    const bool read = take_duals(s) && (!is_stale || review_core(s));
    job->is_idle = !s->core.choice;
    return read;
}

static bool run_attempts(Job *job, Heuristic *heuristic)
{
    const Search *s = job->search;
    const Attempts attempts = {&s->core,  &s->start,      s->bound,    job->number,
                               job->turn, job->most_work, &job->elite, aids_of(s)};
    elite_merge(&job->elite, &s->elite, &s->rap->shape);
    return !s->core.choice || improve(heuristic, attempts, &job->incumbent, &job->work);
}

static bool run_heuristic(Job *job)
{
    return run_attempts(job, job->engine->heuristic);
}

static void collect_heuristic(Job *job, bool is_better)
{
    Search *s = job->search;
    elite_merge(&s->elite, &job->elite, &s->rap->shape);
    elite_free(&job->elite);
    s->heuristic_work += job->work;
    s->fruitless_work = is_better ? 0 : s->fruitless_work + job->work;
}

/* The heuristics together get most of the work while the proof has covered little of the gap for
 * all its work, and little once they have long found nothing. */
static double heuristic_share(const Search *s)
{
    if (!incumbent_exists(&s->incumbent))
        return 0.5;
    const double covered =
        total_minus(s->bound, s->root.bound) / total_minus(s->incumbent.cost, s->root.bound);
    const double fruitless = (double)s->fruitless_work / (double)(s->heuristic_work + 1);
    if (covered < 0.3 && s->tree_work > LONG_WORK)
        return fruitless > 0.75 ? 0.4 : 0.85;
    return fruitless > 0.5 ? 0.2 : 0.5;
}

/* The seed knows nothing of rules, so until the LP is solved a repair gives the only schedule. */
static bool repair_is_due(const Search *s, int64_t runs)
{
    return runs == 0 &&
           (s->repairs_start || (!rap_is_plain(s->rap) && !incumbent_exists(&s->incumbent)));
}

static bool prepare_repair(Job *job)
{
    Search *s = job->search;
    return job->is_alone ? choose_core(s, s->rap->shape.tasks, s->repairs_start ? &s->start : NULL)
                         : prepare_heuristic(job);
}

static bool run_repair(Job *job)
{
    if (job->is_alone && job->search->repairs_start)
        return run_attempts(job, try_start);
    return run_attempts(job, try_rounding);
}

static double repair_share(const Search *s, int64_t runs)
{
    (void)runs;
    return rap_is_plain(s->rap) ? 0 : heuristic_share(s) * (best_of(s) ? 1 : 5) / 6;
}

const Engine repair_engine = {"repair",   repair_is_due,  repair_share,
                              run_repair, prepare_repair, collect_heuristic};

/* A plain instance's LP is solved again once the heuristics have left the seed's dead end. */
static bool lp_is_due(const Search *s, int64_t runs)
{
    return runs == 0 ||
           (runs == 1 && s->batches > 0 && !s->is_settled && best_of(s) && rap_is_plain(s->rap));
}

/* The seed's own schedule is in the LP already. An exact solve may end on a Farkas ray. */
static bool run_relaxation(Job *job, bool (*relax)(Relaxation *relaxation))
{
    Search *s = job->search;
    const int64_t before = s->lp.work;
    if (best_of(s) && !s->lp.has_solution && (s->heuristic_work > 0 || !rap_is_plain(s->rap)))
        relaxation_include(&s->lp, best_of(s));
    bool ran = relax(&s->lp), is_refuted;
    job->work = s->lp.work - before;
    s->has_new_duals = true;
    const Restriction *dual = &s->lp.dual;
    if (ran && dual->kind == KIND_DUAL && dual->status == STATUS_INFEASIBLE) {
        Steps ray = {0};
        steps_begin(&ray, (Step){STEP_RAY});
        for (int64_t at = 0; at < dual->rows.count; at++)
            if (dual->point.y[at] != 0)
                steps_add_row(&ray, dual->rows.at[at], dual->point.y[at]);
        ran = referee_refute(&s->referee, &ray, &is_refuted);
        if (is_refuted && s->engines.explain)
            s->engines.explain(s, dual);
        steps_free(&ray);
    }
    return ran;
}

static bool run_lp(Job *job)
{
    return run_relaxation(job, relax_roughly);
}

const Engine lp_engine = {"lp", lp_is_due, .run = run_lp};

/* Under rules the root's own solves take over, unless the LP may yet be infeasible. */
static bool exact_lp_is_due(const Search *s, int64_t runs)
{
    return runs == 0 && !s->is_settled && has_left_dead_end(s) &&
           (rap_is_plain(s->rap) || !best_of(s));
}

static bool run_exact_lp(Job *job)
{
    return run_relaxation(job, relax_closely);
}

const Engine exact_lp_engine = {"exact-lp", exact_lp_is_due, .run = run_exact_lp};

static bool rounding_is_due(const Search *s, int64_t runs)
{
    return runs == 0 && has_left_dead_end(s);
}

static bool run_rounding(Job *job)
{
    return run_attempts(job, rap_is_plain(job->search->rap) ? try_first : try_rounding);
}

const Engine rounding_engine = {"rounding",   rounding_is_due,   NULL,
                                run_rounding, prepare_heuristic, collect_heuristic};

/* Plain instances gain nothing from these cuts. */
static bool cuts_are_due(const Search *s, int64_t runs)
{
    (void)runs;
    return !s->cuts_are_done && !rap_is_plain(s->rap) && has_left_dead_end(s);
}

/* The root is one core with every column that a better schedule could use, unless that is too
 * large. The heuristics' core and each pass of the proof are cut from it, and so get its tighter
 * LP. */
static bool make_root(Search *s)
{
    Root *root = &s->root;
    const CoreFilter filter = {fmax(total_minus(s->incumbent.cost, root->bound), 0),
                               .most_columns = MOST_ROOT_COLUMNS,
                               .most_entries = root->most_entries};
    SelectedCore selected;
    const bool read = select_core(s->rap, root->dual, filter, &selected);
    steps_free(&selected.steps);
    root->core = selected.core;
    if (selected.finished && !core_presolve(&root->core, &root->steps))
        search_take_bound(s, &root->steps, (Total){INFINITY});
    s->cuts = (CutRounds){.derives_cuts = true, .keeps_steps = true, .tries_parity = !best_of(s)};
    return read;
}

static bool is_stalling(const Reals *gains)
{
    const double *last = gains->at + gains->count - 1;
    return gains->count > ROUNDS_COMPARED &&
           *last - last[-ROUNDS_COMPARED] <= least_progress * (*last - gains->at[0]);
}

/* Each run is one round, so that the search can end at any of them. */
static bool run_cuts(Job *job)
{
    Search *s = job->search;
    Root *root = &s->root;
    if (job->turn == 0 && (!take_duals(s) || (!s->has_new_duals && !make_root(s))))
        return false;
    s->cuts_are_done =
        !root->core.choice ||
        (job->turn > 0 && !run_cut_round(&s->cuts, &root->core, &s->root_pricing, &job->work));
    if (!s->cuts_are_done) {
        const Total bound =
            solve_core(&root->core, s->incumbent.cutoff, &s->root_pricing, &job->work);
        const int64_t steps = root->steps.count;
        record_cuts(&s->cuts, &root->core, &root->steps, 0);
        pricing_record(&s->root_pricing, &root->core, &root->steps, 0);
        search_take_bound(s, &root->steps, bound);
        steps_truncate(&root->steps, steps);
        root->bound = total_max(root->bound, bound);
        APPEND(s->root_gains, root->bound.high);
        s->cuts_are_done = job->turn == MOST_CUT_ROUNDS ||
                           (is_stalling(&s->root_gains) &&
                            !(s->cuts.has_parity_cuts && job->turn < MOST_PARITY_ROUNDS));
    }
    if (!s->cuts_are_done || !root->core.choice)
        return true;
    record_cuts(&s->cuts, &root->core, &root->steps, 0);
    return choose_core(s, s->width, best_of(s));
}

const Engine cuts_engine = {"cuts", cuts_are_due, .run = run_cuts};

static bool can_breed(const Search *s)
{
    return best_of(s) && s->core.choice && suits_replicas(&s->core);
}

/* Near a Latin square, where dives meet dead ends, sum-product does far better than max-sum. */
static double replicas_share(const Search *s, bool is_sum_product)
{
    const bool is_square = 2 * s->rap->shape.rounds > s->rap->shape.tasks;
    return can_breed(s) ? heuristic_share(s) * (is_square == is_sum_product ? 5 : 1) / 7 : 0;
}

static double beliefs_share(const Search *s, int64_t runs)
{
    return !rap_is_plain(s->rap) ? 0
           : runs == 0           ? 1
           : can_breed(s)        ? 0
                                 : heuristic_share(s) * 6 / 7;
}

static double max_sum_share(const Search *s, int64_t runs)
{
    (void)runs;
    return replicas_share(s, false);
}

static double sum_product_share(const Search *s, int64_t runs)
{
    (void)runs;
    return replicas_share(s, true);
}

static double lines_share(const Search *s, int64_t runs)
{
    (void)runs;
    return rap_is_plain(s->rap) && best_of(s) ? heuristic_share(s) / 7 : 0;
}

static double agents_share(const Search *s, int64_t runs)
{
    (void)runs;
    return !rap_is_plain(s->rap) && best_of(s) ? heuristic_share(s) * 4 / 6 : 0;
}

/* Under rules the first dive often gives the best schedule for a long while, so it comes early. */
static double dive_share(const Search *s, int64_t runs)
{
    return rap_is_plain(s->rap) ? heuristic_share(s) / 32 : runs == 0 ? 1 : heuristic_share(s) / 6;
}

#define HEURISTIC(name, share, attempt)                                                            \
    {                                                                                              \
        name, NULL, share, run_heuristic, prepare_heuristic, collect_heuristic, attempt            \
    }

const Engine beliefs_engine = HEURISTIC("beliefs", beliefs_share, try_beliefs),
             max_sum_engine = HEURISTIC("max-sum", max_sum_share, try_max_sum),
             sum_product_engine = HEURISTIC("sum-product", sum_product_share, try_sum_product),
             lines_engine = HEURISTIC("lines", lines_share, try_linked_lines),
             agents_engine = HEURISTIC("agents", agents_share, try_agents),
             dive_engine = HEURISTIC("dive", dive_share, try_dive);

bool prepare_tree_job(Job *job, Deepening *d)
{
    Search *s = job->search;
    if (!deepening_advance(d, &s->incumbent, s->bound))
        return false;
    s->bound = total_max(s->bound, d->bound);
    job->is_idle = d->open.count == 0 || incumbent_is_proven_by(&s->incumbent, s->bound);
    if (!job->is_idle)
        job->tree = deepening_lend(d, &job->incumbent, &job->steps);
    return true;
}

bool run_tree_job(Job *job)
{
    job->work = tree_explore(&job->tree, job->most_work);
    return true;
}

void collect_tree_job(Job *job, Deepening *d)
{
    Search *s = job->search;
    deepening_collect(d, &job->tree, &s->incumbent);
    s->bound = total_max(s->bound, d->bound);
}

static double tree_share(const Search *s, int64_t runs)
{
    (void)runs;
    const bool can_go_on = !s->is_settled || deepening_can_go_on(&s->tree, &s->incumbent);
    return has_left_dead_end(s) && can_go_on ? 1 - heuristic_share(s) : 0;
}

static bool prepare_tree(Job *job)
{
    Search *s = job->search;
    job->is_idle = true;
    return take_duals(s) && (s->has_new_duals || prepare_tree_job(job, &s->tree));
}

static void collect_tree(Job *job, bool is_better)
{
    (void)is_better;
    job->search->tree_work += job->work;
    collect_tree_job(job, &job->search->tree);
}

const Engine tree_engine = {"tree", NULL, tree_share, run_tree_job, prepare_tree, collect_tree};
