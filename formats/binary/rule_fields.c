#include "formats/binary/rule_fields.h"

#include <string.h>

#include "base/error.h"
#include "rules/rules.h"

/* The places in field USIZ, and in each rule's part of UDEF. */
enum { SELECTIONS, SETS, MEMBERS, RULES, TEXT_BYTES, SIZES };
enum { KIND, AGENTS, TASKS, ROUNDS, THEN, LEAST, MOST, IS_SOFT, LINE, RULE_VALUES };

/* The places in field WSIZ, and in each weighting's part of WDEF. */
enum { WEIGHTINGS, WEIGHTS, WEIGHT_SIZES };
enum { SELECTOR, DECIMALS, WEIGHTING_VALUES };

typedef struct {
    Indices sets, lengths, members, definitions;
    Reals penalties;
    Bytes texts;
    Indices weightings, weights, weighted_by;
} RuleFields;

static void rule_fields_free(RuleFields *fields)
{
    free(fields->sets.at);
    free(fields->lengths.at);
    free(fields->members.at);
    free(fields->definitions.at);
    free(fields->penalties.at);
    free(fields->texts.at);
    free(fields->weightings.at);
    free(fields->weights.at);
    free(fields->weighted_by.at);
}

static void put_text(RuleFields *fields, const char *text)
{
    bytes_append(&fields->texts, text, (int64_t)strlen(text) + 1);
}

static void put_selection(RuleFields *fields, const Selection *selection)
{
    APPEND(fields->sets, selection->sets);
    for (int32_t set = 0; set < selection->sets; set++) {
        APPEND(fields->lengths, selection_set(selection, set).count);
        put_text(fields, names_at(&selection->names, set));
    }
    for (int64_t at = 0; at < selection->members.count; at++)
        APPEND(fields->members, selection->members.at[at]);
}

static void put_rule(RuleFields *fields, const Rule *rule)
{
    const int32_t values[RULE_VALUES] = {
        [KIND] = (int32_t)rule->kind,
        [AGENTS] = rule->agents->number,
        [TASKS] = rule->tasks->number,
        [ROUNDS] = rule->rounds->number,
        [THEN] = rule->then ? rule->then->number + 1 : 0,
        [LEAST] = rule->min,
        [MOST] = rule->max,
        [IS_SOFT] = rule->is_soft,
        [LINE] = rule->line,
    };
    for (int at = 0; at < RULE_VALUES; at++)
        APPEND(fields->definitions, values[at]);
    APPEND(fields->penalties, rule->penalty);
    put_text(fields, rule->file);
    put_text(fields, rule->words);
}

static void write_weightings(Writer *writer, const Rules *rules, RuleFields *f)
{
    for (int64_t number = 0; number < rules->weightings.count; number++) {
        const Weighting *weighting = rules->weightings.at[number];
        APPEND(f->weightings, (int32_t)weighting->selector);
        APPEND(f->weightings, weighting->decimals);
        for (int64_t at = 0; at < weighting->units.count; at++)
            APPEND(f->weights, weighting->units.at[at]);
    }
    for (const Rule *rule = rules->at; rule < rules->at + rules->count; rule++)
        APPEND(f->weighted_by, rule->weighting ? rule->weighting->number + 1 : 0);
    const int64_t size[WEIGHT_SIZES] = {rules->weightings.count, f->weights.count};
    field_write(writer, "WSIZ", ITEM_INT64, size, WEIGHT_SIZES);
    field_write(writer, "WDEF", ITEM_INT32, f->weightings.at, f->weightings.count);
    field_write(writer, "WVAL", ITEM_INT32, f->weights.at, f->weights.count);
    field_write(writer, "UWGT", ITEM_INT32, f->weighted_by.at, f->weighted_by.count);
}

