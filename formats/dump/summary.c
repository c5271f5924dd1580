#include "formats/dump/summary.h"

#include "formats/dump/keywords.h"
#include "formats/dump/text_write.h"
#include "formats/report/findings.h"
#include "formats/report/keys.h"

/* As key_real does: rounded, and left out if there is none. */
static void setting_computed(RecordWriter *records, const char *key, double value)
{
    if (isfinite(value))
        setting_number(records, key, strtod(number_rounded(value, COMPUTED_DIGITS).text, NULL));
}

/* As key_sum and key_bound do. */
static void setting_sum(RecordWriter *records, const char *key, double value)
{
    if (isfinite(value))
        setting_number(records, key, strtod(sum_text(value).text, NULL));
}

static void setting_bound(RecordWriter *records, bool maximize, double bound, int digits)
{
    if (!isfinite(bound))
        return;
    const NumberText text =
        number_rounded_outward(in_users_sense(maximize, bound), digits, maximize);
    setting_number(records, "bound", strtod(text.text, NULL));
}

static void write_size(RecordWriter *records, int64_t rows, int64_t columns)
{
    setting_number(records, "rows", (double)rows);
    setting_number(records, "columns", (double)columns);
}

static void write_lp_size(RecordWriter *records, const Lp *lp)
{
    write_size(records, lp->rows, lp->columns);
    setting_number(records, "entries", (double)lp->start[lp->columns]);
}

bool summary_write_instance(RecordWriter *records, const Instance *instance)
{
    const Rap *rap = &instance->rap;
    int64_t columns = 0;
    if (instance->type == PROBLEM_RAP && !rap_column_count(rap, &columns))
        return false;
    text_write_origin(records, KIND_INSTANCE, instance->type, instance->maximize, &rap->shape);
    if (instance->type == PROBLEM_RAP) {
        write_size(records, rap_row_count(rap), columns);
        setting_number(records, "max-repeats", rap->max_repeats);
        setting_flag(records, "allow-idle", rap->allow_idle);
        setting_number(records, "history", (double)rap->history.count);
        setting_number(records, "pins", (double)rap->pins.count);
        if (rap->rules.count > 0) {
            setting_number(records, "rules", (double)rap->rules.count);
            setting_number(records, "extra-rows", (double)rap->shape.extra_rows);
            setting_number(records, "extra-columns", (double)rap->shape.extra_columns);
        }
    } else {
        write_lp_size(records, &instance->lp);
    }
    text_write_fingerprint(records, instance->fingerprint);
    return true;
}

/* A part of a pricing holds only a share of the bound, and the status of the dual it priced. */
static void write_pricing(RecordWriter *records, const Restriction *set)
{
    bool final = set->parts == 0 && set->status != STATUS_LIMIT;
    setting_flag(records, "final", final);
    if (final)
        setting_word(records, "status", status_word(set->status));
    setting_computed(records, "objective", in_users_sense(set->maximize, set->objective));
    if (set->parts > 0) {
        setting_number(records, "part", set->part);
        setting_number(records, "parts", set->parts);
        return;
    }
    double scale = fmax(fabs(set->objective), set->parameters.typical_cost);
    setting_bound(records, set->maximize, set->bound, COMPUTED_DIGITS);
    setting_computed(records, "gap", fabs(set->objective - set->bound) / scale);
}

void summary_write_restriction(RecordWriter *records, const Restriction *restriction)
{
    const Restriction *r = restriction;
    text_write_origin(records, r->kind, r->type, r->maximize, &r->shape);
    if (r->kind == KIND_COLUMN_SET)
        write_pricing(records, r);
    if (r->kind == KIND_DUAL) {
        setting_word(records, "scope", kind_word(KIND_RESTRICTED_LP));
        setting_word(records, "status", status_word(r->status));
        setting_computed(records, "objective", in_users_sense(r->maximize, r->objective));
    }
    setting_number(records, "cycle", (double)r->parameters.cycle);
    setting_number(records, "cycles", (double)(r->parameters.cycle + (r->kind == KIND_DUAL)));
    if (r->kind == KIND_RESTRICTED_LP)
        write_lp_size(records, &r->lp);
    else
        write_size(records, r->rows.count, r->columns.count);
    setting_word(records, "strategy", strategy_words[r->parameters.strategy]);
    setting_computed(records, "accuracy", r->parameters.accuracy);
    setting_flag(records, "basis", r->point.has_basis);
    text_write_fingerprint(records, r->fingerprint);
}

void summary_write_proof(RecordWriter *records, const ProofHead *head)
{
    const Proof *proof = &head->proof;
    const Conclusion *stated = &head->stated;
    text_write_origin(records, KIND_PROOF, PROBLEM_RAP, head->maximize, &head->shape);
    setting_word(records, "status", status_word(stated->status));
    setting_sum(records, "objective", in_users_sense(head->maximize, stated->objective));
    if (stated->status == STATUS_OPTIMAL && stated->bound == stated->objective)
        setting_sum(records, "bound", in_users_sense(head->maximize, stated->bound));
    else
        setting_bound(records, head->maximize, stated->bound, SUM_DIGITS);
    setting_computed(records, "gap", stated->gap);
    const Findings findings = {stated, &proof->aims, head->maximize};
    for (AimKind aim = 0; aim < AIM_KINDS; aim++)
        if (proof->aims.seeks[aim])
            setting_sum(records, findings_aim_key(aim),
                        findings_aim_value(findings, aim, stated->aims[aim].value));
    double steps = 0;
    for (int at = 0; at < proof->lemmas; at++)
        steps += (double)proof->lemma[at].steps;
    setting_number(records, "placements", (double)proof->schedule.count);
    setting_number(records, "lemmas", proof->lemmas);
    setting_number(records, "steps", steps);
    text_write_fingerprint(records, head->fingerprint);
}
