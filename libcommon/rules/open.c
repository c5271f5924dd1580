/* The rule `open`. For each round, set of agents and task there is a switch y from 0 to 1, and
 *
 *   least   the sum of the set's cells >= min y
 *   most    the sum of the set's cells <= U y, where U is the most that the task can take of them
 *   member  each one of those cells <= y.
 *
 * The members' rows follow from `most` for integers, but they make the LP much tighter, as in
 * the strong formulation of facility location. A soft rule has a case for each switch, whose
 * slacks lie in `least` and `most`. */
#include "rules/grid.h"
#include "rules/judge.h"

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

static int64_t row_of(const Rule *rule, Company company, int64_t line)
{
    return (company.r * lines_in_round(rule) + line) * rule->tasks->united.count + company.t;
}

/* The most agents of the set that the task has room for. */
static int32_t room_for(const Rap *rap, const Rule *rule, Company company)
{
    return MIN(rap->task_max[company.round * rap->shape.tasks + company.task],
               selection_set(rule->agents, company.set).count);
}

/* A hard rule keeps a task closed that cannot reach the min, and then U does not matter. */
static ExtraColumn switch_column(const RowFamily *family, const Rap *rap, int64_t column,
                                 Terms *terms)
{
    const Rule *rule = family->rule;
    const Company y = company_of(rule, column);
    const int64_t sets = rule->agents->sets;
    const int32_t least = MAX(rule->min, 1), most = MIN(rule->max, room_for(rap, rule, y));
    APPEND(*terms, (Term){row_of(rule, y, y.set), -least});
    if (most > 0 || !rule->is_soft)
        APPEND(*terms, (Term){row_of(rule, y, sets + y.set), -MAX(most, 1)});
    for (int32_t place = selection_start(rule->agents, y.set); place < rule->agents->end.at[y.set];
         place++)
        APPEND(*terms, (Term){row_of(rule, y, 2 * sets + place), -1});
    return (ExtraColumn){0, rule->is_soft || least <= most, true};
}

static ShortName switch_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return company_name(family, rap, "runs", column);
}

static double switch_value(const RowFamily *family, const Rap *rap, int64_t column,
                           const Ids *cells)
{
    return company_size(rap, family->rule, company_of(family->rule, column), cells) > 0;
}

void open_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds,
                                             row_name,      switch_column,
                                             switch_name,   .column_value = switch_value};
    (void)rap;
    const int64_t rows =
        grid_size(rule->rounds->united.count, lines_in_round(rule), rule->tasks->united.count);
    if (!open_why_vacuous(rule))
        APPEND(*families, (RowFamily){&methods, .rows = rows, .columns = count_companies(rule),
                                      .holds_at_zero = true});
}

RuleCases open_cases(const RowFamily *family)
{
    return (RuleCases){family->columns, family->rule->min > 1, family->rule->max < NO_MAX};
}

double open_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                  Terms *terms)
{
    const Rule *rule = family->rule;
    const Company y = company_of(rule, number);
    if (is_short) {
        APPEND(*terms, (Term){row_of(rule, y, y.set), 1});
        return rule->min - 1;
    }
    APPEND(*terms, (Term){row_of(rule, y, (int64_t)rule->agents->sets + y.set), -1});
    return room_for(rap, rule, y) - rule->max;
}

double open_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    const int32_t size = company_size(rap, family->rule, company_of(family->rule, number), cells);
    return size > 0 ? excess_over_limits(family->rule, size) : 0;
}

ShortName open_case_name(const RowFamily *family, const Rap *rap, const char *part, int64_t number)
{
    return company_name(family, rap, part, number);
}

void open_judge(RuleCheck *check)
{
    for (Tally tally = tally_companies(check); tally_next(&tally);) {
        const int32_t limit = missed_limit(check->rule, tally.members.count);
        if (limit < 0)
            continue;
        Breach breach = company_breach(check, &tally);
        breach.limit = limit;
        record_breach(check, &breach, llabs(tally.members.count - limit));
    }
}

Sentence open_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    const Sentence runs =
        sentence("%s: %s runs with %s", who->rounds.text, who->tasks.text, who->agents.text);
    if (rap->rules.at[breach->rule].is_soft)
        return sentence("%s, %s", runs.text,
                        missed_limit_text(&rap->rules.at[breach->rule], breach).text);
    return sentence("%s, but takes nobody or at %s %.0f", runs.text,
                    breach->amount < breach->limit ? "least" : "most", breach->limit);
}

const char *open_why_vacuous(const Rule *rule)
{
    return rule->min <= 1 && rule->max == NO_MAX ? "it has no min above 1 and no max" : NULL;
}
