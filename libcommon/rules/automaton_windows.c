/* The rows of a local automaton, for agents who take one task at a time.
 *
 * A window is a short run of classes of letters, such as "off, on, off", on whose last letter the
 * automaton counts some m > 0 from whichever state it began. They are found by reading backwards:
 * what a move counts is a function of the state before it, each earlier letter turns that into a
 * function of the state before that letter, letters that give the same function form a class, and a
 * window is complete once the function is constant. So each count is made by exactly one window.
 *
 * That a round's letter lies in a class is a sum of its cells, or 1 less such a sum. With n classes
 * there is a row for each agent, copy, window and place at which it may end:
 *
 *   the sum of those n terms <= n - 1.
 *
 * Each row is one case of a soft rule, and is then multiplied by m. A hard rule's window drops each
 * class without which its other rounds still force a count. That makes "off, on, on, off" into
 * "off, any, on, off", which is tighter. A row whose window would begin before the word is empty.
 */
#include <stdio.h>
#include <string.h>

#include "base/sort.h"
#include "rules/automaton_rows.h"

/* Bit l is set if it holds letter l. Two tests make four letters. */
typedef int32_t LetterClass;
enum { MOST_LETTERS = 4, CLASSES = 1 << MOST_LETTERS };

typedef struct {
    LetterClass *classes; /* in the order of reading */
    int32_t length, count;
} Window;

/* That the letter lies in a class: the sum of these tasks' cells, or 1 less that sum. */
typedef struct {
    Members tasks;
    bool is_negated;
} Indicator;

typedef struct {
    AutomatonRows rows;
    LIST(Window) windows;
    Indicator *indicators[CLASSES]; /* by copy, for the classes in use */
    Pool pool;
} Windows;

static LetterClass all_letters(const Automaton *automaton)
{
    return (1 << automaton_letters(automaton)) - 1;
}

static void add_window(Windows *w, const Indices *reversed, int32_t count)
{
    const Window window = {NEW(&w->pool, LetterClass, reversed->count), (int32_t)reversed->count,
                           count};
    for (int32_t at = 0; at < window.length; at++)
        window.classes[at] = reversed->at[window.length - 1 - at];
    APPEND(w->windows, window);
}

/* `later` says by state what the last of the classes found so far will count, and is null if there
 * are none yet. At most `room` more classes fit in a word. */
static void find_windows(Windows *w, const int32_t *later, Indices *reversed, int32_t room)
{
    const Automaton *automaton = &w->rows.automaton;
    const int32_t states = automaton->states, letters = automaton_letters(automaton);
    const size_t size = (size_t)states * sizeof *later;
    Pool pool = {0};
    int32_t *counts[MOST_LETTERS];
    for (int32_t letter = 0; letter < letters; letter++) {
        counts[letter] = NEW(&pool, int32_t, states);
        for (int32_t state = 0; state < states; state++) {
            const AutomatonMove move = automaton->move(automaton, state, letter);
            counts[letter][state] = later ? later[move.state] : move.count;
        }
    }
    for (int32_t letter = 0; letter < letters && room > 0; letter++) {
        LetterClass alike = 0;
        for (int32_t other = 0; other < letters; other++)
            alike |= (memcmp(counts[letter], counts[other], size) == 0) << other;
        if (alike & ((1 << letter) - 1))
            continue;
        APPEND(*reversed, alike);
        if (memcmp(counts[letter], counts[letter] + 1, size - sizeof *later) != 0)
            find_windows(w, counts[letter], reversed, room - 1);
        else if (counts[letter][0] > 0)
            add_window(w, reversed, counts[letter][0]);
        reversed->count--;
    }
    pool_free(&pool);
}

/* Whether a letter of the class leads from the state to a marked one, and counts nothing. */
static bool leads_into(const Automaton *automaton, int32_t state, LetterClass letters,
                       const bool *marked)
{
    for (int32_t letter = 0; letters >> letter; letter++) {
        const AutomatonMove move = automaton->move(automaton, state, letter);
        if (letters >> letter & 1 && move.count == 0 && marked[move.state])
            return true;
    }
    return false;
}