void rules_write(Writer *writer, const Rules *rules)
{
    if (rules->count == 0)
        return;
    RuleFields f = {0};
    for (int64_t at = 0; at < rules->selections.count; at++)
        put_selection(&f, rules->selections.at[at]);
    for (int64_t at = 0; at < rules->count; at++)
        put_rule(&f, &rules->at[at]);
    const int64_t size[SIZES] = {f.sets.count, f.lengths.count, f.members.count, rules->count,
                                 f.texts.count};
    field_write(writer, "USIZ", ITEM_INT64, size, SIZES);
    field_write(writer, "SSET", ITEM_INT32, f.sets.at, f.sets.count);
    field_write(writer, "SLEN", ITEM_INT32, f.lengths.at, f.lengths.count);
    field_write(writer, "SMEM", ITEM_INT32, f.members.at, f.members.count);
    field_write(writer, "UDEF", ITEM_INT32, f.definitions.at, f.definitions.count);
    field_write(writer, "UPEN", ITEM_REAL, f.penalties.at, f.penalties.count);
    field_write(writer, "UTXT", ITEM_BYTE, f.texts.at, f.texts.count);
    if (rules->weightings.count > 0)
        write_weightings(writer, rules, &f);
    rule_fields_free(&f);
}

#define READ_LIST(container, tag, type, list, length)                                              \
    (field_can_hold(container, tag, length) &&                                                     \
     field_read(container, tag, type, RESERVE(list, (list).count = (length)), length))

static bool read_fields(const Container *container, RuleFields *f)
{
    int32_t size[SIZES] = {0};
    return (!field_is_present(container, "USIZ") ||
            field_read(container, "USIZ", ITEM_INT32, size, SIZES)) &&
           READ_LIST(container, "SSET", ITEM_INT32, f->sets, size[SELECTIONS]) &&
           READ_LIST(container, "SLEN", ITEM_INT32, f->lengths, size[SETS]) &&
           READ_LIST(container, "SMEM", ITEM_INT32, f->members, size[MEMBERS]) &&
           READ_LIST(container, "UDEF", ITEM_INT32, f->definitions,
                     (int64_t)size[RULES] * RULE_VALUES) &&
           READ_LIST(container, "UPEN", ITEM_REAL, f->penalties, size[RULES]) &&
           READ_LIST(container, "UTXT", ITEM_BYTE, f->texts, size[TEXT_BYTES]);
}

static bool read_weight_fields(const Container *container, RuleFields *f)
{
    int32_t size[WEIGHT_SIZES] = {0};
    return (!field_is_present(container, "WSIZ") ||
            field_read(container, "WSIZ", ITEM_INT32, size, WEIGHT_SIZES)) &&
           READ_LIST(container, "WDEF", ITEM_INT32, f->weightings,
                     (int64_t)size[WEIGHTINGS] * WEIGHTING_VALUES) &&
           READ_LIST(container, "WVAL", ITEM_INT32, f->weights, size[WEIGHTS]) &&
           READ_LIST(container, "UWGT", ITEM_INT32, f->weighted_by,
                     size[WEIGHTINGS] > 0 ? f->penalties.count : 0);
}

/* How far the fields have been taken. */
typedef struct {
    RuleFields fields;
    int64_t set, member, text;
    LIST(const Selection *) selections;
    LIST(const Weighting *) weightings;
} RulesParser;

static bool take_text(RulesParser *parser, const char **text)
{
    const Bytes *texts = &parser->fields.texts;
    const uint8_t *start = texts->at + parser->text;
    const uint8_t *zero = memchr(start, 0, (size_t)(texts->count - parser->text));
    if (!zero || zero - start > MAX_NAME_BYTES)
        return FAIL("field UTXT lacks a text, or has one of over %d bytes", MAX_NAME_BYTES);
    *text = (const char *)start;
    parser->text = zero + 1 - texts->at;
    return true;
}

static bool take_set(RulesParser *parser, Selection *selection)
{
    const RuleFields *f = &parser->fields;
    const char *name;
    if (parser->set == f->lengths.count ||
        f->lengths.at[parser->set] > f->members.count - parser->member)
        return FAIL("the selections have more sets or members than field USIZ says");
    const int32_t length = f->lengths.at[parser->set++];
    if (!take_text(parser, &name))
        return false;
    selection_add_set(selection, f->members.at + parser->member, length, name);
    parser->member += length;
    return true;
}

