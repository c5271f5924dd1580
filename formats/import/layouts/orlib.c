/* Reads OR-Library's assignment problems: the size n, and then either n x n costs (dense) or lines
 * of `i j cost` (sparse). The two are told apart by counting the words, and by whether they come
 * three to a line with two valid indices in front. */
#include "formats/import/layouts/layouts.h"

#include "formats/import/import.h"
#include "formats/text/scanner.h"

enum { SAMPLED_WORDS = 64 };

/* The words of a text, whatever lines they are on. */
typedef struct {
    Scanner scanner;
    Span rest, word; /* of the current line */
    bool begins_line;
} Tokens;

static bool next_word(Tokens *words)
{
    words->begins_line = false;
    while ((words->word = span_take_word(&words->rest)).length == 0) {
        if (!scanner_next(&words->scanner, &words->rest))
            return false;
        words->begins_line = true;
    }
    return true;
}

/* The word as a number from 1 to `most`, or else zero. */
static int32_t number_up_to(Span word, int32_t most)
{
    double value;
    bool fits = number_parse(word.at, word.length, &value) && number_is_integer(value) &&
                value >= 1 && value <= most;
    return fits ? (int32_t)value : 0;
}

/* Returns n, or zero if the text does not begin with it. */
static int32_t open_words(const Bytes *text, Tokens *words)
{
    *words = (Tokens){scanner_new(text), {""}};
    return next_word(words) ? number_up_to(words->word, MAX_AGENTS) : 0;
}

/* A CSV file of one column also begins with a lone number, but never has two numbers on a line. */
bool looks_like_orlib(const Bytes *text)
{
    Tokens words;
    int64_t n = open_words(text, &words), count = 0;
    bool shares_lines = false;
    if (n == 0 || span_trimmed(words.rest).length > 0)
        return false;
    for (; (count < SAMPLED_WORDS || !shares_lines) && next_word(&words); count++) {
        if (!number_parse(words.word.at, words.word.length, &(double){0}))
            return shares_lines;
        shares_lines |= !words.begins_line;
    }
    return shares_lines || count == n * n;
}

typedef struct {
    int64_t words;
    int64_t in_triples;  /* the first so many lie three to a line, two indices and a cost */
    unsigned indices[2]; /* the agents and the tasks up to 3 among them, as bits */
} WordCounts;

static WordCounts count_words(Tokens words, int32_t n)
{
    WordCounts counts = {0};
    for (; next_word(&words); counts.words++) {
        if (counts.in_triples < counts.words)
            continue;
        int place = (int)(counts.words % 3);
        int32_t index = place < 2 ? number_up_to(words.word, n) : 0;
        counts.in_triples += words.begins_line == (place == 0) && (place == 2 || index > 0);
        if (index >= 1 && index <= 3)
            counts.indices[place] |= 1U << (index - 1);
    }
    return counts;
}

/* With n = 3, nine numbers fit both layouts. They make sense as three cells only if those cover
 * every agent and every task, and then the user must choose. */
static bool choose_layout(const Tokens *words, int32_t n, CostLayout *layout)
{
    WordCounts counts = count_words(*words, n);
    const int64_t square = (int64_t)n * n;
    bool all_triples = counts.in_triples == counts.words;
    if (*layout == COSTS_ORLIB && n == 3 && counts.words == square && all_triples &&
        (counts.indices[0] & counts.indices[1]) == 7)
        return FAIL("it is ambiguous: is it 3 x 3 costs, or three cells? Say --format orlib-dense "
                    "or --format orlib-sparse");
    bool seems_sparse =
        counts.words == square ? n > 3 && all_triples : counts.in_triples >= MIN(counts.words, 4);
    if (*layout == COSTS_ORLIB)
        *layout = seems_sparse ? COSTS_ORLIB_SPARSE : COSTS_ORLIB_DENSE;
    if (counts.words == 0 || (*layout == COSTS_ORLIB_DENSE && counts.words != square))
        return FAIL("a dense OR-Library file of size %d holds %" PRId64 " costs, but this one "
                    "holds %" PRId64 "%s",
                    n, square, counts.words, counts.words < square ? ": is it cut short?" : "");
    return true;
}

static bool append_cost(RapBuilder *builder, Span word)
{
    double cost;
    if (!number_parse(word.at, word.length, &cost) || fabs(cost) > MAX_COST)
        return FAIL("cost \"%.*s\" is not a number, or is beyond %g", SHOWN(word), MAX_COST);
    APPEND(builder->costs, cost);
    return true;
}

static bool read_dense(RapBuilder *builder, Tokens *words, int32_t n)
{
    const int64_t first_task = builder->tasks.count;
    for (int32_t task = 0; task < n; task++)
        APPEND(builder->tasks, task);
    for (int32_t agent = 0; agent < n; agent++) {
        APPEND(builder->runs, (CellRun){builder->file, agent, n, builder->file, first_task,
                                        builder->costs.count, words->scanner.line});
        for (int32_t task = 0; task < n && next_word(words); task++)
            if (!append_cost(builder, words->word))
                return false;
    }
    return true;
}

static bool read_sparse(RapBuilder *builder, Tokens *words, int32_t n)
{
    while (next_word(words)) {
        Span agent = words->word, task = span_take_word(&words->rest);
        Span cost = span_take_word(&words->rest);
        Cell cell = {builder->file, number_up_to(agent, n) - 1, number_up_to(task, n) - 1};
        if (cost.length == 0 || span_trimmed(words->rest).length > 0)
            return FAIL("the line must hold three numbers: an agent, a task and a cost");
        if (cell.agent < 0)
            return FAIL("agent \"%.*s\" is not a number from 1 to %d", SHOWN(agent), n);
        if (cell.task < 0)
            return FAIL("task \"%.*s\" is not a number from 1 to %d", SHOWN(task), n);
        if (!append_cost(builder, cost))
            return false;
        rap_builder_place_last_cost(builder, cell, words->scanner.line);
    }
    return true;
}

bool orlib_read(RapBuilder *builder, const InputFile *input)
{
    Tokens words;
    CostLayout layout = builder->settings->layout;
    int32_t n = open_words(&input->text, &words);
    if (n == 0)
        return FAIL("%s: an OR-Library file begins with its size, from 1 to %d", input->name,
                    MAX_AGENTS);
    if (builder->file > 0 && n != builder->known.agents.count)
        return FAIL("%s: its size is %d, but that of %s is %d", input->name, n,
                    builder->inputs->at[0].name, builder->known.agents.count);
    if (!choose_layout(&words, n, &layout))
        return FAIL_IN("%s", input->name);
    bool dense = layout == COSTS_ORLIB_DENSE;
    builder->known.agents = name_index_of("agent", &(Names){0}, n);
    builder->known.tasks = name_index_of("task", &(Names){0}, n);
    notice_add(builder->notices, "%s: OR-Library's %s layout", input->name,
               dense ? "dense" : "sparse");
    return (dense ? read_dense(builder, &words, n) : read_sparse(builder, &words, n)) ||
           FAIL_IN_LINE(input, words.scanner.line);
}
