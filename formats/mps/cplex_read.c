/* Reads a CPLEX LP file into an instance, by recursive descent. The file is a sense and an
 * objective, then sections of rows, bounds and integer columns in any order, and last the word End.
 * Columns are numbered as they first appear. The grammar is that of the manuals of CPLEX, Gurobi
 * and GLPK, widened wherever a file can have only one meaning. */
#include "formats/mps/cplex_read.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "formats/mps/cplex_parser.h"

static bool is_sense(CplexSection section)
{
    return section == SECTION_MINIMIZE || section == SECTION_MAXIMIZE;
}

/* Gurobi may put a degree of laziness after its heading. */
static void enter_section(CplexParser *parser, Keyword heading)
{
    if (heading.next.kind == TOKEN_COLON) {
        parser->headings_have_colons |= heading.section == SECTION_CONSTRAINTS;
        heading.next = token_after(heading.next);
    }
    if (heading.section == SECTION_LAZY_CONSTRAINTS && heading.next.kind == TOKEN_NUMBER &&
        !token_starts_line(heading.next) && token_starts_line(token_after(heading.next)))
        heading.next = token_after(heading.next);
    parser->has_inline_headings |= !token_starts_line(heading.first);
    parser->heading = heading;
    parser->token = heading.next;
}

/* A bound's relation and value, as seen from the column. */
static bool apply_bound(LpColumn *column, Comparison relation, double value)
{
    Range range = {column->lower, column->upper};
    const bool is_sound = set_row_bound(&range, relation, value);
    column->lower = range.lower;
    column->upper = range.upper;
    column->has_lower |= relation != AT_MOST;
    return is_sound;
}

/* "<= 5" after a column's name. */
static bool parse_bound_after(CplexParser *parser, LpColumn *column)
{
    const Token relation = parser->token;
    double value;
    parser_advance(parser);
    if (!parse_bound_value(parser, &value))
        return false;
    if (apply_bound(column, relation.relation, value))
        return true;
    parser->token = relation;
    return false;
}

/* "x <= 5" or "x free". */
static bool parse_bound_from_name(CplexParser *parser)
{
    const Token name = parser->token;
    int32_t number;
    if (!parse_column(parser, &number))
        return false;
    LpColumn *column = &parser->builder.columns.at[number];
    if (parser->token.kind == TOKEN_RELATION)
        return parse_bound_after(parser, column);
    if (!token_is_word(parser->token, "free")) {
        parser->token = name;
        return FAIL("\"%.*s\" is no heading, and no relation or \"free\" follows it",
                    SHOWN(name.text));
    }
    parser_advance(parser);
    return apply_bound(column, AT_LEAST, -INFINITY) && apply_bound(column, AT_MOST, INFINITY);
}

/* "1 <= x" or "1 <= x <= 5". */
static bool parse_bound_from_value(CplexParser *parser)
{
    double value;
    int32_t number;
    if (!parse_bound_value(parser, &value))
        return false;
    const Token relation = parser->token;
    if (relation.kind != TOKEN_RELATION)
        return parser_expected(parser, "relation of a bound");
    parser_advance(parser);
    if (!parse_column(parser, &number))
        return false;
    LpColumn *column = &parser->builder.columns.at[number];
    if (!apply_bound(column, (Comparison)-relation.relation, value)) {
        parser->token = relation;
        return false;
    }
    if (parser->token.kind != TOKEN_RELATION)
        return true;
    if (relation.relation == EQUAL || parser->token.relation != relation.relation)
        return FAIL("the two relations of a bound must both be <= or both be >=");
    return parse_bound_after(parser, column);
}

/* The word inf is a column in "inf <= 5", and a value in "inf >= x". */
static bool parse_bound(CplexParser *parser)
{
    bool from_name = parser->token.kind == TOKEN_NAME;
    if (token_is_infinity(parser->token)) {
        const Token second = token_after(parser->token);
        from_name = second.kind != TOKEN_RELATION || token_after(second).kind != TOKEN_NAME;
    }
    return from_name ? parse_bound_from_name(parser) : parse_bound_from_value(parser);
}

static bool parse_integer(CplexParser *parser)
{
    int32_t column;
    if (!parse_column(parser, &column))
        return false;
    parser->builder.columns.at[column].integer = true;
    parser->uses.at[column].binary |= parser->heading.section == SECTION_BINARY;
    return true;
}

static bool parse_statement(CplexParser *parser)
{
    const Keyword *heading = &parser->heading;
    if (token_starts_line(parser->token))
        parser->indents = parser->token.indent > heading->first.indent;
    switch (heading->section) {
    case SECTION_CONSTRAINTS:
    case SECTION_LAZY_CONSTRAINTS:
        return parse_row(parser);
    case SECTION_BOUNDS:
        return parse_bound(parser);
    case SECTION_GENERAL:
    case SECTION_BINARY:
        return parse_integer(parser);
    default:
        return FAIL("section %.*s is not linear, and cannot be read", SHOWN(heading->text));
    }
}

static bool parse_opening(CplexParser *parser)
{
    Keyword keyword;
    if (!keyword_at(parser->token, &keyword) || !is_sense(keyword.section))
        return parser_expected(parser, "Minimize or Maximize");
    parser->builder.maximize = keyword.section == SECTION_MAXIMIZE;
    enter_section(parser, keyword);
    if (!parse_objective(parser))
        return false;
    if (!keyword_at(parser->token, &keyword) || is_sense(keyword.section))
        return parser_expected(parser, "sign or Subject To");
    enter_section(parser, keyword);
    return true;
}

