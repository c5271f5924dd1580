#include "formats/report/proof_report.h"

#include <inttypes.h>

#include "base/plural.h"
#include "formats/report/findings.h"
#include "formats/report/keys.h"
#include "verify/proof/question.h"
#include "verify/proof/root.h"

typedef struct {
    int64_t steps[STEP_KINDS]; /* over all lemmas */
    int64_t cells, cells_left; /* before and after the cost's first bound; 0 if it has none */
} Census;

static int64_t open_cells(const Shape *shape, const ProofNode *node)
{
    int64_t count = 0;
    for (int64_t at = 0; at < node->x.count; at++)
        count += node->matrix->column_id.at[at] < shape_cells(shape) && node->x.at[at].upper > 0;
    return count;
}

static bool count_allowed_cells(const Rap *rap, int64_t *count)
{
    const bool read = rap_column_count(rap, count);
    *count -= rap->shape.extra_columns;
    return read;
}

/* A bound that closes the root by itself leaves nothing. */
static bool measure_first_bound(const Instance *instance, const Proof *proof, const Lemma *lemma,
                                EntrySpan rows, Census *census)
{
    Variant variant;
    ProofNode node = {0};
    Total bound;
    const RootPricing pricing = {&variant.instance.rap, &lemma->form, rows, true, lemma->goal};
    const bool read = question_open(&variant, instance, &proof->aims, lemma->question) &&
                      root_price(pricing, &node, &bound, &(bool){false}) &&
                      count_allowed_cells(&instance->rap, &census->cells);
    if (read && total_less(bound, lemma->goal))
        census->cells_left = open_cells(&instance->rap.shape, &node);
    node_free(&node);
    question_close(&variant);
    return read;
}

static bool take_census(const Instance *instance, ProofFile *file, int cost_lemma, Census *census)
{
    const Proof *proof = &file->head.proof;
    const StepSource source = proof_steps(file);
    Steps steps = {0};
    bool read = true, is_first = true;
    for (int number = 0; read && number < proof->lemmas; number += is_first) {
        const Lemma *lemma = &proof->lemma[number];
        read = source.read(source.context, number, &steps);
        for (int64_t at = 0; read && at < steps.count; at++)
            census->steps[steps.at[at].kind]++;
        if (read && is_first && number == cost_lemma && isfinite(lemma->goal.high) &&
            steps.count > 0 && steps.at[0].kind == STEP_BOUND)
            read = measure_first_bound(instance, proof, lemma, step_rows(&steps, steps.at), census);
        is_first = steps.count == 0;
    }
    steps_free(&steps);
    return read;
}

static void say_aim(Section *section, Findings findings, AimKind aim)
{
    static const char *const subjects[AIM_KINDS] = {"The number of changes from the earlier plan",
                                                    "The worst total of one agent",
                                                    "The worst placement"};
    const Standing *s = &findings.conclusion->aims[aim];
    const NumberText value = sum_text(findings_aim_value(findings, aim, s->value));
    if (!isfinite(s->value))
        return;
    section_say(section, "%s is %s, %s.", subjects[aim], value.text,
                s->is_proven ? "and no plan does better" : "which is not proven to be the best");
}

static void say_status(Section *section, Findings findings)
{
    const Conclusion *c = findings.conclusion;
    const bool maximize = findings.maximize;
    const char *verb = maximize ? "scores" : "costs", *better = maximize ? "more" : "less";
    const bool has_plan = isfinite(c->objective);
    if (c->status == STATUS_INFEASIBLE)
        section_say(section, "There is no valid plan.");
    else if (!has_plan)
        section_say(section, "The proof holds no plan, and does not show that there is none.");
    else
        section_say(section, "The proof holds a valid plan that %s %s%s.", verb,
                    sum_text(in_users_sense(maximize, c->objective)).text,
                    c->status == STATUS_OPTIMAL ? ", and that plan is optimal" : "");
    const char *rivals = "plan";
    for (AimKind aim = 0; has_plan && aim < AIM_KINDS; aim++)
        if (c->aims[aim].is_sought) {
            say_aim(section, findings, aim);
            rivals = "plan that is otherwise as good";
        }
    if (c->cost_is_proven)
        section_say(section, "No %s %s %s.", rivals, verb, better);
    else if (isfinite(c->bound))
        section_say(
            section, "No %s %s %s than %s.", rivals, verb, better,
            number_rounded_outward(in_users_sense(maximize, c->bound), SUM_DIGITS, maximize).text);
    else if (has_plan)
        section_say(section, "Nothing bounds the objective of other plans.");
}

static void say_steps(Section *section, const Census *census)
{
    const int64_t *steps = census->steps, bounds = steps[STEP_BOUND] + steps[STEP_RAY];
    section_say(section,
                "The proof rests on %" PRId64 " bound%s, %" PRId64 " branch%s, %" PRId64
                " cut%s, %" PRId64 " enumeration%s and %" PRId64 " propagation%s.",
                bounds, plural_s(bounds), steps[STEP_BRANCH], steps[STEP_BRANCH] == 1 ? "" : "es",
                steps[STEP_CUT], plural_s(steps[STEP_CUT]), steps[STEP_ENUMERATE],
                plural_s(steps[STEP_ENUMERATE]), steps[STEP_PROPAGATE],
                plural_s(steps[STEP_PROPAGATE]));
    if (census->cells > 0 && census->cells_left == 0)
        section_say(section, "The first bound on the objective settles it.");
    else if (census->cells > 0)
        section_say(section,
                    "The first bound on the objective leaves %" PRId64 " of the %" PRId64
                    " possible placements in question.",
                    census->cells_left, census->cells);
    section_say(section, "Every step has just been checked against the instance.");
}

bool proof_report(const Instance *instance, ProofFile *file, const Conclusion *conclusion,
                  Document *document)
{
    Census census = {0};
    if (!take_census(instance, file, conclusion->rests_on[AIM_KINDS], &census))
        return false;
    Section *section = document_add(document, "Proof", "What is proven");
    say_status(section, (Findings){conclusion, &file->head.proof.aims, instance->maximize});
    say_steps(section, &census);
    return true;
}
