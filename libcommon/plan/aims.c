/* Takes a RAP and some aims in order of rank, and finds the schedule that is best in the first,
 * among those the best in the next, and so on down to the cost (lexicographic optimisation).
 *
 * The changes are minimised directly, as costs of 0 and 1. An aim of fairness is a maximum, and is
 * bisected: the search is asked for any schedule within a limit, and either brings a better one or
 * refutes the limit (the threshold method of Edmonds and Fulkerson, "Bottleneck extrema", 1970).
 * Each later aim is pursued with the earlier ones held to what the best schedule has.
 *
 * An aim that is too hard to prove must not starve the later ones. So they take turns, each with a
 * budget of work that grows from turn to turn. The clock plays no part in this. */
#include "plan/aims.h"

#include <float.h>

#include "base/watch.h"
#include "mip/budget.h"
#include "model/tolerance.h"
#include "plan/pursuit.h"

/* While an aim is open, the cost gets a budget this many times smaller than the aim's. */
enum { COST_SHARE = 3, MOST_UNDECIDED = 3 };

/* A first look at the cost ends at this gap. */
static const double rough_gap = 0.02;

typedef struct {
    Pursuit p;
    Question question;  /* of the search that is under way */
    int64_t cost_gains; /* the pursuit's when the cost was last settled; or -1 */
    bool knows_mean;    /* the least cost is known well enough to bound the agents' mean total */
    bool has_flaw;      /* the checker has refused a step, so further turns are of no use */
} Turns;

static void take_answer(void *turns, const Answer *so_far)
{
    Turns *t = turns;
    pursuit_take(&t->p, t->question, so_far);
}

/* Runs a search from the best schedule, and takes its answer. Only the gap is left of that. */
static bool ask(Turns *t, Question question, SearchOptions options, double *gap)
{
    Pursuit *p = &t->p;
    const AimOptions *o = p->options;
    Cells start = {0};
    cells_assign(&start, &p->cells);
    options.start = p->best.proof.has_schedule ? &start : o->start ? o->start : o->earlier_plan;
    options.report = take_answer;
    options.context = t;
    options.run = o->run;
    t->question = question;
    Variant variant;
    Answer answer = {0};
    const bool ran = question_open(&variant, p->instance, &p->best.proof.aims, question) &&
                     search_variant(&variant, &options, &answer, &p->best.obstacle);
    if (ran)
        take_answer(t, &answer);
    t->has_flaw |= answer.has_flaw;
    if (gap)
        *gap = answer.gap;
    answer_free(&answer);
    question_close(&variant);
    free(start.at);
    return ran && !p->failed;
}

static bool is_settled(const Turns *t, AimKind aim)
{
    const Standing *s = &t->p.best.conclusion.aims[aim];
    return !s->is_sought || s->is_proven ||
           s->value - s->bound <= t->p.options->gap * fabs(s->value);
}

static bool find_first_schedule(Turns *t)
{
    Pursuit *p = &t->p;
    const AimOptions *o = p->options;
    if (o->earlier_plan)
        pursuit_offer(p, o->earlier_plan, NULL);
    if (o->start)
        pursuit_offer(p, o->start, NULL);
    if (p->best.proof.has_schedule && o->report && !p->failed)
        o->report(o->context, &p->best);
    if (p->best.proof.has_schedule || p->failed)
        return !p->failed;
    Question question = question_of_cost();
    question.counts_changes = o->seeks[AIM_CHANGES];
    return ask(t, question, (SearchOptions){.any_schedule = true}, NULL);
}

/* The least cost above a value, or after a request to stop the next double. */
static bool next_cost(const Costs *costs, double value, double *next)
{
    CostReader reader = {0};
    *next = INFINITY;
    for (int64_t number = 0; number < costs->lines && !watch_stopped(); number++) {
        const CostLine line = costs_line(costs, &reader, number);
        for (int32_t at = 0; at < line.count; at++)
            if (line_cost(&line, at) > value)
                *next = MIN(*next, line_cost(&line, at));
    }
    *next = watch_stopped() ? nextafter(value, INFINITY) : *next;
    return cost_reader_close(&reader);
}

/* A limit on the placements is raised to just below the next cost, so that its refutation shows the
 * worst placement to cost at least that. Totals have a floor in the least cost. */
static bool choose_limit(const Pursuit *p, AimKind aim, double low, double high, double *limit)
{
    const Rap *rap = &p->instance->rap;
    double next;
    if (aim == AIM_WORST_AGENT && low > -INFINITY) {
        *limit = fmin(low / 2 + high / 2, high);
        return true;
    }
    if (!next_cost(&rap->costs, low / 2 + high / 2, &next))
        return false;
    const double least_total =
        fmin(weight_in_total(&p->best.proof.aims, next), 0) * rap->shape.rounds;
    *limit = fmin(aim == AIM_WORST_AGENT ? least_total : nextafter(next, -INFINITY), high);
    return true;
}

