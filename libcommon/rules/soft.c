/* A soft rule has the rows and columns that its kind gives it, and then slack columns: one `short`
 * for each of its cases, if they can fall short, and one `over` for each, if they can go over. A
 * slack is an integer that counts misses, and each unit of it costs the penalty. With weights
 * it counts their units, each at its share of the penalty. The kind says which rows a slack eases,
 * how large it can get, and what it is in a given plan. */
#include "rules/soft.h"

#include "rules/kinds.h"

typedef struct {
    RowFamily inner;
    RuleCases cases;
} SoftRule;

static const RowFamily *inner_of(const RowFamily *family)
{
    return &((const SoftRule *)family->data)->inner;
}

typedef struct {
    int64_t number; /* of its case */
    bool is_short;
} Slack;

static Slack slack_of(const RowFamily *family, int64_t column)
{
    const SoftRule *soft = family->data;
    const int64_t place = column - soft->inner.columns;
    return (Slack){place % soft->cases.count,
                   soft->cases.may_be_short && place < soft->cases.count};
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    const RowFamily *inner = inner_of(family);
    inner->methods->list_segments(inner, rap, round, agent, segments);
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    const RowFamily *inner = inner_of(family);
    return inner->methods->row_bounds(inner, rap, row);
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const RowFamily *inner = inner_of(family);
    return inner->methods->row_name(inner, rap, row);
}

static ExtraColumn extra_column(const RowFamily *family, const Rap *rap, int64_t column,
                                Terms *terms)
{
    const RowFamily *inner = inner_of(family);
    if (column < inner->columns)
        return inner->methods->column(inner, rap, column, terms);
    const Slack slack = slack_of(family, column);
    const double most =
        kind_of(inner->rule)->soft.slack(inner, rap, slack.number, slack.is_short, terms);
    return (ExtraColumn){rule_unscaled(inner->rule, inner->rule->penalty), fmax(most, 0), true};
}

static ShortName column_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    const RowFamily *inner = inner_of(family);
    if (column < inner->columns)
        return inner->methods->column_name(inner, rap, column);
    const Slack slack = slack_of(family, column);
    return kind_of(inner->rule)
        ->soft.case_name(inner, rap, slack.is_short ? "short" : "over", slack.number);
}

static double column_value(const RowFamily *family, const Rap *rap, int64_t column,
                           const Ids *cells)
{
    const RowFamily *inner = inner_of(family);
    if (column < inner->columns)
        return inner->methods->column_value(inner, rap, column, cells);
    const Slack slack = slack_of(family, column);
    const double excess = kind_of(inner->rule)->soft.excess(inner, rap, slack.number, cells);
    const double misses = slack.is_short ? -excess : excess;
    return misses > 0 ? misses : 0;
}

static void free_soft_rule(void *soft)
{
    row_family_free(&((SoftRule *)soft)->inner);
    free(soft);
}

RowFamily soft_family(RowFamily inner)
{
    static const RowFamilyMethods methods = {list_segments, row_bounds,  row_name,
                                             extra_column,  column_name, free_soft_rule,
                                             column_value};
    SoftRule *soft = memory_resize(NULL, 1, sizeof *soft);
    *soft = (SoftRule){inner, kind_of(inner.rule)->soft.cases(&inner)};
    RowFamily family = inner;
    family.methods = &methods;
    family.data = soft;
    family.columns += soft->cases.count * (soft->cases.may_be_short + soft->cases.may_be_over);
    return family;
}
