/* The rule `apart`. For each round, set of agents and task, the sum of their cells is at most 1.
 * Each row is one case of a soft rule, and each agent beyond the first is a miss. */
#include "rules/grid.h"
#include "rules/judge.h"

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Memberships agents = selection_sets_of(rule->agents, agent);
    const int64_t r = members_find(selection_united(rule->rounds), round);
    for (int32_t a = 0; r >= 0 && a < agents.count; a++)
        APPEND(*segments, segment_per_task(rule, r * rule->agents->sets + agents.at[a].set, 1));
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)family, (void)rap, (void)row;
    return (Range){-INFINITY, 1};
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    return company_name(family, rap, "", row);
}

void apart_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds, row_name};
    (void)rap;
    APPEND(*families, (RowFamily){&methods, .rows = count_companies(rule), .holds_at_zero = true});
}

RuleCases apart_cases(const RowFamily *family)
{
    return (RuleCases){family->rows, .may_be_over = true};
}

double apart_slack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                   Terms *terms)
{
    (void)rap, (void)is_short;
    APPEND(*terms, (Term){number, -1});
    return selection_set(family->rule->agents, company_of(family->rule, number).set).count - 1;
}

double apart_excess(const RowFamily *family, const Rap *rap, int64_t number, const Ids *cells)
{
    return fmax(company_size(rap, family->rule, company_of(family->rule, number), cells) - 1, 0);
}

ShortName apart_case_name(const RowFamily *family, const Rap *rap, const char *part, int64_t number)
{
    return company_name(family, rap, part, number);
}

void apart_judge(RuleCheck *check)
{
    for (Tally tally = tally_companies(check); tally_next(&tally);) {
        if (tally.members.count == 1)
            continue;
        Breach breach = company_breach(check, &tally);
        breach.limit = 1;
        record_breach(check, &breach, tally.members.count - 1);
    }
}

Sentence apart_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    (void)rap, (void)breach;
    return sentence("%s: %s share %s", who->rounds.text, who->agents.text, who->tasks.text);
}

const char *apart_why_vacuous(const Rule *rule)
{
    return why_vacuous_without_company(rule);
}
