#include "formats/import/cost_field.h"

#include <ctype.h>
#include <string.h>

#include "formats/csv/numeral.h"

enum { QUICK_LENGTH = 15 }; /* so many digits are exact in a double */

enum { SHORT_LENGTH = 3, RECENT_BITS = 12 };

static const char forbidding_words[] =
    "forbidden|x|×|-|na|n/a|#n/a|<na>|nan|inf|+inf|infinity|+infinity|∞";

/* The worst of all costs, to one who maximises. */
static const char forbidding_when_maximizing[] = "-inf|-infinity|-∞";

bool word_costs_parse(const char *text, WordCosts *words)
{
    while (*text) {
        int32_t length = (int32_t)strcspn(text, ","), left = length - 1;
        while (left > 0 && text[left] != '=')
            left--;
        WordCost entry = {field_trimmed((Field){text, MAX(left, 0)}), INFINITY};
        Field cost = field_trimmed((Field){text + left + 1, length - left - 1});
        if (entry.word.length == 0 || entry.word.length > MAX_NAME_BYTES ||
            !(field_is_among(cost, forbidding_words) ||
              (number_parse(cost.text, cost.length, &entry.cost) && fabs(entry.cost) <= MAX_COST)))
            return FAIL("\"%s\" is neither WORD=NUMBER nor WORD=forbidden",
                        excerpt_of((Field){text, length}).text);
        for (int64_t at = 0; at < words->count; at++)
            if (field_spells(words->at[at].word, entry.word) && words->at[at].cost != entry.cost)
                return FAIL("\"%s\" is given two costs", excerpt_of(entry.word).text);
        APPEND(*words, entry);
        text += length + (text[length] == ',');
    }
    return true;
}

/* A word keeps its first meaning. */
static void add_word(CostParser *parser, WordCost entry)
{
    int32_t word;
    if (roster_intern(&parser->words, entry.word, &word) && word == parser->word_costs.count)
        APPEND(parser->word_costs, entry.cost);
    parser->some_word_is_a_number |= numeral_parse(entry.word, &(Numeral){0});
}

static void add_forbidding(CostParser *parser, const char *words)
{
    for (int32_t length; *words; words += length + (words[length] == '|')) {
        length = (int32_t)strcspn(words, "|");
        add_word(parser, (WordCost){{words, length}, INFINITY});
    }
}

/* A long list is dear to move, so all the files' costs get room at once, judged by this head. */
static void reserve_costs(Draft *draft, const Table *table)
{
    const Row *first = table->head.at, *last = first + table->head.count - 1;
    double costs = 0, bytes = 0;
    for (const Row *row = first + 1; row < last; row++)
        costs += draft->layout == COSTS_LONG ? 1 : row->used;
    for (int64_t at = 0; at < draft->sheets->count; at++)
        bytes += (double)draft->sheets->at[at].text.count;
    if (costs == 0)
        return;
    int64_t expected = (int64_t)(1.125 * costs * bytes / (double)(last->start - first[1].start));
    expected = MIN(expected, memory_available() / 8 / (int64_t)sizeof(CellRun));
    RESERVE(draft->costs, expected);
    if (draft->layout == COSTS_LONG) {
        RESERVE(draft->tasks, expected);
        RESERVE(draft->runs, expected);
    }
}

CostParser cost_parser_new(Draft *draft, const Table *table)
{
    if (draft->file == 0)
        reserve_costs(draft, table);
    const ImportSettings *settings = draft->settings;
    CostParser parser = {draft, table, .words = {.noun = "word"}, .mark = settings->decimal_mark,
                         .first_cost = draft->costs.count};
    parser.recent = NEW(&parser.pool, ShortField, 1 << RECENT_BITS);
    for (int64_t at = 0; at < settings->words.count; at++)
        add_word(&parser, settings->words.at[at]);
    add_forbidding(&parser, forbidding_words);
    if (settings->maximize)
        add_forbidding(&parser, forbidding_when_maximizing);
    return parser;
}

void cost_parser_free(CostParser *parser)
{
    roster_free(&parser->words);
    free(parser->word_costs.at);
    free(parser->doubts.at);
    pool_free(&parser->pool);
    *parser = (CostParser){0};
}

