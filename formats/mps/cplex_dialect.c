#include "formats/mps/cplex_dialect.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "formats/text/scanner.h"

/* A byte that GLPK refuses in a name is written as ESCAPE and two hexadecimal digits. */
enum { ESCAPE = '`' };
#define MADE_UP "`_"

typedef enum { PREAMBLE, OBJECTIVE, CONSTRAINTS, BOUNDS, INTEGERS, NOT_LINEAR, END } Section;

typedef struct {
    Section section;
    const char *for_glpk;
    const char *spellings[7];
} Heading;

static const Heading headings[] = {
    {OBJECTIVE, "min", {"min", "minimize", "minimise", "minimum"}},
    {OBJECTIVE, "max", {"max", "maximize", "maximise", "maximum"}},
    {CONSTRAINTS, "st", {"subject to", "such that", "st", "s.t.", "st."}},
    {CONSTRAINTS, "", {"lazy constraints", "user cuts"}},
    {BOUNDS, "bounds", {"bound", "bounds"}},
    {NOT_LINEAR, "", {"sos", "semi", "semis", "semi-continuous", "general constraints", "pwlobj"}},
    {INTEGERS, "general", {"gen", "general", "generals", "int", "integer", "integers"}},
    {INTEGERS, "binary", {"bin", "binary", "binaries"}},
    {END, "end", {"end"}},
};

typedef struct {
    FILE *stream;
    Section section;
    Span heading; /* of the section, as the user wrote it */
    int64_t rows, made_up;
    bool has_term, has_lone_number, has_relation; /* the current objective or row, so far */
} Rewriter;

static bool is_one_of(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte);
}

static Span without_comment(Span line)
{
    const char *mark = memchr(line.at, '\\', (size_t)line.length);
    return span_trimmed((Span){line.at, mark ? mark - line.at : line.length});
}

static Span span_after(Span span, int64_t length)
{
    return span_trimmed((Span){span.at + length, span.length - length});
}

/* The length of the words at the start of the line, whatever blanks part them, or zero. */
static int64_t match_words(Span line, const char *words)
{
    Span rest = line, wanted = {words, (int64_t)strlen(words)};
    while (wanted.length > 0) {
        Span word = span_take_word(&wanted), found = span_take_word(&rest);
        if (found.length != word.length)
            return 0;
        for (int64_t at = 0; at < word.length; at++)
            if (tolower((uint8_t)found.at[at]) != word.at[at])
                return 0;
    }
    return rest.at - line.at;
}

/* A heading stands alone, or opens a line at the margin, unless it begins a sum as in `bin + x`.
 * The first two are known wherever they are due. */
static const Heading *take_heading(Span *line, Section current, bool at_margin)
{
    for (const Heading *heading = headings; heading < headings + COUNT_OF(headings); heading++) {
        bool is_due = heading->section == current + 1 && heading->section <= CONSTRAINTS;
        bool may_open = at_margin && heading->section > CONSTRAINTS;
        for (const char *const *spelling = heading->spellings; *spelling; spelling++) {
            Span rest = span_after(*line, match_words(*line, *spelling));
            if (rest.length < line->length &&
                (rest.length == 0 || is_due || (may_open && !is_one_of(rest.at[0], "+-:<>=")))) {
                *line = rest;
                return heading;
            }
        }
    }
    return NULL;
}

bool looks_like_cplex(const Bytes *text)
{
    Scanner scanner = scanner_new(text);
    bool has_sense = false;
    for (Span line; scanner_next(&scanner, &line);) {
        line = without_comment(line);
        if (line.length == 0)
            continue;
        const Heading *heading = take_heading(&line, has_sense ? END : PREAMBLE, false);
        if (!has_sense && !(heading && heading->section == OBJECTIVE))
            return false;
        if (has_sense && heading)
            return true;
        has_sense = true;
    }
    return false;
}

static int64_t pass_while(Span line, int64_t at, const char *bytes)
{
    while (at < line.length && is_one_of(line.at[at], bytes))
        at++;
    return at;
}

static int64_t number_length(Span line)
{
    int64_t at = pass_while(line, 0, "0123456789.");
    if (at > 0 && at < line.length && is_one_of(line.at[at], "eE")) {
        int64_t digits = pass_while(line, at + 1, "+-"),
                end = pass_while(line, digits, "0123456789");
        return end > digits ? end : at;
    }
    return at;
}

/* Within brackets, as in Gurobi's x[a-b,-1], an operator is part of the name. */
static int64_t name_length(Span line)
{
    int64_t at = 0;
    for (int64_t depth = 0; at < line.length && !is_blank(line.at[at]); at++) {
        if (is_one_of(line.at[at], at == 0 ? "+-:<>=*^[" : depth <= 0 ? "+-:<>=*^" : ""))
            break;
        depth += (line.at[at] == '[') - (line.at[at] == ']');
    }
    return at;
}

static void put(Rewriter *rewriter, Span token)
{
    fputc(' ', rewriter->stream);
    fwrite(token.at, 1, (size_t)token.length, rewriter->stream);
}

