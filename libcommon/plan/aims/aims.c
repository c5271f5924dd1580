/* Takes a RAP and some aims in order of rank, and finds the schedule that is best in the first,
 * among those the best in the next, and so on down to the cost (lexicographic optimisation).
 *
 * The changes are minimised directly, as costs of 0 and 1. An aim of fairness is a maximum, and is
 * bisected: the search is asked for any schedule within a limit, and either brings a better one or
 * refutes the limit (the threshold method of Edmonds and Fulkerson, "Bottleneck extrema", 1970).
 * Each later aim is pursued with the earlier ones held to what the best schedule has. Those limits
 * only ever tighten, so a bound once proven stays true.
 *
 * An aim that is too hard to prove must not starve the later ones. So they take turns, each with a
 * budget of work that grows from turn to turn. The clock plays no part in this. */
#include "plan/aims/aims.h"

#include "base/watch.h"
#include "mip/budget.h"
#include "plan/aims/itineraries/knapsacks.h"
#include "plan/aims/pursuit.h"

/* While an aim is open, the cost gets a budget this many times smaller than the aim's. */
enum { COST_SHARE = 3 };

/* A first look at the cost ends at this gap. */
static const double rough_gap = 0.02;

static void take_schedule(void *pursuit, const Answer *so_far)
{
    if (so_far->objective < INFINITY)
        pursuit_offer(pursuit, &so_far->cells);
    pursuit_report(pursuit);
}

static void take_changes(void *pursuit, const Answer *so_far)
{
    Standing *changes = &((Pursuit *)pursuit)->best.aims[AIM_CHANGES];
    changes->bound = fmax(changes->bound, ceil(so_far->bound));
    take_schedule(pursuit, so_far);
}

static void take_cost(void *pursuit, const Answer *so_far)
{
    Answer *best = &((Pursuit *)pursuit)->best.answer;
    best->bound = fmax(best->bound, so_far->bound);
    take_schedule(pursuit, so_far);
}

/* Runs a search from the best schedule. Its answer is taken, and left without its lists. */
static bool run_search(Pursuit *p, Limits limits, SearchOptions options, Answer *answer)
{
    const Cells *first = p->options->start ? p->options->start : p->options->earlier_plan;
    Cells start = {0};
    cells_assign(&start, &p->best.answer.cells);
    options.start = pursuit_has_schedule(p) ? &start : first;
    options.context = p;
    const bool ran = options.report == take_changes
                         ? search_fewest_changes(&p->measure, &options, answer)
                         : search_within(&p->measure, limits, &options, answer);
    if (ran)
        options.report(p, answer);
    p->best.answer.work += answer->work;
    answer_free(answer);
    free(start.at);
    return ran && !p->failed;
}

static bool find_first_schedule(Pursuit *p)
{
    const AimOptions *o = p->options;
    if (o->earlier_plan)
        pursuit_offer(p, o->earlier_plan);
    if (o->start)
        pursuit_offer(p, o->start);
    pursuit_report(p);
    if (pursuit_has_schedule(p) || p->failed)
        return !p->failed;
    const SearchOptions options = {.any_schedule = true,
                                   .report = o->seeks[AIM_CHANGES] ? take_changes : take_cost};
    Answer answer;
    const bool ran = run_search(p, pursuit_limits_before(p, 0), options, &answer);
    p->best.answer.status = answer.status;
    p->best.answer.obstacle = answer.obstacle;
    return ran;
}

static bool reduce_changes(Pursuit *p, int64_t budget)
{
    const SearchOptions options = {p->options->gap, .work_limit = budget, .report = take_changes};
    Answer answer;
    return run_search(p, pursuit_limits_before(p, 0), options, &answer);
}

/* A limit that stays undecided is passed over for this turn. After a refutation it tries just below
 * the best schedule, which ends the matter if that is optimal. */
static bool bisect(Pursuit *p, AimKind aim, int64_t budget)
{
    Standing *s = &p->best.aims[aim];
    const SearchOptions options = {
        .any_schedule = true, .work_limit = budget, .report = take_schedule};
    double low = s->bound;
    bool tries_top = false;
    for (int undecided = 0; undecided < 3 && !pursuit_has_settled(p, aim) && !watch_stopped();) {
        const double high = measure_improved(&p->measure, aim, s->value), before = s->value;
        if (low > high)
            break;
        Limits limits = pursuit_limits_before(p, aim);
        limits.most[aim] = tries_top ? high : fmin(low / 2 + high / 2, high);
        Answer answer;
        if (!run_search(p, limits, options, &answer) ||
            (s->value == before && !measure_next_value(&p->measure, aim, limits.most[aim], &low)))
            return false;
        if (answer.status == STATUS_INFEASIBLE)
            s->bound = low;
        else if (aim == AIM_WORST_AGENT)
            s->bound =
                fmax(s->bound, fmin(mean_total(&p->measure, answer.bound), limits.most[aim]));
        low = fmax(low, s->bound);
        undecided += answer.status != STATUS_INFEASIBLE && s->value == before;
        tries_top = answer.status == STATUS_INFEASIBLE;
    }
    return true;
}

