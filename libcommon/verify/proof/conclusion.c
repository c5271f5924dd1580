#include "verify/proof/conclusion.h"

#include "model/tolerance.h"
#include "verify/proof/question.h"

enum { COST = AIM_KINDS };

/* In granules: more than all the rounding of the costs that a schedule adds up. */
static const double granule_blur = 0.01;

bool score_aims(const Rap *rap, const Aims *aims, const Cells *cells, Score *score)
{
    Pool pool = {0};
    CostReader reader = {0};
    Sum *total = NEW(&pool, Sum, rap->shape.agents);
    double *value = score->aim;
    value[AIM_CHANGES] = 0;
    value[AIM_WORST_AGENT] = value[AIM_WORST_PLACEMENT] = -INFINITY;
    for (int64_t at = 0; at < cells->count; at++) {
        const Cell cell = cells->at[at];
        const double cost = rap_cost(rap, &reader, cell);
        value[AIM_CHANGES] += !is_in_earlier_plan(aims, cell_id(&rap->shape, cell));
        value[AIM_WORST_PLACEMENT] = fmax(value[AIM_WORST_PLACEMENT], cost);
        sum_add(&total[cell.agent], weight_in_total(aims, cost));
    }
    for (int32_t agent = 0; agent < rap->shape.agents; agent++)
        value[AIM_WORST_AGENT] = fmax(value[AIM_WORST_AGENT], sum_upper(&total[agent]));
    pool_free(&pool);
    return cost_reader_close(&reader) && rap_typical_cost(rap, &score->typical);
}

/* Whether the aim takes only integer values, which doubles can tell apart near this one. */
static bool is_counted(const Aims *aims, AimKind aim, double value)
{
    return (aim == AIM_CHANGES || (aim == AIM_WORST_AGENT && aims->granule.digits > 0)) &&
           fabs(value) < 0x1p53;
}

double aim_improved(const Aims *aims, AimKind aim, double value, double typical)
{
    if (aim == AIM_WORST_PLACEMENT)
        return nextafter(value, -INFINITY);
    if (is_counted(aims, aim, value))
        return value - 1;
    return value - SCHEDULE_GAP_TOLERANCE * fmax(fabs(value), weight_in_total(aims, typical));
}

double aim_in_costs(const Aims *aims, AimKind aim, double value)
{
    const bool is_in_granules = aim == AIM_WORST_AGENT && aims->granule.digits > 0;
    return is_in_granules ? value * granule_unit(aims->granule) : value;
}

/* Whether the question takes in every schedule that is as good as the score in the aims before this
 * one. The aim's own limit is not looked at. */
static bool covers(const Question *question, const Aims *aims, const Score *score, int aim)
{
    for (int other = 0; other < AIM_KINDS; other++) {
        const bool is_held = score && other < aim && aims->seeks[other];
        if (other != aim && !(question->most[other] >= (is_held ? score->aim[other] : INFINITY)))
            return false;
    }
    return true;
}

static bool only_cells_cost(const Rap *rap)
{
    for (int64_t id = shape_cells(&rap->shape); id < shape_columns(&rap->shape); id++)
        if (rap_extra_column(rap, id, NULL).cost != 0)
            return false;
    return true;
}

/* A bound on the worst agent's total, from one on the cost. Where only cells have costs, the totals
 * add up to the cost, and the greatest is at least their mean. */
static double mean_total(const Rap *rap, const Aims *aims, double cost)
{
    if (!isfinite(cost) || !only_cells_cost(rap))
        return -INFINITY;
    const double low = cost - ROUNDING_TOLERANCE * fabs(cost), unit = granule_unit(aims->granule);
    return unit > 0 ? ceil((low / unit - granule_blur) / rap->shape.agents)
                    : low / rap->shape.agents;
}

/* A schedule either has the aim above the question's limit, or is one that the theorem bounds. So
 * the aim is at least the lesser of `above`, the first value past the limit, and of what the
 * theorem's bound says about it. */
static double bound_on_aim(const Rap *rap, const Aims *aims, const Theorem *theorem, AimKind aim)
{
    const Question *question = &theorem->lemma.question;
    const double limit = question->most[aim];
    const double above =
        is_counted(aims, aim, limit) ? floor(limit) + 1 : nextafter(limit, INFINITY);
    const double bound = judge_cost(&theorem->costs, theorem->lemma.goal, NULL).bound;
    if (bound == INFINITY)
        return above;
    if (question->counts_changes)
        return aim == AIM_CHANGES ? fmin(above, ceil(bound)) : -INFINITY;
    return aim == AIM_WORST_AGENT ? fmin(above, mean_total(rap, aims, bound)) : -INFINITY;
}

static void judge_aim(const Rap *rap, const Aims *aims, const Score *score, const Theorem *theorems,
                      int count, AimKind aim, Conclusion *c)
{
    Standing *s = &c->aims[aim];
    s->value = score->aim[aim];
    s->is_proven = s->bound >= s->value;
    for (int at = 0; at < count; at++) {
        const double bound = covers(&theorems[at].lemma.question, aims, score, (int)aim)
                                 ? bound_on_aim(rap, aims, &theorems[at], aim)
                                 : -INFINITY;
        if (bound > s->bound) {
            s->bound = bound;
            s->is_proven =
                bound >= s->value || bound > aim_improved(aims, aim, s->value, score->typical);
            c->rests_on[aim] = at;
        }
    }
    s->bound = s->is_proven ? s->value : s->bound;
}

/* Takes the best bound on the cost. A theorem that counts changes gives none, unless it says that
 * there is no schedule at all. */
static void judge_costs(const Aims *aims, const Score *score, const Theorem *theorems, int count,
                        Conclusion *c)
{
    for (int at = 0; at < count && !c->cost_is_proven; at++) {
        const Lemma *lemma = &theorems[at].lemma;
        const bool refutes = lemma->goal.high == INFINITY;
        if (!covers(&lemma->question, aims, score, COST) ||
            (refutes ? score != NULL : lemma->question.counts_changes))
            continue;
        const CostVerdict verdict =
            judge_cost(&theorems[at].costs, lemma->goal, score ? &score->cost : NULL);
        if (verdict.is_optimal || verdict.bound > c->bound) {
            c->bound = verdict.bound;
            c->gap = verdict.gap;
            c->cost_is_proven = verdict.is_optimal;
            c->rests_on[COST] = at;
        }
    }
}

Conclusion conclude(const Rap *rap, const Aims *aims, const Score *score, const Theorem *theorems,
                    int count)
{
    Conclusion c = {.objective = score ? sum_value(&score->cost) : INFINITY,
                    .bound = -INFINITY,
                    .gap = NAN,
                    .rests_on = {NO_THEOREM, NO_THEOREM, NO_THEOREM, NO_THEOREM}};
    judge_costs(aims, score, theorems, count, &c);
    bool is_optimal = c.cost_is_proven;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++) {
        c.aims[aim] = (Standing){aims->seeks[aim], .bound = aim == AIM_CHANGES ? 0 : -INFINITY};
        if (score && aims->seeks[aim])
            judge_aim(rap, aims, score, theorems, count, aim, &c);
        is_optimal &= !aims->seeks[aim] || c.aims[aim].is_proven;
    }
    if (score)
        c.status = is_optimal ? STATUS_OPTIMAL : STATUS_FEASIBLE;
    else
        c.status = c.bound == INFINITY ? STATUS_INFEASIBLE : STATUS_LIMIT;
    return c;
}
