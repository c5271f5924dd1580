/* Which places and which rules a plan takes to their limits.
 *
 * A rule with a min or a max bounds a count of placements in each of its cases, such as each agent
 * with each kind of task. The kinds differ only in whether a case takes a set of rounds, agents and
 * tasks together or one by one. */
#include <inttypes.h>
#include <string.h>

#include "base/sort.h"
#include "formats/report/keys.h"
#include "formats/report/plan/sections.h"
#include "formats/report/reasons.h"
#include "model/phrase.h"

enum { AXES = 3, CASES_NAMED = 6, MISSES_SHOWN = 12, MOST_RULES_SHOWN = 1000 };

void say_which_places_are_at_limits(Section *section, const Plan *plan)
{
    const Rap *rap = &plan->instance->rap;
    const Shape *shape = plan->shape;
    Mention always_full = {0}, sometimes_full = {0}, at_minimum = {0};
    for (int32_t task = 0; task < shape->tasks; task++) {
        int32_t open = 0, full = 0, least = 0;
        for (int32_t at = task; at < shape->rounds * shape->tasks; at += shape->tasks) {
            open += rap->task_max[at] > 0;
            full += rap->task_max[at] > 0 && plan->taken[at] >= rap->task_max[at];
            least += rap->task_min[at] > 0 && rap->task_min[at] < rap->task_max[at] &&
                     plan->taken[at] == rap->task_min[at];
        }
        if (full > 0)
            mention_add(full == open ? &always_full : &sometimes_full, task);
        if (least > 0)
            mention_add(&at_minimum, task);
    }
    const bool has_rounds = shape->rounds > 1;
    if (always_full.count == shape->tasks)
        section_say(section, "Every place is taken.");
    else if (always_full.count > 0)
        section_say(section, "Full%s: %s", has_rounds ? " throughout" : "",
                    tasks_phrase(shape, &always_full).text);
    if (sometimes_full.count > 0)
        section_say(section, "Full in some rounds: %s", tasks_phrase(shape, &sometimes_full).text);
    if (always_full.count + sometimes_full.count == 0)
        section_say(section, "No task is full.");
    if (at_minimum.count > 0)
        section_say(section, "At the minimum%s: %s", has_rounds ? " in some round" : "",
                    tasks_phrase(shape, &at_minimum).text);
}

/* How a rule's cases divide the agents, the tasks or the rounds. */
typedef struct {
    const Selection *selection;
    const Names *names;
    const char *noun;
    bool one_by_one;
} Axis;

static int32_t axis_size(const Axis *axis)
{
    return axis->one_by_one ? (int32_t)axis->selection->united.count : axis->selection->sets;
}

/* Appends the cases that a cell counts in, each numbered by its places on the axes. */
static void list_cases(const Axis *axis, const int32_t *member, int axes, int64_t number,
                       Ids *cases)
{
    if (axes == 0) {
        APPEND(*cases, number);
        return;
    }
    const Memberships sets = selection_sets_of(axis->selection, *member);
    for (int32_t at = 0; at < (axis->one_by_one ? MIN(sets.count, 1) : sets.count); at++) {
        const int32_t place = axis->one_by_one
                                  ? members_find(selection_united(axis->selection), *member)
                                  : sets.at[at].set;
        list_cases(axis + 1, member + 1, axes - 1, number * axis_size(axis) + place, cases);
    }
}

static Sentence place_text(const Axis *axis, int32_t place)
{
    const Selection *selection = axis->selection;
    const Members set = axis->one_by_one ? (Members){selection->united.at + place, 1}
                                         : selection_set(selection, place);
    if (!axis->one_by_one && *names_at(&selection->names, place))
        return sentence("%s", names_at(&selection->names, place));
    return sentence("%s%s%s%s", axis->names->count > 0 ? "" : axis->noun,
                    LABEL(axis->names, set.at[0]), set.count > 1 ? " to " : "",
                    set.count > 1 ? LABEL(axis->names, set.at[set.count - 1]) : "");
}

/* Names a case by what tells it from the rule's others. */
static void append_case(Bytes *text, const Axis *axes, int64_t number)
{
    int32_t place[AXES];
    for (int axis = AXES - 1; axis >= 0; number /= axis_size(&axes[axis--]))
        place[axis] = (int32_t)(number % axis_size(&axes[axis]));
    const char *joint = text->count > 0 ? "; " : "";
    for (int axis = 0; axis < AXES; axis++) {
        if (axis_size(&axes[axis]) == 1)
            continue;
        const Sentence part = sentence("%s%s", joint, place_text(&axes[axis], place[axis]).text);
        bytes_append(text, part.text, (int64_t)strlen(part.text));
        joint = ", ";
    }
}

