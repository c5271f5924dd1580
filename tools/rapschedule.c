#include <string.h>

#include "base/watch.h"
#include "formats/binary/instance_file.h"
#include "formats/binary/step_store.h"
#include "formats/import/schedule/schedule_read.h"
#include "formats/io/output.h"
#include "formats/report/findings.h"
#include "formats/report/keys.h"
#include "formats/report/reasons.h"
#include "tools/cli/signals.h"
#include "tools/cli/tool.h"
#include "tools/schedule/ending.h"

/* However short the limit, the first schedule gets this long. */
static const double seconds_for_first_schedule = 0.5;

/* Notices come at least this far apart, and ever more rarely. */
static const double seconds_between_notices = 0.2, notice_slowdown = 1.2;

static double time_limit = 60;
static int layout, fairness = -1;
static bool wants_report, wants_stats;
static const char *near_path, *start_path, *proof_path;
static Texts engines_off;
static SearchRun run;
static AimOptions aims = {.run = &run};
static Instance instance;

static const Option options[] = {
    {"--fair", "agent|placement", "first spare the worst-off agent, or the worst placement",
     .choice = &fairness},
    {"--near", "PLAN", "first of all, make the fewest changes to PLAN", .text = &near_path},
    {"--start", "PLAN", "begin the search from PLAN", .text = &start_path},
    {"--time-limit", "S", "end with the best schedule after S seconds (default 60)",
     .real = &time_limit, .most = 1e9},
    {"--gap", "G", "end once the relative gap is at most G: 0.01 is 1%", .real = &aims.gap,
     .most = 1e9},
    {"--layout", LAYOUT_WORDS, "a row for each placement (default), or for each agent",
     .choice = &layout},
    {"--report", NULL, "show each agent's costs, who is worst off and how full tasks are",
     .flag = &wants_report},
    {"--proof", "FILE", "also write a proof that rapcheck can confirm", .text = &proof_path},
    {"--stats", NULL, "show the work and the wins of each engine of the search",
     .flag = &wants_stats},
    {"--without", "NAME", "switch that engine off; may be repeated", .texts = &engines_off},
    {0}};

static const Tool tool = {
    .name = "rapschedule",
    .operands = "[RAP]",
    .purpose = "Write the best schedule as CSV, with a proof or with its gap.",
    .example = "rapgen -n 100 -K 10 --sigma 0.4 | rapschedule > plan.csv",
    .options = {options},
    .most_operands = 1,
    .uses_threads = true,
    .uses_memory = true,
    .reads_sheets = true,
};

static void show_progress(const AimedAnswer *so_far)
{
    static double next_due;
    const Conclusion *answer = &so_far->conclusion;
    const Findings findings = {answer, &so_far->proof.aims, instance.maximize};
    Sentence lead = {""};
    for (AimKind aim = 0; aim < AIM_KINDS; aim++)
        if (answer->aims[aim].is_sought)
            lead =
                sentence("%s%s %s%s, ", lead.text, findings_aim_key(aim),
                         sum_text(findings_aim_value(findings, aim, answer->aims[aim].value)).text,
                         answer->aims[aim].is_proven ? " (proven)" : "");
    if ((!isfinite(answer->gap) && !*lead.text) || tool_elapsed() < next_due || ending_has_begun())
        return;
    watch_set_display(NULL); /* from here on the solvers' steps are too short to follow */
    next_due = notice_slowdown * tool_elapsed() + seconds_between_notices;
    tool_notice("%.2f s: best so far %s%s%s%s", tool_elapsed(), lead.text,
                *lead.text ? "objective " : "",
                number_rounded(in_users_sense(instance.maximize, answer->objective), 10).text,
                isfinite(answer->gap)
                    ? sentence(", at most %.3g%% from the optimum", 100 * answer->gap).text
                    : "");
}

static void take_schedule(void *unused, const AimedAnswer *so_far)
{
    (void)unused;
    ending_save(so_far, NULL);
    if (!watch_stopped())
        tool_limit_time(time_limit);
    if (so_far->conclusion.status == STATUS_FEASIBLE)
        show_progress(so_far);
}

