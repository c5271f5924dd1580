/* The rows of an automaton, in two forms. Windows need no columns, but serve only a local automaton
 * whose agents take one task at a time. A flow serves any. Each takes over the automaton. */
#ifndef RULES_AUTOMATON_ROWS_H
#define RULES_AUTOMATON_ROWS_H

#include "rules/automaton.h"
#include "rules/grid.h"

RowFamily windows_family(const Rap *rap, Automaton automaton);
RowFamily flow_family(const Rap *rap, Automaton automaton);

/* The data of either form's family begins with this. */
typedef struct {
    Automaton automaton;
    SoftMethods soft;
} AutomatonRows;

static inline const Automaton *automaton_of(const RowFamily *family)
{
    return &((const AutomatonRows *)family->data)->automaton;
}

/* Both forms repeat their rows for each agent and then each copy, and such a pair is a reader. */
static inline int64_t count_readers(const Automaton *automaton)
{
    return automaton->rule->agents->united.count * automaton->copies;
}

/* `cells` may be null where no letter is asked for. */
PlanWord word_of_reader(const RowFamily *family, const Rap *rap, const Ids *cells, int64_t reader,
                        int32_t word);

/* The name of a row or column at a step of the word, or with a step of -1, of the whole word. */
ShortName word_name(const RowFamily *family, const Rap *rap, const char *part, const PlanWord *word,
                    int32_t step);

#endif
