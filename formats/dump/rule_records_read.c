/* The records may come in any order, and may be repeated. So they are first collected and sorted:
 * each selection before its sets' members and names, then each weighting before its
 * weights, and then each rule before its texts. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "formats/dump/rule_records.h"
#include "formats/dump/text_fields.h"

typedef enum {
    SELECTION,
    MEMBER,
    SET_NAME,
    WEIGHTING,
    WEIGHS,
    RULE,
    RULE_FILE,
    RULE_WORDS,
    RULE_WEIGHTING,
    TYPES
} Type;

static const char *const type_words[TYPES] = {"selection", "member",     "set-name",
                                              "weighting", "weighs",     "rule",
                                              "rule-file", "rule-words", "rule-weighting"};

/* The type of the record that others of this type add to. */
static Type head_of(Type type)
{
    return type >= RULE ? RULE : type >= WEIGHTING ? WEIGHTING : SELECTION;
}

typedef struct {
    Type type;
    int64_t number, set; /* the set, or a weight's member, is 0 if it has none */
    Span rest;
    int64_t line;
} Record;

typedef struct {
    LIST(Record) records;
    int64_t next;
    int64_t line; /* of the record being read */
    int64_t room; /* for sets, so that a short text cannot claim all memory */
    LIST(const Selection *) selections;
    LIST(const Weighting *) weightings;
} Parser;

bool is_rule_record(Span first_word)
{
    return span_choice(first_word, type_words, TYPES) >= 0;
}

static int in_reading_order(const void *left, const void *right)
{
    const Record *a = left, *b = right;
    const int64_t differences[] = {(int)head_of(a->type) - (int)head_of(b->type),
                                   a->number - b->number, a->set - b->set,
                                   (int)a->type - (int)b->type, a->line - b->line};
    for (int at = 0; at < COUNT_OF(differences); at++)
        if (differences[at] != 0)
            return differences[at] > 0 ? 1 : -1;
    return 0;
}

static bool collect(Parser *parser, Scanner scanner)
{
    for (Span line; scanner_next(&scanner, &line);) {
        const int type = span_choice(span_take_word(&line), type_words, TYPES);
        if (type < 0)
            continue;
        Record record = {(Type)type, .line = parser->line = scanner.line};
        if (!take_whole(&line, type_words[head_of(record.type)], 1, INT32_MAX, &record.number) ||
            ((type == MEMBER || type == SET_NAME || type == WEIGHS) &&
             !take_whole(&line, type == WEIGHS ? "member" : "set", 1, MAX_SELECTED, &record.set)))
            return false;
        record.rest = span_trimmed(line);
        APPEND(parser->records, record);
    }
    RESERVE(parser->records, 1);
    qsort(parser->records.at, (size_t)parser->records.count, sizeof(Record), in_reading_order);
    return true;
}

/* Takes the next record if it is the one asked for, with its repeats. Members may differ. */
static bool take_next(Parser *parser, Type type, int64_t number, int64_t set, Span *rest)
{
    *rest = (Span){0};
    for (; parser->next < parser->records.count; parser->next++) {
        const Record *record = &parser->records.at[parser->next];
        if (record->type != type || record->number != number || record->set != set ||
            (rest->at && (rest->length != record->rest.length ||
                          memcmp(rest->at, record->rest.at, (size_t)rest->length) != 0)))
            break;
        *rest = record->rest;
        parser->line = record->line;
    }
    return rest->at != NULL;
}

/* Adds the text to the list, or an empty one if no record gives it. */
static bool take_text(Parser *parser, Type type, int64_t number, int64_t set, Names *texts)
{
    Span rest;
    if (take_next(parser, type, number, set, &rest))
        return take_name(&rest, texts);
    names_add(texts, "", 0);
    return true;
}

static bool take_set(Parser *parser, int64_t number, Selection *selection)
{
    Indices members = {0};
    Names name = {0};
    bool taken = true;
    for (Span rest; taken && take_next(parser, MEMBER, number, selection->sets + 1, &rest);) {
        int64_t member = 0;
        taken = take_whole(&rest, "member", 1, INT32_MAX, &member) && is_at_end(rest);
        APPEND(members, (int32_t)member - 1);
    }
    taken = taken && take_text(parser, SET_NAME, number, selection->sets + 1, &name);
    if (taken)
        selection_add_set(selection, members.at, (int32_t)members.count, names_at(&name, 0));
    free(members.at);
    names_free(&name);
    return taken;
}

static bool take_selections(Parser *parser, Rules *rules)
{
    for (Span rest; take_next(parser, SELECTION, parser->selections.count + 1, 0, &rest);) {
        Selection selection = {0};
        int64_t sets = 0;
        bool taken = take_whole(&rest, "the number of sets", 0,
                                (double)MIN(parser->room, MAX_SELECTED), &sets) &&
                     is_at_end(rest);
        parser->room -= sets;
        while (taken && selection.sets < sets)
            taken = take_set(parser, parser->selections.count + 1, &selection);
        if (!taken) {
            selection_free(&selection);
            return false;
        }
        APPEND(parser->selections, rules_share(rules, selection));
    }
    return true;
}

