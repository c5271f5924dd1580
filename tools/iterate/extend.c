/* The loop runs to a proof about the instance so far, and the command reads that dual. What it
 * prints is appended to the instance, and the loop runs again from the same basis, with the new
 * columns nonbasic and the new rows basic. This ends when the command prints nothing. So with a
 * pricer it is Gilmore and Gomory's column generation, and with a separator Kelley's cutting
 * planes. */
#include "tools/iterate/extend.h"

#include <inttypes.h>
#include <unistd.h>

#include "base/error.h"
#include "base/watch.h"
#include "formats/dump/extension_read.h"
#include "formats/dump/text_write.h"
#include "formats/io/source.h"
#include "formats/io/temporary.h"
#include "inclusion/general/growth.h"
#include "model/tolerance.h"
#include "tools/cli/checkpoint.h"
#include "tools/cli/child.h"
#include "tools/cli/status_line.h"
#include "tools/cli/watchdog.h"
#include "tools/iterate/grown_file.h"
#include "tools/iterate/keep.h"
#include "tools/iterate/progress.h"

/* A command that sees the same dual again will most likely answer the same for ever. But one that
 * works through a list may pass many useless items before a useful one. */
enum { MOST_IDLE_EXTENSIONS = 100 };

bool extend_open(Extender *extender)
{
    if (!extender->command)
        return !extender->path || FAIL("--extended needs --extend-with CMD");
    if (!extender->path)
        return FAIL(
            "--extend-with needs --extended FILE, for the instance that the proof is about");
    return output_open(extender->path, &extender->output) &&
           (!tool_shares_output(&extender->output) ||
            FAIL("--extended and the dual cannot go to the same place: give each a FILE"));
}

bool extend_accepts(const Extender *extender, const Instance *instance)
{
    return !extender->command || instance->type == PROBLEM_LP ||
           FAIL("--extend-with needs a general LP; `rapdump --format mps | rapimport` turns a RAP "
                "into one");
}

/* Every row and column is listed, so that the command need not know what the loop has left out. */
static bool write_dual_text(const Instance *instance, const Restriction *dual, int *descriptor)
{
    if (!temporary_nameless(descriptor))
        return false;
    FILE *stream = fdopen(dup(*descriptor), "wb");
    if (stream) {
        Restriction whole = dual_on_whole_lp(dual, instance);
        text_write_restriction(&(RecordWriter){stream}, &whole);
        restriction_free(&whole);
    }
    bool written = temporary_close(stream);
    lseek(*descriptor, 0, SEEK_SET);
    return written;
}

/* The command's input and output are files, not pipes. So it may read as little as it likes, and
 * print before it reads, without blocking either process. */
static bool run(const char *command, const Lp *lp, int input, int output)
{
    child_set_variable("RAP_ROWS", number_text(lp->rows).text);
    child_set_variable("RAP_COLUMNS", number_text(lp->columns).text);
    status_line_clear();
    int code;
    return child_run((const char *[]){"/bin/sh", "-c", command, NULL}, input, output, &code) &&
           (code == 0 || FAIL("it exited with status %d", code));
}

static bool read_output(int descriptor, const Instance *instance, Lp *grown)
{
    Source source = {"its output", lseek(descriptor, 0, SEEK_END), descriptor};
    Bytes text = {0};
    bool read = source_text(&source, &text) && extension_read(source.name, &text, instance, grown);
    free(text.at);
    return read;
}

/* Shows the dual to the command, and leaves the instance's LP with what it prints in `grown`. Free
 * that in any case. */
static bool ask_command(const char *command, const Instance *instance, const Restriction *dual,
                        Lp *grown)
{
    *grown = (Lp){0};
    int input = -1, output = -1;
    bool ran = write_dual_text(instance, dual, &input) && temporary_nameless(&output) &&
               run(command, &instance->lp, input, output) && read_output(output, instance, grown);
    if (input >= 0)
        close(input);
    if (output >= 0)
        close(output);
    return ran;
}

/* The exact test is a pass over the instance, so it waits until the objective has stood still. */
static bool makes_progress(Extender *extender, const Restriction *dual, const Instance *grown)
{
    bool has_moved = fabs(dual->objective - extender->objective) >
                     GAP_TOLERANCE * fmax(fabs(dual->objective), 1);
    extender->idle = !has_moved && proof_survives_growth(dual, grown) ? extender->idle + 1 : 0;
    return extender->idle <= MOST_IDLE_EXTENSIONS ||
           FAIL("it keeps adding what changes nothing: %d times in a row, no new column has priced "
                "out and no new row was violated; check its signs, and give its tests a tolerance",
                MOST_IDLE_EXTENSIONS);
}