static void put_name(Rewriter *rewriter, Span name)
{
    fputc(' ', rewriter->stream);
    for (const char *at = name.at; at < name.at + name.length; at++) {
        if (isalnum((uint8_t)*at) || is_one_of(*at, "!\"#$%&()/,.;?@_'{}|~"))
            fputc(*at, rewriter->stream);
        else
            fprintf(rewriter->stream, "%c%02X", ESCAPE, (uint8_t)*at);
    }
}

static void put_number(Rewriter *rewriter, Span number)
{
    put(rewriter, number);
    rewriter->rows += rewriter->has_relation;
    rewriter->has_lone_number = !rewriter->has_relation;
    rewriter->has_term &= !rewriter->has_relation;
    rewriter->has_relation = false;
}

/* Gives a lone number, or a sum without terms, a column. */
static void complete_sum(Rewriter *rewriter)
{
    if (rewriter->has_lone_number || !rewriter->has_term)
        fprintf(rewriter->stream, "%s " MADE_UP "%" PRId64, rewriter->has_lone_number ? "" : " 0",
                rewriter->made_up++);
    rewriter->has_lone_number = false;
    rewriter->has_term = true;
}

static bool put_operator(Rewriter *rewriter, Span symbol)
{
    const bool is_relation = is_one_of(symbol.at[0], "<>=");
    if (is_one_of(symbol.at[0], "*^["))
        return FAIL("quadratic terms are not linear, and cannot be read; write a product as 3 x");
    if (rewriter->section == CONSTRAINTS && rewriter->has_lone_number)
        return FAIL("a number stands alone on a row's left: move it to the right, and write a row "
                    "with two sides as two rows");
    if (rewriter->section == OBJECTIVE ? rewriter->has_lone_number
                                       : rewriter->section == CONSTRAINTS && is_relation)
        complete_sum(rewriter);
    rewriter->has_relation |= is_relation;
    put(rewriter, symbol);
    return true;
}

static void put_word(Rewriter *rewriter, Span word, bool is_label)
{
    if ((span_is(word, "inf") || span_is(word, "infinity")) &&
        (rewriter->has_relation || rewriter->section == BOUNDS)) {
        put_number(rewriter, (Span){"1e30", 4});
        return;
    }
    put_name(rewriter, word);
    rewriter->has_term |= !is_label;
    rewriter->has_lone_number = false;
}

static bool put_tokens(Rewriter *rewriter, Span line)
{
    if (line.length > 0 && rewriter->section == NOT_LINEAR)
        return FAIL("section %.*s is not linear, and cannot be read", SHOWN(rewriter->heading));
    while (line.length > 0) {
        const int64_t number = number_length(line), name = name_length(line);
        Span token = {line.at, number ? number : name ? name : MAX(1, pass_while(line, 0, "<>="))};
        line = span_after(line, token.length);
        const bool is_label = name > 0 && span_begins(line, ":");
        if (rewriter->has_lone_number && rewriter->section <= CONSTRAINTS &&
            (number > 0 || is_label || token.at[0] == ':'))
            return FAIL("a name cannot begin with a digit or a point: write the model as MPS");
        if (number > 0)
            put_number(rewriter, token);
        else if (name > 0)
            put_word(rewriter, token, is_label);
        else if (!put_operator(rewriter, token))
            return false;
    }
    return true;
}

static void enter_section(Rewriter *rewriter, Section next, Span heading)
{
    if (rewriter->section == OBJECTIVE)
        complete_sum(rewriter);
    if (rewriter->section == CONSTRAINTS && next != CONSTRAINTS && rewriter->rows == 0)
        fputs(" " MADE_UP ": 0 " MADE_UP " >= 0", rewriter->stream);
    *rewriter = (Rewriter){rewriter->stream, next, heading, rewriter->rows, rewriter->made_up};
}

/* All but the headings is indented, since GLPK takes any word at the margin for one if it can. */
bool cplex_rewrite(const char *name, const Bytes *text, FILE *stream)
{
    Rewriter rewriter = {stream};
    Scanner scanner = scanner_new(text);
    for (Span line; scanner_next(&scanner, &line);) {
        Span rest = without_comment(line);
        const Heading *heading = take_heading(&rest, rewriter.section, rest.at == line.at);
        if (heading)
            enter_section(&rewriter, heading->section, without_comment(line));
        fputs(scanner.line > 1 ? "\n" : "", stream);
        fputs(heading ? heading->for_glpk : "", stream);
        if (!put_tokens(&rewriter, rest))
            return FAIL_IN("%s:%" PRId64, name, scanner.line);
    }
    fputc('\n', stream);
    return rewriter.section == END ||
           FAIL("%s: the file does not close with End, so it may have been cut short", name);
}

bool cplex_is_made_up(const char *name)
{
    return strncmp(name, MADE_UP, strlen(MADE_UP)) == 0;
}

void cplex_restore_names(char *text)
{
    for (const char *from = text;; text++) {
        if (*from == ESCAPE && isxdigit((uint8_t)from[1]) && isxdigit((uint8_t)from[2])) {
            *text = (char)strtol((char[]){from[1], from[2], '\0'}, NULL, 16);
            from += 3;
        } else if ((*text = *from++) == '\0') {
            return;
        }
    }
}
