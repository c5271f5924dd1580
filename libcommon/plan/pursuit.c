#include "plan/pursuit.h"

#include "mip/costs/granularity.h"
#include "verify/schedule.h"

/* Replaces the list by the cells' ids, ascending and without repeats. */
static void list_ids(const Shape *shape, const Cells *cells, Ids *ids)
{
    ids->count = 0;
    for (int64_t at = 0; cells && at < cells->count; at++)
        APPEND(*ids, cell_id(shape, cells->at[at]));
    ids_sort_unique(ids);
}

/* A penalty is in nobody's total, so it must not make the totals' granule finer. */
static bool find_totals_granule(const Rap *rap, Granule *granule)
{
    Rap cells_only = *rap;
    cells_only.shape.extra_columns = 0;
    Granularity found;
    bool holds = false;
    if (!find_granularity(&cells_only, &found) ||
        !confirm_totals_granule(rap, found.granule, &holds))
        return false;

    /* To have none is refused only if the costs are integers, as a stopped pass may not have seen.
     */
    *granule = holds ? found.granule : found.granule.digits == 0 ? (Granule){1, 1} : (Granule){0};
    return true;
}

/* Keeps only the theorems that the conclusion rests on. */
static void draw_conclusion(Pursuit *p, int count)
{
    Proof *proof = &p->best.proof;
    Conclusion *c = &p->best.conclusion;
    *c = conclude(&p->instance->rap, &proof->aims, proof->has_schedule ? &p->score : NULL,
                  p->theorems, count);
    proof->lemmas = 0;
    for (int at = 0; at < count; at++) {
        bool is_used = false;
        for (int *use = c->rests_on; use < c->rests_on + MOST_LEMMAS; use++) {
            is_used |= *use == at;
            *use = *use == at ? proof->lemmas : *use;
        }
        if (is_used) {
            p->theorems[proof->lemmas] = p->theorems[at];
            proof->lemma[proof->lemmas++] = p->theorems[at].lemma;
        } else {
            step_store_release(p->theorems[at].lemma.store);
        }
    }
}

bool pursuit_open(Pursuit *p, const Instance *instance, const AimOptions *options)
{
    *p = (Pursuit){instance, options};
    Aims *aims = &p->best.proof.aims;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++)
        aims->seeks[aim] = options->seeks[aim];
    list_ids(&instance->rap.shape, options->earlier_plan, &aims->earlier_plan);
    draw_conclusion(p, 0);
    return !aims->seeks[AIM_WORST_AGENT] || find_totals_granule(&instance->rap, &aims->granule);
}

/* Whether a is nearer to the next better value than to b. */
static bool is_better(const Pursuit *p, AimKind aim, double a, double b)
{
    return a - aim_improved(&p->best.proof.aims, aim, b, p->score.typical) < b - a;
}

/* Negative if the score ranks before the best schedule's in the aims, and 0 if they tie. */
static int compare_aims(const Pursuit *p, const Score *score)
{
    if (!p->best.proof.has_schedule)
        return -1;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++) {
        const double old = p->score.aim[aim], value = score->aim[aim];
        const int order = is_better(p, aim, old, value) - is_better(p, aim, value, old);
        if (p->options->seeks[aim] && order != 0)
            return order;
    }
    return 0;
}

static bool costs_more(const Sum *a, const Sum *b)
{
    Sum difference = *a;
    sum_add_multiple(&difference, b, -1);
    return sum_lower(&difference) > 0;
}

bool pursuit_has_aims(const Pursuit *p)
{
    const AimOptions *options = p->options;
    return options->seeks[AIM_CHANGES] || options->seeks[AIM_WORST_AGENT] ||
           options->seeks[AIM_WORST_PLACEMENT];
}

void pursuit_offer(Pursuit *p, const Cells *cells, const Sum *cost)
{
    const Rap *rap = &p->instance->rap;
    Proof *proof = &p->best.proof;
    Audit audit = {0};
    p->failed = p->failed || (!cost && !verify_cells(rap, cells, NULL, &audit));
    Score score = {.cost = cost ? *cost : audit.cost};
    p->failed = p->failed || (audit.breaches == 0 && pursuit_has_aims(p) &&
                              !score_aims(rap, &proof->aims, cells, &score));
    if (p->failed || audit.breaches > 0)
        return;
    const int order = compare_aims(p, &score);
    if (order > 0 || (order == 0 && costs_more(&score.cost, &p->score.cost)))
        return;
    p->gains += order < 0;
    p->score = score;
    proof->has_schedule = true;
    list_ids(&rap->shape, cells, &proof->schedule);
    cells_assign(&p->cells, cells);
    draw_conclusion(p, proof->lemmas);
}

void pursuit_take(Pursuit *p, Question question, const Answer *answer)
{
    if (answer->objective < INFINITY)
        pursuit_offer(p, &answer->cells, question.counts_changes ? NULL : &answer->cost);
    Theorem *theorem = &p->theorems[p->best.proof.lemmas];
    *theorem = answer->theorem;
    theorem->lemma.question = question;
    step_store_hold(theorem->lemma.store);
    draw_conclusion(p, p->best.proof.lemmas + 1);
    if (p->options->report && p->best.proof.has_schedule && !p->failed)
        p->options->report(p->options->context, &p->best);
}

Question pursuit_question_before(const Pursuit *p, AimKind end)
{
    Question question = question_of_cost();
    for (AimKind aim = 0; aim < end && p->best.proof.has_schedule; aim++)
        if (p->options->seeks[aim])
            question.most[aim] = fmax(p->score.aim[aim], -MAX_COST);
    return question;
}
