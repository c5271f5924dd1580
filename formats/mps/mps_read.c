/* The layout of an MPS file: its sections, its comments, and the two ways to split a card. */
#include "formats/mps/mps_read.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "formats/mps/mps_model.h"
#include "formats/mps/mps_write.h"

typedef struct {
    const char *name;
    bool (*take)(MpsModel *model, const Card *card); /* null if it has no cards */
    bool has_argument;                               /* more may follow on the heading's line */
    const char *refusal;                             /* what it holds, if that is not linear */
} Section;

static const Section sections[] = {
    {"NAME", .has_argument = true},
    {"OBJSENSE", mps_take_sense, true},
    {"OBJSENS", mps_take_sense, true},
    {"OBJNAME", mps_take_objective_name, true},
    {"ROWS", mps_take_row},
    {"LAZYCONS", mps_take_row},
    {"COLUMNS", mps_take_column},
    {"RHS", mps_take_side},
    {"RANGES", mps_take_range},
    {"BOUNDS", mps_take_bound},
    {"ENDATA"},
    {"QUADOBJ", NULL, true, "quadratic terms"},
    {"QMATRIX", NULL, true, "quadratic terms"},
    {"QSECTION", NULL, true, "quadratic terms"},
    {"QCMATRIX", NULL, true, "quadratic constraints"},
    {"CSECTION", NULL, true, "conic constraints"},
    {"SOS", NULL, true, "special ordered sets"},
    {"SETS", NULL, true, "special ordered sets"},
    {"INDICATORS", NULL, true, "indicator constraints"},
    {"GENCONS", NULL, true, "general constraints"},
    {"PWLOBJ", NULL, true, "piecewise objectives"},
};

/* A dollar sign where a row's name would stand begins a comment, unless it begins such a name. */
static bool is_comment(const MpsModel *model, Span field, int place)
{
    return field.at[0] == '$' && place >= 2 &&
           names_find(&model->row_names, field.at, field.length) < 0 &&
           names_find(&model->column_names, field.at, field.length) < 0;
}

static void split_free(const MpsModel *model, Span line, Card *card)
{
    card->count = 0;
    while (line.length > 0 && card->count < MOST_FIELDS) {
        Span field = span_take_word(&line);
        if (is_comment(model, field, card->count))
            return;
        card->field[card->count++] = field;
    }
}

/* A number may spill into the gaps beside it. Columns from 73 on once numbered the cards. */
static bool split_fixed(const MpsModel *model, Span line, Card *card)
{
    static const struct {
        int first, last;
    } columns[MOST_FIELDS] = {{2, 4}, {5, 12}, {15, 22}, {25, 39}, {40, 47}, {50, 72}};
    for (int64_t at = 0; at < line.length; at++)
        if ((uint8_t)line.at[at] < ' ')
            return FAIL("fixed MPS cannot hold a tab or another control character");
    card->count = 0;
    for (int at = 0, column = 1; at < MOST_FIELDS; column = columns[at++].last + 1) {
        for (; column < columns[at].first && column <= line.length; column++)
            if (line.at[column - 1] != ' ')
                return FAIL("column %d must be blank in fixed MPS", column);
        if (column > line.length)
            break;
        int64_t last = MIN(columns[at].last, line.length);
        Span field = span_trimmed((Span){line.at + column - 1, last - column + 1});
        if (field.length > 0 && is_comment(model, field, card->count))
            break;
        if (field.length > 0)
            card->field[card->count++] = field;
    }
    return true;
}

/* A heading stands alone, or at the margin with its argument. */
static const Section *section_headed_by(Span line, Span *argument)
{
    *argument = line;
    Span word = span_take_word(argument);
    if (argument->length > 0 && word.at != line.at)
        return NULL;
    for (int at = 0; at < COUNT_OF(sections); at++)
        if (span_is(word, sections[at].name) && (sections[at].has_argument || !argument->length))
            return &sections[at];
    return NULL;
}

