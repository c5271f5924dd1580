#include "rules/rules.h"

#include <string.h>

#include "rules/soft.h"

/* Every cycle visits each extra column, and each row that zero does not meet. */
enum { MAX_VISITED = 1000000000 };

#define SOFT(word) word##_cases, word##_slack, word##_excess, word##_case_name
#define HARD(word) NULL
#define PERSONAL(word, penalty) word##_families, {penalty(word)}, word##_allows
#define SHARED(word, penalty)                                                                      \
    word##_families,                                                                               \
    {                                                                                              \
        penalty(word)                                                                              \
    }
#define AUTOMATON(word, penalty) automaton_families, {penalty(automaton)}, NULL, word##_automaton
#define KIND_ROW(constant, word, agent, task, round, penalty, itinerary, traits)                   \
    {{agent, task, round},    traits, word##_judge, word##_wording, word##_why_vacuous,            \
     itinerary(word, penalty)},
#define KIND_WORD(constant, word, ...) #word,

const KindOfRule rule_kinds[RULE_KINDS] = {RULE_KIND_TABLE(KIND_ROW)};
const char *const rule_kind_names[RULE_KINDS] = {RULE_KIND_TABLE(KIND_WORD)};

/* Families without rows are left out. */
static void append_families_of(Rap *rap, const Rule *rule, RowFamilies *families)
{
    const int64_t first = families->count;
    if (rule_is_in_force(rule))
        kind_of(rule)->families(rap, rule, families);
    int64_t kept = first;
    for (int64_t at = first; at < families->count; at++) {
        RowFamily family = families->at[at];
        family.rule = rule;
        if (family.rows > 0)
            families->at[kept++] = rule->is_soft ? soft_family(family) : family;
        else
            row_family_free(&family);
    }
    families->count = kept;
}

static bool validate_sizes(const RowFamilies *families)
{
    int64_t visited = 0;
    for (const RowFamily *family = families->at; family < families->at + families->count;
         family++) {
        if (family->rule)
            visited += family->columns + (family->holds_at_zero ? 0 : family->rows);
        if (family->rule && visited > MAX_VISITED)
            return FAIL("%s:%d: with this rule there would be over %d minimums and extra columns: "
                        "select less, or split the problem",
                        family->rule->file, family->rule->line, MAX_VISITED);
    }
    return true;
}

/* The rules' families follow the standard ones, in the order of the rules, and replace those of an
 * earlier call. The loads have no rows, and are set first, since other rules' rows depend on them.
 */
static bool translate_rules(Rap *rap)
{
    rap->rules_set_loads = false;
    rap->blocks.count = 0;
    RowFamilies old = rap->families, families = {0};
    for (int at = 0; at < STANDARD_FAMILIES; at++)
        APPEND(families, old.at[at]);
    for (int are_loads = 1; are_loads >= 0; are_loads--)
        for (int64_t at = 0; at < rap->rules.count; at++)
            if (rule_has(&rap->rules.at[at], SETS_LOADS) == are_loads)
                append_families_of(rap, &rap->rules.at[at], &families);
    for (int64_t at = STANDARD_FAMILIES; at < old.count; at++) {
        if (old.at[at].rule)
            row_family_free(&old.at[at]);
        else
            APPEND(families, old.at[at]);
    }
    free(old.at);
    rap->families = families;
    return validate_sizes(&families);
}

/* Replaces null by one set of all. The member `size` is the free round. */
static bool validate_selection(Rules *rules, const Selection **selection, const char *what,
                               int32_t size, bool may_be_free)
{
    Selection all;
    if (!*selection && selection_of_runs(size, size, &all))
        *selection = rules_share(rules, all);
    if (!*selection || MAX((*selection)->members.count, (*selection)->sets) > MAX_SELECTED)
        return FAIL("its sets of %ss hold more than %d members between them", what, MAX_SELECTED);
    const Members united = selection_united(*selection);
    if (united.count > 0 && (united.at[0] < 0 || united.at[united.count - 1] >= size + may_be_free))
        return FAIL("it selects a member beyond the %d %ss", size, what);
    return true;
}

