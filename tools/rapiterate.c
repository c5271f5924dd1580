#include "formats/binary/instance_file.h"
#include "formats/binary/restriction_file.h"
#include "formats/io/output.h"
#include "formats/text/keys.h"
#include "formats/text/trace.h"
#include "schedule/obstacle.h"
#include "tools/cli/stage_options.h"
#include "tools/iterate/external.h"
#include "tools/iterate/keep.h"

static const char *keep_folder, *trace_path, *start_path;
static double time_limit = INFINITY;
static bool exec;
static External external;
static Loop loop;
static Output trace;

static const Option options[] = {
    {"--keep", "DIR", "write every cycle's files into DIR", .text = &keep_folder},
    {"--trace", "FILE", "write a line of TSV for each cycle", .text = &trace_path},
    {"--start", "COLS", "start from a column set, a dual or a kept folder", .text = &start_path},
    {"--max-cycles", "N", "stop after N cycles", .integer = &loop.max_cycles, .least = 1,
     .most = MAX_CYCLE},
    {"--time-limit", "S", "stop after S seconds", .real = &time_limit, .most = 1e9},
    {"--exec", NULL, "run the stages as programs", .flag = &exec},
    {"--seed-with", "CMD", "a filter in place of rapseed", .text = &external.command[STAGE_SEED]},
    {"--restrict-with", "CMD", "a filter in place of raprestrict",
     .text = &external.command[STAGE_RESTRICT]},
    {"--solve-with", "CMD", "a filter in place of rapsolve-lp",
     .text = &external.command[STAGE_SOLVE]},
    {"--price-with", "CMD", "a filter in place of rapprice",
     .text = &external.command[STAGE_PRICE]},
    {0}};

static const Tool tool = {
    .name = "rapiterate",
    .operands = "[RAP]",
    .purpose = "Solve an instance's LP by delayed inclusion, and write the dual that proves it.",
    .example = "rapiterate a.rap | rapcheck a.rap",
    .options = {seed_options, solve_options, options},
    .most_operands = 1,
    .uses_threads = true,
    .uses_memory = true,
    .writes_binary = true,
};

static bool run_program(void *instance, Stage stage, const Restriction *input, Restriction *output)
{
    (void)instance;
    return external_run(&external, stage, input, output);
}

static bool keep(void *instance, const Restriction *restriction)
{
    (void)instance;
    static bool cleared;
    if (!cleared)
        keep_clear_after(keep_folder, restriction);
    cleared = true;
    return keep_file(keep_folder, restriction);
}

static void report(void *instance, const CycleReport *cycle)
{
    bool maximize = ((const Instance *)instance)->maximize;
    if (trace_path)
        trace_write_cycle(trace.stream, cycle, maximize, tool_elapsed());
    if (!external.arguments->quiet)
        trace_show_cycle(tool_messages(), cycle, maximize, tool_elapsed());
}

static void load_instance(Instance *instance)
{
    bool any_program = false, all_programs = true;
    for (Stage stage = STAGE_SEED; stage < STAGE_COUNT; stage++) {
        loop.replaced[stage] = exec || external.command[stage];
        any_program |= loop.replaced[stage];
        all_programs &= loop.replaced[stage];
    }
    Source source;
    tool_require(source_open(tool_operand(0), WANT_CONTAINER, &source));
    tool_require(!any_program || external_prepare(&external, tool_operand(0), &source));
    tool_require(
        instance_read(&source, all_programs ? ALWAYS_STREAM : tool_room_for_costs(), instance));
}

static void say_why_infeasible(const Rap *rap, const Restriction *dual)
{
    Obstacle obstacle;
    tool_require(explain_infeasible_dual(rap, dual, &obstacle));
    tool_complain("no schedule: %s", obstacle.text);
}

static void print_closing_lines(FILE *stream, const Instance *instance, const Outcome *outcome)
{
    key_word(stream, "status", status_word(outcome->status));
    key_real(stream, "objective", in_users_sense(instance->maximize, outcome->objective));
    key_real(stream, "bound", in_users_sense(instance->maximize, outcome->bound));
    key_real(stream, "gap", outcome->gap);
    key_count(stream, "cycles", outcome->cycles);
    key_count(stream, "rows", outcome->dual.rows.count);
    key_count(stream, "columns", outcome->dual.columns.count);
}

int main(int argc, char **argv)
{
    external.arguments = tool_start(&tool, argc, argv);
    external.loop = &loop;
    Instance instance;
    Restriction start;
    bool resumed = false;
    load_instance(&instance);
    tool_require(!keep_folder || keep_prepare(keep_folder));
    tool_require(!start_path || start_load(start_path, &instance, &start, &resumed));
    tool_require(!trace_path || output_open(trace_path, &trace));
    if (trace.stream == tool_output())
        tool_require(FAIL("--trace and the dual cannot share standard output: use -o FILE"));
    if (trace_path)
        trace_write_header(trace.stream);

    loop.strategy = chosen_strategy();
    loop.solve = chosen_solve_options();
    loop.replacement = run_program;
    loop.keep = keep_folder ? keep : NULL;
    loop.report = report;
    loop.context = &instance;
    Outcome outcome;
    tool_stop_gracefully(time_limit);
    tool_require(loop_run(&instance, &loop, resumed ? &start : NULL, &outcome));
    if (outcome.status == STATUS_INFEASIBLE && instance.family == FAMILY_RAP)
        say_why_infeasible(&instance.rap, &outcome.dual);

    restriction_write(tool_output(), &outcome.dual);
    tool_require(!trace_path || output_commit(&trace));
    int code = tool_finish(exit_code_for(outcome.status));
    print_closing_lines(tool_messages(), &instance, &outcome);
    restriction_free(&outcome.dual);
    instance_free(&instance);
    return code;
}
