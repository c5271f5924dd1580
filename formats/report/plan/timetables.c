/* Who is where and when: by agent, by task, and against an earlier plan. A cell holds one name, so
 * an agent with several tasks in a round, or a task with several agents, takes several rows. */
#include <inttypes.h>

#include "base/sort.h"
#include "formats/report/plan/sections.h"
#include "model/phrase.h"

Tone choice_tone(int32_t choice)
{
    static const Tone tones[] = {TONE_NOTABLE, TONE_FIRST_CHOICE, TONE_SECOND_CHOICE,
                                 TONE_THIRD_CHOICE};
    return choice < COUNT_OF(tones) ? tones[choice] : TONE_PLAIN;
}

static void add_subject(Table *table, const Names *names, int32_t member, bool is_repeated)
{
    table_text(table, LABEL(names, member))->tone = is_repeated ? TONE_REPEATED : TONE_PLAIN;
}

static void add_task(Table *table, const Review *review, int64_t placement)
{
    const Plan *plan = &review->plan;
    const int32_t choice = review->choice[placement];
    table_text(table, LABEL(&plan->shape->task_names, plan_cell(plan, placement).task))->tone =
        choice_tone(choice);
    table_remark(table, plan->cost[placement] == INFINITY ? "forbidden" : choice_text(choice).text);
}

/* The text of a cell without a task stays empty, so that it reads back as none. */
static void add_line(Table *table, const Review *review, int64_t line, int64_t depth)
{
    const Plan *plan = &review->plan;
    const bool has_task = depth < plan_load(plan, line);
    if (has_task)
        add_task(table, review, plan->start[line] + depth);
    else
        table_text(table, "");
    if (!has_task && depth == 0)
        table_remark(table, plan_is_away(plan, line) ? "away" : "no task");
    if (review->is_at_fault[line] && (has_task || depth == 0))
        table->cells.at[table->cells.count - 1].tone = TONE_BROKEN;
}

void fill_plan_by_agent(Section *section, const Review *review)
{
    const Plan *plan = &review->plan;
    const Shape *shape = plan->shape;
    Table *table = &section->table;
    table_heading(table, "%s", coordinators_captions.agent);
    if (shape->rounds == 1 && shape->round_names.count == 0)
        table_heading(table, "%s", coordinators_captions.task);
    else
        add_round_headings(table, shape, &coordinators_captions);
    for (int32_t agent = 0; agent < shape->agents; agent++) {
        for (int64_t depth = 0, rows = 1; depth < rows; depth++) {
            add_subject(table, &shape->agent_names, agent, depth > 0);
            for (int64_t line = agent; line < shape_lines(shape); line += shape->agents) {
                add_line(table, review, line, depth);
                rows = MAX(rows, plan_load(plan, line));
            }
        }
    }
}

void fill_roster(Section *section, const Review *review)
{
    const Plan *plan = &review->plan;
    const Shape *shape = plan->shape;
    Table *table = &section->table;
    Ids by_task = {0}; /* task * lines + line */
    for (int64_t at = 0; at < plan->cells.count; at++)
        APPEND(by_task,
               plan_cell(plan, at).task * shape_lines(shape) + plan->cells.at[at] / shape->tasks);
    ids_sort(&by_task);

    table_heading(table, "%s", coordinators_captions.task);
    add_round_headings(table, shape, &coordinators_captions);
    for (int32_t task = 0; task < shape->tasks; task++) {
        for (int32_t depth = 0, rows = 1; depth < rows; depth++) {
            table_text(table, LABEL(&shape->task_names, task))->tone =
                depth > 0 ? TONE_REPEATED : TONE_STRONG;
            for (int32_t round = 0; round < shape->rounds; round++) {
                const int32_t taken = plan->taken[round * shape->tasks + task];
                const int64_t first = task * shape_lines(shape) + agent_row(shape, round, 0);
                const int64_t at = ids_lower_bound(by_task.at, by_task.count, first) + depth;
                table_text(table, depth < taken ? LABEL(&shape->agent_names,
                                                        (int32_t)(by_task.at[at] - first))
                                                : "");
                rows = MAX(rows, taken);
            }
        }
    }
    free(by_task.at);
}

static void add_move(Table *table, const Review *review, int64_t line, Move move)
{
    const Shape *shape = review->plan.shape;
    table_text(table, LABEL(&shape->round_names, (int32_t)(line / shape->agents)));
    if (move.task_before != NO_TASK)
        table_text(table, LABEL(&shape->task_names, move.task_before));
    else
        table_text(table, "none")->tone = TONE_MUTED;
    if (move.placement >= 0)
        add_task(table, review, move.placement);
    else
        table_text(table, plan_is_away(&review->plan, line) ? "away" : "none")->tone = TONE_MUTED;
}

void fill_moves(Section *section, const Review *review)
{
    const Shape *shape = review->plan.shape;
    int64_t changes = 0, movers = 0;
    Moves moves = {0};
    table_headings(&section->table, "Person|Round|Before|Now");
    for (int32_t agent = 0; agent < shape->agents; agent++) {
        bool has_moved = false;
        for (int64_t line = agent; line < shape_lines(shape); line += shape->agents) {
            review_moves(review, line, &moves);
            for (int64_t at = 0; at < moves.count; at++, has_moved = true) {
                add_subject(&section->table, &shape->agent_names, agent, has_moved);
                add_move(&section->table, review, line, moves.at[at]);
                changes += moves.at[at].placement >= 0;
            }
        }
        movers += has_moved;
    }
    free(moves.at);
    if (movers == 0) {
        table_free(&section->table);
        section_say(section, "Nobody has moved.");
    } else {
        section_say(section,
                    "The plan has changed for %" PRId64 " of %d people. It has %" PRId64
                    " placement%s that the earlier one lacks.",
                    movers, shape->agents, changes, plural_s(changes));
    }
    if (review->departed > 0)
        section_say(section,
                    "The earlier plan had %" PRId64 " more placement%s, of a person, a task or a "
                    "round that has left.",
                    review->departed, plural_s(review->departed));
}