Content cost_parser_content(CostParser *parser, Field field)
{
    if (field.length == 0)
        return HOLDS_NOTHING;
    if (numeral_parse(field, &(Numeral){0}))
        return HOLDS_NUMBER;
    return roster_find(&parser->words, field) >= 0 ? HOLDS_WORD : HOLDS_TEXT;
}

static const char *mark_word(char mark)
{
    return mark == ',' ? "comma" : "point";
}

static void note_doubt(CostParser *parser, Field field, char mark, int64_t place)
{
    APPEND(parser->doubts, (Doubt){place, mark});
    if (parser->first_doubt[mark == ','].line == 0) {
        parser->first_doubt[mark == ','].field = field;
        parser->first_doubt[mark == ','].line = parser->table->row.line;
    }
}

static bool note_mark(CostParser *parser, Field field, char mark)
{
    if (!parser->mark) {
        parser->mark = mark;
        parser->mark_line = parser->table->row.line;
    }
    if (mark == parser->mark)
        return true;
    if (parser->mark_line == 0)
        return FAIL("cost \"%s\" is not a number with a decimal %s", excerpt_of(field).text,
                    mark_word(parser->mark));
    return FAIL("cost \"%s\" is written for a decimal %s, but line %" PRId64 " for a decimal %s",
                excerpt_of(field).text, mark_word(mark), parser->mark_line,
                mark_word(parser->mark));
}

static bool accept_numeral(CostParser *parser, Field field, Numeral numeral, int64_t place)
{
    if (fabs(numeral.value) > MAX_COST)
        return FAIL("cost \"%s\" is beyond %g; to forbid a cell, write x", excerpt_of(field).text,
                    MAX_COST);
    if (numeral.currency && parser->currency && numeral.currency != parser->currency)
        return FAIL("cost \"%s\" is in another currency than those above", excerpt_of(field).text);
    if (numeral.currency)
        parser->currency = numeral.currency;
    parser->draft->costs.at[place] = numeral.value;
    if (numeral.doubtful) {
        note_doubt(parser, field, numeral.mark, place);
        return true;
    }
    draft_note_decimals(parser->draft, numeral.decimals);
    return !numeral.mark || note_mark(parser, field, numeral.mark);
}

static bool read_any_field(CostParser *parser, Field field, int64_t place)
{
    Numeral numeral;
    bool is_number = !isalpha((unsigned char)field.text[0]) && numeral_parse(field, &numeral);
    int32_t word =
        is_number && !parser->some_word_is_a_number ? -1 : roster_find(&parser->words, field);
    if (word >= 0) {
        parser->draft->costs.at[place] = parser->word_costs.at[word];
        return true;
    }
    if (is_number)
        return accept_numeral(parser, field, numeral, place);
    return FAIL("cost \"%s\" is not a number; %s", excerpt_of(field).text,
                strchr("0123456789+-.(", field.text[0])
                    ? "correct it, or show the cells as plain numbers"
                    : "--value WORD=COST gives a word a cost");
}

/* Nearly every field: a few digits, perhaps with a minus and with the known decimal mark. */
static bool read_plain_field(Field field, char mark, double *cost, int32_t *decimals)
{
    static const double power_of_ten[QUICK_LENGTH] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                                      1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
    const bool negative = field.text[0] == '-';
    int64_t mantissa = 0;
    *decimals = 0;
    if (field.length > QUICK_LENGTH || field.length == negative)
        return false;
    for (int32_t at = negative; at < field.length; at++) {
        uint8_t digit = (uint8_t)(field.text[at] - '0');
        if (digit <= 9)
            mantissa = 10 * mantissa + digit;
        else if (field.text[at] == mark && *decimals == 0 && at + 1 < field.length)
            *decimals = field.length - at - 1;
        else
            return false;
    }
    *cost = (double)(negative ? -mantissa : mantissa);
    if (*decimals > 0)
        *cost /= power_of_ten[*decimals];
    return true;
}

