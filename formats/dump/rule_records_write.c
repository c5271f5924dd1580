#include <math.h>

#include "formats/dump/rule_records.h"

static void begin_set_record(RecordWriter *records, const char *type, const Selection *selection,
                             int32_t set)
{
    record_begin(records, type);
    record_number(records, "selection", selection->number + 1);
    record_number(records, "set", set + 1);
}

static void write_size(RecordWriter *records, const Selection *selection)
{
    record_begin(records, "selection");
    record_number(records, "number", selection->number + 1);
    record_number(records, "sets", selection->sets);
    record_end(records);
}

static void write_members(RecordWriter *records, const Selection *selection)
{
    for (int32_t set = 0; set < selection->sets; set++) {
        const Members members = selection_set(selection, set);
        for (int32_t at = 0; at < members.count; at++) {
            begin_set_record(records, "member", selection, set);
            record_number(records, "member", members.at[at] + 1);
            record_end(records);
        }
    }
}

static void write_set_names(RecordWriter *records, const Selection *selection)
{
    for (int32_t set = 0; set < selection->sets; set++) {
        if (*names_at(&selection->names, set) == '\0')
            continue;
        begin_set_record(records, "set-name", selection, set);
        record_word(records, "name", names_at(&selection->names, set));
        record_end(records);
    }
}

static void write_rule(RecordWriter *records, const Rule *rule, int32_t number)
{
    record_begin(records, "rule");
    record_number(records, "number", number + 1);
    record_word(records, "kind", rule_kind_names[rule->kind]);
    record_number(records, "agents", rule->agents->number + 1);
    record_number(records, "tasks", rule->tasks->number + 1);
    record_number(records, "rounds", rule->rounds->number + 1);
    record_number(records, "then", rule->then ? rule->then->number + 1 : 0);
    record_number(records, "min", rule->min);
    record_number(records, "max", rule->max == NO_MAX ? INFINITY : (double)rule->max);
    record_number(records, "penalty", rule->is_soft ? rule->penalty : INFINITY);
    record_number(records, "line", rule->line);
    record_end(records);
}

static void write_text(RecordWriter *records, const char *type, int32_t number, const char *text)
{
    record_begin(records, type);
    record_number(records, "number", number + 1);
    record_word(records, "text", text);
    record_end(records);
}

static void write_weightings(RecordWriter *records, const Rules *rules)
{
    for (int32_t at = 0; at < rules->weightings.count; at++) {
        record_begin(records, "weighting");
        record_number(records, "number", at + 1);
        record_word(records, "selector", selector_nouns[rules->weightings.at[at]->selector]);
        record_number(records, "decimals", rules->weightings.at[at]->decimals);
        record_end(records);
    }
    for (int32_t at = 0; at < rules->weightings.count; at++) {
        const Indices *units = &rules->weightings.at[at]->units;
        for (int32_t member = 0; member < units->count; member++) {
            record_begin(records, "weighs");
            record_number(records, "weighting", at + 1);
            record_number(records, "member", member + 1);
            record_number(records, "units", units->at[member]);
            record_end(records);
        }
    }
    for (int32_t at = 0; at < rules->count; at++) {
        if (!rules->at[at].weighting)
            continue;
        record_begin(records, "rule-weighting");
        record_number(records, "number", at + 1);
        record_number(records, "weighting", rules->at[at].weighting->number + 1);
        record_end(records);
    }
}

void rule_records_write(RecordWriter *records, const Rules *rules)
{
    void (*const writers[])(RecordWriter *, const Selection *) = {write_size, write_members,
                                                                  write_set_names};
    for (int type = 0; rules->count > 0 && type < COUNT_OF(writers); type++)
        for (int64_t at = 0; at < rules->selections.count; at++)
            writers[type](records, rules->selections.at[at]);
    for (int32_t at = 0; at < rules->count; at++)
        write_rule(records, &rules->at[at], at);
    for (int32_t at = 0; at < rules->count; at++)
        write_text(records, "rule-file", at, rules->at[at].file);
    for (int32_t at = 0; at < rules->count; at++)
        write_text(records, "rule-words", at, rules->at[at].words);
    if (rules->count > 0)
        write_weightings(records, rules);
}
