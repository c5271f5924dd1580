#include "rules/automaton.h"

#include "base/sort.h"

Automaton automaton_on_sets(const Rule *rule)
{
    Automaton automaton = {rule, .most_in_move = 1, .copies = 1, .tests = 1};
    for (int32_t set = 0; set < rule->rounds->sets; set++) {
        const Members rounds = selection_set(rule->rounds, set);
        selection_add_set(&automaton.words, rounds.at, rounds.count, NULL);
    }
    selection_index(&automaton.words);
    return automaton;
}

void automaton_add_test(Automaton *automaton, const Shape *shape, Members tasks)
{
    TaskTest test = {tasks, members_hold(tasks, free_round(shape))};
    if (test.is_negated) {
        int32_t *others = NEW(&automaton->pool, int32_t, shape->tasks + 1 - tasks.count);
        test.tasks = (Members){others, 0};
        for (int32_t task = 0; task < shape->tasks; task++)
            if (!members_hold(tasks, task))
                others[test.tasks.count++] = task;
    }
    APPEND(automaton->test_list, test);
}

void automaton_free(Automaton *automaton)
{
    free(automaton->test_list.at);
    selection_free(&automaton->words);
    pool_free(&automaton->pool);
}

static int32_t with_test_passed(const Automaton *automaton, int32_t letter, int32_t test)
{
    return automaton->tests_exclude ? test + 1 : letter | 1 << test;
}

int32_t automaton_letter(const Automaton *automaton, int32_t copy, Members taken)
{
    int32_t letter = 0;
    for (int32_t number = 0; number < automaton->tests; number++) {
        const TaskTest *test = automaton_test(automaton, copy, number);
        bool takes_one = false;
        for (int32_t at = 0; at < taken.count && !takes_one; at++)
            takes_one = members_hold(test->tasks, taken.at[at]);
        if (takes_one != test->is_negated)
            letter = with_test_passed(automaton, letter, number);
    }
    return letter;
}

int32_t automaton_round(const Automaton *automaton, int32_t word, int32_t step)
{
    const Members rounds = selection_set(&automaton->words, word);
    return rounds.at[automaton->reads_backwards ? rounds.count - 1 - step : step];
}

int32_t plan_word_letter(const PlanWord *word, int32_t step)
{
    const Ids *ids = word->cells;
    const int32_t round = automaton_round(word->automaton, word->word, step);
    const int64_t first = cell_id(word->shape, (Cell){round, word->agent, 0});
    const int64_t start = ids_lower_bound(ids->at, ids->count, first);
    int32_t count = 0;
    while (start + count < ids->count && ids->at[start + count] - first < word->shape->tasks)
        count++;
    Pool pool = {0};
    int32_t only = 0, *taken = count > 1 ? NEW(&pool, int32_t, count) : &only;
    for (int32_t at = 0; at < count; at++)
        taken[at] = (int32_t)(ids->at[start + at] - first);
    const int32_t letter = automaton_letter(word->automaton, word->copy, (Members){taken, count});
    pool_free(&pool);
    return letter;
}

/* Whether the letter leads to the same state from every state. */
static bool resets(const Automaton *automaton, int32_t letter)
{
    const int32_t after = automaton->move(automaton, 0, letter).state;
    for (int32_t state = 1; state < automaton->states; state++)
        if (automaton->move(automaton, state, letter).state != after)
            return false;
    return true;
}

/* It reads from the last letter that resets the state, so a long word is seldom read whole. */
int32_t plan_word_state_before(const PlanWord *word, int32_t step)
{
    const Automaton *automaton = word->automaton;
    int32_t from = MAX(step - 1, 0), state = 0;
    while (from > 0 && !resets(automaton, plan_word_letter(word, from)))
        from--;
    for (; from < step; from++)
        state = automaton->move(automaton, state, plan_word_letter(word, from)).state;
    return state;
}

int64_t plan_word_count(const PlanWord *word)
{
    const Automaton *automaton = word->automaton;
    int64_t count = 0;
    AutomatonMove move = {0};
    for (int32_t step = 0; step < selection_set(&automaton->words, word->word).count; step++) {
        move = automaton->move(automaton, move.state, plan_word_letter(word, step));
        count += move.count;
    }
    return count;
}