/* `escapes` marks for each place the states from which the rest of the window can be read without
 * a count, and `reached` those to which its beginning can lead without one. */
static void drop_needless_classes(const Automaton *automaton, const Window *window)
{
    const int32_t states = automaton->states;
    Pool pool = {0};
    bool *escapes = NEW(&pool, bool, (int64_t)(window->length + 1) * states);
    bool *reached = NEW(&pool, bool, (int64_t)(window->length + 1) * states);
    for (int32_t state = 0; state < states; state++)
        reached[state] = escapes[window->length * states + state] = true;
    for (int32_t at = window->length - 1; at > 0; at--)
        for (int32_t state = 0; state < states; state++)
            escapes[at * states + state] =
                leads_into(automaton, state, window->classes[at], &escapes[(at + 1) * states]);
    for (int32_t at = 0; at < window->length; at++, reached += states, escapes += states) {
        bool is_needed = false;
        for (int32_t state = 0; state < states; state++)
            is_needed |= reached[state] &&
                         leads_into(automaton, state, all_letters(automaton), escapes + states);
        if (!is_needed)
            window->classes[at] = all_letters(automaton);
        for (int32_t state = 0; state < states; state++) {
            for (int32_t letter = 0; reached[state] && window->classes[at] >> letter; letter++) {
                const AutomatonMove move = automaton->move(automaton, state, letter);
                reached[states + move.state] |= window->classes[at] >> letter & 1 && !move.count;
            }
        }
    }
    pool_free(&pool);
}

/* Only a task that some test names can differ from a free round. */
static Indicator indicator_of(Windows *w, int32_t copy, LetterClass letters)
{
    const Automaton *automaton = &w->rows.automaton;
    const bool holds_free = letters >> automaton_letter(automaton, copy, (Members){0}) & 1;
    Ids differing = {0};
    for (int32_t test = 0; test < automaton->tests; test++) {
        const Members tasks = automaton_test(automaton, copy, test)->tasks;
        for (const int32_t *task = tasks.at; task < tasks.at + tasks.count; task++)
            if ((letters >> automaton_letter(automaton, copy, (Members){task, 1}) & 1) !=
                holds_free)
                APPEND(differing, *task);
    }
    if (differing.count > 1)
        ids_sort_unique(&differing);
    int32_t *tasks = NEW(&w->pool, int32_t, differing.count);
    for (int64_t at = 0; at < differing.count; at++)
        tasks[at] = (int32_t)differing.at[at];
    free(differing.at);
    return (Indicator){{tasks, (int32_t)differing.count}, holds_free};
}

static void prepare_indicators(Windows *w, LetterClass letters)
{
    const int32_t copies = w->rows.automaton.copies;
    if (w->indicators[letters])
        return;
    w->indicators[letters] = NEW(&w->pool, Indicator, copies);
    for (int32_t copy = 0; copy < copies; copy++)
        w->indicators[letters][copy] = indicator_of(w, copy, letters);
}

static double factor_of(const Windows *w, const Window *window)
{
    return w->rows.automaton.rule->is_soft ? window->count : 1;
}

/* The segments of a round at this step of a word, in the rows of one window. `row` is the one in
 * which the window ends at this step. */
static void list_window(const Windows *w, const Window *window, int32_t copy, int64_t row,
                        int32_t step, int32_t steps, Segments *segments)
{
    const double factor = factor_of(w, window);
    for (int32_t later = MAX(window->length - 1 - step, 0);
         later < MIN(window->length, steps - step); later++) {
        const Indicator *in = &w->indicators[window->classes[window->length - 1 - later]][copy];
        if (in->tasks.count > 0)
            APPEND(*segments, (Segment){row + later, false, in->tasks.count, in->tasks.at,
                                        in->is_negated ? -factor : factor});
    }
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Windows *w = family->data;
    const Automaton *automaton = &w->rows.automaton;
    const Selection *words = &automaton->words;
    const int64_t a = members_find(selection_united(family->rule->agents), agent);
    for (int32_t copy = 0; a >= 0 && copy < automaton->copies; copy++) {
        for (int64_t number = 0; number < w->windows.count; number++) {
            const int64_t first =
                ((a * automaton->copies + copy) * w->windows.count + number) * words->members.count;
            EACH_SET (in, words, round) {
                const int32_t steps = selection_set(words, in.at->set).count;
                const int32_t start = selection_start(words, in.at->set), at = in.at->place - start;
                const int32_t step = automaton->reads_backwards ? steps - 1 - at : at;
                list_window(w, &w->windows.at[number], copy, first + start + step, step, steps,
                            segments);
            }
        }
    }
}

