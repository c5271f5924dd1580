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

NameKey member_key(const Shape *shape, char letter, int32_t member)
{
    const Names *names = letter == 'r'   ? &shape->round_names
                         : letter == 'a' ? &shape->agent_names
                                         : &shape->task_names;
    return (NameKey){letter, member, names->count > 0 ? names_at(names, member) : NULL};
}

NameKey set_key(const Shape *shape, char letter, const Selection *selection, int32_t set)
{
    if (selection->is_each)
        return member_key(shape, letter, selection->united.at[set]);
    if (selection->sets == 1)
        return (NameKey){0};
    return (NameKey){(char)toupper(letter), set, names_at(&selection->names, set)};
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
