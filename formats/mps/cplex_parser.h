/* What the parts of the CPLEX LP parser share. cplex_read.c walks through the sections,
 * cplex_headings.c tells their headings from names, cplex_rows.c reads sums and rows, and
 * cplex_row_end.c finds where a row ends. A function that fails leaves the parser at the token to
 * blame. */
#ifndef FORMATS_MPS_CPLEX_PARSER_H
#define FORMATS_MPS_CPLEX_PARSER_H

#include "formats/mps/cplex_lexer.h"
#include "formats/mps/lp_builder.h"

typedef enum {
    SECTION_MINIMIZE,
    SECTION_MAXIMIZE,
    SECTION_CONSTRAINTS,
    SECTION_LAZY_CONSTRAINTS, /* and user cuts; both are read as rows */
    SECTION_BOUNDS,
    SECTION_GENERAL,
    SECTION_BINARY,
    SECTION_NOT_LINEAR,
    SECTION_END
} CplexSection;

/* The words of a section's heading, wherever they stand. */
typedef struct {
    CplexSection section;
    Span text;
    bool has_several_words;
    Token first, next; /* its first word, and what follows its last */
} Keyword;

typedef struct {
    int64_t last_entry; /* among the builder's, or -1 */
    int64_t lone_line;  /* if its only use so far is as a whole right-hand side, that line; or 0 */
    bool binary;
} ColumnUse;

typedef struct {
    Token token;
    Keyword heading;           /* of the current section */
    bool headings_have_colons; /* the file wrote "Subject To:" */
    bool has_inline_headings;  /* some heading did not start its line */
    bool indents;              /* the last line of a section's body stood right of its heading */
    LpBuilder builder;
    LIST(ColumnUse) uses; /* by column */
    Indices unnamed_rows;
} CplexParser;

/* What is left of a sum once its columns have gone into the builder. */
typedef struct {
    double constant;
    int64_t terms, columns;
} LinearSum;

static inline bool sum_is_constant(const LinearSum *sum)
{
    return sum->terms > 0 && sum->columns == 0;
}

static inline void parser_advance(CplexParser *parser)
{
    parser->token = token_after(parser->token);
}

static inline bool parser_knows_column(const CplexParser *parser, Token name)
{
    return builder_find_column(&parser->builder, name.text) >= 0;
}

/* cplex_headings.c */

/* Whether the words from this token on spell a heading. They may still be meant as a name. */
bool keyword_at(Token token, Keyword *keyword);

/* Whether a heading begins at this token, where a row or a bound could begin instead. */
bool heading_at(const CplexParser *parser, Token token, Keyword *keyword);

/* The same at the parser's token, in any section. It fails if there is no telling. */
bool find_heading(const CplexParser *parser, Keyword *keyword, bool *found);

/* Where the objective that begins at the parser's token must end, or null if nothing says so. */
const char *objective_limit(const CplexParser *parser);

/* cplex_row_end.c */

/* Where the right-hand side that begins at the parser's token ends. Null if the text allows no
 * reading, or more than one. */
const char *right_side_limit(const CplexParser *parser, const LinearSum *left, bool has_label);

/* cplex_rows.c */

/* Fails, saying that `wanted` should stand at the parser's token, or why that is refused. */
bool parser_expected(const CplexParser *parser, const char *wanted);

/* Takes a column's name. */
bool parse_column(CplexParser *parser, int32_t *column);

/* Takes any signs, and a number or infinity. */
bool parse_bound_value(CplexParser *parser, double *value);

/* Sets the end of the range that the relation speaks of, or both for an equation. */
bool set_row_bound(Range *range, Comparison relation, double value);

bool parse_objective(CplexParser *parser);
bool parse_row(CplexParser *parser);

#endif
