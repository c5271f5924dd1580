#include "rules/kinds.h"

#include <ctype.h>
#include <stdio.h>

/* clp's LP reader takes 100 characters, and an export may add a suffix. */
enum { LONGEST_NAME = 80, LONGEST_LABEL = 20 };

int64_t grid_size(int64_t a, int64_t b, int64_t c)
{
    return (double)a * (double)b * (double)c > (double)MAX_ID ? MAX_ID + 1 : c * b * a;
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