/* A row, taken apart. */
typedef struct {
    PlanWord word;
    const Window *window;
    int32_t number;      /* the window's */
    int32_t first, last; /* its steps; the first is negative if it does not fit */
} Spot;

static Spot spot_of(const RowFamily *family, const Rap *rap, const Ids *cells, int64_t row)
{
    const Windows *w = family->data;
    const Selection *words = &w->rows.automaton.words;
    const int32_t place = grid_pop(&row, words->members.count);
    const int32_t number = grid_pop(&row, w->windows.count), word = selection_set_at(words, place);
    const int32_t last = place - selection_start(words, word);
    return (Spot){word_of_reader(family, rap, cells, row, word), &w->windows.at[number], number,
                  last + 1 - w->windows.at[number].length, last};
}

static double upper_bound(const Windows *w, const Window *window, int32_t copy)
{
    int32_t bound = window->length - 1;
    for (int32_t at = 0; at < window->length; at++)
        bound -= w->indicators[window->classes[at]][copy].is_negated;
    return bound * factor_of(w, window);
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Spot s = spot_of(family, rap, NULL, row);
    return (Range){-INFINITY, s.first < 0 ? 0 : upper_bound(family->data, s.window, s.word.copy)};
}

static ShortName case_name(const RowFamily *family, const Rap *rap, const char *part, int64_t row)
{
    const Spot s = spot_of(family, rap, NULL, row);
    char numbered[32];
    snprintf(numbered, sizeof numbered, "%s%d", part, s.number + 1);
    return word_name(family, rap, numbered, &s.word, s.last);
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    return case_name(family, rap, "window", row);
}

static RuleCases cases(const RowFamily *family)
{
    return (RuleCases){family->rows, .may_be_over = true};
}

static double slack(const RowFamily *family, const Rap *rap, int64_t row, bool is_short,
                    Terms *terms)
{
    (void)is_short;
    const Spot s = spot_of(family, rap, NULL, row);
    APPEND(*terms, (Term){row, -1});
    return s.first < 0 ? 0 : s.window->count;
}

static double excess(const RowFamily *family, const Rap *rap, int64_t row, const Ids *cells)
{
    const Spot s = spot_of(family, rap, cells, row);
    bool matches = s.first >= 0;
    for (int32_t at = 0; matches && at < s.window->length; at++)
        matches = s.window->classes[at] >> plan_word_letter(&s.word, s.first + at) & 1;
    return matches ? s.window->count : 0;
}

static void free_windows(void *data)
{
    Windows *w = data;
    automaton_free(&w->rows.automaton);
    free(w->windows.at);
    pool_free(&w->pool);
    free(w);
}

RowFamily windows_family(const Rap *rap, Automaton automaton)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name,
                                             .free = free_windows};
    (void)rap;
    Windows *w = memory_resize(NULL, 1, sizeof *w);
    *w = (Windows){{automaton, {cases, slack, excess, case_name}}};
    Indices reversed = {0};
    find_windows(w, NULL, &reversed, automaton.words.largest_set);
    free(reversed.at);
    bool holds_at_zero = true;
    for (int64_t number = 0; number < w->windows.count; number++) {
        const Window *window = &w->windows.at[number];
        if (!automaton.rule->is_soft)
            drop_needless_classes(&automaton, window);
        for (int32_t at = 0; at < window->length; at++)
            prepare_indicators(w, window->classes[at]);
        for (int32_t copy = 0; copy < automaton.copies; copy++)
            holds_at_zero &= upper_bound(w, window, copy) >= 0;
    }
    return (RowFamily){
        &methods, w,
        grid_size(count_readers(&automaton), w->windows.count, automaton.words.members.count),
        .holds_at_zero = holds_at_zero};
}