static bool take_weights(Parser *parser, const Shape *shape, Weighting *weighting)
{
    const int64_t number = parser->weightings.count + 1;
    while (weighting->units.count < selector_size(shape, weighting->selector)) {
        Span rest;
        int64_t units;
        if (!take_next(parser, WEIGHS, number, weighting->units.count + 1, &rest))
            return FAIL("weighting %" PRId64 " needs one weight for %s %" PRId64, number,
                        selector_nouns[weighting->selector], weighting->units.count + 1);
        if (!take_whole(&rest, "the weight", 0, INT32_MAX, &units) || !is_at_end(rest))
            return false;
        APPEND(weighting->units, (int32_t)units);
    }
    return true;
}

static bool take_weightings(Parser *parser, const Shape *shape, Rules *rules)
{
    for (Span rest; take_next(parser, WEIGHTING, parser->weightings.count + 1, 0, &rest);) {
        int selector;
        int64_t decimals;
        if (!take_choice(&rest, "what is weighed", selector_nouns, SELECTORS, &selector) ||
            !take_whole(&rest, "decimals", 0, MAX_WEIGHT_DECIMALS, &decimals) || !is_at_end(rest))
            return false;
        Weighting weighting = {(RuleSelector)selector, (int32_t)decimals};
        if (!take_weights(parser, shape, &weighting)) {
            free(weighting.units.at);
            return false;
        }
        APPEND(parser->weightings, rules_share_weighting(rules, weighting));
    }
    return true;
}

static bool take_rule_weighting(Parser *parser, int64_t number, Rule *rule)
{
    Span rest;
    int64_t weighting;
    if (!take_next(parser, RULE_WEIGHTING, number, 0, &rest))
        return true;
    if (!take_whole(&rest, "weighting", 1, (double)parser->weightings.count, &weighting))
        return false;
    rule->weighting = parser->weightings.at[weighting - 1];
    return is_at_end(rest);
}

static bool take_selection(const Parser *parser, Span *rest, const Selection **selection)
{
    int64_t number;
    if (!take_whole(rest, "selection", 0, (double)parser->selections.count, &number))
        return false;
    *selection = number > 0 ? parser->selections.at[number - 1] : NULL;
    return true;
}

static bool take_definition(const Parser *parser, Span rest, Rule *rule)
{
    int kind;
    int64_t min, line;
    double max;
    if (!take_choice(&rest, "the kind of rule", rule_kind_names, RULE_KINDS, &kind) ||
        !take_selection(parser, &rest, &rule->agents) ||
        !take_selection(parser, &rest, &rule->tasks) ||
        !take_selection(parser, &rest, &rule->rounds) ||
        !take_selection(parser, &rest, &rule->then) || !take_whole(&rest, "min", 0, NO_MAX, &min) ||
        !span_number(span_take_word(&rest), &max) ||
        !span_number(span_take_word(&rest), &rule->penalty) ||
        !take_whole(&rest, "line", 0, INT32_MAX, &line))
        return false;
    if (max < 0 || max != floor(max))
        return FAIL("max is not a whole number from 0 up, or inf");
    rule->kind = (RuleKind)kind;
    rule->min = (int32_t)min;
    rule->max = (int32_t)fmin(max, NO_MAX);
    rule->is_soft = rule->penalty != INFINITY;
    rule->line = (int32_t)line;
    return is_at_end(rest);
}

static bool take_rule(Parser *parser, Span rest, const Shape *shape, Rules *rules)
{
    const int64_t line = parser->line;
    Rule rule = {0};
    Names texts = {0};
    bool taken = take_definition(parser, rest, &rule) &&
                 take_text(parser, RULE_FILE, rules->count + 1, 0, &texts) &&
                 take_text(parser, RULE_WORDS, rules->count + 1, 0, &texts) &&
                 take_rule_weighting(parser, rules->count + 1, &rule);
    if (taken) {
        parser->line = line;
        rule.file = names_at(&texts, 0);
        rule.words = names_at(&texts, 1);
        taken = rules_add(rules, shape, rule);
    }
    names_free(&texts);
    return taken;
}

static bool refuse_leftover(Parser *parser)
{
    const Record *record = &parser->records.at[parser->next];
    parser->line = record->line;
    return FAIL("\"%s %" PRId64 "\" is given twice with different values, or speaks of what is not "
                "there: number selections, sets and rules from 1, without gaps",
                type_words[record->type], record->number);
}

bool rule_records_read(const char *name, const Bytes *text, const Shape *shape, Rules *rules)
{
    Parser parser = {.room = MAX_AGENTS + text->count};
    bool read = collect(&parser, scanner_new(text)) && take_selections(&parser, rules) &&
                take_weightings(&parser, shape, rules);
    if (read && parser.next < parser.records.count && parser.records.at[parser.next].type < RULE)
        read = refuse_leftover(&parser);
    for (Span rest; read && take_next(&parser, RULE, rules->count + 1, 0, &rest);)
        read = take_rule(&parser, rest, shape, rules);
    read = read && (parser.next == parser.records.count || refuse_leftover(&parser));
    free(parser.records.at);
    free(parser.selections.at);
    free(parser.weightings.at);
    return read || FAIL_IN("%s:%" PRId64, name, parser.line);
}
