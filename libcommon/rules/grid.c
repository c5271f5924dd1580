#include "rules/grid.h"

#include <ctype.h>
#include <stdio.h>

#include "base/sort.h"

/* clp's LP reader takes 100 characters, and an export may add a suffix. */
enum { LONGEST_NAME = 80, LONGEST_LABEL = 20 };

int64_t grid_size(int64_t a, int64_t b, int64_t c)
{
    return (double)a * (double)b * (double)c > (double)MAX_ID ? MAX_ID + 1 : c * b * a;
}

int64_t count_companies(const Rule *rule)
{
    return grid_size(rule->rounds->united.count, rule->agents->sets, rule->tasks->united.count);
}

Company company_of(const Rule *rule, int64_t number)
{
    const int32_t t = grid_pop(&number, rule->tasks->united.count);
    const int32_t set = grid_pop(&number, rule->agents->sets);
    return (Company){rule->rounds->united.at[number], set, rule->tasks->united.at[t], number, t};
}

int32_t company_size(const Rap *rap, const Rule *rule, Company company, const Ids *cells)
{
    const Members agents = selection_set(rule->agents, company.set);
    int32_t size = 0;
    for (int32_t a = 0; a < agents.count; a++)
        size += cells_hold(&rap->shape, cells, (Cell){company.round, agents.at[a], company.task});
    return size;
}

ShortName company_name(const RowFamily *family, const Rap *rap, const char *part, int64_t number)
{
    const Company company = company_of(family->rule, number);
    return rule_row_name(family, rap, part,
                         (NameKey[4]){member_key(&rap->shape, 'r', company.round),
                                      set_key(&rap->shape, 'a', family->rule->agents, company.set),
                                      member_key(&rap->shape, 't', company.task)});
}

int32_t count_tasks_held(const Shape *shape, const Ids *ids, int64_t first, Members tasks)
{
    int32_t held = 0;
    for (int64_t at = ids_lower_bound(ids->at, ids->count, first);
         at < ids->count && ids->at[at] < first + shape->tasks; at++)
        held += members_hold(tasks, (int32_t)(ids->at[at] - first));
    return held;
}

/* Neighbours of equal weight share a segment. */
static void list_weighted_tasks(const Rule *rule, Cell cell, Members tasks, int64_t row,
                                Segments *segments)
{
    const bool vary = rule->weighting && rule->weighting->selector == SELECTOR_TASKS;
    for (int32_t first = 0, end; first < tasks.count; first = end) {
        cell.task = tasks.at[first];
        const int32_t weight = rule_weight(rule, cell);
        end = vary ? first + 1 : tasks.count;
        while (end < tasks.count && rule->weighting->units.at[tasks.at[end]] == weight)
            end++;
        if (weight > 0)
            APPEND(*segments, (Segment){row, false, end - first, tasks.at + first, weight});
    }
}

void list_task_sets(const Rule *rule, int32_t round, int32_t agent, int64_t row, Segments *segments)
{
    const Selection *tasks = rule->tasks;
    if (tasks->is_each && !rule->weighting) {
        APPEND(*segments, (Segment){row, true, tasks->sets, tasks->united.at, 1});
        return;
    }
    for (int32_t set = 0; set < tasks->sets; set++)
        list_weighted_tasks(rule, (Cell){round, agent}, selection_set(tasks, set), row + set,
                            segments);
}

double sum_held(const Rap *rap, const Rule *rule, Sets sets, const Ids *cells)
{
    const Members rounds = selection_set(rule->rounds, sets.rounds);
    const Members agents = selection_set(rule->agents, sets.agents);
    const Members tasks = selection_set(rule->tasks, sets.tasks);
    double held = 0;
    for (int32_t r = 0; r < rounds.count; r++) {
        for (int32_t a = 0; a < agents.count; a++) {
            Cell cell = {rounds.at[r], agents.at[a], 0};
            const int64_t first = cell_id(&rap->shape, cell);
            for (int64_t at = ids_lower_bound(cells->at, cells->count, first);
                 at < cells->count && cells->at[at] < first + rap->shape.tasks; at++) {
                cell.task = (int32_t)(cells->at[at] - first);
                held += members_hold(tasks, cell.task) ? rule_weight(rule, cell) : 0;
            }
        }
    }
    return held;
}