/* A load that a later rule has replaced has no say. */
static bool applies(const Rap *rap, const Rule *rule, Cell cell)
{
    return !rule_has(rule, SETS_LOADS) ||
           rules_load_of(&rap->rules, cell.round, cell.agent) == rule;
}

static void add_rule_row(Table *table, const Rule *rule, const char *state, Tone tone,
                         const char *where)
{
    const bool is_repeated =
        table_rows(table) > 1 &&
        strcmp(cell_text(table, table_cell(table, table_rows(table) - 1, 0)), rule->words) == 0;
    table_text(table, rule->words)->tone = is_repeated ? TONE_REPEATED : TONE_PLAIN;
    table_text(table, state)->tone = tone;
    table_text(table, where);
}

static void add_limit(Table *table, const Rule *rule, const Axis *axes, const Ids *cases,
                      const char *bound, int32_t limit)
{
    Bytes where = {0};
    int64_t reached = 0;
    for (int64_t at = 0, end; at < cases->count; at = end) {
        end = ids_lower_bound(cases->at, cases->count, cases->at[at] + 1);
        if (end - at == limit && reached++ < CASES_NAMED)
            append_case(&where, axes, cases->at[at]);
    }
    const Sentence rest = sentence("; and %" PRId64 " more", reached - CASES_NAMED);
    bytes_append(&where, rest.text, reached > CASES_NAMED ? (int64_t)strlen(rest.text) : 0);
    APPEND(where, 0);
    if (reached > 0)
        add_rule_row(table, rule,
                     sentence("at its %s of %d in %" PRId64 " case%s", bound, limit, reached,
                              plural_s(reached))
                         .text,
                     TONE_NOTABLE, (const char *)where.at);
    free(where.at);
}

static void add_limits(Table *table, const Plan *plan, const Rule *rule)
{
    const Shape *shape = plan->shape;
    const Axis axes[AXES] = {
        {rule->agents, &shape->agent_names, "agent ", rule_takes_each(rule, SELECTOR_AGENTS)},
        {rule->tasks, &shape->task_names, "task ", rule_takes_each(rule, SELECTOR_TASKS)},
        {rule->rounds, &shape->round_names, "round ", rule_takes_each(rule, SELECTOR_ROUNDS)}};
    Ids cases = {0};
    for (int64_t at = 0; at < plan->cells.count; at++) {
        const Cell cell = plan_cell(plan, at);
        if (applies(&plan->instance->rap, rule, cell))
            list_cases(axes, (int32_t[]){cell.agent, cell.task, cell.round}, AXES, 0, &cases);
    }
    ids_sort(&cases);
    add_limit(table, rule, axes, &cases, "maximum", rule->max);
    add_limit(table, rule, axes, &cases, "minimum", rule->min);
    free(cases.at);
}

/* A rule whose min is its max is at its limit whenever it is kept, which is no news. */
static void add_rule(Table *table, const Review *review, const Rule *rule, RuleOutcome outcome)
{
    const int64_t rows = table_rows(table);
    if (outcome.breaches > 0)
        add_rule_row(table, rule, sentence("broken %s", times_phrase(outcome.breaches).text).text,
                     TONE_BROKEN, "");
    if (outcome.misses > 0)
        add_rule_row(table, rule,
                     sentence("missed %s, at a penalty of %s", times_phrase(outcome.misses).text,
                              number_rounded(outcome.penalty, COMPUTED_DIGITS).text)
                         .text,
                     TONE_NOTABLE, "");
    if (rule_has(rule, LIMITS_PLACEMENTS) && rule->min < rule->max &&
        (rule->min > 0 || rule->max < NO_MAX))
        add_limits(table, &review->plan, rule);
    if (table_rows(table) == rows)
        add_rule_row(table, rule, "kept", TONE_PLAIN, "");
}

void fill_rule_limits(Section *section, const Review *review)
{
    const Rules *rules = &review->plan.instance->rap.rules;
    section_say_first(section, &review->misses, MISSES_SHOWN);
    table_headings(&section->table, "Rule|State|Where");
    for (int64_t at = 0; at < MIN(rules->count, MOST_RULES_SHOWN); at++)
        add_rule(&section->table, review, &rules->at[at], review->rules[at]);
    if (rules->count > MOST_RULES_SHOWN)
        section_say(section, "These are the first %d of %" PRId64 " rules.", MOST_RULES_SHOWN,
                    rules->count);
}
