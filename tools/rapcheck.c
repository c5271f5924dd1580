#include "formats/binary/instance_file.h"
#include "formats/binary/proof_file.h"
#include "formats/binary/restriction_file.h"
#include "formats/import/schedule/schedule_read.h"
#include "formats/report/findings.h"
#include "formats/report/keys.h"
#include "formats/report/reasons.h"
#include "model/tolerance.h"
#include "tools/cli/tool.h"
#include "verify/dual.h"
#include "verify/schedule.h"

static double gap;

static const Option options[] = {
    {"--gap", "G", "also pass a feasible dual or proof whose relative gap is at most G",
     .real = &gap, .most = 1e9},
    {0}};

static const Tool tool = {
    .name = "rapcheck",
    .operands = "RAP [FILE]",
    .purpose = "Check a dual, a proof or a schedule against the whole instance.",
    .example = "rapiterate a.rap | rapcheck a.rap",
    .options = {options},
    .least_operands = 1,
    .most_operands = 2,
    .uses_threads = true,
    .uses_memory = true,
    .reads_sheets = true,
};

static ExitCode check_dual(const Instance *instance, const Source *source)
{
    Restriction dual;
    Verdict verdict;
    tool_require(restriction_read(source, KIND_DUAL, &dual));
    tool_require(restriction_fits(&dual, instance) || FAIL_IN("%s", source->name));
    tool_require(verify_dual(instance, &dual, &verdict));
    restriction_free(&dual);

    FILE *stream = tool_output();
    key_word(stream, "kind", kind_word(KIND_DUAL));
    key_word(stream, "status", status_word(verdict.status));
    key_real(stream, "objective", in_users_sense(instance->maximize, verdict.objective));
    key_bound(stream, instance->maximize, verdict.bound, COMPUTED_DIGITS);
    key_real(stream, "gap", verdict.gap);
    key_real(stream, "violation", verdict.violation);
    const bool passes = verdict_is_within(&verdict, gap);
    if (!passes && !verdict_is_proof(&verdict))
        tool_complain("%s: %s", source->name, verdict.flaw);
    return passes ? EXIT_DONE : EXIT_ANSWER_IS_NO;
}

static void complain_of(void *source, const char *line)
{
    tool_complain("%s: %s", ((const Source *)source)->name, line);
}

/* The gap is the cost's, among the schedules that are best in every aim. */
static bool is_within_gap(const Conclusion *conclusion)
{
    bool is_within = conclusion->status == STATUS_FEASIBLE && gap > 0 && conclusion->gap <= gap;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++)
        is_within &= !conclusion->aims[aim].is_sought || conclusion->aims[aim].is_proven;
    return is_within;
}

static ExitCode check_proof(const Instance *instance, Source *source)
{
    ProofFile file;
    Conclusion conclusion;
    tool_require(proof_open(source, &file) && proof_check(&file, instance, &conclusion));
    const Findings findings = {&conclusion, &file.head.proof.aims, instance->maximize};
    const bool passes = conclusion.status == STATUS_OPTIMAL || is_within_gap(&conclusion);
    if (conclusion.status == STATUS_INVALID)
        tool_complain("%s", error_reason());
    else if (conclusion.status == STATUS_LIMIT)
        complain_of(source, "it holds no schedule, and does not show that there is none");
    else if (conclusion.status == STATUS_FEASIBLE && !passes &&
             !findings_tell_unproven(findings, complain_of, source))
        complain_of(source, "its bound does not show that its schedule is optimal");
    key_word(tool_output(), "kind", kind_word(KIND_PROOF));
    findings_write_keys(tool_output(), findings);
    proof_close(&file);
    return passes ? EXIT_DONE : EXIT_ANSWER_IS_NO;
}

static ExitCode check_container(const Instance *instance, Source *source)
{
    Kind kind;
    tool_require(source_kind(source, &kind));
    return kind == KIND_PROOF ? check_proof(instance, source) : check_dual(instance, source);
}

typedef struct {
    const Instance *instance;
    const char *name;
} CheckedFile;

static void complain(void *context, const Breach *breach)
{
    const CheckedFile *file = context;
    const Sentence said = breach_text(&file->instance->rap, breach);
    if (breach->penalty > 0)
        tool_notice("%s: %s", file->name, said.text);
    else
        tool_complain("%s: %s", file->name, said.text);
}

static ExitCode check_schedule(const Instance *instance, Source *source)
{
    tool_require(instance->type == PROBLEM_RAP ||
                 FAIL("%s: a general LP has no schedule, and this is not a dual", source->name));
    tool_require(gap == 0 || FAIL("%s: a schedule holds no bound, so --gap needs a dual or a proof",
                                  source->name));
    Cells cells = {0};
    Audit audit = {.report = complain, .context = &(CheckedFile){instance, source->name}};
    double stated;
    ScheduleReading reading = schedule_read_csv(source, &instance->rap.shape, &cells, &stated);
    tool_require(reading != SCHEDULE_UNREADABLE);
    if (reading == SCHEDULE_READ)
        tool_require(verify_cells(&instance->rap, &cells, NULL, &audit));
    else
        tool_complain("%s", error_reason());
    free(cells.at);

    bool valid = reading == SCHEDULE_READ && audit.breaches == 0;
    double cost =
        reading == SCHEDULE_READ ? in_users_sense(instance->maximize, sum_value(&audit.cost)) : NAN;
    Sum of_cells = audit.cost;
    sum_add_multiple(&of_cells, &audit.penalties, -1);
    const double listed = in_users_sense(instance->maximize, sum_value(&of_cells));
    if (valid && fabs(stated - listed) > SUM_TOLERANCE * fabs(listed))
        tool_complain("%s: its costs add up to %.15g, which is not what the schedule costs",
                      source->name, stated);
    FILE *stream = tool_output();
    key_word(stream, "kind", "schedule");
    key_word(stream, "status", status_word(valid ? STATUS_FEASIBLE : STATUS_INVALID));
    key_sum(stream, "objective", cost);
    if (sum_value(&audit.penalties) > 0)
        key_sum(stream, "penalties", sum_value(&audit.penalties));
    return valid ? EXIT_DONE : EXIT_ANSWER_IS_NO;
}

int main(int argc, char **argv)
{
    tool_start(&tool, argc, argv);
    tool_require_one_standard_input();
    Instance instance;
    Source source;
    tool_require(instance_load(tool_operand(0), ALWAYS_STREAM, &instance));
    tool_require(source_open(tool_operand(1), WANT_ANYTHING, &source));
    ExitCode code = source_is_container(&source) ? check_container(&instance, &source)
                                                 : check_schedule(&instance, &source);
    source_close(&source);
    instance_free(&instance);
    return tool_finish(code);
}
