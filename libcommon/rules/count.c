/* The rule `count`. For each set of rounds, of agents and of tasks there is a row
 *
 *   min <= the sum of their cells + short - over <= max.
 *
 * Only a soft count has the columns `short` and `over`, which cost its penalty. */
#include "base/sort.h"
#include "rules/kinds.h"

typedef struct {
    int32_t rounds, agents, tasks;
} Sets;

static Sets sets_of_row(const Rule *rule, int64_t row)
{
    const int32_t tasks = grid_pop(&row, rule->tasks->sets);
    const int32_t agents = grid_pop(&row, rule->agents->sets);
    return (Sets){(int32_t)row, agents, tasks};
}

static void list_task_sets(const Rule *rule, int64_t line, Segments *segments)
{
    if (rule->tasks->is_each) {
        APPEND(*segments, segment_per_task(rule, line, 1));
        return;
    }
    for (int32_t set = 0; set < rule->tasks->sets; set++) {
        const Members tasks = selection_set(rule->tasks, set);
        APPEND(*segments,
               (Segment){line * rule->tasks->sets + set, false, tasks.count, tasks.at, 1});
    }
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Memberships agents = selection_sets_of(rule->agents, agent);
    const Memberships rounds = selection_sets_of(rule->rounds, round);
    for (int32_t r = 0; r < rounds.count; r++)
        for (int32_t a = 0; a < agents.count; a++)
            list_task_sets(rule, (int64_t)rounds.at[r].set * rule->agents->sets + agents.at[a].set,
                           segments);
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap, (void)row;
    const Rule *rule = family->rule;
    return (Range){rule->min > 0 ? (double)rule->min : -INFINITY,
                   rule->max < NO_MAX ? (double)rule->max : INFINITY};
}

static ShortName name_of(const RowFamily *family, const Rap *rap, const char *part, int64_t row)
{
    const Rule *rule = family->rule;
    const Sets sets = sets_of_row(rule, row);
    return rule_row_name(family, rap, part,
                         (NameKey[4]){set_key(&rap->shape, 'r', rule->rounds, sets.rounds),
                                      set_key(&rap->shape, 'a', rule->agents, sets.agents),
                                      set_key(&rap->shape, 't', rule->tasks, sets.tasks)});
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    return name_of(family, rap, "", row);
}

/* The columns are each row's `short`, if there is a min, and then each row's `over`. */
static bool is_short(const RowFamily *family, int64_t column)
{
    return family->rule->min > 0 && column < family->rows;
}

static ExtraColumn slack(const RowFamily *family, const Rap *rap, int64_t column, Terms *terms)
{
    const Rule *rule = family->rule;
    APPEND(*terms, (Term){column % family->rows, is_short(family, column) ? 1 : -1});
    if (is_short(family, column))
        return (ExtraColumn){rule->penalty, rule->min, true};
    const Sets sets = sets_of_row(rule, column % family->rows);
    const double most = (double)selection_set(rule->rounds, sets.rounds).count *
                        selection_set(rule->agents, sets.agents).count *
                        (rap->load_max ? selection_set(rule->tasks, sets.tasks).count : 1);
    return (ExtraColumn){rule->penalty, fmax(most - rule->max, 0), true};
}

static ShortName slack_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return name_of(family, rap, is_short(family, column) ? "short" : "over", column % family->rows);
}

static double slack_value(const RowFamily *family, const Rap *rap, int64_t column, const Ids *cells)
{
    const Rule *rule = family->rule;
    const Sets sets = sets_of_row(rule, column % family->rows);
    const Members rounds = selection_set(rule->rounds, sets.rounds);
    const Members agents = selection_set(rule->agents, sets.agents);
    const Members tasks = selection_set(rule->tasks, sets.tasks);
    double held = 0;
    for (int32_t r = 0; r < rounds.count; r++) {
        for (int32_t a = 0; a < agents.count; a++) {
            const int64_t first = cell_id(&rap->shape, (Cell){rounds.at[r], agents.at[a], 0});
            for (int64_t at = ids_lower_bound(cells->at, cells->count, first);
                 at < cells->count && cells->at[at] < first + rap->shape.tasks; at++)
                held += members_find(tasks, (int32_t)(cells->at[at] - first)) >= 0;
        }
    }
    return fmax(0, is_short(family, column) ? rule->min - held : held - rule->max);
}

RowFamily count_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {
        list_segments, row_bounds, row_name, slack, slack_name, .column_value = slack_value};
    (void)rap;
    const int limits = (rule->min > 0) + (rule->max < NO_MAX);
    const int64_t rows = limits == 0 || (rule->is_soft && rule->penalty == 0)
                             ? 0
                             : grid_size(rule->rounds->sets, rule->agents->sets, rule->tasks->sets);
    return (RowFamily){&methods, .rows = rows, .columns = rule->is_soft ? rows * limits : 0,
                       .holds_at_zero = rule->min == 0};
}