/* PuLP states the sense only in a comment. */
static void take_comment(MpsModel *model, Span line)
{
    model->negated |= span_is(line, MPS_NEGATED_MARK);
    Span comment = span_trimmed((Span){line.at + 1, line.length - 1});
    if (span_begins(comment, "SENSE:"))
        model->maximize |=
            span_begins(span_trimmed((Span){comment.at + 6, comment.length - 6}), "max");
}

static bool take_card(MpsModel *model, const Section *section, Span line)
{
    Card card;
    if (!section || !section->take)
        return FAIL("\"%.*s\" is not a section of MPS", SHOWN(span_trimmed(line)));
    if (!model->notes.fixed || section->take == mps_take_sense)
        split_free(model, line, &card);
    else if (!split_fixed(model, line, &card))
        return false;
    if (card.count == 1 && !is_blank(line.at[0]) && !section->has_argument)
        return FAIL("\"%.*s\" is not a section of MPS", SHOWN(line));
    return card.count == 0 || section->take(model, &card);
}

/* Reads on after ENDATA, where some writers put the quadratic part. */
static bool take_lines(MpsModel *model, Scanner *scanner)
{
    const Section *section = NULL;
    bool ended = false;
    for (Span line, argument; scanner_next(scanner, &line);) {
        if (line.length == 0 || line.at[0] == '*') {
            if (line.length > 0 && !ended)
                take_comment(model, line);
            continue;
        }
        const Section *next = section_headed_by(line, &argument);
        if (next && next->refusal)
            return FAIL("section %s: %s are not linear, and cannot be read", next->name,
                        next->refusal);
        if (ended)
            continue;
        section = next ? next : section;
        ended = next && strcmp(next->name, "ENDATA") == 0;
        argument = span_trimmed(argument);
        if (next && next->take && argument.length > 0 && !next->take(model, &(Card){1, {argument}}))
            return false;
        if (!next && !take_card(model, section, line))
            return false;
    }
    return ended || FAIL("the file ends without ENDATA, so it may have been cut short");
}

/* Sets *reached to the line at which it failed. */
static bool read_as(bool fixed, const char *name, const Bytes *text, Instance *instance,
                    ModelNotes *notes, int64_t *reached)
{
    MpsModel model = {.objective = -1, .notes.fixed = fixed};
    Scanner scanner = scanner_new(text);
    bool read = (take_lines(&model, &scanner) || FAIL_IN("%s:%" PRId64, name, scanner.line)) &&
                (mps_model_finish(&model, instance) || FAIL_IN("%s", name));
    *notes = model.notes;
    *reached = scanner.line;
    mps_model_free(&model);
    return read;
}

/* A fixed file reads as a free one unless its names hold spaces, and then the count of its fields
 * gives it away. If neither reading works, the one that got further knows better why. */
bool mps_read(const char *name, const Bytes *text, Instance *instance, ModelNotes *notes)
{
    int64_t reached_free, reached_fixed;
    *instance = (Instance){0};
    if (read_as(false, name, text, instance, notes, &reached_free))
        return true;
    char reason[ERROR_LENGTH];
    snprintf(reason, sizeof reason, "%s", error_reason());
    instance_free(instance);
    if (read_as(true, name, text, instance, notes, &reached_fixed))
        return true;
    return reached_fixed > reached_free ? false : FAIL("%s", reason);
}

/* ROWS on a line of its own, after at most the few lines that may come before it. It is rather a
 * table's title if the next line begins with neither a row's type nor a section. */
bool looks_like_mps(const Bytes *text)
{
    enum { MOST_LINES_BEFORE_ROWS = 6 };
    Scanner scanner = scanner_new(text);
    int seen = 0;
    bool after_rows = false;
    for (Span line, rest; scanner_next(&scanner, &line);) {
        if (line.length == 0 || line.at[0] == '*')
            continue;
        if (after_rows)
            return section_headed_by(line, &rest) || span_take_word(&line).length == 1;
        if (seen++ > MOST_LINES_BEFORE_ROWS)
            return false;
        after_rows = span_is(span_trimmed(line), "ROWS");
    }
    return after_rows;
}
