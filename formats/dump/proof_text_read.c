/* The lines before the first step are gathered, and may come in any order, as in the text of the
 * other kinds. From there on one line is held at a time. */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/sort.h"
#include "formats/binary/step_codec.h"
#include "formats/dump/keywords.h"
#include "formats/dump/proof_text.h"
#include "formats/dump/text_fields.h"
#include "formats/text/line_reader.h"

enum { AIM, PLACEMENT, EARLIER, LEMMA, LIMIT, PENALTY, STEP };
static const char *const record_words[] = {"aim",   "placement", "earlier", "lemma",
                                           "limit", "penalty",   "step"};

static int record_of(Span word)
{
    return span_choice(word, record_words, COUNT_OF(record_words));
}

static bool is_record(Span word)
{
    return record_of(word) >= 0;
}

static bool take_settings(const char *name, Scanner scanner, ProofHead *head)
{
    const char *status_words[STATUS_COUNT], *kinds[] = {kind_word(KIND_PROOF)};
    const char *families[] = {problem_type_words[PROBLEM_RAP]};
    for (int at = 0; at < STATUS_COUNT; at++)
        status_words[at] = status_word((Status)at);
    int only, sense = 0, status = STATUS_LIMIT;
    Conclusion *stated = &head->stated;
    Setting settings[] = {{"fingerprint", .hexadecimal = &head->fingerprint},
                          {"kind", .choice = &only, AMONG(kinds)},
                          {"family", .choice = &only, AMONG(families)},
                          {"sense", .choice = &sense, AMONG(sense_words)},
                          {"agents", .small = &head->shape.agents},
                          {"tasks", .small = &head->shape.tasks},
                          {"rounds", .small = &head->shape.rounds},
                          {"status", .choice = &status, AMONG(status_words)},
                          {"objective", .real = &stated->objective},
                          {"bound", .real = &stated->bound},
                          {"gap", .real = &stated->gap},
                          {"schedule", .flag = &head->proof.has_schedule},
                          {"aim-digits", .real = &head->proof.aims.granule.digits},
                          {"aim-scale", .real = &head->proof.aims.granule.scale},
                          {0}};
    if (!scan_settings(&scanner, settings, is_record))
        return FAIL_IN("%s:%" PRId64, name, scanner.line);
    if (!settings[0].given.at)
        return FAIL("%s: no line gives the fingerprint of its instance", name);
    head->maximize = sense == 1;
    stated->status = (Status)status;
    stated->objective = in_users_sense(head->maximize, stated->objective);
    stated->bound = in_users_sense(head->maximize, stated->bound);
    return shape_validate(&head->shape) || FAIL_IN("%s", name);
}

static bool take_number(Span *line, double *value)
{
    return span_number(span_take_word(line), value);
}

static bool take_cell(Span *line, const Shape *shape, Ids *cells)
{
    APPEND(*cells, 0);
    return take_indices(line, shape, "KIJ", &cells->at[cells->count - 1]);
}

static bool take_aim(Span *line, ProofHead *head)
{
    int aim;
    if (!take_choice(line, "the aim", aim_words, AIM_KINDS, &aim))
        return false;
    if (head->proof.aims.seeks[aim])
        return FAIL("the aim %s is given twice", aim_words[aim]);
    head->proof.aims.seeks[aim] = true;
    head->stated.aims[aim] = (Standing){true, .value = NAN};
    return line->length == 0 || take_number(line, &head->stated.aims[aim].value);
}

static bool take_lemma(Span *line, Lemma *lemma)
{
    int counts_changes;
    if (!isnan(lemma->goal.high))
        return FAIL("this lemma is given twice");
    if (!take_choice(line, "what it bounds", lemma_words, COUNT_OF(lemma_words), &counts_changes))
        return false;
    lemma->question.counts_changes = counts_changes;
    return take_number(line, &lemma->goal.high) && take_number(line, &lemma->goal.low) &&
           take_number(line, &lemma->form.granule.digits) &&
           take_number(line, &lemma->form.granule.scale);
}

static bool take_limit(Span *line, Question *question)
{
    int aim;
    return take_choice(line, "the aim", aim_words, AIM_KINDS, &aim) &&
           (question->most[aim] == INFINITY || FAIL("this limit is given twice")) &&
           take_number(line, &question->most[aim]);
}

static bool take_penalty(Span *line, CostForm *form)
{
    if (form->penalties == MOST_PENALTIES)
        return FAIL("a lemma has at most %d penalties", MOST_PENALTIES);
    Penalty *penalty = &form->penalty[form->penalties++];
    return take_number(line, &penalty->original) && take_number(line, &penalty->reduced);
}

static bool take_record(Span *line, int type, ProofHead *head)
{
    Proof *proof = &head->proof;
    if (type == AIM)
        return take_aim(line, head);
    if (type == PLACEMENT || type == EARLIER)
        return take_cell(line, &head->shape,
                         type == PLACEMENT ? &proof->schedule : &proof->aims.earlier_plan);
    int64_t number;
    if (!take_whole(line, "lemma", 1, MOST_LEMMAS, &number))
        return false;
    proof->lemmas = MAX(proof->lemmas, (int)number);
    Lemma *lemma = &proof->lemma[number - 1];
    return type == LEMMA   ? take_lemma(line, lemma)
           : type == LIMIT ? take_limit(line, &lemma->question)
                           : take_penalty(line, &lemma->form);
}

