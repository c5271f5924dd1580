/* Reads the objective and the rows of a CPLEX LP file into the builder.
 *
 *   row   = [label ":"] sum relation sum  |  [label ":"] value relation sum relation value
 *   sum   = term { sign term }
 *   term  = { sign } (number | name | number ["*"] name)
 *
 * Columns move to the left and constants to the right, and a repeated column's coefficients add up.
 * cplex_row_end.c says how far a right-hand side reaches. */
#include <inttypes.h>
#include <stdio.h>

#include "base/error.h"
#include "formats/mps/cplex_parser.h"

enum { OBJECTIVE_ROW = -1 };

bool parser_expected(const CplexParser *parser, const char *wanted)
{
    const Token token = parser->token;
    if (token.kind == TOKEN_REFUSED)
        return FAIL("%s, at \"%.*s\"", token.refusal, SHOWN(token.text));
    if (token.kind == TOKEN_TIMES)
        return FAIL("quadratic terms are not linear, and cannot be read; write a product as 3 x");
    if (token.kind == TOKEN_END_OF_TEXT)
        return FAIL("missing %s at the end of the file, which may have been cut short", wanted);
    if (token.kind == TOKEN_LABEL && (span_is(token.text, "S1") || span_is(token.text, "S2")) &&
        token_after(token).text.length == 2)
        return FAIL("special ordered sets are not linear, and cannot be read");
    Span word = token.kind == TOKEN_EMPTY_QUADRATIC ? (Span){token.text.at, 1} : token.text;
    return FAIL("missing %s before \"%.*s\"", wanted, SHOWN(word));
}

bool parse_column(CplexParser *parser, int32_t *column)
{
    if (parser->token.kind != TOKEN_NAME)
        return parser_expected(parser, "column name");
    if (!builder_intern_column(&parser->builder, parser->token.text, column))
        return false;
    if (*column == parser->uses.count)
        APPEND(parser->uses, (ColumnUse){.last_entry = -1});
    parser->uses.at[*column].lone_line = 0;
    parser_advance(parser);
    return true;
}

static double parse_signs(CplexParser *parser)
{
    double sign = 1;
    for (; parser->token.kind == TOKEN_SIGN; parser_advance(parser))
        sign *= parser->token.value;
    return sign;
}

bool parse_bound_value(CplexParser *parser, double *value)
{
    const double sign = parse_signs(parser);
    const bool is_number = parser->token.kind == TOKEN_NUMBER;
    if (!is_number && !token_is_infinity(parser->token))
        return parser_expected(parser, "number");
    *value = bound_or_infinity(sign * (is_number ? parser->token.value : INFINITY));
    parser_advance(parser);
    return true;
}

bool set_row_bound(Range *range, Comparison relation, double value)
{
    if (relation != AT_MOST)
        range->lower = value;
    if (relation != AT_LEAST)
        range->upper = value;
    return (range->lower < INFINITY && range->upper > -INFINITY) ||
           FAIL("a bound is infinite on the wrong side");
}

static void add_coefficient(CplexParser *parser, int32_t row, int32_t column, double value)
{
    MatrixEntries *entries = &parser->builder.entries;
    int64_t *last = &parser->uses.at[column].last_entry;
    if (row == OBJECTIVE_ROW) {
        LpColumn *priced = &parser->builder.columns.at[column];
        parser->builder.notes.repeated_terms += priced->has_cost;
        priced->cost += value;
        priced->has_cost = true;
    } else if (*last >= 0 && entries->at[*last].row == row) {
        parser->builder.notes.repeated_terms++;
        entries->at[*last].value += value;
    } else {
        *last = entries->count;
        APPEND(*entries, (MatrixEntry){row, column, value});
    }
}

/* Where a sum's columns go, and the place in the text that it must not reach, if any. */
typedef struct {
    int32_t row;
    double factor;
    const char *limit;
} SumTarget;

static bool is_next(const CplexParser *parser, TokenKind kind, const SumTarget *target)
{
    return parser->token.kind == kind && (!target->limit || parser->token.text.at < target->limit);
}

static bool parse_term(CplexParser *parser, const SumTarget *target, LinearSum *sum)
{
    double value = parse_signs(parser);
    sum->terms++;
    if (is_next(parser, TOKEN_EMPTY_QUADRATIC, target)) {
        parser_advance(parser);
        return true;
    }
    if (is_next(parser, TOKEN_NUMBER, target)) {
        value *= parser->token.value;
        parser_advance(parser);
        if (is_next(parser, TOKEN_NUMBER, target))
            return FAIL("a name cannot begin with a digit, and a term must begin with a sign");
        if (is_next(parser, TOKEN_TIMES, target)) {
            parser_advance(parser);
        } else if (!is_next(parser, TOKEN_NAME, target)) {
            sum->constant += value;
            return true;
        }
    } else if (!is_next(parser, TOKEN_NAME, target)) {
        return parser_expected(parser, "term");
    }
    int32_t column = -1;
    if (!parse_column(parser, &column))
        return false;
    add_coefficient(parser, target->row, column, target->factor * value);
    sum->columns++;
    return true;
}

static bool parse_sum(CplexParser *parser, SumTarget target, LinearSum *sum)
{
    *sum = (LinearSum){0};
    do {
        if (!parse_term(parser, &target, sum))
            return false;
    } while (is_next(parser, TOKEN_SIGN, &target));
    return true;
}

