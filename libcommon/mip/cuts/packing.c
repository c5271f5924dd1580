#include "mip/cuts/packing.h"

#include <string.h>

enum { MOST_WORK = 100000, NO_GROUP = -1 };

static int32_t group_of(const Packing *p, int32_t literal)
{
    return p->knapsacks->group[literal_column(p->knapsacks, literal)];
}

static bool goes_before(const Packing *p, int32_t a, int32_t b)
{
    const int32_t left = group_of(p, p->item[a].literal), right = group_of(p, p->item[b].literal);
    return left != right ? left < right : p->item[a].value > p->item[b].value;
}

void packing_arrange(Packing *p)
{
    int32_t count = 0;
    for (int32_t item = 0; item < p->items; item++) {
        if (p->item[item].value == 0)
            continue;
        int32_t at = count++;
        for (; at > 0 && goes_before(p, item, p->order[at - 1]); at--)
            p->order[at] = p->order[at - 1];
        p->order[at] = item;
    }
    p->groups = 0;
    for (int32_t at = 0, last = NO_GROUP; at < count; at++) {
        const int32_t group = group_of(p, p->item[p->order[at]].literal);
        if (group != last)
            p->group_start[p->groups++] = at;
        last = group;
    }
    p->group_start[p->groups] = count;
    p->work += 4 * (int64_t)p->items;
}

static inline void add_sizes(Packing *p, int32_t literal, double sign)
{
    const KnapsackRows *k = p->knapsacks;
    for (int64_t at = k->size_start[literal]; at < k->size_start[literal + 1]; at++)
        p->room[k->size[at].knapsack] -= sign * k->size[at].amount;
}

static inline bool fits(Packing *p, int32_t literal)
{
    const KnapsackRows *k = p->knapsacks;
    p->work += 4 + k->size_start[literal + 1] - k->size_start[literal];
    for (int64_t at = k->size_start[literal]; at < k->size_start[literal + 1]; at++)
        if (k->size[at].amount > p->room[k->size[at].knapsack])
            return false;
    return true;
}

static bool can_gain(const Packing *p, double most)
{
    return most > p->best && p->best < p->enough && p->work < p->last_work;
}

static void pack_from(Packing *p, int32_t group, int32_t length, double value)
{
    if (value > p->best) {
        p->best = value;
        p->best_length = length;
        memcpy(p->best_path, p->path, (size_t)length * sizeof *p->path);
    }
    for (; group < p->groups && can_gain(p, value + p->rest[group]); group++) {
        for (int32_t at = p->group_start[group];
             group != p->closed_group && at < p->group_start[group + 1]; at++) {
            const Item *item = &p->item[p->order[at]];
            if (!can_gain(p, value + item->value + p->rest[group + 1]))
                break;
            if (!fits(p, item->literal))
                continue;
            p->path[length] = p->order[at];
            add_sizes(p, item->literal, 1);
            pack_from(p, group + 1, length + 1, value + item->value);
            add_sizes(p, item->literal, -1);
        }
    }
}

double packing_solve(Packing *p, int32_t literal, double enough)
{
    p->best = p->best_length = 0;
    if (literal != NO_LITERAL && !fits(p, literal))
        return 0;
    p->closed_group = NO_GROUP;
    p->rest[p->groups] = 0;
    for (int32_t group = p->groups - 1; group >= 0; group--) {
        const Item *first = &p->item[p->order[p->group_start[group]]];
        if (literal != NO_LITERAL && group_of(p, first->literal) == group_of(p, literal))
            p->closed_group = group;
        p->rest[group] = p->rest[group + 1] + (group == p->closed_group ? 0 : first->value);
    }
    p->enough = enough;
    p->last_work = p->work + MOST_WORK;
    if (literal != NO_LITERAL)
        add_sizes(p, literal, 1);
    pack_from(p, 0, 0, 0);
    if (literal != NO_LITERAL)
        add_sizes(p, literal, -1);
    return p->work < p->last_work ? p->best : INFINITY;
}

static bool group_is_free(const Packing *p, int32_t literal)
{
    for (int32_t at = 0; at < p->best_length; at++)
        if (group_of(p, p->item[p->best_path[at]].literal) == group_of(p, literal))
            return false;
    return true;
}

void packing_fill_up(Packing *p)
{
    memset(p->is_packed, 0, (size_t)p->items);
    for (int32_t at = 0; at < p->best_length; at++)
        add_sizes(p, p->item[p->best_path[at]].literal, 1);
    for (int32_t item = 0; item < p->items; item++) {
        if (group_is_free(p, p->item[item].literal) && fits(p, p->item[item].literal)) {
            add_sizes(p, p->item[item].literal, 1);
            p->best_path[p->best_length++] = item;
        }
    }
    for (int32_t at = 0; at < p->best_length; at++) {
        add_sizes(p, p->item[p->best_path[at]].literal, -1);
        p->is_packed[p->best_path[at]] = true;
    }
}
