/* Reads an MPS file into an instance. This file finds the sections, passes over comments, and
 * splits each data line into a record, by its blanks (free MPS) or by its columns (fixed MPS).
 * mps_records.c gives the records their meaning. */
#include "formats/mps/mps_read.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "formats/mps/mps_lookahead.h"
#include "formats/mps/mps_write.h"

typedef struct {
    const char *name;
    bool (*take)(MpsModel *model, const MpsRecord *record); /* null if it has no records */
    bool has_argument;   /* the rest of the heading's line means something */
    const char *refusal; /* what it holds, if that is not linear */
} Section;

static const Section sections[] = {
    {"NAME", .has_argument = true},
    {"OBJSENSE", mps_take_sense, true},
    {"OBJSENS", mps_take_sense, true},
    {"OBJNAME", mps_take_objective_name, true},
    {"ROWS", mps_take_row},
    {"LAZYCONS", mps_take_row},
    {"USERCUTS", mps_take_row},
    {"COLUMNS", mps_take_column},
    {"RHS", mps_take_rhs},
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

static bool is_known_name(const MpsModel *model, Span word)
{
    return names_find(&model->row_names, word.at, word.length) >= 0 ||
           builder_find_column(&model->builder, word) >= 0;
}

static bool is_number(Span word)
{
    return number_parse(word.at, word.length, &(double){0});
}

/* A dollar sign where a row's name would stand begins a comment, unless it begins such a name. */
static bool is_comment(const MpsModel *model, Span word, int place)
{
    return word.at[0] == '$' && place >= 2 && !is_known_name(model, word);
}

static void split_free(const MpsModel *model, Span line, MpsRecord *record)
{
    record->count = 0;
    while (line.length > 0 && record->count < MOST_WORDS) {
        Span word = span_take_word(&line);
        if (is_comment(model, word, record->count))
            return;
        record->word[record->count++] = word;
    }
}

/* A number may spill into the gaps beside it. Columns from 73 on once numbered the records. */
static bool split_fixed(const MpsModel *model, Span line, MpsRecord *record)
{
    static const struct {
        int first, last;
    } columns[MOST_WORDS] = {{2, 4}, {5, 12}, {15, 22}, {25, 39}, {40, 47}, {50, 72}};
    for (int64_t at = 0; at < line.length; at++)
        if ((uint8_t)line.at[at] < ' ')
            return FAIL("fixed MPS cannot hold a tab or another control character");
    record->count = 0;
    for (int at = 0, column = 1; at < MOST_WORDS; column = columns[at++].last + 1) {
        for (; column < columns[at].first && column <= line.length; column++)
            if (line.at[column - 1] != ' ')
                return FAIL("column %d must be blank in fixed MPS", column);
        if (column > line.length)
            break;
        int64_t last = MIN(columns[at].last, line.length);
        Span word = span_trimmed((Span){line.at + column - 1, last - column + 1});
        if (word.length > 0 && is_comment(model, word, record->count))
            break;
        if (word.length > 0)
            record->word[record->count++] = word;
    }
    return true;
}

/* Free MPS may have its records at the margin, and a set or a column that is named like a heading.
 * So "RHS limit 4" is a record, and "RHS RHS1" is a heading. */
static bool has_data(const MpsModel *model, Span line, const Section *named, const Section *current)
{
    MpsRecord record;
    split_free(model, line, &record);
    const Span *word = record.word;
    for (int at = 1; at < record.count; at++)
        if (span_is(word[at], "'MARKER'") ||
            (!named->has_argument && is_known_name(model, word[at - 1]) && is_number(word[at])))
            return true;
    if (record.count < 3)
        return record.count == 2 && !named->has_argument && named == current &&
               is_known_name(model, word[1]);
    if (named->has_argument)
        return record.count % 2 == 1 && is_known_name(model, word[1]);
    return is_known_name(model, word[1]) || (named == current && is_number(word[2]));
}

/* A heading stands alone, or at the margin with an argument or with words that mean nothing. */
static const Section *section_headed_by(const MpsModel *model, const Section *current, Span line,
                                        Span *argument)
{
    *argument = line;
    Span word = span_take_word(argument);
    if (argument->length > 0 && word.at != line.at)
        return NULL;
    for (const Section *section = sections; section < sections + COUNT_OF(sections); section++)
        if (span_is(word, section->name))
            return has_data(model, line, section, current) ? NULL : section;
    return NULL;
}

/* PuLP states the sense only in a comment. */
static void take_comment(MpsModel *model, Span line)
{
    model->negated |= span_is(line, MPS_NEGATED_MARK);
    Span comment = span_trimmed((Span){line.at + 1, line.length - 1});
    if (span_begins(comment, "SENSE:"))
        model->builder.maximize |=
            span_begins(span_trimmed((Span){comment.at + 6, comment.length - 6}), "max");
}

static bool take_argument(MpsModel *model, const Section *section, Span argument)
{
    return !section->has_argument || !section->take || argument.length == 0 ||
           section->take(model, &(MpsRecord){1, {argument}});
}

static bool take_record(MpsModel *model, const Section *section, Span line)
{
    MpsRecord record;
    if (!section || !section->take)
        return FAIL("\"%.*s\" is not a section of MPS", SHOWN(span_trimmed(line)));
    if (!model->builder.notes.fixed || section->take == mps_take_sense)
        split_free(model, line, &record);
    else if (!split_fixed(model, line, &record))
        return false;
    if (record.count == 1 && !is_blank(line.at[0]) && !section->has_argument)
        return FAIL("\"%.*s\" is not a section of MPS", SHOWN(line));
    return record.count == 0 || section->take(model, &record);
}

/* A section that is not linear does no harm while it is empty, or all its products are zero. */
static bool take_nonlinear_record(const MpsModel *model, const Section *section, Span line)
{
    MpsRecord record;
    double value;
    split_free(model, line, &record);
    return (section->name[0] == 'Q' && record.count == 3 &&
            number_parse(record.word[2].at, record.word[2].length, &value) && value == 0) ||
           FAIL("section %s: %s are not linear, and cannot be read", section->name,
                section->refusal);
}

/* Reads on after ENDATA, where some writers put the quadratic part. */
static bool take_lines(MpsModel *model, Scanner *scanner, Lookahead *lookahead)
{
    const Section *section = NULL;
    int64_t heading_line = 0;
    bool ended = false;
    for (Span line, argument; scanner_next(scanner, &line);) {
        if (line.length == 0 || line.at[0] == '*') {
            if (line.length > 0 && !ended)
                take_comment(model, line);
            continue;
        }
        const Section *next = section_headed_by(model, section, line, &argument);
        if (next) {
            section = next;
            heading_line = scanner->line;
            ended |= strcmp(next->name, "ENDATA") == 0;
            if (!ended && !take_argument(model, next, span_trimmed(argument)))
                return false;
        } else if (section && section->refusal) {
            if (!take_nonlinear_record(model, section, line)) {
                scanner->line = heading_line;
                return false;
            }
        } else if (!ended && !take_record(model, section, line)) {
            return false;
        }
        if (!ended && section->take == mps_take_column && !model->builder.notes.fixed)
            lookahead_take_columns(lookahead, model, scanner);
    }
    return ended || FAIL("the file ends without ENDATA, so it may have been cut short");
}

/* Sets *reached to the line at which it failed. */
static bool read_as(bool fixed, const char *name, const Bytes *text, Instance *instance,
                    ModelNotes *notes, int64_t *reached)
{
    MpsModel model = {.objective = -1, .builder.notes.fixed = fixed};
    Scanner scanner = scanner_new(text);
    Lookahead lookahead = {0};
    bool read =
        (take_lines(&model, &scanner, &lookahead) || FAIL_IN("%s:%" PRId64, name, scanner.line)) &&
        (mps_model_finish(&model, instance) || FAIL_IN("%s", name));
    *notes = model.builder.notes;
    *reached = scanner.line;
    lookahead_free(&lookahead);
    mps_model_free(&model);
    return read;
}

/* A fixed file reads as a free one unless its names hold spaces, and then the count of its words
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

/* The heading ROWS, after at most the few lines that may come before it. It is rather a table's
 * title if the next line begins with neither a row's type nor a section, or if more words follow it
 * and it is not in capitals. */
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
            return section_headed_by(&(MpsModel){0}, NULL, line, &rest) ||
                   span_take_word(&line).length == 1;
        if (seen++ > MOST_LINES_BEFORE_ROWS)
            return false;
        rest = line;
        const Span first = span_take_word(&rest);
        after_rows =
            span_is(first, "ROWS") && (rest.length == 0 || memcmp(line.at, "ROWS", 4) == 0);
    }
    return after_rows;
}
