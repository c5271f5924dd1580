/* The rows of any automaton, as one unit of flow through its states, step by step (Côté, Gendron
 * and Rousseau, 2007). For each agent, copy and step of a word, a column from 0 to 1 stands for the
 * move from each state on each letter, and
 *
 *   state   the moves out of a state = the moves into it at the step before; at the first step, 1
 *           for state 0
 *   test    the sum of a test's cells = the moves on whose letters the agent takes one of its tasks
 *   total   min <= the sum of what the word's moves count <= max.
 *
 * Where an agent may take several tasks, `test` says >= only, and a row `most` says that the sum is
 * at most the number of the test's tasks times those moves. Each total is one case of a soft rule.
 */
#include <stdio.h>

#include "rules/automaton_rows.h"

typedef struct {
    AutomatonRows rows;
    bool has_several_tasks;
} Flow;

static int64_t rows_in_step(const Flow *flow)
{
    const Automaton *automaton = &flow->rows.automaton;
    return automaton->states + (int64_t)automaton->tests * (flow->has_several_tasks ? 2 : 1);
}

/* Those of every step of every word, and then each word's total. */
static int64_t rows_of_reader(const Flow *flow)
{
    const Selection *words = &flow->rows.automaton.words;
    return words->members.count * rows_in_step(flow) + words->sets;
}

static int64_t first_row_of_step(const Flow *flow, int64_t reader, int32_t word, int32_t step)
{
    return reader * rows_of_reader(flow) +
           (selection_start(&flow->rows.automaton.words, word) + step) * rows_in_step(flow);
}

static int64_t total_row(const Flow *flow, int64_t reader, int32_t word)
{
    return (reader + 1) * rows_of_reader(flow) - flow->rows.automaton.words.sets + word;
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Flow *flow = family->data;
    const Automaton *automaton = automaton_of(family);
    const Selection *words = &automaton->words;
    const int64_t a = members_find(selection_united(family->rule->agents), agent);
    for (int32_t copy = 0; a >= 0 && copy < automaton->copies; copy++) {
        EACH_SET (in, words, round) {
            const int32_t word = in.at->set;
            const int32_t step = automaton->reads_backwards
                                     ? words->end.at[word] - 1 - in.at->place
                                     : in.at->place - selection_start(words, word);
            const int64_t first = first_row_of_step(flow, a * automaton->copies + copy, word, step);
            for (int32_t at = automaton->states; at < rows_in_step(flow); at++) {
                const Members tasks =
                    automaton_test(automaton, copy, (at - automaton->states) % automaton->tests)
                        ->tasks;
                if (tasks.count > 0)
                    APPEND(*segments, (Segment){first + at, false, tasks.count, tasks.at, 1});
            }
        }
    }
}

/* A row or a column, taken apart. */
typedef struct {
    PlanWord word;
    int64_t reader;
    int32_t step;          /* -1 for a total */
    int32_t index, letter; /* a row's place in its step, or a move's state; a move's letter */
} Spot;

static Spot spot_at(const RowFamily *family, const Rap *rap, const Ids *cells, int64_t reader,
                    int32_t place)
{
    const Selection *words = &automaton_of(family)->words;
    const int32_t word = selection_set_at(words, place);
    return (Spot){word_of_reader(family, rap, cells, reader, word), reader,
                  place - selection_start(words, word)};
}

static Spot spot_of_case(const RowFamily *family, const Rap *rap, const Ids *cells, int64_t number)
{
    const int32_t word = grid_pop(&number, automaton_of(family)->words.sets);
    return (Spot){word_of_reader(family, rap, cells, number, word), number, -1};
}

static Spot spot_of_row(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Flow *flow = family->data;
    const int64_t reader = row / rows_of_reader(flow), word = row - total_row(flow, reader, 0);
    if (word >= 0)
        return spot_of_case(family, rap, NULL, reader * automaton_of(family)->words.sets + word);
    row %= rows_of_reader(flow);
    Spot spot = spot_at(family, rap, NULL, reader, (int32_t)(row / rows_in_step(flow)));
    spot.index = (int32_t)(row % rows_in_step(flow));
    return spot;
}

