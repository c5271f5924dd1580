/* A rule about the order of one agent's rounds, as a finite automaton with one counter.
 *
 * Some tests, each a set of tasks, turn what the agent takes in a round into a letter. The letters
 * of a set of rounds are a word. The automaton reads each word from state 0, and every move adds to
 * its counter, which must end between two limits. The distance from them is a soft rule's misses.
 * No move is forbidden, and no state is a better end than another.
 *
 * The rule's rows derive from this alone: see automaton_rows.h. It is also all that a dynamic
 * program over an agent's rounds needs. The automaton is the same for all of the rule's agents, and
 * tasks with the same letter act alike. Where the max is 0, a move that counts is forbidden, or
 * costs the penalty for each unit, so the counter needs no place in the program's state. */
#ifndef RULES_AUTOMATON_H
#define RULES_AUTOMATON_H

#include "model/rap.h"

typedef struct Automaton Automaton;

typedef struct {
    int32_t state;
    int32_t count; /* from 0 to the automaton's `most_in_move` */
} AutomatonMove;

/* It passes if the agent takes one of the tasks, or if it is negated, none of them. */
typedef struct {
    Members tasks;
    bool is_negated;
} TaskTest;

struct Automaton {
    const Rule *rule;
    int32_t states, most_in_move;
    AutomatonMove (*move)(const Automaton *automaton, int32_t state, int32_t letter);
    int32_t min, max; /* of the counter; the second may be NO_MAX */

    /* Each copy reads every word, by its own `tests` tests, which follow each other in the list. A
     * letter has bit j set if test j passes. But if at most one test can pass, the letter is j + 1,
     * or 0 for none. */
    int32_t copies, tests;
    LIST(TaskTest) test_list;
    bool tests_exclude;

    Selection words; /* sets of rounds */

    /* It reads a word from the last round to the first. A program that goes forwards may start in
     * any state, takes the moves in reverse, and ends in state 0. */
    bool reads_backwards;

    /* Its max is 0, it has two tests at most, and what a move counts follows from the last few
     * letters. Letters that leave that open count nothing at the start of a word. */
    bool is_local;
    Pool pool;
};

/* One that has the rule's sets of rounds as its words, and as yet no tests or states. */
Automaton automaton_on_sets(const Rule *rule);

/* Appends the test of being on a set of tasks, which may hold the free round. */
void automaton_add_test(Automaton *automaton, const Shape *shape, Members tasks);
void automaton_free(Automaton *automaton);

static inline int32_t automaton_letters(const Automaton *automaton)
{
    return automaton->tests_exclude ? automaton->tests + 1 : 1 << automaton->tests;
}

static inline const TaskTest *automaton_test(const Automaton *automaton, int32_t copy, int32_t test)
{
    return &automaton->test_list.at[(int64_t)copy * automaton->tests + test];
}

static inline bool letter_passes(const Automaton *automaton, int32_t letter, int32_t test)
{
    return automaton->tests_exclude ? letter == test + 1 : letter >> test & 1;
}

/* The letter of a round in which the agent takes these tasks, of which there may be none. */
int32_t automaton_letter(const Automaton *automaton, int32_t copy, Members taken);

/* One agent's word under one copy, in a plan whose cells come as ascending ids. A step is a place
 * in the order of reading, from 0. */
typedef struct {
    const Automaton *automaton;
    const Shape *shape;
    const Ids *cells;
    int32_t agent, copy, word;
} PlanWord;

int32_t automaton_round(const Automaton *automaton, int32_t word, int32_t step);
int32_t plan_word_letter(const PlanWord *word, int32_t step);
int32_t plan_word_state_before(const PlanWord *word, int32_t step);
int64_t plan_word_count(const PlanWord *word);

#endif
