/* How well a plan meets people's wishes: who got which choice, and who fared worst. */
#include "base/sort.h"
#include "formats/report/plan/sections.h"
#include "formats/report/reasons.h"
#include "model/phrase.h"

/* The first three choices always have a row, and those after the last of these share one. */
enum { ALWAYS_SHOWN = 3, LAST_SHOWN = 6, LOWER = LAST_SHOWN + 1 };
enum { MOST_ROUNDS_SHOWN = 8, WORST_SHOWN = 10 };

static void add_choice_row(Table *table, const Review *review, int32_t choice)
{
    const Plan *plan = &review->plan;
    const Shape *shape = plan->shape;
    Pool pool = {0};
    int64_t *in_round = NEW(&pool, int64_t, shape->rounds), placements = 0, people = 0;
    bool *has_it = NEW(&pool, bool, shape->agents);
    for (int64_t at = 0; at < plan->cells.count; at++) {
        if (MIN(review->choice[at], LOWER) != choice)
            continue;
        const Cell cell = plan_cell(plan, at);
        in_round[cell.round]++;
        placements++;
        people += !has_it[cell.agent];
        has_it[cell.agent] = true;
    }
    if (placements > 0 || (choice != NOT_CHOSEN && choice <= MIN(ALWAYS_SHOWN, shape->tasks))) {
        const char *tail = choice == NOT_CHOSEN ? "" : choice == LOWER ? " or lower" : " choice";
        table_text(table, sentence("%s%s", choice_text(choice).text, tail).text)->tone =
            choice_tone(choice);
        table_count(table, placements);
        table_share(table, placements, plan->cells.count);
        table_count(table, people);
        for (int32_t round = 0; table->cells.count % table->columns != 0; round++)
            table_count(table, in_round[round]);
    }
    pool_free(&pool);
}

void fill_choices(Section *section, const Review *review)
{
    const Shape *shape = review->plan.shape;
    table_headings(&section->table, "Choice|Placements|Share|People");
    if (shape->rounds > 1 && shape->rounds <= MOST_ROUNDS_SHOWN)
        add_round_headings(&section->table, shape, &coordinators_captions);
    for (int32_t choice = 1; choice <= LOWER; choice++)
        add_choice_row(&section->table, review, choice);
    add_choice_row(&section->table, review, NOT_CHOSEN);
    section->note = "Tasks that someone rated alike count as the same choice. \"People\" counts "
                    "those who got that choice at least once.";
}

static void say_who_is_idle(Section *section, const Plan *plan)
{
    const Shape *shape = plan->shape;
    Mention idle = {0};
    for (int32_t agent = 0; agent < shape->agents; agent++) {
        bool is_idle = false;
        for (int64_t line = agent; line < shape_lines(shape); line += shape->agents)
            is_idle |= plan_load(plan, line) == 0 && !plan_is_away(plan, line);
        if (is_idle)
            mention_add(&idle, agent);
    }
    if (idle.count > 0)
        section_say(section, "Without a task%s: %s", shape->rounds > 1 ? " in some round" : "",
                    agents_phrase(shape, &idle).text);
}

/* Someone without a placement has no worst one, and gets no row. */
static void add_worst_row(Table *table, const Review *review, int32_t agent)
{
    const Plan *plan = &review->plan;
    const Shape *shape = plan->shape;
    int64_t placements = 0, worst = -1;
    for (int64_t line = agent; line < shape_lines(shape); line += shape->agents)
        for (int64_t at = plan->start[line]; at < plan->start[line + 1]; at++, placements++)
            worst = worst < 0 || plan->cost[at] > plan->cost[worst] ? at : worst;
    if (placements == 0)
        return;
    const Cell cell = plan_cell(plan, worst);
    table_text(table, LABEL(&shape->agent_names, agent));
    table_number(table, cost_text(plan->instance, plan->total[agent]));
    table_count(table, placements);
    table_text(table, LABEL(&shape->task_names, cell.task));
    table_text(table, LABEL(&shape->round_names, cell.round));
    table_text(table, choice_text(review->choice[worst]).text)->tone =
        choice_tone(review->choice[worst]);
}

void fill_worst_off(Section *section, const Review *review)
{
    const Plan *plan = &review->plan;
    const int32_t agents = plan->shape->agents;
    Table *table = &section->table;
    say_who_is_idle(section, plan);
    int32_t alike = 1;
    while (alike < agents && plan->total[alike] == plan->total[0])
        alike++;
    if (alike == agents) {
        section_say(section, "Everyone has the same total, %s.",
                    cost_text(plan->instance, plan->total[0]).text);
        return;
    }
    say_who_is_worst_off(section, plan);

    Pool pool = {0};
    double *negated = NEW(&pool, double, agents);
    for (int32_t agent = 0; agent < agents; agent++)
        negated[agent] = -plan->total[agent];
    const int32_t *order = order_by_real(&pool, negated, agents);
    table_heading(table, "Person");
    table_heading(table, "Total %s", plan->instance->maximize ? "score" : "cost");
    table_headings(table, "Placements|Worst placement|Round|Choice");
    for (int32_t at = 0; at < agents && table_rows(table) <= MIN(WORST_SHOWN, (agents + 2) / 3);
         at++)
        add_worst_row(table, review, order[at]);
    pool_free(&pool);
}