static bool keep_instance(const Extender *extender, const char *from, int64_t cycle)
{
    char path[PATH_MAX];
    Output output;
    return !extender->keep_folder ||
           (keep_path(extender->keep_folder, cycle, KIND_INSTANCE, path) &&
            output_open(path, &output) && grown_file_copy(from, &output));
}

/* Makes `grown` the instance so far, and leaves the old one in its place. The watchdog waits
 * meanwhile, since the instance and the checkpoint that it would write must belong together. */
static bool adopt(Extender *extender, Instance *instance, Instance *grown, const Outcome *outcome,
                  Restriction *set)
{
    const char *path;
    if (!grown_file_write(grown, &path) ||
        !keep_instance(extender, path, outcome->dual.parameters.cycle + 1))
        return false;
    *set = set_after_growth(&outcome->dual, &instance->lp, grown);
    progress_add(grown->lp.rows - instance->lp.rows, grown->lp.columns - instance->lp.columns);
    const Instance old = *instance;
    *instance = *grown;
    *grown = old;

    watchdog_disarm();
    external_change_instance(extender->external, path);
    extender->extensions++;
    Outcome so_far = outcome_at_limit(outcome->cycles);
    checkpoint_save(set, &so_far);
    watchdog_rearm();
    return true;
}

/* Asks the command. `set` stays empty if it has nothing to add, or a stop has cut it short. */
static bool extend(Extender *extender, Instance *instance, const Outcome *outcome, Restriction *set)
{
    const Restriction *dual = &outcome->dual;
    Instance grown = {.type = PROBLEM_LP, .maximize = instance->maximize};
    bool sound = ask_command(extender->command, instance, dual, &grown.lp);
    if (sound && !watch_stopped() &&
        (grown.lp.rows > instance->lp.rows || grown.lp.columns > instance->lp.columns))
        sound = makes_progress(extender, dual, &grown) &&
                adopt(extender, instance, &grown, outcome, set);
    extender->objective = dual->objective;
    instance_free(&grown);
    return sound || watch_stopped() ||
           FAIL_IN("--extend-with, cycle %" PRId64, dual->parameters.cycle);
}

/* The command has not had its last word, so the dual claims nothing. */
static void end_at_limit(Restriction *set, Outcome *outcome)
{
    Outcome stopped = outcome_at_limit(outcome->cycles);
    if (set->kind == KIND_COLUMN_SET) {
        restriction_free(&outcome->dual);
        stopped.dual = *set;
        *set = (Restriction){0};
    } else {
        stopped.dual = outcome->dual;
        stopped.bound = outcome->bound;
        stopped.gap = outcome->gap;
        stopped.is_feasible = outcome->status != STATUS_INFEASIBLE;
    }
    stopped.dual.kind = KIND_DUAL;
    stopped.dual.status = STATUS_LIMIT;
    stopped.objective = stopped.dual.objective;
    *outcome = stopped;
}

static bool is_settled(Status status)
{
    return status == STATUS_OPTIMAL || status == STATUS_INFEASIBLE || status == STATUS_UNBOUNDED;
}

bool extend_run(Extender *extender, Instance *instance, const Loop *loop, Restriction *start,
                Outcome *outcome)
{
    for (Loop rest = *loop;; restriction_free(&outcome->dual)) {
        if (!loop_run(instance, &rest, start, outcome))
            return false;
        if (!is_settled(outcome->status))
            return true;
        if (!extend(extender, instance, outcome, start))
            return false;
        const bool has_grown = start->kind == KIND_COLUMN_SET;
        if (!has_grown && !watch_stopped())
            return true;
        if (!has_grown || outcome->cycles == loop->max_cycles) {
            bool kept = !has_grown || !loop->keep || loop->keep(loop->context, start);
            end_at_limit(start, outcome);
            return kept;
        }
        rest.earlier_cycles = outcome->cycles;
    }
}

bool extend_save(Extender *extender)
{
    return grown_file_copy(extender->external->instance_path, &extender->output);
}

_Noreturn void extend_die(Extender *extender, const Restriction *dual)
{
    watchdog_disarm();
    char cause[ERROR_LENGTH];
    snprintf(cause, sizeof cause, "%s", error_reason());
    const bool traced = progress_finish();
    tool_complain("%s", cause);
    tool_require(extend_save(extender));
    deliver_dual(dual, true, EXIT_BAD_INPUT);
    tool_complain("the instance so far is saved in %s, and its dual is written",
                  extender->output.name);
    tool_require(traced);
    tool_abandon(EXIT_BAD_INPUT);
}

void extend_say_scope(const Extender *extender, Status status)
{
    if (is_settled(status))
        tool_complain("the proof covers the grown instance in %s; that no other column or row "
                      "matters is the command's word",
                      extender->output.name);
    else
        tool_complain("the instance so far is in %s, and may lack columns or rows; --start resumes "
                      "from the dual",
                      extender->output.name);
}