static bool take_head(const char *name, const Bytes *text, ProofHead *head)
{
    Proof *proof = &head->proof;
    Scanner scanner = scanner_new(text);
    if (!take_settings(name, scanner, head))
        return false;
    for (Span line; scanner_next(&scanner, &line);) {
        const int type = record_of(span_take_word(&line));
        if (type >= 0 && !(take_record(&line, type, head) && is_at_end(line)))
            return FAIL_IN("%s:%" PRId64, name, scanner.line);
    }
    for (int at = 0; at < proof->lemmas; at++)
        if (isnan(proof->lemma[at].goal.high))
            return FAIL("%s: no line gives the goal of lemma %d", name, at + 1);
    ids_sort_unique(&proof->schedule);
    ids_sort_unique(&proof->aims.earlier_plan);
    return proof_head_validate(head) || FAIL_IN("%s", name);
}

static bool take_id(Span *line, const char *what, int64_t *id)
{
    return take_whole(line, what, 0, (double)(MAX_ID - 1), id);
}

static bool take_finite(Span *line, double *value)
{
    return take_number(line, value) && (isfinite(*value) || FAIL("this number cannot be infinite"));
}

/* Takes the key, and then words of the form ID or ID:VALUE up to the key `columns` or the end. */
static bool take_entries(Span *line, bool are_rows, bool has_values, Steps *steps)
{
    const char *key = are_rows ? "rows" : "columns";
    if (!span_is(span_take_word(line), key))
        return FAIL("the word \"%s\" is missing", key);
    for (Span rest = *line; rest.length > 0; *line = rest) {
        Span word = span_take_word(&rest);
        if (span_is(word, "columns"))
            break;
        const char *colon = has_values ? memchr(word.at, ':', (size_t)word.length) : NULL;
        if (has_values && !colon)
            return FAIL("\"%.*s\" is not of the form ID:VALUE", SHOWN(word));
        Entry entry = {0};
        if (!take_id(&(Span){word.at, colon ? colon - word.at : word.length},
                     are_rows ? "row" : "column", &entry.id) ||
            (colon &&
             !take_finite(&(Span){colon + 1, word.at + word.length - colon - 1}, &entry.value)))
            return false;
        (are_rows ? steps_add_row : steps_add_column)(steps, entry.id, entry.value);
    }
    return true;
}

static bool take_step(Span line, Steps *steps)
{
    int kind;
    if (!take_choice(&line, "the kind of step", step_kind_words, STEP_KINDS, &kind))
        return false;
    const StepParts parts = step_parts[kind];
    Step step = {(StepKind)kind};
    if (!take_id(&line, "node", &step.node) ||
        (parts.has_child && !take_id(&line, "child", &step.child)) ||
        (parts.has_sum && !(take_id(&line, "row", &step.row) && take_finite(&line, &step.limit))))
        return false;
    steps_begin(steps, step);
    return (!parts.has_rows || take_entries(&line, true, parts.has_multipliers, steps)) &&
           (!parts.has_sum || take_entries(&line, false, true, steps)) && is_at_end(line);
}

static bool store_step(Span line, Proof *proof, Steps *steps)
{
    const Span word = span_take_word(&line);
    int64_t number;
    if (is_remark(word))
        return true;
    if (record_of(word) != STEP)
        return FAIL("only steps may follow a step, and this line begins with \"%.*s\"",
                    SHOWN(word));
    if (!take_whole(&line, "lemma", 1, proof->lemmas, &number))
        return false;
    Lemma *lemma = &proof->lemma[number - 1];
    lemma->steps++;
    steps_truncate(steps, 0);
    return take_step(line, steps) && (lemma->store || (lemma->store = proof_store_open())) &&
           lemma->store->append(lemma->store, steps);
}

static bool is_step(Span line)
{
    return record_of(span_take_word(&line)) == STEP;
}

static bool read_lines(LineReader *lines, Bytes *text, Steps *steps, ProofHead *head)
{
    const char *name = lines->source->name;
    Span line;
    bool more;
    while ((more = line_reader_next(lines, &line)) && !is_step(line)) {
        bytes_append(text, line.at, line.length);
        APPEND(*text, '\n');
        if (!source_fits_as_text(text->count, lines->memory))
            return FAIL_IN("%s", name);
    }
    if (lines->has_failed || !take_head(name, text, head))
        return false;
    for (; more; more = line_reader_next(lines, &line))
        if (!store_step(line, &head->proof, steps))
            return FAIL_IN("%s:%" PRId64, name, lines->line);
    return !lines->has_failed;
}

bool proof_text_read(const Source *source, ProofHead *head)
{
    *head = (ProofHead){.stated = {STATUS_LIMIT, NAN, NAN, NAN}};
    for (int at = 0; at < MOST_LEMMAS; at++)
        head->proof.lemma[at] = (Lemma){question_of_cost(), .goal = {NAN}};
    LineReader lines = line_reader_new(source);
    Bytes text = {0};
    Steps steps = {0};
    const bool read = read_lines(&lines, &text, &steps, head);
    free(lines.held.at);
    free(text.at);
    steps_free(&steps);
    return read;
}