static bool refuse_field(const char *name, const char *field, unsigned trait)
{
    Sentence takers = {""};
    int count = 0;
    for (RuleKind kind = 0; kind < RULE_KINDS; kind++)
        if (rule_kinds[kind].traits & trait)
            takers = sentence("%s%s%s", takers.text, count++ ? " and " : "", rule_kind_names[kind]);
    return FAIL("%s takes no `%s`: only %s %s", name, field, takers.text,
                count > 1 ? "do" : "does");
}

static bool validate_unused_columns(Rule rule, const Shape *shape)
{
    for (RuleSelector selector = 0; selector < SELECTORS; selector++)
        if (kind_of(&rule)->takes[selector] == UNUSED &&
            !selection_is_everything(*rule_selection(&rule, selector),
                                     selector_size(shape, selector)))
            return FAIL("%s takes no %s, since it is about all of them%s",
                        rule_kind_names[rule.kind], selector_nouns[selector],
                        rule_has(&rule, SETS_LOADS) ? "; to limit some tasks, use count with "
                                                      "`each` agent and `each` round"
                                                    : "");
    return true;
}

static bool validate_fields(const Rule *rule)
{
    const char *name = rule_kind_names[rule->kind];
    if (rule->min < 0 || rule->max < 0)
        return FAIL("min and max cannot be negative");
    if (rule->min > rule->max)
        return FAIL("min %s is above max %s", number_text(rule_unscaled(rule, rule->min)).text,
                    number_text(rule_unscaled(rule, rule->max)).text);
    if (rule->min != 0 && rule_has(rule, TAKES_NO_MIN))
        return FAIL("%s takes a max, and no min", name);
    if ((rule->min != 0 || rule->max != NO_MAX) && !rule_has(rule, TAKES_LIMITS))
        return FAIL("%s takes no min or max", name);
    if (rule->is_soft && !kind_of(rule)->soft.cases)
        return FAIL("%s takes no penalty, since it cannot be soft; leave the penalty empty", name);
    if (!(rule->penalty >= 0 && rule->penalty <= MAX_PENALTY))
        return FAIL("the penalty is %s, but must be from 0 to %g", number_text(rule->penalty).text,
                    MAX_PENALTY);
    if (rule->then && rule->then->sets != 1 && rule_has(rule, TAKES_FREE) &&
        rule_has(rule, TAKES_THEN))
        return FAIL("%s takes one set of tasks in `then`: leave out `each`", name);
    if (rule_has(rule, TAKES_THEN))
        return rule->then || FAIL("%s needs the later task in `then`", name);
    return !rule->then || refuse_field(name, "then", TAKES_THEN);
}

bool kind_takes_weight(RuleKind kind)
{
    return rule_kinds[kind].traits & TAKES_WEIGHT ||
           refuse_field(rule_kind_names[kind], "weight", TAKES_WEIGHT);
}

/* Every sum of weights must be exact as a double. */
static bool validate_weighting(Rule rule, const Shape *shape)
{
    const Weighting *weighting = rule.weighting;
    if (!kind_takes_weight(rule.kind))
        return false;
    if (weighting->units.count != selector_size(shape, weighting->selector))
        return FAIL("its weights are not one for each %s", selector_nouns[weighting->selector]);
    const Members weighed = selection_united(*rule_selection(&rule, weighting->selector));
    double most = 0;
    for (int32_t at = 0; at < weighed.count; at++)
        most += weighting->units.at[weighed.at[at]];
    for (RuleSelector selector = 0; selector < SELECTORS; selector++)
        if (selector != weighting->selector)
            most *= (*rule_selection(&rule, selector))->largest_set;
    return most < 0x1p52 || FAIL("its weights could add up to more than can be counted exactly: "
                                 "give them fewer digits");
}

static bool selections_meet(const Selection *a, const Selection *b)
{
    if (a->united.count > b->united.count)
        return selections_meet(b, a);
    for (int64_t at = 0; at < a->united.count; at++)
        if (selection_holds(b, a->united.at[at]))
            return true;
    return false;
}

/* A load counts even where a later one replaces it, so that dropping a rule, as the search for a
 * clash does, never makes another ambiguous. */
