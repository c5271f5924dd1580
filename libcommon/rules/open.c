/* The rule `open`. For each round, set of agents and task there is a switch y from 0 to 1, and
 *
 *   least   the sum of the set's cells >= min y
 *   most    the sum of the set's cells <= U y, where U is the most that the task can take of them
 *   member  each one of those cells <= y.
 *
 * The members' rows follow from `most` for whole numbers, but they make the LP much tighter, as in
 * the strong formulation of facility location. */
#include "rules/kinds.h"

/* The lines of one round in the grid: each set's `least`, each set's `most`, and each member's. */
static int64_t lines_in_round(const Rule *rule)
{
    return 2 * (int64_t)rule->agents->sets + rule->agents->members.count;
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Memberships agents = selection_sets_of(rule->agents, agent);
    const int64_t r = members_find(selection_united(rule->rounds), round);
    const int64_t first = r * lines_in_round(rule), sets = rule->agents->sets;
    for (int32_t a = 0; r >= 0 && a < agents.count; a++) {
        APPEND(*segments, segment_per_task(rule, first + agents.at[a].set, 1));
        APPEND(*segments, segment_per_task(rule, first + sets + agents.at[a].set, 1));
        APPEND(*segments, segment_per_task(rule, first + 2 * sets + agents.at[a].place, 1));
    }
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    const Rule *rule = family->rule;
    const bool is_least =
        row / rule->tasks->united.count % lines_in_round(rule) < rule->agents->sets;
    return is_least ? (Range){0, INFINITY} : (Range){-INFINITY, 0};
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Rule *rule = family->rule;
    const Selection *agents = rule->agents;
    const int32_t task = rule->tasks->united.at[grid_pop(&row, rule->tasks->united.count)];
    const int32_t line = grid_pop(&row, lines_in_round(rule)), place = line - 2 * agents->sets;
    const int32_t set = place < 0 ? line % agents->sets : selection_set_at(agents, place);
    return rule_row_name(family, rap,
                         place >= 0            ? "member"
                         : line < agents->sets ? "least"
                                               : "most",
                         (NameKey[4]){member_key(&rap->shape, 'r', rule->rounds->united.at[row]),
                                      set_key(&rap->shape, 'a', agents, set),
                                      place < 0
                                          ? (NameKey){0}
                                          : member_key(&rap->shape, 'a', agents->members.at[place]),
                                      member_key(&rap->shape, 't', task)});
}

typedef struct {
    int32_t round, set, task;
    int64_t first_row; /* the task's, in the round's first line */
} Switch;

static Switch switch_of(const Rule *rule, int64_t column)
{
    const int64_t tasks = rule->tasks->united.count;
    const int32_t t = grid_pop(&column, tasks), set = grid_pop(&column, rule->agents->sets);
    return (Switch){rule->rounds->united.at[column], set, rule->tasks->united.at[t],
                    column * lines_in_round(rule) * tasks + t};
}

static ExtraColumn switch_column(const RowFamily *family, const Rap *rap, int64_t column,
                                 Terms *terms)
{
    const Rule *rule = family->rule;
    const Switch y = switch_of(rule, column);
    const int64_t tasks = rule->tasks->united.count, sets = rule->agents->sets;
    const int32_t start = selection_start(rule->agents, y.set), end = rule->agents->end.at[y.set];
    const int32_t places = rap->task_max[y.round * rap->shape.tasks + y.task];
    const int32_t least = MAX(rule->min, 1), most = MIN(MIN(rule->max, places), end - start);
    APPEND(*terms, (Term){y.first_row + y.set * tasks, -least});
    APPEND(*terms, (Term){y.first_row + (sets + y.set) * tasks, -MAX(most, 1)});
    for (int32_t place = start; place < end; place++)
        APPEND(*terms, (Term){y.first_row + (2 * sets + place) * tasks, -1});
    return (ExtraColumn){0, least <= most, true};
}

static ShortName switch_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    const Switch y = switch_of(family->rule, column);
    return rule_row_name(family, rap, "runs",
                         (NameKey[4]){member_key(&rap->shape, 'r', y.round),
                                      set_key(&rap->shape, 'a', family->rule->agents, y.set),
                                      member_key(&rap->shape, 't', y.task)});
}

static double switch_value(const RowFamily *family, const Rap *rap, int64_t column,
                           const Ids *cells)
{
    const Switch y = switch_of(family->rule, column);
    const Members agents = selection_set(family->rule->agents, y.set);
    for (int32_t a = 0; a < agents.count; a++)
        if (cells_hold(&rap->shape, cells, (Cell){y.round, agents.at[a], y.task}))
            return 1;
    return 0;
}

RowFamily open_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds,
                                             row_name,      switch_column,
                                             switch_name,   .column_value = switch_value};
    (void)rap;
    const int64_t rounds = rule->min > 1 || rule->max < NO_MAX ? rule->rounds->united.count : 0;
    const int64_t tasks = rule->tasks->united.count;
    return (RowFamily){&methods, .rows = grid_size(rounds, lines_in_round(rule), tasks),
                       .columns = grid_size(rounds, rule->agents->sets, tasks),
                       .holds_at_zero = true};
}
