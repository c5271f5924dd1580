/* OR-Library's assignment problems: n, and then either n x n costs or lines of `i j cost`. */
#include "formats/import/draft.h"
#include "formats/text/scanner.h"

enum { SAMPLED_WORDS = 64 };

/* The words of a text, whatever lines they are on. */
typedef struct {
    Scanner scanner;
    Span rest, word; /* of the current line */
    bool begins_line;
} Words;

static bool next_word(Words *words)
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
    bool fits = number_parse(word.at, word.length, &value) && number_is_whole(value) &&
                value >= 1 && value <= most;
    return fits ? (int32_t)value : 0;
}

/* Returns n, or zero if the text does not begin with it. */
static int32_t open_words(const Bytes *text, Words *words)
{
    *words = (Words){scanner_new(text), {""}};
    return next_word(words) ? number_up_to(words->word, MAX_AGENTS) : 0;
}

/* A CSV file of one column also begins with a lone number, but goes on that way. */
bool looks_like_orlib(const Bytes *text)
{
    Words words;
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
} Census;

static Census take_census(Words words, int32_t n)
{
    Census census = {0};
    for (; next_word(&words); census.words++) {
        if (census.in_triples < census.words)
            continue;
        int place = (int)(census.words % 3);
        int32_t index = place < 2 ? number_up_to(words.word, n) : 0;
        census.in_triples += words.begins_line == (place == 0) && (place == 2 || index > 0);
        if (index >= 1 && index <= 3)
            census.indices[place] |= 1U << (index - 1);
    }
    return census;
}

/* Three lines of three numbers make sense as cells only if they match all agents and all tasks. */
static bool choose_layout(const Words *words, int32_t n, CostLayout *layout)
{
    Census census = take_census(*words, n);
    const int64_t square = (int64_t)n * n;
    bool all_triples = census.in_triples == census.words;
    if (*layout == COSTS_ORLIB && n == 3 && census.words == square && all_triples &&
        (census.indices[0] & census.indices[1]) == 7)
        return FAIL("it is ambiguous: is it 3 x 3 costs, or three cells? Say --format orlib-dense "
                    "or --format orlib-sparse");
    bool seems_sparse =
        census.words == square ? n > 3 && all_triples : census.in_triples >= MIN(census.words, 4);
    if (*layout == COSTS_ORLIB)
        *layout = seems_sparse ? COSTS_ORLIB_SPARSE : COSTS_ORLIB_DENSE;
    if (census.words == 0 || (*layout == COSTS_ORLIB_DENSE && census.words != square))
        return FAIL("a dense OR-Library file of size %d holds %" PRId64 " costs, but this one "
                    "holds %" PRId64 "%s",
                    n, square, census.words, census.words < square ? ": is it cut short?" : "");
    return true;
}

static bool append_cost(Draft *draft, Span word)
{
    double cost;
    if (!number_parse(word.at, word.length, &cost) || fabs(cost) > MAX_COST)
        return FAIL("cost \"%.*s\" is not a number, or is beyond %g", SHOWN(word), MAX_COST);
    APPEND(draft->costs, cost);
    return true;
}

static bool read_dense(Draft *draft, Words *words, int32_t n)
{
    const int64_t first_task = draft->tasks.count;
    for (int32_t task = 0; task < n; task++)
        APPEND(draft->tasks, task);
    for (int32_t agent = 0; agent < n; agent++) {
        APPEND(draft->runs, (CellRun){draft->file, agent, n, draft->file, first_task,
                                      draft->costs.count, words->scanner.line});
        for (int32_t task = 0; task < n && next_word(words); task++)
            if (!append_cost(draft, words->word))
                return false;
    }
    return true;
}

static bool read_sparse(Draft *draft, Words *words, int32_t n)
{
    while (next_word(words)) {
        Span agent = words->word, task = span_take_word(&words->rest);
        Span cost = span_take_word(&words->rest);
        Cell cell = {draft->file, number_up_to(agent, n) - 1, number_up_to(task, n) - 1};
        if (cost.length == 0 || span_trimmed(words->rest).length > 0)
            return FAIL("the line must hold three numbers: an agent, a task and a cost");
        if (cell.agent < 0)
            return FAIL("agent \"%.*s\" is not a number from 1 to %d", SHOWN(agent), n);
        if (cell.task < 0)
            return FAIL("task \"%.*s\" is not a number from 1 to %d", SHOWN(task), n);
        if (!append_cost(draft, cost))
            return false;
        draft_place_last_cost(draft, cell, words->scanner.line);
    }
    return true;
}

bool orlib_read(Draft *draft, const Sheet *sheet)
{
    Words words;
    CostLayout layout = draft->settings->layout;
    int32_t n = open_words(&sheet->text, &words);
    if (n == 0)
        return FAIL("%s: an OR-Library file begins with its size, from 1 to %d", sheet->name,
                    MAX_AGENTS);
    if (draft->file > 0 && n != draft->cast.agents.count)
        return FAIL("%s: its size is %d, but that of %s is %d", sheet->name, n,
                    draft->sheets->at[0].name, draft->cast.agents.count);
    if (!choose_layout(&words, n, &layout))
        return FAIL_IN("%s", sheet->name);
    bool dense = layout == COSTS_ORLIB_DENSE;
    draft->cast.agents = roster_of("agent", &(Names){0}, n);
    draft->cast.tasks = roster_of("task", &(Names){0}, n);
    draft_notice(draft, "%s: OR-Library's %s layout", sheet->name, dense ? "dense" : "sparse");
    return (dense ? read_dense(draft, &words, n) : read_sparse(draft, &words, n)) ||
           FAIL_IN_LINE(sheet, words.scanner.line);
}
