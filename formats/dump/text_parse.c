/* Passes over the text twice. The first pass reads the settings, since the sizes are needed to turn
 * a record's round, agent and task into an id. The second reads the records, guided by the syntax
 * in `record_types`. */
#include "formats/dump/text_parse.h"

#include <inttypes.h>

#include "base/error.h"
#include "formats/dump/keywords.h"
#include "formats/dump/rule_records.h"
#include "formats/dump/text_fields.h"

/* Where a record may stand. An LP's records stand in a general instance or a restricted LP. */
enum { IN_RAP = 1, IN_LP = 2, IN_RESTRICTION = 4, ANYWHERE = 7 };

/* The syntax has a letter for each value: K round, I agent, J task, R row, C column, v value, b
 * bound, p an optional value and basis status, n name. */
static const struct {
    const char *word, *syntax;
    int places;
} record_types[RECORD_TYPES] = {
    [RECORD_COST] = {"cost", "Cv", IN_RAP | IN_LP},
    [RECORD_COLUMN] = {"column", "Cp", IN_RESTRICTION},
    [RECORD_ROW] = {"row", "Rp", IN_RESTRICTION},
    [RECORD_ENTRY] = {"entry", "RCv", IN_LP},
    [RECORD_BOUNDS] = {"bounds", "Cbb", IN_LP},
    [RECORD_RANGE] = {"range", "Rbb", IN_LP},
    [RECORD_RAY] = {"ray", "Cv", IN_RESTRICTION},
    [RECORD_ROW_TAIL] = {"row-tail", "Rv", IN_RESTRICTION},
    [RECORD_COLUMN_TAIL] = {"column-tail", "Cv", IN_RESTRICTION},
    [RECORD_CAPACITY] = {"capacity", "KJvv", IN_RAP},
    [RECORD_HISTORY] = {"history", "IJ", IN_RAP},
    [RECORD_PIN] = {"pin", "C", IN_RAP},
    [RECORD_ROUND_NAME] = {"round-name", "Kn", ANYWHERE},
    [RECORD_AGENT_NAME] = {"agent-name", "In", ANYWHERE},
    [RECORD_TASK_NAME] = {"task-name", "Jn", ANYWHERE},
    [RECORD_ROW_NAME] = {"row-name", "Rn", ANYWHERE},
    [RECORD_COLUMN_NAME] = {"column-name", "Cn", ANYWHERE},
};

const char *record_type_word(RecordType type)
{
    return record_types[type].word;
}

static int record_type_of(Span word)
{
    for (int type = 0; type < RECORD_TYPES; type++)
        if (span_is(word, record_types[type].word))
            return type;
    return -1;
}

static bool take_id(Span *line, const Restriction *head, bool is_row, int64_t *id)
{
    static const char *const row_indices[] = {"KI", "KJ", "IJ"};
    const Shape *shape = &head->shape;
    if (head->type == PROBLEM_LP) {
        bool taken = take_whole(line, is_row ? "row" : "column", 1, MAX_LP_SIZE, id);
        --*id;
        return taken;
    }
    Span rest = *line;
    if (span_is(span_take_word(&rest), row_kind_words[ROW_EXTRA])) {
        *line = rest;
        bool taken = take_whole(line, is_row ? "extra row" : "extra column", 1,
                                (double)(is_row ? shape->extra_rows : shape->extra_columns), id);
        *id += (is_row ? first_extra_row(shape) : shape_cells(shape)) - 1;
        return taken;
    }
    if (!is_row)
        return take_indices(line, shape, "KIJ", id);
    int kind;
    if (!take_choice(line, "the kind of row", row_kind_words, ROW_EXTRA, &kind) ||
        !take_indices(line, shape, row_indices[kind], id))
        return false;
    *id += kind == ROW_AGENT ? 0 : kind == ROW_TASK ? shape_lines(shape) : first_pair_row(shape);
    return true;
}

static bool take_real(Span *line, bool may_be_infinite, Reals *list)
{
    double value;
    if (!span_number(span_take_word(line), &value))
        return false;
    APPEND(*list, value);
    return may_be_infinite || isfinite(value) || FAIL("this number cannot be infinite");
}

static bool take_value_and_basis(Span *line, RecordTable *table)
{
    int basis = -1;
    if (line->length == 0)
        APPEND(table->value, NAN);
    else if (!take_real(line, false, &table->value))
        return false;
    if (line->length > 0 &&
        !take_choice(line, "the basis status", basis_words, COUNT_OF(basis_words), &basis))
        return false;
    APPEND(table->other, basis < 0 ? NAN : (double)basis);
    return true;
}

static bool take_record(ParsedText *parsed, RecordType type, Span line)
{
    RecordTable *table = &parsed->table[type];
    const char *letter = record_types[type].syntax;
    int64_t id = 0, column = 0;
    bool taken = *letter == 'R' || *letter == 'C'
                     ? take_id(&line, &parsed->head, *letter == 'R', &id)
                     : take_indices(&line, &parsed->head.shape, letter, &id);
    APPEND(table->id, id);
    if (type == RECORD_ENTRY) {
        taken = taken && take_id(&line, &parsed->head, false, &column);
        APPEND(table->column, column);
    }
    for (; taken && *letter; letter++) {
        Reals *list = table->value.count < table->id.count ? &table->value : &table->other;
        if (*letter == 'v' || *letter == 'b')
            taken = take_real(&line, *letter == 'b', list);
        else if (*letter == 'p')
            taken = take_value_and_basis(&line, table);
        else if (*letter == 'n')
            taken = take_name(&line, &table->names);
    }
    return taken && is_at_end(line);
}

