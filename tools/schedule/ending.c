#include "tools/schedule/ending.h"

#include <stdatomic.h>

#include "formats/binary/proof_file.h"
#include "formats/report/findings.h"
#include "formats/report/keys.h"
#include "formats/report/plan/plan_report.h"
#include "formats/report/reasons.h"
#include "tools/cli/deliver.h"
#include "tools/cli/watchdog.h"

/* This leaves time to write a large schedule within two seconds of a stop. */
static const double seconds_to_heed_stop = 1.4;

typedef struct {
    Conclusion conclusion;
    Proof proof;
    Clash clash; /* if it is infeasible */
} Snapshot;

static Presentation shown;
static atomic_bool has_begun;

/* Whichever thread takes it out of here owns it. */
static Snapshot *_Atomic latest;

static Snapshot *snapshot_new(void)
{
    Snapshot *snapshot = memory_resize(NULL, 1, sizeof *snapshot);
    *snapshot = (Snapshot){{STATUS_LIMIT, INFINITY, -INFINITY, NAN}};
    return snapshot;
}

static void snapshot_free(Snapshot *snapshot)
{
    if (snapshot)
        proof_free(&snapshot->proof);
    free(snapshot);
}

void ending_save(const AimedAnswer *result, const Clash *clash)
{
    Snapshot *snapshot = snapshot_new();
    snapshot->conclusion = result->conclusion;
    snapshot->proof = proof_copy(&result->proof);
    if (clash)
        snapshot->clash = *clash;
    snapshot_free(atomic_exchange(&latest, snapshot));
}

static void print_tally(const char *name, const EngineTally *t)
{
    if (t->runs > 0)
        fprintf(tool_messages(), "%-12s %7lld %14lld %9lld %7lld %9.3f\n", name, (long long)t->runs,
                (long long)t->work, (long long)t->schedules, (long long)t->bounds, t->seconds);
}

static void print_stats(const SearchRun *run)
{
    fprintf(tool_messages(), "%-12s %7s %14s %9s %7s %9s\n", "engine", "runs", "work", "schedules",
            "bounds", "seconds");
    for (int place = 0; engine_name(place); place++)
        print_tally(engine_name(place), &run->engines[place]);
    print_tally("checker", &run->checker);
}

static void complain(const char *line)
{
    tool_complain("%s", line);
}

static void complain_in(void *unused, const char *line)
{
    (void)unused;
    complain(line);
}

/* A proof that cannot be written must not take the schedule with it. */
static bool write_proof(const Snapshot *snapshot)
{
    const bool is_written = !shown.proof || (proof_write(shown.proof->stream, shown.instance,
                                                         &snapshot->proof, &snapshot->conclusion) &&
                                             output_commit(shown.proof));
    if (!is_written)
        complain(error_reason());
    return is_written;
}

static void write_schedule(FILE *stream, const void *plan)
{
    schedule_write_csv(stream, plan, shown.layout);
}

static int deliver_schedule(const Ids *ids, ExitCode exit_code)
{
    Cells cells = {0};
    for (int64_t at = 0; at < ids->count; at++)
        APPEND(cells, cell_of(&shown.instance->rap.shape, ids->at[at]));
    Plan plan;
    tool_require(plan_new(shown.instance, &cells, &plan));
    const int code = deliver((Result){write_schedule, &plan, ".csv"}, exit_code);
    if (shown.wants_report)
        tool_require(plan_write_short_report(tool_messages(), shown.instance, &cells));
    plan_free(&plan);
    free(cells.at);
    return code;
}

static int write_snapshot(bool search_has_ended)
{
    watchdog_disarm();
    has_begun = true;
    Snapshot *saved = atomic_exchange(&latest, NULL), *snapshot = saved ? saved : snapshot_new();
    const Status status = snapshot->conclusion.status;
    const Findings findings = {&snapshot->conclusion, &snapshot->proof.aims,
                               saved && shown.instance->maximize};
    int code = !saved || write_proof(snapshot) ? (int)exit_code_for(status) : EXIT_BAD_INPUT;
    if (snapshot->proof.has_schedule) {
        code = deliver_schedule(&snapshot->proof.schedule, (ExitCode)code);
        findings_tell_unproven(findings, complain_in, NULL);
    } else if (status == STATUS_INFEASIBLE) {
        clash_tell(&shown.instance->rap, &snapshot->clash, complain);
    } else {
        complain("stopped before it found a schedule; a longer --time-limit may help");
    }
    if (shown.run && search_has_ended)
        print_stats(shown.run);
    findings_write_keys(tool_messages(), findings);
    if (!snapshot->proof.has_schedule)
        tool_abandon((ExitCode)code);
    snapshot_free(snapshot);
    return code;
}

int ending_write(void)
{
    return write_snapshot(true);
}

bool ending_has_begun(void)
{
    return has_begun;
}

static void end_run(void)
{
    tool_abandon((ExitCode)write_snapshot(false));
}

void ending_prepare(Presentation presentation)
{
    shown = presentation;
    watchdog_arm(seconds_to_heed_stop, end_run);
}
