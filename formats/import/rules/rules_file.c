/* A rules file has a row for each rule, and the columns rule, agent, task, round, min, max,
 * penalty, then and weight. This file reads the kind and the numbers, and selector.c and weights.c
 * read the rest. */
#include "formats/import/rules/rules_file.h"

#include "formats/import/columns/unused.h"
#include "formats/import/rules/selector.h"
#include "formats/import/rules/weights.h"
#include "formats/sheet/numeral.h"
#include "rules/rules.h"

static const Role fields[] = {ROLE_RULE, ROLE_AGENT,   ROLE_TASK, ROLE_ROUND, ROLE_MIN,
                              ROLE_MAX,  ROLE_PENALTY, ROLE_THEN, ROLE_WEIGHT};

typedef struct {
    ShapeGroups groups;
    Rap *rap;
    Sheet sheet;
    Header header;
    Bytes words;
    Names *notices;
} RulesReader;

static SheetEntry field(RulesReader *reader, Role role)
{
    return role_entry(&reader->sheet, &reader->header, role);
}

static bool read_kind(SheetEntry entry, RuleKind *kind)
{
    for (*kind = 0; *kind < RULE_KINDS; ++*kind)
        if (entry_is_among(entry, rule_kind_names[*kind]))
            return true;
    NameIndex kinds = {.noun = "rule"};
    for (int32_t at = 0, member; at < RULE_KINDS; at++)
        name_index_intern(&kinds, entry_of(rule_kind_names[at]), &member);
    refuse_unknown_name(&kinds, entry);
    name_index_free(&kinds);
    return false;
}

static bool is_unlimited(SheetEntry entry)
{
    return means_nothing(entry) || means_no_limit(entry);
}

/* Leaves a limit as it is if its entry gives none. */
static bool read_limits(RulesReader *reader, Rule *rule)
{
    const SheetEntry weight = field(reader, ROLE_WEIGHT), none = entry_of("");
    const SheetEntry min = means_nothing(field(reader, ROLE_MIN)) ? none : field(reader, ROLE_MIN);
    const SheetEntry max = is_unlimited(field(reader, ROLE_MAX)) ? none : field(reader, ROLE_MAX);
    if (!means_nothing(weight))
        return kind_takes_weight(rule->kind) &&
               weights_read(&reader->groups, weight, min, max, &reader->rap->rules, rule);
    return (min.length == 0 || count_parse(min, ROLE_MIN, &rule->min)) &&
           (max.length == 0 || count_parse(max, ROLE_MAX, &rule->max));
}

static bool read_penalty(SheetEntry entry, Rule *rule)
{
    Numeral numeral;
    if (is_unlimited(entry))
        return true;
    if (!numeral_parse(entry, &numeral))
        return FAIL("penalty \"%s\" is not a number; for a hard rule, leave it empty",
                    excerpt_of(entry).text);
    if (numeral.ambiguous && numeral.mark == ',')
        return FAIL("penalty \"%s\" is ambiguous: write it without a mark for thousands, or with "
                    "a decimal point",
                    excerpt_of(entry).text);
    rule->is_soft = true;
    rule->penalty = numeral.value;
    return true;
}

static void append_text(Bytes *text, const char *more)
{
    bytes_append(text, more, entry_of(more).length);
}

/* The row as one phrase for messages, such as "count: agent each, task Surgical, min 3". */
static const char *words_of_row(RulesReader *reader, RuleKind kind)
{
    Bytes *words = &reader->words;
    const char *before = ": ";
    words->count = 0;
    append_text(words, rule_kind_names[kind]);
    for (int at = 1; at < COUNT_OF(fields); at++) {
        SheetEntry entry = entry_as_name(field(reader, fields[at]));
        if (means_nothing(entry))
            continue;
        append_text(words, before);
        append_text(words, role_word(fields[at]));
        append_text(words, " ");
        append_text(words, excerpt_of(entry).text);
        before = ", ";
    }
    APPEND(*words, 0);
    return (const char *)words->at;
}

