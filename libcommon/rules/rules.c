#include "rules/rules.h"

#include <string.h>

#include "rules/soft.h"

/* Every cycle visits each extra column, and each row that zero does not meet. */
enum { MAX_VISITED = 1000000000 };

#define SOFT(word) word##_cases, word##_slack, word##_excess, word##_case_name
#define HARD(word) NULL
#define PERSONAL(word) word##_allows
#define SHARED(word) NULL
#define KIND_ROW(constant, word, agent, task, round, penalty, itinerary, traits)                   \
    {{agent, task, round}, traits,          word##_families, word##_judge, word##_wording,         \
     word##_why_vacuous,   {penalty(word)}, itinerary(word)},
#define KIND_WORD(constant, word, ...) #word,

const KindOfRule rule_kinds[RULE_KINDS] = {RULE_KIND_TABLE(KIND_ROW)};
const char *const rule_kind_names[RULE_KINDS] = {RULE_KIND_TABLE(KIND_WORD)};

/* A soft rule without a penalty says nothing. Families without rows are left out. */
static void append_families_of(Rap *rap, const Rule *rule, RowFamilies *families)
{
    const int64_t first = families->count;
    if (!rule->is_soft || rule->penalty > 0)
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
 * earlier call. */
static bool translate_rules(Rap *rap)
{
    rap->rules_set_loads = false;
    rap->blocks.count = 0;
    RowFamilies old = rap->families, families = {0};
    for (int at = 0; at < STANDARD_FAMILIES; at++)
        APPEND(families, old.at[at]);
    for (int64_t at = 0; at < rap->rules.count; at++)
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

/* Replaces null by one set of all. */
static bool validate_selection(Rules *rules, const Selection **selection, const char *what,
                               int32_t size)
{
    Selection all;
    if (!*selection && selection_of_runs(size, size, &all))
        *selection = rules_share(rules, all);
    if (!*selection || MAX((*selection)->members.count, (*selection)->sets) > MAX_SELECTED)
        return FAIL("its sets of %ss hold more than %d members between them", what, MAX_SELECTED);
    const Members united = selection_united(*selection);
    if (united.count > 0 && (united.at[0] < 0 || united.at[united.count - 1] >= size))
        return FAIL("it selects a member beyond the %d %ss", size, what);
    return true;
}

static bool refuse_then(const char *name)
{
    Sentence takers = {""};
    int count = 0;
    for (RuleKind kind = 0; kind < RULE_KINDS; kind++)
        if (rule_kinds[kind].traits & TAKES_THEN)
            takers = sentence("%s%s%s", takers.text, count++ ? " and " : "", rule_kind_names[kind]);
    return FAIL("%s takes no `then`: only %s %s", name, takers.text, count > 1 ? "do" : "does");
}

static bool validate_unused_columns(Rule rule, const Shape *shape)
{
    static const char *const nouns[SELECTORS] = {"agent", "task", "round"};
    const int32_t sizes[SELECTORS] = {shape->agents, shape->tasks, shape->rounds};
    for (RuleSelector selector = 0; selector < SELECTORS; selector++)
        if (kind_of(&rule)->takes[selector] == UNUSED &&
            !selection_is_everything(*rule_selection(&rule, selector), sizes[selector]))
            return FAIL("%s takes no %s, since it is about all of them%s",
                        rule_kind_names[rule.kind], nouns[selector],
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
        return FAIL("min %d is above max %d", rule->min, rule->max);
    if ((rule->min != 0 || rule->max != NO_MAX) && !rule_has(rule, TAKES_LIMITS))
        return FAIL("%s takes no min or max", name);
    if (rule->is_soft && !kind_of(rule)->soft.cases)
        return FAIL("%s takes no penalty, since it cannot be soft; leave the penalty empty", name);
    if (!(rule->penalty >= 0 && rule->penalty <= MAX_PENALTY))
        return FAIL("the penalty is %s, but must be from 0 to %g", number_text(rule->penalty).text,
                    MAX_PENALTY);
    if (rule_has(rule, TAKES_THEN))
        return rule->then || FAIL("%s needs the later task in `then`", name);
    return !rule->then || refuse_then(name);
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
    if (!validate_selection(rules, &rule.agents, "agent", shape->agents) ||
        !validate_selection(rules, &rule.tasks, "task", shape->tasks) ||
        !validate_selection(rules, &rule.rounds, "round", shape->rounds) ||
        (rule.then && !validate_selection(rules, &rule.then, "task", shape->tasks)) ||
        !validate_fields(&rule) || !validate_unused_columns(rule, shape))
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