static bool take_records(ParsedText *parsed, Scanner *scanner)
{
    Kind kind = parsed->head.kind;
    int place = kind == KIND_INSTANCE        ? (parsed->head.type == PROBLEM_RAP ? IN_RAP : IN_LP)
                : kind == KIND_RESTRICTED_LP ? IN_LP | IN_RESTRICTION
                                             : IN_RESTRICTION;
    for (Span line; scanner_next(scanner, &line);) {
        const Span word = span_take_word(&line);
        const int type = record_type_of(word);
        if (type < 0 && is_rule_record(word)) {
            parsed->has_rules = true;
            if (place != IN_RAP)
                return FAIL("only a RAP's instance has %.*s records", SHOWN(word));
        }
        if (type >= 0 && !(record_types[type].places & place))
            return FAIL("%s of this family has no %s records", kind_phrase(kind),
                        record_types[type].word);
        if (type >= 0 && !take_record(parsed, (RecordType)type, line))
            return false;
    }
    return true;
}

static bool is_record(Span word)
{
    return record_type_of(word) >= 0 || is_rule_record(word);
}

static bool take_settings(const char *name, Scanner scanner, ParsedText *parsed)
{
    Restriction *head = &parsed->head;
    const char *kind_words[KIND_COUNT], *status_words[STATUS_COUNT];
    for (int at = 0; at < KIND_COUNT; at++)
        kind_words[at] = kind_word((Kind)at);
    for (int at = 0; at < STATUS_COUNT; at++)
        status_words[at] = status_word((Status)at);
    int kind = -1, type = PROBLEM_RAP, sense = 0, strategy = STRATEGY_AUTO, status = STATUS_LIMIT;
    Setting settings[] = {{"fingerprint", .hexadecimal = &head->fingerprint},
                          {"kind", .choice = &kind, AMONG(kind_words)},
                          {"family", .choice = &type, AMONG(problem_type_words)},
                          {"sense", .choice = &sense, AMONG(sense_words)},
                          {"agents", .small = &head->shape.agents},
                          {"tasks", .small = &head->shape.tasks},
                          {"rounds", .small = &head->shape.rounds},
                          {"extra-rows", .whole = &head->shape.extra_rows},
                          {"extra-columns", .whole = &head->shape.extra_columns},
                          {"max-repeats", .small = &parsed->max_repeats},
                          {"allow-idle", .flag = &parsed->allow_idle},
                          {"decimals", .small = &parsed->decimals},
                          {"constant", .real = &parsed->constant},
                          {"strategy", .choice = &strategy, AMONG(strategy_words)},
                          {"cycle", .whole = &head->parameters.cycle},
                          {"accuracy", .real = &head->parameters.accuracy},
                          {"elastic", .flag = &head->parameters.elastic},
                          {"typical-cost", .real = &head->parameters.typical_cost},
                          {"cost-spread", .real = &head->parameters.cost_spread},
                          {"weight", .real = &head->parameters.weight},
                          {"precision", .small = &head->parameters.precision},
                          {"widening", .real = &head->parameters.widening},
                          {"status", .choice = &status, AMONG(status_words)},
                          {"objective", .real = &head->objective},
                          {"bound", .real = &head->bound},
                          {"part", .small = &head->part},
                          {"parts", .small = &head->parts},
                          {"objections", .whole = &head->violations},
                          {"basis", .flag = &head->point.has_basis},
                          {0}};
    const bool scanned = scan_settings(&scanner, settings, is_record);
    if (kind == KIND_PROOF)
        return FAIL("%s: a proof is read from plain text whose first line is \"kind proof\"", name);
    if (!scanned)
        return FAIL_IN("%s:%" PRId64, name, scanner.line);
    if (kind < 0)
        return FAIL("%s: no line gives its kind", name);
    if (kind != KIND_INSTANCE && !settings[0].given.at)
        return FAIL("%s: no line gives the fingerprint of its instance", name);
    head->kind = (Kind)kind;
    head->type = (ProblemType)type;
    head->maximize = sense == 1;
    head->parameters.strategy = (Strategy)strategy;
    head->status = (Status)status;
    if (kind == KIND_INSTANCE) /* its rules say how many there are */
        head->shape.extra_rows = head->shape.extra_columns = 0;
    if (type == PROBLEM_LP)
        head->shape = (Shape){0};
    return type == PROBLEM_LP || shape_validate(&head->shape) || FAIL_IN("%s", name);
}

bool text_parse(const char *name, const Bytes *text, ParsedText *parsed)
{
    *parsed = (ParsedText){.head = {.parameters = {.typical_cost = 1, .cost_spread = 1},
                                    .objective = NAN,
                                    .bound = NAN},
                           .max_repeats = 1};
    Scanner scanner = scanner_new(text);
    return take_settings(name, scanner, parsed) &&
           (take_records(parsed, &scanner) || FAIL_IN("%s:%" PRId64, name, scanner.line));
}

void parsed_text_free(ParsedText *parsed)
{
    for (RecordTable *table = parsed->table; table < parsed->table + RECORD_TYPES; table++) {
        free(table->id.at);
        free(table->column.at);
        free(table->value.at);
        free(table->other.at);
        names_free(&table->names);
    }
}
