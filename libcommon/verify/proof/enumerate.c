#include "verify/proof/enumerate.h"

#include "base/error.h"
#include "base/sort.h"

/* A step may take about a second. Each group is a level of recursion. A visit is an option that is
 * tried or weighed, or an entry that is read, or so many sizes or groups that are gone through. */
enum { MOST_VISITS = 100000000, MOST_GROUPS = 2000, ITEMS_PER_VISIT = 16, NONE = -1 };

static const int64_t impossible = INT64_MIN / 2;

/* The columns from `first` up to `end`, of which at most one is 1. */
typedef struct {
    int32_t first, end;
    bool needs_one;
    int32_t first_option, options;
    int64_t best; /* the most that it and the later groups can add, if the earlier take no room */
} Group;

/* That a column is 1; or, with NONE, that no column of the group is which the sum lists. */
typedef struct {
    int32_t group, column;
    int64_t value;
    int32_t first_size, sizes;
} Option;

typedef struct {
    int32_t knapsack, next;
    int64_t amount;
} Size;

typedef struct {
    const Rap *rap;
    const ProofNode *node;
    LIST(Group) groups;
    LIST(Option) options; /* by group, and each group's by falling value */
    LIST(Size) sizes;
    Ids room;
    int64_t best, visits;
} Enumeration;

/* A power of two that takes this magnitude to below 2^60. */
static double scale_for(double magnitude)
{
    return ldexp(1, 58 - ilogb(fmax(magnitude, 1e-200)));
}

static int64_t scaled_down(double value, double scale)
{
    const double scaled = value * scale;
    const int64_t cut = (int64_t)scaled;
    return cut - ((double)cut > scaled || (scaled == 0 && value < 0));
}

static Group group_of(const Enumeration *e, int32_t column)
{
    const Shape *shape = &e->rap->shape;
    const ProofMatrix *m = e->node->matrix;
    const int64_t line = m->column_id.at[column] / shape->tasks, first_id = line * shape->tasks;
    Group group = {column, column + 1};
    if (line >= shape_lines(shape) || rap_takes_several(e->rap, line))
        return group;
    while (group.first > 0 && m->column_id.at[group.first - 1] >= first_id)
        group.first--;
    while (group.end < m->column_id.count && m->column_id.at[group.end] < first_id + shape->tasks)
        group.end++;
    const int64_t row = ids_find(m->row_id.at, m->row_id.count, line);
    group.needs_one = row >= 0 && e->node->activity.at[row].lower >= 1;
    return group;
}

static int32_t find_group(const Enumeration *e, int32_t column)
{
    for (int32_t at = (int32_t)e->groups.count - 1; at >= 0; at--)
        if (e->groups.at[at].first <= column && column < e->groups.at[at].end)
            return at;
    return NONE;
}

static int by_group_and_value(const void *left, const void *right)
{
    const Option *a = left, *b = right;
    return a->group != b->group   ? a->group - b->group
           : a->value != b->value ? (a->value < b->value) - (a->value > b->value)
                                  : a->column - b->column;
}

/* The groups are searched in the order in which the sum first names them. */
static bool list_options(Enumeration *e, const NodeSum *sum, double scale)
{
    for (const Entry *entry = sum->listed.at; entry < sum->listed.at + sum->listed.count; entry++) {
        const int32_t column = (int32_t)entry->id;
        const Range x = e->node->x.at[column];
        if (!e->node->matrix->is_integer.at[column] || x.lower != 0 || x.upper != 1)
            return FAIL("it has a column that is not 0 or 1");
        if (find_group(e, column) == NONE)
            APPEND(e->groups, group_of(e, column));
        if (e->groups.count > MOST_GROUPS)
            return FAIL("it has more than %d groups of columns", MOST_GROUPS);
        const int32_t group = find_group(e, column);
        APPEND(e->options, (Option){group, column, -scaled_down(-entry->value, scale), NONE});
        e->groups.at[group].options++;
    }
    for (int32_t at = 0, first = 0; at < e->groups.count; at++) {
        Group *g = &e->groups.at[at];
        if (!g->needs_one || g->options < g->end - g->first) {
            APPEND(e->options, (Option){at, NONE, 0, NONE});
            g->options++;
        }
        g->first_option = first;
        first += g->options;
    }
    qsort(RESERVE(e->options, 1), (size_t)e->options.count, sizeof(Option), by_group_and_value);
    return true;
}

/* A group's entries in the row at hand, and what turns each into an integer. */
typedef struct {
    const int32_t *column;
    const double *value;
    int32_t count;
    double sign, scale;
} Run;

static int64_t least_of_run(const Enumeration *e, const Group *g, Run run)
{
    if (g->end - g->first == 1 && !g->needs_one) {
        const double a = run.sign * run.value[0];
        const Range x = e->node->x.at[g->first];
        return scaled_down(product_down(a, a > 0 ? x.lower : x.upper), run.scale);
    }
    double least = g->needs_one && run.count == g->end - g->first ? INFINITY : 0;
    for (int32_t at = 0; at < run.count; at++)
        least = MIN(least, run.sign * run.value[at]);
    return scaled_down(least, run.scale);
}

/* An option that stands for unlisted columns takes no room, since it may be the lightest. */
static void add_sizes(Enumeration *e, const Group *g, Run run, int64_t least)
{
    const bool lists_all = g->options == g->end - g->first + 1;
    for (int32_t number = g->first_option; number < g->first_option + g->options; number++) {
        Option *option = &e->options.at[number];
        const int32_t at = indices_find(run.column, run.count, option->column);
        const int64_t amount =
            (at < 0 ? 0 : scaled_down(run.sign * run.value[at], run.scale)) - least;
        if (amount > 0 && (option->column != NONE || lists_all)) {
            APPEND(e->sizes, (Size){(int32_t)e->room.count, option->first_size, amount});
            option->first_size = (int32_t)e->sizes.count - 1;
            option->sizes++;
        }
    }
}

