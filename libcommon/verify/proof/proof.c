#include "verify/proof/proof.h"

#include <inttypes.h>

#include "base/error.h"
#include "verify/proof/checker.h"
#include "verify/proof/question.h"
#include "verify/schedule.h"

static bool are_cells(const Shape *shape, const Ids *ids, const char *what)
{
    for (int64_t at = 0; at < ids->count; at++)
        if (ids->at[at] < (at > 0 ? ids->at[at - 1] + 1 : 0) || ids->at[at] >= shape_cells(shape))
            return FAIL("cell %" PRId64 " of its %s is out of range or out of order", at + 1, what);
    return true;
}

bool proof_lists_cells(const Shape *shape, const Proof *proof)
{
    return are_cells(shape, &proof->schedule, "schedule") &&
           are_cells(shape, &proof->aims.earlier_plan, "earlier plan");
}

/* Each check from here on sets *holds, and the reason if that is false. */

static bool check_schedule(const Rap *rap, const Proof *proof, Score *score, bool *holds)
{
    Cells cells = {0};
    for (int64_t at = 0; at < proof->schedule.count; at++)
        APPEND(cells, cell_of(&rap->shape, proof->schedule.at[at]));
    Audit audit = {0};
    const bool read = verify_cells(rap, &cells, NULL, &audit) &&
                      (audit.breaches > 0 || score_aims(rap, &proof->aims, &cells, score));
    free(cells.at);
    score->cost = audit.cost;
    *holds = read && (audit.breaches == 0 || FAIL("its schedule is not valid"));
    return read;
}

static bool is_well_formed(const Lemma *lemma)
{
    const double *most = lemma->question.most;
    const Total goal = lemma->goal;
    return (most[AIM_CHANGES] >= 0 && most[AIM_WORST_AGENT] > -INFINITY &&
            most[AIM_WORST_PLACEMENT] > -INFINITY &&
            (isinf(goal.high) ? goal.low == 0
                              : fabs(goal.high) <= 1e200 && goal.high + goal.low == goal.high)) ||
           FAIL("its limits or its goal are out of range");
}

static bool check_steps(const Rap *rap, const Lemma *lemma, StepSource source, int number,
                        bool *holds)
{
    Checker checker = checker_new(rap, &lemma->form, lemma->goal);
    Steps steps = {0};
    bool passes;
    do
        passes = source.read(source.context, number, &steps) && checker_take(&checker, &steps);
    while (passes && steps.count > 0);
    *holds = passes && checker_finish(&checker);
    const bool read = *holds || checker.has_flaw;
    steps_free(&steps);
    checker_free(&checker);
    return read;
}

static bool check_lemma(const Instance *instance, const Proof *proof, StepSource source, int number,
                        Theorem *theorem, bool *holds)
{
    const Lemma *lemma = &proof->lemma[number];
    theorem->lemma = *lemma;
    if (!(*holds = is_well_formed(lemma)))
        return true;
    Variant variant;
    const Rap *rap = &variant.instance.rap;
    const bool read = question_open(&variant, instance, &proof->aims, lemma->question) &&
                      confirm_costs(rap, lemma->form, &theorem->costs, holds) &&
                      (!*holds || check_steps(rap, lemma, source, number, holds));
    question_close(&variant);
    return read;
}

bool verify_proof(const Instance *instance, const Proof *proof, StepSource source,
                  Conclusion *conclusion)
{
    const Rap *rap = &instance->rap;
    *conclusion = (Conclusion){STATUS_INVALID, NAN, NAN, NAN};
    const Aims *aims = &proof->aims;
    Score score;
    Theorem theorems[MOST_LEMMAS];
    bool holds = proof_lists_cells(&rap->shape, proof);
    const bool counts_totals = aims->seeks[AIM_WORST_AGENT] || aims->granule.digits != 0;
    if (holds && counts_totals && !confirm_totals_granule(rap, aims->granule, &holds))
        return false;
    if (holds && proof->has_schedule && !check_schedule(rap, proof, &score, &holds))
        return false;
    for (int at = 0; holds && at < proof->lemmas; at++) {
        if (!check_lemma(instance, proof, source, at, &theorems[at], &holds))
            return false;
        if (!holds)
            error_prefix("lemma %d", at + 1);
    }
    if (holds)
        *conclusion =
            conclude(rap, aims, proof->has_schedule ? &score : NULL, theorems, proof->lemmas);
    return true;
}
