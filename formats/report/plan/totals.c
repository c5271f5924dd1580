/* A plan's sums: each agent's costs, the worst of them, and the places taken. */
#include <string.h>

#include "formats/report/plan/sections.h"
#include "model/phrase.h"

const Captions coordinators_captions = {"Person", "Task", "Round", "Total"};

void add_round_headings(Table *table, const Shape *shape, const Captions *captions)
{
    for (int32_t round = 0; round < shape->rounds; round++)
        if (shape->round_names.count > 0)
            table_heading(table, "%s", names_at(&shape->round_names, round));
        else
            table_heading(table, "%s %d", captions->round, round + 1);
}

static void add_line_cost(Table *table, const Plan *plan, int64_t line)
{
    bool is_forbidden = false;
    for (int64_t at = plan->start[line]; at < plan->start[line + 1]; at++)
        is_forbidden |= plan->cost[at] == INFINITY;
    if (is_forbidden)
        table_figure(table, "forbidden")->tone = TONE_BROKEN;
    else if (plan_load(plan, line) == 0)
        table_figure(table, plan_is_away(plan, line) ? "away" : "idle")->tone = TONE_MUTED;
    else
        table_number(table, cost_text(plan->instance, plan_cost_of_lines(plan, line, 1, 1)));
}

static void add_total(Table *table, const Plan *plan, double cost)
{
    table_number(table, cost_text(plan->instance, cost))->tone = TONE_STRONG;
}

void fill_costs(Section *section, const Plan *plan, const Captions *captions)
{
    const Shape *shape = plan->shape;
    Table *table = &section->table;
    table_heading(table, "%s", captions->agent);
    add_round_headings(table, shape, captions);
    table_heading(table, "%s", captions->total);
    for (int32_t agent = 0; agent < shape->agents; agent++) {
        table_text(table, LABEL(&shape->agent_names, agent));
        for (int64_t line = agent; line < shape_lines(shape); line += shape->agents)
            add_line_cost(table, plan, line);
        add_total(table, plan, plan->total[agent]);
    }
    table_text(table, captions->total)->tone = TONE_STRONG;
    for (int32_t round = 0; round < shape->rounds; round++)
        add_total(table, plan,
                  plan_cost_of_lines(plan, agent_row(shape, round, 0), shape->agents, 1));
    add_total(table, plan, plan_cost_of_lines(plan, 0, shape_lines(shape), 1));
}

static Tone places_tone(const Plan *plan, int32_t round, int32_t task)
{
    const Range range = rap_task_range(&plan->instance->rap, round, task);
    const int32_t taken = plan->taken[round * plan->shape->tasks + task];
    return taken > range.upper || taken < range.lower ? TONE_BROKEN
           : range.upper == 0                         ? TONE_MUTED
           : taken == range.upper                     ? TONE_NOTABLE
                                                      : TONE_PLAIN;
}

void fill_places(Section *section, const Plan *plan, const Captions *captions)
{
    const Shape *shape = plan->shape;
    const int32_t *places = plan->instance->rap.task_max;
    Table *table = &section->table;
    table_heading(table, "%s", captions->task);
    add_round_headings(table, shape, captions);
    table_heading(table, "%s", captions->total);
    for (int32_t task = 0; task < shape->tasks; task++) {
        double all_taken = 0, all_places = 0;
        table_text(table, LABEL(&shape->task_names, task));
        for (int32_t round = 0; round < shape->rounds; round++) {
            const int32_t at = round * shape->tasks + task;
            table_figure(table, "%d/%d", plan->taken[at], places[at])->tone =
                places_tone(plan, round, task);
            all_taken += plan->taken[at];
            all_places += places[at];
        }
        table_figure(table, "%.0f/%.0f", all_taken, all_places)->tone = TONE_STRONG;
    }
}

static void say_worst_placement(Section *section, const Plan *plan)
{
    int64_t worst = -1;
    for (int64_t at = 0; at < plan->cells.count; at++)
        if (plan->cost[at] != INFINITY && (worst < 0 || plan->cost[at] > plan->cost[worst]))
            worst = at;
    if (worst < 0)
        return;
    const Cell cell = plan_cell(plan, worst);
    section_say(section, "Worst placement: %s with %s in %s, at %s", AGENT(plan->shape, cell.agent),
                TASK(plan->shape, cell.task), ROUND(plan->shape, cell.round),
                cost_text(plan->instance, plan->cost[worst]).text);
}

static bool is_ever_there(const Plan *plan, int32_t agent)
{
    for (int64_t line = agent; line < shape_lines(plan->shape); line += plan->shape->agents)
        if (!plan_is_away(plan, line) || plan_load(plan, line) > 0)
            return true;
    return false;
}

void say_who_is_worst_off(Section *section, const Plan *plan)
{
    const Instance *instance = plan->instance;
    const Shape *shape = plan->shape;
    double worst = -INFINITY;
    int32_t present = 0;
    for (int32_t agent = 0; agent < shape->agents; agent++) {
        if (is_ever_there(plan, agent)) {
            worst = fmax(worst, plan->total[agent]);
            present++;
        }
    }
    if (present == 0)
        return;
    const NumberText shown = cost_text(instance, worst);
    Mention agents = {0};
    for (int32_t agent = 0; agent < shape->agents; agent++)
        if (is_ever_there(plan, agent) &&
            strcmp(cost_text(instance, plan->total[agent]).text, shown.text) == 0)
            mention_add(&agents, agent);
    const double mean = plan_cost_of_lines(plan, 0, shape_lines(shape), 1) / present;
    section_say(section, "Worst off: %s, with a total of %s; the mean is %s",
                agents_phrase(shape, &agents).text, shown.text,
                number_rounded(in_users_sense(instance->maximize, mean), 4).text);
    say_worst_placement(section, plan);
}