static bool parse_sections(CplexParser *parser)
{
    while (parser->heading.section != SECTION_END) {
        Keyword keyword;
        bool is_heading;
        if (parser->token.kind == TOKEN_END_OF_TEXT)
            return FAIL("the file does not close with End, so it may have been cut short; if it "
                        "is whole, add that word");
        if (!find_heading(parser, &keyword, &is_heading))
            return false;
        if (is_heading && is_sense(keyword.section))
            return FAIL("a model with several objectives cannot be read");
        if (is_heading)
            enter_section(parser, keyword);
        else if (!parse_statement(parser))
            return false;
    }
    return parser->token.kind == TOKEN_END_OF_TEXT || FAIL("the text goes on after End");
}

/* "x <= limit" with a name that stands nowhere else would bind nothing: a number was meant. */
static bool check_right_sides(CplexParser *parser)
{
    for (int32_t column = 0; column < parser->uses.count; column++) {
        if (parser->uses.at[column].lone_line > 0) {
            parser->token.line = parser->uses.at[column].lone_line;
            return FAIL("missing right-hand side: \"%s\" is not a number; if it is a column that "
                        "stands nowhere else, move it to the left",
                        names_at(&parser->builder.column_names, column));
        }
    }
    return true;
}

static void finish_bounds(CplexParser *parser)
{
    ModelNotes *notes = &parser->builder.notes;
    for (int32_t at = 0; at < parser->uses.count; at++) {
        LpColumn *column = &parser->builder.columns.at[at];
        notes->negative_uppers += column->upper < 0 && !column->has_lower;
        if (!parser->uses.at[at].binary)
            continue;
        notes->clipped_binaries +=
            column->lower < 0 || (column->upper > 1 && isfinite(column->upper));
        column->lower = MAX(column->lower, 0);
        column->upper = MIN(column->upper, 1);
    }
}

/* Appends ~ and a number, from `suffix` up, to give a name that is not yet taken. */
static const char *add_variant(Names *taken, const char *name, int32_t suffix)
{
    char variant[MAX_NAME_BYTES + 1];
    int stem = (int)MIN(strlen(name), MAX_NAME_BYTES - 12), length;
    while (stem > 0 && (name[stem] & 0xC0) == 0x80) /* within a character */
        stem--;
    do
        length = sprintf(variant, "%.*s~%d", stem, name, suffix++);
    while (names_find(taken, variant, length) >= 0);
    return names_at(taken, names_intern(taken, variant, length));
}

static void make_row_names_distinct(CplexParser *parser)
{
    Names *given = &parser->builder.row_names, taken = {0}, distinct = {0};
    for (int32_t row = 0; row < given->count; row++)
        names_intern(&taken, names_at(given, row), (int64_t)strlen(names_at(given, row)));
    const int32_t repeats = given->count - taken.count;
    for (int32_t row = 0, unnamed = 0; repeats > 0 && row < given->count; row++) {
        const char *name = names_at(given, row);
        const bool is_unnamed =
            unnamed < parser->unnamed_rows.count && parser->unnamed_rows.at[unnamed] == row;
        unnamed += is_unnamed;
        if (names_find(&distinct, name, (int64_t)strlen(name)) >= 0) {
            name = add_variant(&taken, name, row + 1);
            parser->builder.notes.renamed_rows += !is_unnamed;
        }
        names_intern(&distinct, name, (int64_t)strlen(name));
    }
    if (repeats > 0) {
        names_free(given);
        *given = distinct;
    }
    names_free(&taken);
}

bool cplex_read(const char *name, const Bytes *text, Instance *instance, ModelNotes *notes)
{
    CplexParser parser = {token_first(text)};
    *instance = (Instance){.type = PROBLEM_LP};
    bool read = (parse_opening(&parser) && parse_sections(&parser) && check_right_sides(&parser)) ||
                FAIL_IN("%s:%" PRId64, name, parser.token.line);
    if (read) {
        finish_bounds(&parser);
        make_row_names_distinct(&parser);
        read = builder_finish(&parser.builder, instance) || FAIL_IN("%s", name);
    }
    *notes = parser.builder.notes;
    builder_free(&parser.builder);
    free(parser.uses.at);
    free(parser.unnamed_rows.at);
    return read;
}

/* A table may begin with Max and have a row for St John, so keywords are not enough. After the
 * sense there must be a heading alone on its line, a relation after a heading or a colon, or End
 * to close a text of one line. */
bool looks_like_cplex(const Bytes *text)
{
    Keyword sense, keyword;
    if (!keyword_at(token_first(text), &sense) || !is_sense(sense.section))
        return false;
    bool may_have_rows = false;
    for (Token token = sense.next; token.kind != TOKEN_END_OF_TEXT; token = token_after(token)) {
        if (token.kind == TOKEN_RELATION && may_have_rows)
            return true;
        const bool is_keyword = keyword_at(token, &keyword);
        may_have_rows |= is_keyword || token.kind == TOKEN_COLON;
        if (is_keyword && token_starts_line(keyword.next) &&
            (token_starts_line(token) ||
             (keyword.section == SECTION_END && keyword.next.kind == TOKEN_END_OF_TEXT &&
              token.line == sense.first.line)))
            return true;
    }
    return false;
}
