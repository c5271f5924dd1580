/* A stay counts as one repeat, however long it is, so the pair's own row can only bound its rounds.
 * That is enough if a `block` covers all rounds, since it allows one stay. A block on only some
 * rounds gets a second family, which counts the repeats. For each agent and task, a column c(r)
 * from 0 to 1 says that a stay goes on from round r - 1 into r. It is 0 unless some block on that
 * pair has both rounds in one set, and
 *
 *   from      c(r) <= x(r - 1)
 *   into      c(r) <= x(r)
 *   repeats   the sum of all x - the sum of all c <= the repeats that are left. */
#include "rules/stays.h"

#include "rules/kinds.h"

static bool covers_pair(const Rule *rule, int32_t agent, int32_t task)
{
    return members_find(selection_united(rule->tasks), task) >= 0 &&
           members_find(selection_united(rule->agents), agent) >= 0;
}

static bool covers_all_rounds(const Rap *rap, const Rule *rule)
{
    return selection_is_everything(rule->rounds, rap->shape.rounds);
}

int32_t stays_most_rounds(const Rap *rap, int32_t agent, int32_t task, int32_t repeats)
{
    int32_t most = NO_MAX;
    for (int64_t at = 0; repeats > 0 && at < rap->blocks.count; at++) {
        const Rule *rule = &rap->rules.at[rap->blocks.at[at]];
        if (covers_pair(rule, agent, task))
            most = MIN(MIN(most, rap->shape.rounds),
                       covers_all_rounds(rap, rule) ? rule->max : NO_MAX);
    }
    return most == NO_MAX ? repeats : most;
}

static bool may_go_on_into(const Rap *rap, Cell cell)
{
    for (int64_t at = 0; at < rap->blocks.count; at++) {
        const Rule *rule = &rap->rules.at[rap->blocks.at[at]];
        const Memberships sets = selection_sets_of(rule->rounds, cell.round);
        for (int32_t r = 0; r < sets.count && covers_pair(rule, cell.agent, cell.task); r++)
            if (members_find(selection_set(rule->rounds, sets.at[r].set), cell.round - 1) >= 0)
                return true;
    }
    return false;
}

/* The lines of one agent in the grid: `repeats`, and then for each round r from 1 on, `from` at
 * 2 r - 1 and `into` at 2 r. */
static int64_t lines_of_agent(const Rap *rap)
{
    return 2 * rap->shape.rounds - 1;
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    const Rule *rule = family->rule;
    const int64_t first = members_find(selection_united(rule->agents), agent) * lines_of_agent(rap);
    if (first < 0)
        return;
    APPEND(*segments, segment_per_task(rule, first, 1));
    if (round > 0)
        APPEND(*segments, segment_per_task(rule, first + 2 * (int64_t)round, -1));
    if (round + 1 < rap->shape.rounds)
        APPEND(*segments, segment_per_task(rule, first + 2 * (int64_t)round + 1, -1));
}

/* A point of a grid with `lines` for each agent. Its line stands in the place of the round. */
static Cell point_of(const Rule *rule, int64_t number, int64_t lines)
{
    const int32_t task = rule->tasks->united.at[grid_pop(&number, rule->tasks->united.count)];
    const int32_t line = grid_pop(&number, lines);
    return (Cell){line, rule->agents->united.at[number], task};
}

static Cell cell_of_column(const RowFamily *family, const Rap *rap, int64_t column)
{
    Cell cell = point_of(family->rule, column, rap->shape.rounds - 1);
    cell.round++;
    return cell;
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Cell point = point_of(family->rule, row, lines_of_agent(rap));
    const int64_t pair = pair_id(&rap->shape, point.agent, point.task);
    return (Range){-INFINITY, point.round == 0 ? rap_repeats_left(rap, pair) : 0};
}

static ShortName name_of(const RowFamily *family, const Rap *rap, const char *part, Cell cell)
{
    return rule_row_name(
        family, rap, part,
        (NameKey[4]){cell.round > 0 ? member_key(&rap->shape, 'r', cell.round) : (NameKey){0},
                     member_key(&rap->shape, 'a', cell.agent),
                     member_key(&rap->shape, 't', cell.task)});
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Cell point = point_of(family->rule, row, lines_of_agent(rap));
    return name_of(family, rap,
                   point.round == 0  ? "repeats"
                   : point.round % 2 ? "from"
                                     : "into",
                   (Cell){(point.round + 1) / 2, point.agent, point.task});
}

static ShortName column_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return name_of(family, rap, "stays", cell_of_column(family, rap, column));
}

static ExtraColumn going_on(const RowFamily *family, const Rap *rap, int64_t column, Terms *terms)
{
    const Cell cell = cell_of_column(family, rap, column);
    const int64_t tasks = family->rule->tasks->united.count;
    const int64_t a = column / tasks / (rap->shape.rounds - 1);
    const int64_t repeats = a * lines_of_agent(rap) * tasks + column % tasks;
    APPEND(*terms, (Term){repeats, -1});
    APPEND(*terms, (Term){repeats + (2 * cell.round - 1) * tasks, 1});
    APPEND(*terms, (Term){repeats + 2 * tasks * cell.round, 1});
    return (ExtraColumn){0, may_go_on_into(rap, cell), true};
}

static double going_on_value(const RowFamily *family, const Rap *rap, int64_t column,
                             const Ids *cells)
{
    const Cell cell = cell_of_column(family, rap, column);
    return cells_hold(&rap->shape, cells, cell) &&
           cells_hold(&rap->shape, cells, (Cell){cell.round - 1, cell.agent, cell.task}) &&
           may_go_on_into(rap, cell);
}

RowFamily stay_repeats_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {
        list_segments, row_bounds, row_name, going_on, column_name, .column_value = going_on_value};
    const int64_t agents = covers_all_rounds(rap, rule) ? 0 : rule->agents->united.count;
    const int64_t tasks = rule->tasks->united.count;
    return (RowFamily){&methods, .rows = grid_size(agents, lines_of_agent(rap), tasks),
                       .columns = grid_size(agents, rap->shape.rounds - 1, tasks),
                       .holds_at_zero = true};
}