static Spot spot_of_column(const RowFamily *family, const Rap *rap, const Ids *cells,
                           int64_t column)
{
    const Automaton *automaton = automaton_of(family);
    const int32_t letter = grid_pop(&column, automaton_letters(automaton));
    const int32_t state = grid_pop(&column, automaton->states);
    const int32_t place = grid_pop(&column, automaton->words.members.count);
    Spot spot = spot_at(family, rap, cells, column, place);
    spot.index = state;
    spot.letter = letter;
    return spot;
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Flow *flow = family->data;
    const Automaton *automaton = automaton_of(family);
    const Spot s = spot_of_row(family, rap, row);
    if (s.step < 0)
        return range_of_limits(automaton->min, automaton->max);
    const bool is_source = s.step == 0 && s.index == 0;
    if (s.index < automaton->states || !flow->has_several_tasks)
        return (Range){is_source, is_source};
    return s.index < automaton->states + automaton->tests ? (Range){0, INFINITY}
                                                          : (Range){-INFINITY, 0};
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Automaton *automaton = automaton_of(family);
    const Spot s = spot_of_row(family, rap, row);
    const int32_t test = s.index - automaton->states;
    char part[32] = "total";
    if (s.step >= 0 && test < 0)
        snprintf(part, sizeof part, "state%d", s.index);
    else if (s.step >= 0)
        snprintf(part, sizeof part, "%s%d", test < automaton->tests ? "test" : "most",
                 test % automaton->tests + 1);
    return word_name(family, rap, part, &s.word, s.step);
}

static ExtraColumn move_column(const RowFamily *family, const Rap *rap, int64_t column,
                               Terms *terms)
{
    const Flow *flow = family->data;
    const Automaton *automaton = automaton_of(family);
    const Spot s = spot_of_column(family, rap, NULL, column);
    const AutomatonMove move = automaton->move(automaton, s.index, s.letter);
    const int64_t first = first_row_of_step(flow, s.reader, s.word.word, s.step);
    APPEND(*terms, (Term){first + s.index, 1});
    for (int32_t at = 0; at < rows_in_step(flow) - automaton->states; at++) {
        const TaskTest *test = automaton_test(automaton, s.word.copy, at % automaton->tests);
        if (letter_passes(automaton, s.letter, at % automaton->tests) != test->is_negated)
            APPEND(*terms, (Term){first + automaton->states + at,
                                  at < automaton->tests ? -1 : -MAX(test->tasks.count, 1)});
    }
    if (s.step + 1 < selection_set(&automaton->words, s.word.word).count)
        APPEND(*terms, (Term){first + rows_in_step(flow) + move.state, -1});
    if (move.count > 0)
        APPEND(*terms, (Term){total_row(flow, s.reader, s.word.word), move.count});
    const bool is_allowed = family->rule->is_soft || move.count <= automaton->max;
    return (ExtraColumn){0, is_allowed && (s.step > 0 || s.index == 0), true};
}

static ShortName move_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    const Spot s = spot_of_column(family, rap, NULL, column);
    char part[32];
    snprintf(part, sizeof part, "from%don%d", s.index, s.letter);
    return word_name(family, rap, part, &s.word, s.step);
}

static double move_value(const RowFamily *family, const Rap *rap, int64_t column, const Ids *cells)
{
    const Spot s = spot_of_column(family, rap, cells, column);
    return plan_word_letter(&s.word, s.step) == s.letter &&
           plan_word_state_before(&s.word, s.step) == s.index;
}

static RuleCases cases(const RowFamily *family)
{
    const Automaton *automaton = automaton_of(family);
    return (RuleCases){grid_size(count_readers(automaton), automaton->words.sets, 1),
                       automaton->min > 0, automaton->max < NO_MAX};
}

static double slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                    Terms *terms)
{
    const Automaton *automaton = automaton_of(family);
    const Spot s = spot_of_case(family, rap, NULL, number);
    const double steps = selection_set(&automaton->words, s.word.word).count;
    APPEND(*terms, (Term){total_row(family->data, s.reader, s.word.word), is_short ? 1 : -1});
    return is_short ? automaton->min : steps * automaton->most_in_move - automaton->max;
}

static double excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const Automaton *automaton = automaton_of(family);
    const Spot s = spot_of_case(family, rap, cells, number);
    return excess_over(automaton->min, automaton->max, (double)plan_word_count(&s.word));
}

static ShortName case_name(const RowFamily *family, const Rap *rap, const char *part,
                           int64_t number)
{
    const Spot s = spot_of_case(family, rap, NULL, number);
    return word_name(family, rap, part, &s.word, -1);
}

static void free_flow(void *flow)
{
    automaton_free(&((Flow *)flow)->rows.automaton);
    free(flow);
}

RowFamily flow_family(const Rap *rap, Automaton automaton)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name,  move_column,
                                             move_name,     free_flow,  move_value};
    Flow *flow = memory_resize(NULL, 1, sizeof *flow);
    *flow = (Flow){{automaton, {cases, slack, excess, case_name}},
                   has_several_tasks(rap, automaton.rule, &automaton.words)};
    const int64_t readers = count_readers(&automaton);
    const int64_t moves = (int64_t)automaton.states * automaton_letters(&automaton);
    return (RowFamily){&methods, flow, grid_size(readers, rows_of_reader(flow), 1),
                       grid_size(readers, automaton.words.members.count, moves)};
}