static bool validate_unambiguous(Rules *rules, const Rule *rule, const Shape *shape)
{
    const bool is_load = rule_has(rule, SETS_LOADS) && MIN(rule->max, shape->tasks) > 1;
    if (!is_load && !rule_has(rule, NEEDS_ONE_SET))
        return true;
    if (!is_load && rule->tasks->members.count > rule->tasks->united.count)
        return FAIL("%s would be ambiguous, since a task is in two of its sets",
                    rule_kind_names[rule->kind]);
    const Indices *rivals = is_load ? &rules->single_task : &rules->several_tasks;
    for (int64_t at = 0; at < rivals->count; at++) {
        const Rule *rival = &rules->at[rivals->at[at]];
        if (selections_meet(rule->agents, rival->agents) &&
            selections_meet(rule->rounds, rival->rounds))
            return FAIL("%s would be ambiguous with a load above 1, since the tasks of one round "
                        "have no order: select other agents or rounds, here or in %s:%d",
                        rule_kind_names[(is_load ? rival : rule)->kind], rival->file, rival->line);
    }
    Indices *alike = is_load ? &rules->several_tasks : &rules->single_task;
    APPEND(*alike, (int32_t)rules->count);
    return true;
}

/* A long text is cut between characters. */
static const char *copy_text(Pool *pool, const char *text, const char *otherwise)
{
    text = text && *text ? text : otherwise;
    size_t length = strnlen(text, MAX_NAME_BYTES);
    while (length > MAX_NAME_BYTES - 4 && (text[length] & 0xC0) == 0x80)
        length--;
    return memcpy(NEW(pool, char, (int64_t)length + 1), text, length);
}

bool rules_add(Rules *rules, const Shape *shape, Rule rule)
{
    rule.penalty = rule.is_soft ? rule.penalty + 0.0 : 0; /* no negative zero */
    if (rules->count == MAX_RULES)
        return FAIL("there may be at most %d rules", MAX_RULES);
    const bool takes_free = rule_has(&rule, TAKES_FREE);
    if (!validate_selection(rules, &rule.agents, "agent", shape->agents, false) ||
        !validate_selection(rules, &rule.tasks, "task", shape->tasks, takes_free) ||
        !validate_selection(rules, &rule.rounds, "round", shape->rounds, false) ||
        (rule.then && !validate_selection(rules, &rule.then, "task", shape->tasks, takes_free)) ||
        !validate_fields(&rule) || !validate_unused_columns(rule, shape) ||
        (rule.weighting && !validate_weighting(rule, shape)) ||
        !validate_unambiguous(rules, &rule, shape))
        return false;
    rule.file = copy_text(&rules->pool, rule.file, "rules");
    rule.words = copy_text(&rules->pool, rule.words, rule_kind_names[rule.kind]);
    APPEND(*rules, rule);
    rules->translate = translate_rules;
    return true;
}

const Rule *rules_load_of(const Rules *rules, int32_t round, int32_t agent)
{
    for (int64_t at = rules->count - 1; at >= 0; at--) {
        const Rule *rule = &rules->at[at];
        if (rule_has(rule, SETS_LOADS) && selection_holds(rule->rounds, round) &&
            selection_holds(rule->agents, agent))
            return rule;
    }
    return NULL;
}

Sentence citing_rule(const Rule *rule, Sentence what)
{
    Sentence cited = sentence("%s:%d (%s)%s%s", rule->file, rule->line, rule->words,
                              *what.text ? ": " : "", what.text);
    for (char *at = cited.text; *at; at++) /* a message is one line */
        *at = (unsigned char)*at < ' ' ? ' ' : *at;
    return cited;
}

Sentence rule_breach_text(const Rap *rap, const Breach *breach)
{
    const Parties who = parties_of(&rap->shape, &breach->rounds, &breach->agents, &breach->tasks);
    const Rule *rule =
        breach->kind == BREACH_LOAD
            ? rules_load_of(&rap->rules, breach->rounds.first[0], breach->agents.first[0])
            : &rap->rules.at[breach->rule];
    if (!rule)
        return load_wording(rap, breach, &who);
    Sentence deed = kind_of(rule)->wording(rap, breach, &who);
    if (rule->is_soft)
        deed =
            sentence("%s, at a penalty of %s", deed.text, number_rounded(breach->penalty, 15).text);
    return citing_rule(rule, deed);
}