static void take_clash(void *result, const Clash *so_far)
{
    ending_save(result, so_far);
}

static void report_flaw(const char *message)
{
    if (!ending_has_begun())
        tool_complain("a fault in the search, whose claim is not used: %s", message);
}

static bool switch_off(const char *name)
{
    Sentence names = {""};
    for (int place = 0; engine_name(place); place++) {
        if (strcmp(engine_name(place), name) == 0)
            return run.is_off[place] = true;
        names = sentence("%s%s%s", names.text, place > 0 ? ", " : "", engine_name(place));
    }
    return FAIL("--without: there is no engine \"%s\"; the engines are %s", name, names.text);
}

/* It is opened now, so that a bad name shows before the work and not after it. */
static Output *open_proof(void)
{
    static Output proof;
    tool_require(output_open(proof_path, &proof));
    tool_require(!tool_shares_output(&proof) ||
                 FAIL("--proof and the schedule cannot both go to %s", proof.name));
    return &proof;
}

static const Cells *load_plan(const char *path, EarlierPlan *plan)
{
    if (!path)
        return NULL;
    tool_require(earlier_plan_load(path, &instance.rap.shape, plan));
    for (int32_t at = 0; at < plan->notices.count; at++)
        tool_notice("%s", names_at(&plan->notices, at));
    return &plan->cells;
}

static void load(EarlierPlan *near, EarlierPlan *start)
{
    const int piped = path_is_standard_stream(tool_operand(0)) +
                      (near_path && path_is_standard_stream(near_path)) +
                      (start_path && path_is_standard_stream(start_path));
    tool_require(piped < 2 || FAIL("only one of the instance and the plans can be standard input"));
    tool_require(instance_load(tool_operand(0), tool_room_for_costs(), &instance));
    tool_require(instance.type == PROBLEM_RAP ||
                 FAIL("the instance is a general LP, which has no agents, tasks or rounds to "
                      "schedule; rapiterate solves it"));
    aims.earlier_plan = load_plan(near_path, near);
    aims.start = load_plan(start_path, start);
}

/* Work that fails after a stop has only been cut short, and what was saved stands. */
static void solve(void)
{
    AimedAnswer result;
    const bool ran = pursue_aims(&instance, &aims, &result);
    tool_require(ran || watch_overdue());
    run.open_store = NULL;
    if (ran && result.conclusion.status == STATUS_INFEASIBLE) {
        Clash clash;
        tool_require(find_clash(&instance, &result.obstacle, &run,
                                (ClashListener){take_clash, &result}, &clash));
        ending_save(&result, &clash);
    } else if (ran) {
        ending_save(&result, NULL);
    }
    proof_free(&result.proof);
}

int main(int argc, char **argv)
{
    tool_start(&tool, argc, argv);
    signals_on_interrupt(INTERRUPT_ENDS);
    tool_limit_time(time_limit);
    for (int64_t at = 0; at < engines_off.count; at++)
        tool_require(switch_off(engines_off.at[at]));
    run.report_flaw = report_flaw;
    run.open_store = proof_path ? proof_store_open : NULL;
    ending_prepare((Presentation){&instance, (Layout)layout, wants_report,
                                  proof_path ? open_proof() : NULL, wants_stats ? &run : NULL});
    EarlierPlan near = {0}, start = {0};
    load(&near, &start);

    aims.seeks[AIM_CHANGES] = near_path != NULL;
    aims.seeks[AIM_WORST_AGENT] = fairness == 0;
    aims.seeks[AIM_WORST_PLACEMENT] = fairness == 1;
    aims.report = take_schedule;
    signals_on_interrupt(INTERRUPT_STOPS_WORK);
    tool_limit_time(fmax(time_limit, tool_elapsed() + seconds_for_first_schedule));
    solve();

    const int code = ending_write();
    earlier_plan_free(&near);
    earlier_plan_free(&start);
    instance_free(&instance);
    return code;
}
