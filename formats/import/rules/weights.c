/* The weights and limits become whole numbers, of the coarsest unit 10^-decimals that measures them
 * all. Nothing is rounded: a number that no such unit measures is refused. */
#include "formats/import/rules/weights.h"

#include "base/number.h"
#include "formats/sheet/numeral.h"

static bool find_column(ShapeGroups *all, SheetEntry heading, RuleSelector *selector,
                        Groups **groups, int32_t *column)
{
    Groups *const candidates[SELECTORS] = {&all->agents, &all->tasks, &all->rounds};
    *groups = NULL;
    for (RuleSelector at = 0; at < SELECTORS; at++) {
        const int32_t found = name_index_find(&candidates[at]->columns.index, heading);
        if (found < 0)
            continue;
        if (*groups)
            return FAIL("weight \"%s\" is a column of both %ss and %ss: rename one",
                        excerpt_of(heading).text, selector_nouns[*selector], selector_nouns[at]);
        *selector = at;
        *groups = candidates[at];
        *column = found;
    }
    if (*groups)
        return true;
    if (numeral_parse(heading, &(Numeral){0}))
        return FAIL(
            "weight \"%s\" must name a column of numbers in a file of --groups; what a miss "
            "costs goes under penalty",
            excerpt_of(heading).text);
    return FAIL("weight \"%s\" is no column in a file of --groups", excerpt_of(heading).text);
}

/* Raises `decimals` until its unit measures the value. A number of 15 digits is a double's own, so
 * a formula's 0.30000000000000004 is 0.3, as the spreadsheet shows it. */
static bool widen_decimals(double value, const char *what, int32_t *decimals)
{
    for (; *decimals <= MAX_WEIGHT_DECIMALS; ++*decimals) {
        const double units = value * units_in_one(*decimals);
        if (fabs(units - rint(units)) <= 1e-15 * units)
            return true;
    }
    return FAIL("%s %s has more than %d decimals: round it", what, number_text(value).text,
                MAX_WEIGHT_DECIMALS);
}

static bool to_units(double value, const char *what, int32_t decimals, int32_t *units)
{
    const double scaled = rint(value * units_in_one(decimals));
    if (scaled > MAX_CAPACITY)
        return FAIL("%s %s has too many digits, if written with the %d decimals that this rule "
                    "needs: use a larger unit, or round",
                    what, number_text(value).text, decimals);
    *units = (int32_t)scaled;
    return true;
}

/* An empty entry gives NaN. */
static bool read_limit(SheetEntry entry, const char *what, double *limit, int32_t *decimals)
{
    *limit = NAN;
    if (entry.length == 0)
        return true;
    const char *fault = amount_parse(entry, limit);
    return fault ? FAIL("%s \"%s\" %s", what, excerpt_of(entry).text, fault)
                 : widen_decimals(*limit, what, decimals);
}

/* `weights` holds NaN for each subject, and keeps it where the column says nothing. */
static bool collect_weights(const Groups *groups, int32_t column, double *weights,
                            int32_t *decimals)
{
    const Names *names = &groups->subjects->names;
    const char *heading = names_at(&groups->columns.index.names, column);
    for (int64_t at = 0; at < groups->entries.count; at++) {
        const GroupEntry *entry = &groups->entries.at[at];
        if (entry->column != column)
            continue;
        const bool differs =
            !isnan(weights[entry->subject]) && weights[entry->subject] != entry->amount;
        if (entry->fault || differs)
            return FAIL("the %s of %s %s %s", heading, groups->subjects->noun,
                        LABEL(names, entry->subject),
                        entry->fault ? entry->fault : "is given twice, with different numbers");
        weights[entry->subject] = entry->amount;
        if (!widen_decimals(entry->amount, heading, decimals))
            return false;
    }
    return true;
}

/* Only those whom the rule selects need a weight. A null selection is everyone. */
static bool scale_weights(const Groups *groups, int32_t column, const double *weights,
                          const Selection *selected, Weighting *weighting)
{
    const char *heading = names_at(&groups->columns.index.names, column);
    for (int32_t subject = 0; subject < groups->subjects->count; subject++) {
        int32_t units = 0;
        if (isnan(weights[subject]) && (!selected || selection_holds(selected, subject)))
            return FAIL("%s %s has no %s: give it a number, 0 if it does not count",
                        groups->subjects->noun, LABEL(&groups->subjects->names, subject), heading);
        if (!isnan(weights[subject]) &&
            !to_units(weights[subject], heading, weighting->decimals, &units))
            return false;
        APPEND(weighting->units, units);
    }
    return true;
}

bool weights_read(ShapeGroups *all, SheetEntry heading, SheetEntry min, SheetEntry max,
                  Rules *rules, Rule *rule)
{
    Weighting weighting = {0};
    Groups *groups;
    int32_t column = 0;
    Range limits;
    if (!find_column(all, heading, &weighting.selector, &groups, &column) ||
        !read_limit(min, "min", &limits.lower, &weighting.decimals) ||
        !read_limit(max, "max", &limits.upper, &weighting.decimals))
        return false;
    Pool pool = {0};
    double *weights = NEW(&pool, double, groups->subjects->count);
    for (int32_t subject = 0; subject < groups->subjects->count; subject++)
        weights[subject] = NAN;
    const bool read =
        collect_weights(groups, column, weights, &weighting.decimals) &&
        scale_weights(groups, column, weights, *rule_selection(rule, weighting.selector),
                      &weighting) &&
        (isnan(limits.lower) || to_units(limits.lower, "min", weighting.decimals, &rule->min)) &&
        (isnan(limits.upper) || to_units(limits.upper, "max", weighting.decimals, &rule->max));
    pool_free(&pool);
    if (read)
        rule->weighting = rules_share_weighting(rules, weighting);
    else
        free(weighting.units.at);
    return read;
}
