/* The words for rules that clash: a verdict, a line for each rule, and a count if one shows why. */
#include <inttypes.h>

#include "base/sort.h"
#include "formats/report/reasons.h"
#include "model/phrase.h"

static Phrase members_phrase(const Shape *shape, RuleSelector selector, const Mention *members)
{
    return selector == SELECTOR_AGENTS  ? agents_phrase(shape, members)
           : selector == SELECTOR_TASKS ? tasks_phrase(shape, members)
                                        : rounds_phrase(shape, members);
}

/* A set goes by its group's name, if it has one. */
static Sentence parts_text(const Shape *shape, Rule rule, RuleSelector selector, const Parts *parts)
{
    const Selection *selection = *rule_selection(&rule, selector);
    Sentence groups = {""};
    Ids members = {0};
    for (int at = 0; at < parts->count; at++) {
        const int32_t *part = &parts->at[at];
        const Members set = parts->are_sets ? selection_set(selection, *part) : (Members){part, 1};
        const char *group = parts->are_sets ? names_at(&selection->names, *part) : "";
        if (!*group && selector == SELECTOR_TASKS && members_hold(set, free_round(shape)))
            group = set.count == 1 ? "none" : "a set with none";
        if (*group)
            groups = sentence("%s%s%.100s", groups.text, *groups.text ? " and " : "", group);
        for (int32_t member = 0; !*group && member < set.count; member++)
            APPEND(members, set.at[member]);
    }
    ids_sort_unique(&members);
    Mention others = {0};
    for (int64_t at = 0; at < members.count; at++)
        mention_add(&others, (int32_t)members.at[at]);
    free(members.at);
    if (others.count == 0)
        return groups;
    return sentence("%s%s%s", groups.text, *groups.text ? " and " : "",
                    members_phrase(shape, selector, &others).text);
}

static Sentence rule_text(const Rap *rap, const Clash *clash, int64_t place)
{
    const Rule *rule = &rap->rules.at[clash->rules.first[place]];
    Sentence whom = {""};
    for (RuleSelector selector = 0; selector < SELECTORS && place < MOST_NARROWED; selector++)
        if (clash->parts[place][selector].count > 0)
            whom = sentence(
                "%s %s %s", *whom.text ? whom.text : "even if it held only",
                selector == SELECTOR_AGENTS || (selector == SELECTOR_TASKS && !*whom.text) ? "for"
                                                                                           : "in",
                parts_text(&rap->shape, *rule, selector, &clash->parts[place][selector]).text);
    return citing_rule(rule, whom);
}

static Sentence verdict_text(const Clash *clash)
{
    const int64_t count = clash->rules.count;
    if (!clash->is_irreducible)
        return sentence("%s; the run was stopped before it had proven that %s",
                        count == 1 ? "this rule cannot be kept"
                                   : sentence("these %" PRId64 " rules clash", count).text,
                        count == 1 ? "there is a schedule without it"
                                   : "each has a part in the clash");
    if (count == 1)
        return sentence("this rule cannot be kept, and dropping it ends the clash");
    return sentence("these %" PRId64 " rules clash, and dropping any one of them ends that clash",
                    count);
}

void clash_tell(const Rap *rap, const Clash *clash, void (*say)(const char *line))
{
    const Obstacle *obstacle = &clash->obstacle;
    if (clash->rules.count == 0) {
        say(sentence("no schedule: %s", obstacle_text(rap, obstacle).text).text);
        if (rap->rules.count > 0)
            say("dropping the rules would not help: there is no schedule without them either");
        return;
    }
    say(sentence("no schedule: %s", verdict_text(clash).text).text);
    for (int64_t place = 0; place < MIN(clash->rules.count, MENTION_KEPT); place++)
        say(rule_text(rap, clash, place).text);
    if (clash->rules.count > MENTION_KEPT)
        say(sentence("and %" PRId64 " later rules", clash->rules.count - MENTION_KEPT).text);
    if (obstacle_is_quick(obstacle))
        say(sentence("the reason: %s", obstacle_text(rap, obstacle).text).text);
}