static inline bool read_cost(CostParser *parser, Field field, double *cost)
{
    int32_t decimals;
    if (field.length == 0)
        *cost = NAN;
    else if (!parser->some_word_is_a_number &&
             read_plain_field(field, parser->mark, cost, &decimals))
        draft_note_decimals(parser->draft, decimals);
    else
        return read_any_field(parser, field, cost - parser->draft->costs.at);
    return true;
}

/* The length and all the bytes of a short field, found without a branch. Never zero. */
static uint32_t short_key(Field field)
{
    const uint8_t *text = (const uint8_t *)field.text;
    uint32_t length = (uint32_t)field.length, filled = length > 0;
    uint32_t bytes = (uint32_t)(text[0] << 16 | text[length / 2] << 8 | text[length - filled]);
    return (length + 1) << 24 | bytes * filled;
}

static bool read_short_field(CostParser *parser, Field field, double *cost)
{
    const uint32_t key = short_key(field);
    ShortField *recent = &parser->recent[key * 0x9E3779B1U >> (32 - RECENT_BITS)];
    if (recent->key != key) {
        if (!read_cost(parser, field, cost))
            return false;
        *recent = (ShortField){key, *cost};
    }
    *cost = recent->cost;
    return true;
}

bool cost_parser_append(CostParser *parser, const Field *fields, int32_t count)
{
    Reals *all = &parser->draft->costs;
    double *costs = RESERVE(*all, all->count + count) + all->count;
    all->count += count;
    for (int32_t at = 0; at < count; at++)
        if (!(fields[at].length <= SHORT_LENGTH ? read_short_field(parser, fields[at], &costs[at])
                                                : read_cost(parser, fields[at], &costs[at])))
            return false;
    return true;
}

/* A point is a decimal point where commas separate the fields. Semicolons hint that it is not, and
 * so do costs that are all either whole or in the form 1.234. */
static bool point_is_in_doubt(const CostParser *parser)
{
    char separator = parser->table->separator;
    return separator == ';' || (separator != ',' && parser->draft->decimals == 0);
}

static bool settle_doubts(CostParser *parser)
{
    bool with_comma = parser->first_doubt[1].line > 0;
    if (!parser->mark && parser->doubts.count > 0 && (with_comma || point_is_in_doubt(parser)))
        return FAIL("\"%s\" is ambiguous: is its %s a decimal mark, or does it group thousands? "
                    "Name the decimal mark with --decimal comma or --decimal point",
                    excerpt_of(parser->first_doubt[with_comma].field).text,
                    with_comma ? "comma" : "point") ||
               FAIL_IN_LINE(parser->table, parser->first_doubt[with_comma].line);
    for (int64_t at = 0; at < parser->doubts.count; at++) {
        Doubt doubt = parser->doubts.at[at];
        double *cost = &parser->draft->costs.at[doubt.place];
        bool groups = parser->mark && doubt.mark != parser->mark;
        *cost = groups ? round(*cost * 1000) : *cost;
        draft_note_decimals(parser->draft, groups ? 0 : 3);
    }
    return true;
}

static const char *separator_phrase(char separator)
{
    switch (separator) {
    case ';':
        return ", semicolons";
    case '\t':
        return ", tabs";
    case '|':
        return ", bars";
    case ' ':
        return ", spaces";
    default:
        return "";
    }
}

bool cost_parser_finish(CostParser *parser, const char *layout)
{
    Draft *draft = parser->draft;
    if (draft->costs.count == parser->first_cost)
        return FAIL("%s: it holds no costs", parser->table->name);
    if (!settle_doubts(parser))
        return false;
    if (parser->table->footnote_line > 0)
        draft_notice(draft, "%s: what stands from line %" PRId64 " on was taken for a footnote",
                     parser->table->name, parser->table->footnote_line);
    char form[160];
    int length =
        snprintf(form, sizeof form, "%s%s%s", layout, separator_phrase(parser->table->separator),
                 parser->mark == ',' ? ", decimal commas" : "");
    int32_t known = draft->described.count;
    if (names_intern(&draft->described, form, length) == known)
        draft_notice(draft, "%s: %s", parser->table->name, form);
    return true;
}
