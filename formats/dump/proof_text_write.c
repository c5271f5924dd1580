#include "formats/binary/step_codec.h"
#include "formats/dump/proof_text.h"
#include "formats/dump/text_write.h"

static void write_cells(RecordWriter *records, const char *type, const Shape *shape, const Ids *ids)
{
    for (int64_t at = 0; at < ids->count; at++) {
        record_begin(records, type);
        text_write_cell(records, cell_of(shape, ids->at[at]));
        record_end(records);
    }
}

static void write_claims(RecordWriter *records, const ProofHead *head)
{
    const Conclusion *stated = &head->stated;
    const Aims *aims = &head->proof.aims;
    setting_word(records, "status", status_word(stated->status));
    if (isfinite(stated->objective))
        setting_number(records, "objective", in_users_sense(head->maximize, stated->objective));
    if (stated->bound > -INFINITY)
        setting_number(records, "bound", in_users_sense(head->maximize, stated->bound));
    if (isfinite(stated->gap))
        setting_number(records, "gap", stated->gap);
    setting_flag(records, "schedule", head->proof.has_schedule);
    if (aims->granule.digits != 0 || aims->granule.scale != 0) {
        setting_number(records, "aim-digits", aims->granule.digits);
        setting_number(records, "aim-scale", aims->granule.scale);
    }
    for (int aim = 0; aim < AIM_KINDS; aim++) {
        if (!aims->seeks[aim])
            continue;
        record_begin(records, "aim");
        record_word(records, "aim", aim_words[aim]);
        if (isfinite(stated->aims[aim].value))
            record_number(records, "value", stated->aims[aim].value);
        record_end(records);
    }
}

static void begin_of_lemma(RecordWriter *records, const char *type, int lemma)
{
    record_begin(records, type);
    record_number(records, "lemma", lemma + 1);
}

static void write_lemmas(RecordWriter *records, const Proof *proof)
{
    for (int at = 0; at < proof->lemmas; at++) {
        const Lemma *lemma = &proof->lemma[at];
        begin_of_lemma(records, "lemma", at);
        record_word(records, "bounds", lemma_words[lemma->question.counts_changes]);
        record_number(records, "goal", lemma->goal.high);
        record_number(records, "tail", lemma->goal.low);
        record_number(records, "digits", lemma->form.granule.digits);
        record_number(records, "scale", lemma->form.granule.scale);
        record_end(records);
    }
    for (int at = 0; at < proof->lemmas; at++)
        for (int aim = 0; aim < AIM_KINDS; aim++) {
            if (proof->lemma[at].question.most[aim] == INFINITY)
                continue;
            begin_of_lemma(records, "limit", at);
            record_word(records, "aim", aim_words[aim]);
            record_number(records, "most", proof->lemma[at].question.most[aim]);
            record_end(records);
        }
    for (int at = 0; at < proof->lemmas; at++) {
        const CostForm *form = &proof->lemma[at].form;
        for (const Penalty *p = form->penalty; p < form->penalty + form->penalties; p++) {
            begin_of_lemma(records, "penalty", at);
            record_number(records, "original", p->original);
            record_number(records, "reduced", p->reduced);
            record_end(records);
        }
    }
}

static void write_entries(RecordWriter *records, const char *key, EntrySpan entries,
                          bool has_values)
{
    record_list_begin(records, key);
    for (const Entry *e = entries.at; e && e < entries.at + entries.count; e++)
        record_list_item(records, e->id, has_values ? &e->value : NULL);
    record_list_end(records);
}

static void write_step(RecordWriter *records, int lemma, const Steps *steps, const Step *step)
{
    const StepParts parts = step_parts[step->kind];
    begin_of_lemma(records, "step", lemma);
    record_word(records, "kind", step_kind_words[step->kind]);
    record_number(records, "node", (double)step->node);
    if (parts.has_child)
        record_number(records, "child", (double)step->child);
    if (parts.has_sum) {
        record_number(records, "row", (double)step->row);
        record_number(records, "limit", step->limit);
    }
    if (parts.has_rows)
        write_entries(records, "rows", step_rows(steps, step), parts.has_multipliers);
    if (parts.has_sum)
        write_entries(records, "columns", step_columns(steps, step), true);
    record_end(records);
}

bool proof_text_write(RecordWriter *records, ProofFile *file)
{
    const ProofHead *head = &file->head;
    text_write_origin(records, KIND_PROOF, PROBLEM_RAP, head->maximize, &head->shape);
    text_write_fingerprint(records, head->fingerprint);
    write_claims(records, head);
    write_cells(records, "placement", &head->shape, &head->proof.schedule);
    write_cells(records, "earlier", &head->shape, &head->proof.aims.earlier_plan);
    write_lemmas(records, &head->proof);
    const StepSource source = proof_steps(file);
    Steps steps = {0};
    bool read = true;
    for (int lemma = 0; read && lemma < head->proof.lemmas; lemma += steps.count == 0) {
        read = source.read(source.context, lemma, &steps);
        for (int64_t at = 0; read && at < steps.count; at++)
            write_step(records, lemma, &steps, &steps.at[at]);
    }
    steps_free(&steps);
    return read;
}