/* If no agent's total is above the limit, the cost is at most this. Penalties would add to that. */
static double most_cost(const Pursuit *p, double limit)
{
    const Rap *rap = &p->instance->rap;
    for (int64_t at = 0; at < rap->rules.count; at++)
        if (rap->rules.at[at].is_soft)
            return INFINITY;
    const double unit = granule_unit(p->best.proof.aims.granule);
    const double cost =
        unit > 0 ? (floor(limit) * rap->shape.agents + 0.1) * unit : limit * rap->shape.agents;
    return cost + 4 * ROUNDING_TOLERANCE * fabs(cost) + DBL_MIN;
}

/* A limit that stays undecided is passed over for this turn. After a refutation it tries just below
 * the best schedule, which ends the matter if that is optimal. */
static bool bisect(Turns *t, AimKind aim, int64_t budget)
{
    Pursuit *p = &t->p;
    const Standing *s = &p->best.conclusion.aims[aim];
    double low = s->bound;
    bool tries_top = false;
    for (int undecided = 0;
         undecided < MOST_UNDECIDED && !is_settled(t, aim) && !watch_stopped();) {
        const double high = aim_improved(&p->best.proof.aims, aim, s->value, p->score.typical),
                     before = s->value;
        Question question = pursuit_question_before(p, aim);
        double *limit = &question.most[aim];
        if (low > high)
            break;
        if (!choose_limit(p, aim, tries_top ? high : low, high, limit))
            return false;
        const double enough = aim == AIM_WORST_AGENT ? most_cost(p, *limit) : INFINITY;
        const SearchOptions options = {
            .any_schedule = true, .work_limit = budget, .enough = &enough};
        if (!ask(t, question, options, NULL))
            return false;
        tries_top = s->bound > *limit;
        if (!tries_top && s->value == before) {
            undecided++;
            low = aim == AIM_WORST_AGENT && p->best.proof.aims.granule.digits > 0
                      ? floor(*limit) + 1
                      : nextafter(*limit, INFINITY);
        }
        low = fmax(low, s->bound);
    }
    return true;
}

/* A look at the cost without regard to fairness gives a good schedule to bisect from. It also
 * bounds the worst agent's total, which is at least the mean. */
static bool take_turn(Turns *t, AimKind aim, int64_t budget)
{
    if (is_settled(t, aim) || watch_stopped())
        return true;
    Question question = pursuit_question_before(&t->p, aim);
    question.counts_changes = aim == AIM_CHANGES;
    if (aim == AIM_CHANGES)
        return ask(t, question, (SearchOptions){t->p.options->gap, .work_limit = budget}, NULL);
    double gap = 0;
    if (aim == AIM_WORST_AGENT && !t->knows_mean &&
        !ask(t, question, (SearchOptions){rough_gap, .work_limit = budget / COST_SHARE}, &gap))
        return false;
    t->knows_mean |= aim == AIM_WORST_AGENT && gap <= rough_gap;
    return bisect(t, aim, budget);
}

/* A budget of 0 is no limit. */
static bool reduce_cost(Turns *t, int64_t budget)
{
    Pursuit *p = &t->p;
    const Conclusion *c = &p->best.conclusion;
    const double gap = p->options->gap;
    const int64_t gains = p->gains;
    if (!c->cost_is_proven && !(gap > 0 && c->gap <= gap) &&
        !ask(t, pursuit_question_before(p, AIM_KINDS), (SearchOptions){gap, .work_limit = budget},
             NULL))
        return false;
    if (c->cost_is_proven || (gap > 0 && c->gap <= gap) || (budget == 0 && gains == p->gains))
        t->cost_gains = p->gains;
    return true;
}

static bool take_turns(Turns *t)
{
    int64_t budget = first_work_budget(&t->p.instance->rap.shape);
    for (bool aims_are_settled = false;
         !(aims_are_settled && t->cost_gains == t->p.gains) && !watch_stopped();
         budget = next_work_budget(budget)) {
        for (AimKind aim = 0; aim < AIM_KINDS; aim++)
            if (!take_turn(t, aim, budget))
                return false;
        aims_are_settled = true;
        for (AimKind aim = 0; aim < AIM_KINDS; aim++)
            aims_are_settled &= is_settled(t, aim) || t->has_flaw;
        if (!watch_stopped() && !reduce_cost(t, aims_are_settled ? 0 : budget / COST_SHARE))
            return false;
    }
    return true;
}

bool pursue_aims(const Instance *instance, const AimOptions *options, AimedAnswer *result)
{
    Turns t = {.cost_gains = -1};
    bool ran = pursuit_open(&t.p, instance, options);
    if (pursuit_has_aims(&t.p))
        ran = ran && find_first_schedule(&t) && (!t.p.best.proof.has_schedule || take_turns(&t));
    else
        ran = ran && ask(&t, question_of_cost(), (SearchOptions){options->gap}, NULL);
    *result = t.p.best;
    free(t.p.cells.at);
    return ran;
}
