#include "rules/rules.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

const char *const rule_kind_names[RULE_KINDS] = {"count",    "load",   "open", "apart",
                                                 "together", "before", "block"};

/* FNV-1a. */
static uint64_t digest_of(uint64_t digest, const void *data, int64_t length)
{
    for (int64_t at = 0; at < length; at++)
        digest = (digest ^ ((const uint8_t *)data)[at]) * 0x100000001b3;
    return digest;
}

const Selection *rules_share(Rules *rules, Selection selection)
{
    uint64_t digest = digest_of(1, selection.members.at, selection.members.count * 4);
    digest = digest_of(digest, selection.end.at, selection.end.count * 4);
    digest = digest_of(digest, selection.names.text.at, selection.names.text.count);
    for (;; digest++) {
        char key[20];
        int32_t number =
            names_intern(&rules->digests, key, snprintf(key, sizeof key, "%" PRIx64, digest));
        if (number == rules->selections.count) {
            selection_index(&selection);
            selection.number = number;
            APPEND(rules->selections, COPY(&rules->pool, &selection, 1));
            return rules->selections.at[number];
        }
        if (selections_equal(&selection, rules->selections.at[number])) {
            selection_free(&selection);
            return rules->selections.at[number];
        }
    }
}

/* Replaces null by all, together. */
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

static bool validate_fields(const Rule *rule, const Shape *shape)
{
    const RuleKind kind = rule->kind;
    const char *name = rule_kind_names[kind];
    if (rule->min < 0 || rule->max < 0)
        return FAIL("min and max cannot be negative");
    if (rule->min > rule->max)
        return FAIL("min %d is above max %d", rule->min, rule->max);
    if ((rule->min != 0 || rule->max != NO_MAX) &&
        (kind == RULE_APART || kind == RULE_TOGETHER || kind == RULE_BEFORE))
        return FAIL("%s takes no min or max", name);
    if (rule->is_soft && kind != RULE_COUNT)
        return FAIL("%s takes no penalty: only a count can be soft", name);
    if (!(rule->penalty >= 0 && rule->penalty <= MAX_PENALTY))
        return FAIL("the penalty is %s, but must be from 0 to %g", number_text(rule->penalty).text,
                    MAX_PENALTY);
    if (kind == RULE_BEFORE && !rule->then)
        return FAIL("before needs the later task in `then`");
    if (kind != RULE_BEFORE && rule->then)
        return FAIL("%s takes no `then`: only before does", name);
    if (kind == RULE_LOAD && !selection_is_everything(rule->tasks, shape->tasks))
        return FAIL("load takes no task, since it is about all of them; to limit some tasks, use "
                    "count with `each` agent and `each` round");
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
    if (!validate_selection(rules, &rule.agents, "agent", shape->agents) ||
        !validate_selection(rules, &rule.tasks, "task", shape->tasks) ||
        !validate_selection(rules, &rule.rounds, "round", shape->rounds) ||
        (rule.then && !validate_selection(rules, &rule.then, "task", shape->tasks)) ||
        !validate_fields(&rule, shape))
        return false;
    rule.file = copy_text(&rules->pool, rule.file, "rules");
    rule.words = copy_text(&rules->pool, rule.words, rule_kind_names[rule.kind]);
    APPEND(*rules, rule);
    return true;
}

void rules_free(Rules *rules)
{
    for (int64_t at = 0; at < rules->selections.count; at++)
        selection_free(rules->selections.at[at]);
    free(rules->selections.at);
    free(rules->at);
    names_free(&rules->digests);
    pool_free(&rules->pool);
    *rules = (Rules){0};
}

const char *rule_why_vacuous(const Rule *rule)
{
    bool has_company = false;
    for (int32_t set = 0; set < rule->agents->sets; set++)
        has_company |= selection_set(rule->agents, set).count > 1;
    if ((rule->kind == RULE_APART || rule->kind == RULE_TOGETHER) && !has_company)
        return "it takes each agent alone; name a group without `each`, or join names with +";
    if (rule->kind == RULE_COUNT && rule->min == 0 && rule->max == NO_MAX)
        return "it has no min above 0 and no max";
    if (rule->kind == RULE_OPEN && rule->min <= 1 && rule->max == NO_MAX)
        return "it has no min above 1 and no max";
    return NULL;
}

const Rule *rules_load_of(const Rules *rules, int32_t round, int32_t agent)
{
    for (int64_t at = rules->count - 1; at >= 0; at--) {
        const Rule *rule = &rules->at[at];
        if (rule->kind == RULE_LOAD && members_find(selection_united(rule->rounds), round) >= 0 &&
            members_find(selection_united(rule->agents), agent) >= 0)
            return rule;
    }
    return NULL;
}

bool rules_have(const Rules *rules, RuleKind kind)
{
    for (int64_t at = 0; at < rules->count; at++)
        if (rules->at[at].kind == kind)
            return true;
    return false;
}