static bool read_rule(RulesReader *reader)
{
    ShapeGroups *groups = &reader->groups;
    Rules *rules = &reader->rap->rules;
    Rule rule = {.max = NO_MAX,
                 .file = reader->sheet.name,
                 .line = (int32_t)MIN(reader->sheet.row.line, INT32_MAX)};
    if (!read_kind(field(reader, ROLE_RULE), &rule.kind))
        return false;
    const bool takes_free = rule_has(&rule, TAKES_FREE);
    if (!selector_read(&groups->agents, field(reader, ROLE_AGENT), false, rules, &rule.agents) ||
        !selector_read(&groups->tasks, field(reader, ROLE_TASK), takes_free, rules, &rule.tasks) ||
        !selector_read(&groups->rounds, field(reader, ROLE_ROUND), false, rules, &rule.rounds) ||
        !selector_read(&groups->tasks, field(reader, ROLE_THEN), takes_free, rules, &rule.then) ||
        !read_limits(reader, &rule) || !read_penalty(field(reader, ROLE_PENALTY), &rule))
        return false;
    rule.words = words_of_row(reader, rule.kind);
    if (!rules_add(rules, &reader->rap->shape, rule))
        return false;
    const char *why = kind_of(&rule)->why_vacuous(&rules->at[rules->count - 1]);
    if (why)
        notice_add(reader->notices, "%s:%d: this rule has no effect, since %s", rule.file,
                   rule.line, why);
    return true;
}

/* A row that begins with #, or that has nothing in the rule's columns, is a remark. */
static bool is_remark(RulesReader *reader)
{
    bool is_empty = true;
    for (int at = 0; at < COUNT_OF(fields); at++)
        is_empty &= field(reader, fields[at]).length == 0;
    return is_empty || field(reader, ROLE_RULE).text[0] == '#';
}

static bool holds_selectors(RulesReader *reader, int32_t column)
{
    ShapeGroups *groups = &reader->groups;
    int64_t filled = 0, known = 0;
    for (int64_t row = reader->header.row + 1; row < reader->sheet.head.count; row++) {
        const SheetEntry entry = row_entry(&reader->sheet.head.at[row], column);
        if (means_nothing(entry) || numeral_parse(entry, &(Numeral){0}))
            continue;
        filled++;
        known += selector_is_known(&groups->agents, entry) ||
                 selector_is_known(&groups->tasks, entry) ||
                 selector_is_known(&groups->rounds, entry);
    }
    return 2 * known > filled;
}

/* To pass over a column "Tsak" would widen its rules to all tasks. */
static bool check_other_columns(RapBuilder *builder, RulesReader *reader)
{
    static const char advice[] =
        "the columns are rule, agent, task, round, min, max, penalty, then and weight";
    const Headings *headings = &builder->settings->headings;
    const Header *header = &reader->header;
    for (int32_t column = 0; column < reader->sheet.head.at[header->row].used; column++) {
        const SheetEntry heading = heading_at(&reader->sheet, header, column);
        if (!header_uses(header, column) && !headings_ignore(headings, heading, column) &&
            !(words_of(heading).meanings & MEANS_REMARK) && holds_selectors(reader, column))
            return refuse_column(&reader->sheet, header, column,
                                 "holds names that may belong to the rules", advice);
    }
    return unused_columns_pass(&reader->sheet, header,
                               (UnusedColumns){headings, HEED_NUMBERS | HEED_ANSWERS, advice,
                                               .notices = builder->notices});
}

static bool read_rows(RapBuilder *builder, RulesReader *reader)
{
    const Headings *headings = &builder->settings->headings;
    Sheet *sheet = &reader->sheet;
    unsigned wanted = 0;
    for (int at = 0; at < COUNT_OF(fields); at++)
        wanted |= WITH(fields[at]);
    reader->header = header_find(sheet, headings, wanted, NULL);
    builder->renamed |= reader->header.renamed;
    if (!header_require(sheet, headings, &reader->header, WITH(ROLE_RULE)) ||
        !check_other_columns(builder, reader))
        return false;
    while (header_next_row(sheet, &reader->header, 0))
        if (!is_remark(reader) && !read_rule(reader))
            return FAIL_IN_ROW(sheet);
    return !sheet->failed;
}

bool rules_files_read(RapBuilder *builder, Rap *rap)
{
    const ImportSettings *settings = builder->settings;
    RulesReader reader = {shape_groups_new(&builder->known), rap, .notices = builder->notices};
    bool read = true;
    for (int64_t at = 0; read && at < settings->groups.count; at++)
        read = groups_read(builder, &settings->groups.at[at], &reader.groups);
    for (int64_t at = 0; read && at < settings->rules.count; at++) {
        const InputFile *input = &settings->rules.at[at];
        read =
            input_sheet_open(input, (CsvDialect){0}, &reader.sheet) && read_rows(builder, &reader);
        sheet_free(&reader.sheet);
    }
    shape_groups_free(&reader.groups);
    free(reader.words.at);
    return read;
}
