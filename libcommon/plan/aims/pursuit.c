#include "plan/aims/pursuit.h"

#include "verify/schedule.h"

bool pursuit_has_schedule(const Pursuit *p)
{
    return p->best.answer.objective < INFINITY;
}

static bool is_proven(const Pursuit *p, AimKind aim)
{
    const Standing *s = &p->best.aims[aim];
    return s->bound >= s->value || s->bound > measure_improved(&p->measure, aim, s->value);
}

bool pursuit_has_settled(const Pursuit *p, AimKind aim)
{
    const Standing *s = &p->best.aims[aim];
    return !s->is_sought || is_proven(p, aim) ||
           s->value - s->bound <= p->options->gap * fabs(s->value);
}

AimedAnswer pursuit_result(const Pursuit *p)
{
    AimedAnswer result = p->best;
    Answer *answer = &result.answer;
    if (!pursuit_has_schedule(p))
        return result;
    answer->status = result.cost_is_proven ? STATUS_OPTIMAL : STATUS_FEASIBLE;
    answer->bound = fmin(answer->bound, answer->objective);
    answer->gap = measure_gap(&p->measure, answer);
    for (AimKind aim = 0; aim < AIM_KINDS; aim++) {
        Standing *s = &result.aims[aim];
        s->is_proven = s->is_sought && is_proven(p, aim);
        s->value = measure_restored(&p->measure, aim, s->value);
        s->bound = s->is_proven ? s->value : measure_restored(&p->measure, aim, s->bound);
        if (s->is_sought && !s->is_proven)
            answer->status = STATUS_FEASIBLE;
    }
    return result;
}

void pursuit_report(const Pursuit *p)
{
    const AimedAnswer so_far = pursuit_result(p);
    if (p->options->report && pursuit_has_schedule(p))
        p->options->report(p->options->context, &so_far);
}

/* Whether a is nearer to the next better value than to b. */
static bool is_better(const Pursuit *p, AimKind aim, double a, double b)
{
    return a - measure_improved(&p->measure, aim, b) < b - a;
}

/* Negative if the values rank before the best schedule's, and 0 if they tie. */
static int compare_aims(const Pursuit *p, const double value[AIM_KINDS])
{
    if (!pursuit_has_schedule(p))
        return -1;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++) {
        const Standing *s = &p->best.aims[aim];
        const int order =
            is_better(p, aim, s->value, value[aim]) - is_better(p, aim, value[aim], s->value);
        if (s->is_sought && order != 0)
            return order;
    }
    return 0;
}

/* A bound holds for the schedules that are as good in the earlier aims. A gain in one aim may cost
 * some of a later one, which lets in more schedules, and so voids the bounds that follow it. */
static void drop_loosened_bounds(Pursuit *p, const double value[AIM_KINDS])
{
    bool is_loosened = false;
    for (AimKind aim = 0; aim < AIM_KINDS && pursuit_has_schedule(p); aim++) {
        Standing *s = &p->best.aims[aim];
        s->bound = is_loosened ? -INFINITY : s->bound;
        is_loosened |= s->is_sought && value[aim] > s->value;
    }
    p->best.answer.bound = is_loosened ? -INFINITY : p->best.answer.bound;
}

void pursuit_offer(Pursuit *p, const Cells *cells)
{
    const Rap *rap = &p->measure.instance->rap;
    Answer *best = &p->best.answer;
    Audit audit = {0};
    double value[AIM_KINDS];
    p->failed = p->failed || !verify_cells(rap, cells, NULL, &audit) ||
                !measure_schedule(&p->measure, cells, value);
    if (p->failed || audit.breaches > 0)
        return;
    const int order = compare_aims(p, value);
    if (order > 0 || (order == 0 && sum_value(&audit.cost) > best->objective))
        return;
    if (order < 0)
        p->best.cost_is_proven = p->cost_is_settled = false;
    drop_loosened_bounds(p, value);
    for (AimKind aim = 0; aim < AIM_KINDS; aim++)
        p->best.aims[aim].value = value[aim];
    best->objective = sum_value(&audit.cost);
    Ids ids = ids_of_cells(&rap->shape, cells);
    best->cells.count = 0;
    for (int64_t at = 0; at < ids.count; at++)
        APPEND(best->cells, cell_of(&rap->shape, ids.at[at]));
    free(ids.at);
}

Limits pursuit_limits_before(const Pursuit *p, AimKind end)
{
    Limits limits;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++) {
        const Standing *s = &p->best.aims[aim];
        limits.most[aim] =
            aim < end && s->is_sought && pursuit_has_schedule(p) ? s->value : INFINITY;
    }
    return limits;
}
