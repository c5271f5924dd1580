/* What every kind that is an automaton has in its row of the table. */
#include "rules/automaton_rows.h"

void automaton_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    if (kind_of(rule)->why_vacuous(rule))
        return;
    const Automaton automaton = kind_of(rule)->automaton(&rap->shape, rule);
    APPEND(*families, automaton.is_local && !has_several_tasks(rap, rule, &automaton.words)
                          ? windows_family(rap, automaton)
                          : flow_family(rap, automaton));
}

static const SoftMethods *soft_of(const RowFamily *family)
{
    return &((const AutomatonRows *)family->data)->soft;
}

RuleCases automaton_cases(const RowFamily *family)
{
    return soft_of(family)->cases(family);
}

double automaton_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                       Terms *terms)
{
    return soft_of(family)->slack(family, rap, number, is_short, terms);
}

double automaton_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    return soft_of(family)->excess(family, rap, number, cells);
}

ShortName automaton_case_name(const RowFamily *family, const Rap *rap, const char *part,
                              int64_t number)
{
    return soft_of(family)->case_name(family, rap, part, number);
}

PlanWord word_of_reader(const RowFamily *family, const Rap *rap, const Ids *cells, int64_t reader,
                        int32_t word)
{
    const Automaton *automaton = automaton_of(family);
    const int32_t copy = grid_pop(&reader, automaton->copies);
    return (PlanWord){automaton, &rap->shape, cells, automaton->rule->agents->united.at[reader],
                      copy,      word};
}

ShortName word_name(const RowFamily *family, const Rap *rap, const char *part, const PlanWord *word,
                    int32_t step)
{
    const Automaton *automaton = word->automaton;
    const Shape *shape = &rap->shape;
    NameKey keys[4] = {[2] = member_key(shape, 'a', word->agent)};
    if (automaton->words.sets > 1)
        keys[0] = (NameKey){'R', word->word};
    if (step >= 0)
        keys[1] = member_key(shape, 'r', automaton_round(automaton, word->word, step));
    if (automaton->copies > 1)
        keys[3] = set_key(shape, 't', automaton->rule->tasks, word->copy);
    return rule_row_name(family, rap, part, keys);
}