static Span parse_label(CplexParser *parser)
{
    const Token label = parser->token;
    if (label.kind != TOKEN_LABEL)
        return (Span){0};
    parser->token = token_after(token_after(label));
    return label.text;
}

bool parse_objective(CplexParser *parser)
{
    if (span_is(parser->token.text, "multi") &&
        span_begins(token_after_signs(token_after(parser->token)).text, "objective"))
        return FAIL("a model with several objectives cannot be read");
    parse_label(parser);
    LinearSum sum = {0};
    const SumTarget target = {OBJECTIVE_ROW, 1, objective_limit(parser)};
    const bool parsed = parser->token.text.at == target.limit || parse_sum(parser, target, &sum);
    parser->builder.constant = sum.constant;
    return parsed;
}

static bool parse_infinite_side(CplexParser *parser, LinearSum *sum)
{
    *sum = (LinearSum){.terms = 1};
    return parse_bound_value(parser, &sum->constant);
}

/* Only a row with a label may leave its left side empty. There, inf may also be a column. */
static bool parse_left_side(CplexParser *parser, int32_t row, bool has_label, LinearSum *sum)
{
    *sum = (LinearSum){0};
    if (has_label && parser->token.kind == TOKEN_RELATION)
        return true;
    const Token first = token_after_signs(parser->token);
    if (token_is_infinity(first) && token_after(first).kind == TOKEN_RELATION &&
        !parser_knows_column(parser, first))
        return parse_infinite_side(parser, sum);
    return parse_sum(parser, (SumTarget){row, 1}, sum) &&
           (parser->token.kind == TOKEN_RELATION || parser_expected(parser, "sign or relation"));
}

static bool parse_right_side(CplexParser *parser, int32_t row, bool has_label,
                             const LinearSum *left, LinearSum *sum)
{
    const Token first = token_after_signs(parser->token);
    Keyword keyword;
    if (token_is_infinity(first))
        return parse_infinite_side(parser, sum);
    if (first.kind != TOKEN_NUMBER &&
        (first.kind != TOKEN_NAME ||
         (!parser_knows_column(parser, first) && heading_at(parser, first, &keyword))))
        return parser_expected(parser, "right-hand side");
    const char *limit = right_side_limit(parser, left, has_label);
    if (!limit)
        return FAIL("it is not clear where this row ends; give it and the next one a label, and "
                    "keep the outer sides of a ranged row free of columns");
    const int64_t known = parser->uses.count;
    if (!parse_sum(parser, (SumTarget){row, sum_is_constant(left) ? 1 : -1, limit}, sum))
        return false;
    if (!sum_is_constant(left) && sum->terms == 1 && parser->uses.count > known)
        parser->uses.at[known].lone_line = first.line;
    return true;
}

/* In "2 <= x + y <= 5", what follows the middle sum. */
static bool parse_second_side(CplexParser *parser, Comparison first, double constant, Range *bounds)
{
    double value;
    if (first == EQUAL || parser->token.relation != first)
        return FAIL("the two relations of a ranged row must both be <= or both be >=");
    parser_advance(parser);
    return parse_bound_value(parser, &value) && set_row_bound(bounds, first, value - constant);
}

static bool parse_row_bounds(CplexParser *parser, int32_t row, bool has_label, Range *bounds)
{
    const Token first = parser->token;
    LinearSum left, right;
    if (!parse_left_side(parser, row, has_label, &left))
        return false;
    const Token relation = parser->token;
    const bool follows_row = first.text.at != parser->heading.next.text.at;
    if (!has_label && follows_row && !token_starts_line(first) && relation.line != first.line) {
        parser->token = first;
        return FAIL("\"%.*s\" is left over after the right-hand side", SHOWN(first.text));
    }
    parser_advance(parser);
    if (!parse_right_side(parser, row, has_label, &left, &right))
        return false;

    const Token next = parser->token;
    parser->token = relation;
    if (sum_is_constant(&left) && right.columns == 0 && isinf(left.constant))
        return FAIL("a row with an infinite left side needs a column");
    if (!(sum_is_constant(&left)
              ? set_row_bound(bounds, (Comparison)-relation.relation,
                              bound_or_infinity(left.constant) - right.constant)
              : set_row_bound(bounds, relation.relation,
                              bound_or_infinity(right.constant) - left.constant)))
        return false;
    parser->token = next;
    if (next.kind != TOKEN_RELATION)
        return true;
    return sum_is_constant(&left)
               ? parse_second_side(parser, relation.relation, right.constant, bounds)
               : FAIL("a ranged row has its sum in the middle: 2 <= x + y <= 5");
}

/* A row without a label is named after its line, as GLPK names it. */
bool parse_row(CplexParser *parser)
{
    LpBuilder *builder = &parser->builder;
    const int32_t row = (int32_t)builder->rows.count;
    const bool has_label = parser->token.kind == TOKEN_LABEL;
    char made_up[32];
    Span name = parser->token.text;
    if (!has_label) {
        name = (Span){made_up, sprintf(made_up, "r.%" PRId64, parser->token.line)};
        APPEND(parser->unnamed_rows, row);
    }
    if (!builder_add_row(builder, name, (Range){-INFINITY, INFINITY}))
        return false;
    parse_label(parser);
    return parse_row_bounds(parser, row, has_label, &builder->rows.at[row]);
}