static bool take_selections(RulesParser *parser, Rules *rules)
{
    for (int64_t at = 0; at < parser->fields.sets.count; at++) {
        Selection selection = {0};
        if (parser->fields.sets.at[at] > MAX_SELECTED)
            return FAIL("a selection has over %d sets", MAX_SELECTED);
        while (selection.sets < parser->fields.sets.at[at]) {
            if (!take_set(parser, &selection)) {
                selection_free(&selection);
                return false;
            }
        }
        APPEND(parser->selections, rules_share(rules, selection));
    }
    return true;
}

static bool take_weightings(RulesParser *parser, const Shape *shape, Rules *rules)
{
    const RuleFields *f = &parser->fields;
    int64_t next = 0;
    for (int64_t at = 0; at < f->weightings.count; at += WEIGHTING_VALUES) {
        const int32_t *value = f->weightings.at + at;
        if (value[SELECTOR] >= SELECTORS || value[DECIMALS] > MAX_WEIGHT_DECIMALS)
            return FAIL("field WDEF holds an impossible value");
        Weighting weighting = {(RuleSelector)value[SELECTOR], value[DECIMALS]};
        const int64_t end = next + selector_size(shape, weighting.selector);
        if (end > f->weights.count)
            return FAIL("the weightings need more weights than field WSIZ says");
        while (next < end)
            APPEND(weighting.units, f->weights.at[next++]);
        APPEND(parser->weightings, rules_share_weighting(rules, weighting));
    }
    return next == f->weights.count || FAIL("field WSIZ counts more weights than are needed");
}

static bool take_rule(RulesParser *parser, int64_t number, Rule *rule)
{
    const int32_t *value = parser->fields.definitions.at + number * RULE_VALUES;
    const Selection **selection = parser->selections.at;
    const int32_t last = MAX(MAX(value[AGENTS], value[TASKS]), MAX(value[ROUNDS], value[THEN] - 1));
    if (value[KIND] >= RULE_KINDS || last >= parser->selections.count || value[IS_SOFT] > 1)
        return FAIL("its kind, or one of its selections, is unknown");
    const int32_t weighting =
        parser->weightings.count > 0 ? parser->fields.weighted_by.at[number] : 0;
    if (weighting > parser->weightings.count)
        return FAIL("its weighting is unknown");
    *rule = (Rule){.kind = (RuleKind)value[KIND],
                   .agents = selection[value[AGENTS]],
                   .tasks = selection[value[TASKS]],
                   .rounds = selection[value[ROUNDS]],
                   .then = value[THEN] > 0 ? selection[value[THEN] - 1] : NULL,
                   .min = value[LEAST],
                   .max = value[MOST],
                   .is_soft = value[IS_SOFT],
                   .penalty = parser->fields.penalties.at[number],
                   .line = value[LINE],
                   .weighting = weighting > 0 ? parser->weightings.at[weighting - 1] : NULL};
    return take_text(parser, &rule->file) && take_text(parser, &rule->words);
}

bool rules_read(const Container *container, const Shape *shape, Rules *rules)
{
    RulesParser parser = {0};
    const RuleFields *f = &parser.fields;
    bool read = read_fields(container, &parser.fields) &&
                read_weight_fields(container, &parser.fields) && take_selections(&parser, rules) &&
                take_weightings(&parser, shape, rules);
    for (int32_t at = 0; read && at < f->penalties.count; at++) {
        Rule rule;
        read = (take_rule(&parser, at, &rule) && rules_add(rules, shape, rule)) ||
               FAIL_IN("rule %d", at + 1);
    }
    if (read && (parser.set < f->lengths.count || parser.member < f->members.count ||
                 parser.text < f->texts.count))
        read = FAIL("field USIZ counts more sets, members or texts than the rules have");
    rule_fields_free(&parser.fields);
    free(parser.selections.at);
    free(parser.weightings.at);
    return read;
}