/* The members' weights, or ones if another selector has them: their sum, or the greatest. */
static double weigh(const Rule *rule, RuleSelector selector, Members members, bool adds_up)
{
    if (!rule->weighting || rule->weighting->selector != selector)
        return adds_up ? members.count : 1;
    double total = 0;
    for (int32_t at = 0; at < members.count; at++) {
        const double weight = rule->weighting->units.at[members.at[at]];
        total = adds_up ? total + weight : fmax(total, weight);
    }
    return total;
}

double most_held(const Rap *rap, const Rule *rule, Sets sets)
{
    return weigh(rule, SELECTOR_ROUNDS, selection_set(rule->rounds, sets.rounds), true) *
           weigh(rule, SELECTOR_AGENTS, selection_set(rule->agents, sets.agents), true) *
           weigh(rule, SELECTOR_TASKS, selection_set(rule->tasks, sets.tasks),
                 rap->load_max != NULL);
}

ShortName sets_name(const RowFamily *family, const Rap *rap, const char *part, Sets sets)
{
    const Rule *rule = family->rule;
    return rule_row_name(family, rap, part,
                         (NameKey[4]){set_key(&rap->shape, 'r', rule->rounds, sets.rounds),
                                      set_key(&rap->shape, 'a', rule->agents, sets.agents),
                                      set_key(&rap->shape, 't', rule->tasks, sets.tasks)});
}

bool has_several_tasks(const Rap *rap, const Rule *rule, const Selection *rounds)
{
    const Members agents = selection_united(rule->agents);
    for (int64_t r = 0; rap->load_max && r < rounds->united.count; r++)
        for (int32_t a = 0; a < agents.count; a++)
            if (rap_takes_several(rap, agent_row(&rap->shape, rounds->united.at[r], agents.at[a])))
                return true;
    return false;
}

NameKey member_key(const Shape *shape, char letter, int32_t member)
{
    const Names *names = letter == 'r'   ? &shape->round_names
                         : letter == 'a' ? &shape->agent_names
                                         : &shape->task_names;
    return (NameKey){letter, member, member < names->count ? names_at(names, member) : NULL};
}

NameKey set_key(const Shape *shape, char letter, const Selection *selection, int32_t set)
{
    if (selection->is_each)
        return member_key(shape, letter, selection->united.at[set]);
    if (selection->sets == 1)
        return (NameKey){0};
    return (NameKey){(char)toupper(letter), set, names_at(&selection->names, set)};
}

NameKey place_key(const Shape *shape, char letter, const Selection *selection, int32_t place)
{
    const NameKey key = member_key(shape, letter, selection->members.at[place]);
    if (selection->members.count == selection->united.count)
        return key;
    return (NameKey){letter == 'r' ? 'p' : 'q', place, key.label};
}

/* Keeps the ASCII letters and digits. Returns the new length. */
static int append_label(ShortName *name, int length, const char *label)
{
    const int dot = length, end = MIN(dot + 1 + LONGEST_LABEL, LONGEST_NAME);
    name->text[length++] = '.';
    for (const uint8_t *at = (const uint8_t *)label; *at && length < end; at++)
        if (*at < 0x80 && isalnum(*at))
            name->text[length++] = (char)*at;
    length = length == dot + 1 ? dot : length;
    name->text[length] = '\0';
    return length;
}

ShortName rule_row_name(const RowFamily *family, const Rap *rap, const char *part,
                        const NameKey keys[4])
{
    ShortName name;
    int length = sprintf(name.text, "%s%d%s%s", rule_kind_names[family->rule->kind],
                         (int)(family->rule - rap->rules.at) + 1, *part ? "_" : "", part);
    for (const NameKey *key = keys; key < keys + 4; key++)
        if (key->letter)
            length += sprintf(name.text + length, "_%c%d", key->letter, key->number + 1);
    for (const NameKey *key = keys; key < keys + 4; key++)
        if (key->label)
            length = append_label(&name, length, key->label);
    return name;
}