/* A budget of 0 is no limit. */
static bool reduce_cost(Pursuit *p, int64_t budget)
{
    const SearchOptions options = {p->options->gap, .work_limit = budget, .report = take_cost};
    Answer answer;
    if (!run_search(p, pursuit_limits_before(p, AIM_KINDS), options, &answer))
        return false;
    if (answer.status == STATUS_INFEASIBLE)
        return FAIL("a fault in the search: it refutes a schedule that has passed the checker");
    p->best.cost_is_proven = answer.status == STATUS_OPTIMAL;
    p->cost_is_settled = p->best.cost_is_proven || budget == 0 ||
                         (options.gap > 0 && pursuit_result(p).answer.gap <= options.gap);
    return true;
}

/* A look at the cost without regard to fairness. It gives a good schedule to bisect from, a bound
 * on the cost, and so one on the worst agent's total, which is at least the mean. */
static bool bound_by_mean(Pursuit *p, int64_t budget)
{
    const SearchOptions options = {rough_gap, .work_limit = budget, .report = take_cost};
    Standing *worst = &p->best.aims[AIM_WORST_AGENT];
    Answer answer;
    if (!run_search(p, pursuit_limits_before(p, AIM_WORST_AGENT), options, &answer))
        return false;
    worst->bound = fmax(worst->bound, mean_total(&p->measure, p->best.answer.bound));
    p->knows_mean = answer.gap <= rough_gap;
    return true;
}

static bool take_turn(Pursuit *p, AimKind aim, int64_t budget)
{
    if (pursuit_has_settled(p, aim) || watch_stopped())
        return true;
    if (aim == AIM_WORST_AGENT && !p->knows_mean && !bound_by_mean(p, budget / COST_SHARE))
        return false;
    return aim == AIM_CHANGES ? reduce_changes(p, budget) : bisect(p, aim, budget);
}

static bool take_turns(Pursuit *p)
{
    int64_t budget = first_work_budget(&p->measure.instance->rap.shape);
    for (bool aims_are_settled = false;
         !(aims_are_settled && p->cost_is_settled) && !watch_stopped();
         budget = next_work_budget(budget)) {
        aims_are_settled = true;
        for (AimKind aim = 0; aim < AIM_KINDS; aim++)
            if (!take_turn(p, aim, budget))
                return false;
        for (AimKind aim = 0; aim < AIM_KINDS; aim++)
            aims_are_settled &= pursuit_has_settled(p, aim);
        if (!p->cost_is_settled && !watch_stopped() &&
            !reduce_cost(p, aims_are_settled ? 0 : budget / COST_SHARE))
            return false;
    }
    return true;
}

static void report_cost_alone(void *context, const Answer *so_far)
{
    const AimOptions *options = context;
    if (options->report && so_far->objective < INFINITY)
        options->report(options->context, &(AimedAnswer){*so_far});
}

static bool seek_cost_alone(const Instance *instance, AimOptions options, AimedAnswer *result)
{
    const SearchOptions search = {options.gap, .start = options.start, .report = report_cost_alone,
                                  .context = &options};
    const bool ran = search_schedule(instance, &search, &result->answer);
    result->cost_is_proven = result->answer.status == STATUS_OPTIMAL;
    return ran;
}

bool pursue_aims(const Instance *instance, const AimOptions *options, AimedAnswer *result)
{
    *result = (AimedAnswer){{STATUS_LIMIT, .objective = INFINITY, .bound = -INFINITY, .gap = NAN}};
    bool has_aims = false;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++) {
        result->aims[aim] =
            (Standing){options->seeks[aim], .bound = aim == AIM_CHANGES ? 0 : -INFINITY};
        has_aims |= options->seeks[aim];
    }
    if (!has_aims)
        return seek_cost_alone(instance, *options, result);
    Pursuit p = {options, .best = *result};
    const bool ran = measure_init(&p.measure, instance, options->earlier_plan) &&
                     find_first_schedule(&p) &&
                     (!options->seeks[AIM_WORST_AGENT] ||
                      least_worst_total(&p.measure, &p.best.aims[AIM_WORST_AGENT].bound)) &&
                     (!pursuit_has_schedule(&p) || take_turns(&p));
    *result = pursuit_result(&p);
    free(p.measure.plan.at);
    return ran;
}