/* For the inequality sign * the row's activity <= limit. */
static void add_knapsack(Enumeration *e, int64_t row, double sign, double limit)
{
    const ProofMatrix *m = e->node->matrix;
    const int64_t begin = row_begin(m, row), end = m->row_end.at[row];
    double magnitude = fabs(limit), most = 0;
    for (int64_t at = begin; at < end; at++) {
        const double term = sign * m->value.at[at] * e->node->x.at[m->column.at[at]].upper;
        magnitude += fabs(term);
        most += MAX(term, 0);
    }
    e->visits += end - begin;
    if (most < limit || !(magnitude < 1e250))
        return;
    const double scale = scale_for(magnitude);
    int64_t room = scaled_down(limit, scale);
    for (int64_t at = begin; at < end;) {
        const int32_t number = find_group(e, m->column.at[at]);
        const Group g = number == NONE ? group_of(e, m->column.at[at]) : e->groups.at[number];
        Run run = {m->column.at + at, m->value.at + at, 0, sign, scale};
        for (; at < end && m->column.at[at] < g.end; at++)
            run.count++;
        const int64_t least = least_of_run(e, &g, run);
        room -= least;
        e->visits += e->groups.count / ITEMS_PER_VISIT + g.options;
        if (number != NONE)
            add_sizes(e, &g, run, least);
    }
    APPEND(e->room, room);
    e->best = room < 0 ? impossible : e->best;
}

/* An option that takes no room is as good as any that is worth no more. A slack that costs nothing
 * is so left with one option, and does not double the search. */
static void drop_dominated(Enumeration *e, Group *g)
{
    Option *option = e->options.at + g->first_option;
    int32_t roomless = 0, better = 0;
    while (roomless < g->options && option[roomless].sizes > 0)
        roomless++;
    if (roomless == g->options)
        return;
    while (option[better].value > option[roomless].value)
        better++;
    option[better] = option[roomless];
    g->options = better + 1;
}

static bool fits(const Enumeration *e, const Option *option)
{
    for (int32_t at = option->first_size; at != NONE; at = e->sizes.at[at].next)
        if (e->sizes.at[at].amount > e->room.at[e->sizes.at[at].knapsack])
            return false;
    return true;
}

static void pack(Enumeration *e, const Option *option, int64_t times)
{
    for (int32_t at = option->first_size; at != NONE; at = e->sizes.at[at].next)
        e->room.at[e->sizes.at[at].knapsack] -= times * e->sizes.at[at].amount;
}

/* Raises `best` to the most that the groups from this one on can make of the value. */
static void search(Enumeration *e, int32_t group, int64_t value)
{
    if (group == e->groups.count) {
        e->best = MAX(e->best, value);
        return;
    }
    const Group *g = &e->groups.at[group];
    const int64_t rest = group + 1 < e->groups.count ? g[1].best : 0;
    for (const Option *option = e->options.at + g->first_option, *end = option + g->options;
         option < end && value + option->value + rest > e->best && ++e->visits < MOST_VISITS;
         option++) {
        e->visits += option->sizes / ITEMS_PER_VISIT;
        if (!fits(e, option))
            continue;
        pack(e, option, 1);
        search(e, group + 1, value + option->value);
        pack(e, option, -1);
    }
}

/* Solves for the last group, then for the last two, and so on, so that each answer bounds the next
 * search (Verfaillie, Lemaitre and Schiex, "Russian doll search", 1996). */
static bool can_exceed(Enumeration *e, int64_t limit)
{
    for (int32_t group = (int32_t)e->groups.count - 1; group > 0; group--) {
        Group *g = &e->groups.at[group];
        const Option *first = e->options.at + g->first_option;
        if (first->value == 0 && first[g->options - 1].value == 0) {
            g->best = group + 1 < e->groups.count ? g[1].best : 0;
            continue;
        }
        e->best = impossible;
        search(e, group, 0);
        if (e->best == impossible)
            return false;
        g->best = e->best;
    }
    e->best = limit;
    search(e, 0, 0);
    return e->best > limit;
}

bool node_enumerate(const Rap *rap, const ProofNode *node, EntrySpan rows, const NodeSum *sum,
                    double limit, int64_t *work)
{
    const Ids *ids = &node->matrix->row_id;
    double magnitude = fabs(limit);
    for (int64_t at = 0; at < sum->listed.count; at++)
        magnitude += fabs(sum->listed.at[at].value);
    const double scale = scale_for(magnitude);
    Enumeration e = {rap, node};
    bool holds = list_options(&e, sum, scale);
    for (int64_t at = 0; holds && at < rows.count && e.visits < MOST_VISITS; at++) {
        const int64_t row = ids_find(ids->at, ids->count, rows.at[at].id);
        if (row >= 0 && node->activity.at[row].upper < INFINITY)
            add_knapsack(&e, row, 1, node->activity.at[row].upper);
        if (row >= 0 && node->activity.at[row].lower > -INFINITY)
            add_knapsack(&e, row, -1, -node->activity.at[row].lower);
    }
    for (int64_t at = 0; holds && at < e.groups.count; at++)
        drop_dominated(&e, &e.groups.at[at]);
    if (holds && e.best != impossible && can_exceed(&e, scaled_down(limit, scale)))
        holds = FAIL("its rows allow values that break it");
    else if (holds && e.visits >= MOST_VISITS)
        holds = FAIL("it would take too long to try all the values");
    *work += e.visits;
    free(e.groups.at);
    free(e.options.at);
    free(e.sizes.at);
    free(e.room.at);
    return holds;
}
