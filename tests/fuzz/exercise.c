/* What becomes of a file that a parser has accepted. */
#include "tests/fuzz/fuzz.h"

#include "base/watch.h"
#include "formats/dump/csv_tables.h"
#include "formats/dump/summary.h"
#include "formats/dump/text_write.h"
#include "formats/mps/cplex_write.h"
#include "formats/mps/mps_write.h"
#include "formats/report/svg/plot.h"
#include "inclusion/loop.h"
#include "plan/search.h"

/* Beyond these, the time would go to the solvers and not to the parsers. */
enum { MOST_MEMBERS = 150, MOST_CYCLES = 12 };
static const double seconds_for_a_file = 0.05;

static bool is_tiny(const AnyFile *file)
{
    const Instance *instance = &file->instance;
    const Restriction *restriction = &file->restriction;
    if (file->kind != KIND_INSTANCE)
        return restriction->rows.count + restriction->columns.count <= MOST_MEMBERS;
    const Shape *shape = &instance->rap.shape;
    return shape_cells(shape) + instance->lp.rows + instance->lp.columns <= MOST_MEMBERS &&
           shape->extra_rows + shape->extra_columns <= 4 * (int64_t)MOST_MEMBERS;
}

/* What is written can be read. Fails only if a cost block of the file cannot be fetched. */
static bool write_and_read_back(const AnyFile *file)
{
    char *bytes;
    size_t size;
    FILE *stream = open_memstream(&bytes, &size);
    bool written = any_file_write(stream, file);
    fclose(stream);
    AnyFile again = {0};
    PROMISE(!written || read_binary((Input){(uint8_t *)bytes, (int64_t)size}, &again));
    any_file_free(&again);
    free(bytes);
    return written;
}

static void dump_instance(const Instance *instance)
{
    PROMISE(summary_write_instance(&(RecordWriter){sink()}, instance));
    PROMISE(text_write_instance(&(RecordWriter){sink()}, instance));
    PROMISE(text_write_instance(&(RecordWriter){sink(), true}, instance));
    PROMISE(csv_write_instance(sink(), instance));
    accepted(mps_write(sink(), export_of_instance(instance)));
    accepted(cplex_write(sink(), export_of_instance(instance)));
}

static void dump_restriction(const Restriction *restriction)
{
    summary_write_restriction(&(RecordWriter){sink()}, restriction);
    text_write_restriction(&(RecordWriter){sink()}, restriction);
    text_write_restriction(&(RecordWriter){sink(), true}, restriction);
    csv_write_columns(sink(), restriction);
    csv_write_rows(sink(), restriction);
    accepted(csv_write_taken_cells(sink(), restriction));
    if (restriction->kind == KIND_DUAL && restriction->type == PROBLEM_RAP)
        plot_dual(sink(), restriction);
    if (restriction->kind != KIND_RESTRICTED_LP)
        return;
    accepted(mps_write(sink(), export_of_restricted_lp(restriction)));
    accepted(cplex_write(sink(), export_of_restricted_lp(restriction)));
}

static void iterate(const Instance *instance, Restriction *start)
{
    Outcome outcome;
    Obstacle obstacle;
    if (accepted(loop_run(instance, &(Loop){.max_cycles = MOST_CYCLES}, start, &outcome)) &&
        outcome.status == STATUS_INFEASIBLE && instance->type == PROBLEM_RAP)
        PROMISE(explain_infeasible_dual(&instance->rap, &outcome.dual, &obstacle) ||
                watch_stopped());
    restriction_free(&outcome.dual);
}

static void schedule(const Instance *instance)
{
    Answer answer;
    accepted(search_schedule(instance, &(SearchOptions){0}, &answer, NULL));
    answer_free(&answer);
}

/* A restricted LP is solved, a dual is checked, and the loop goes on from any of the three. */
static void resume(const Instance *instance, Restriction *restriction)
{
    Verdict verdict;
    restriction->fingerprint = instance->fingerprint;
    if (restriction->kind == KIND_RESTRICTED_LP &&
        !accepted(stage_solve(&(SolveOptions){0}, restriction)))
        return;
    if (!accepted(restriction_fits(restriction, instance)))
        return;
    if (restriction->kind == KIND_DUAL)
        PROMISE(verify_dual(instance, restriction, &verdict) || watch_stopped());
    iterate(instance, restriction);
}

bool exercise_writers(const AnyFile *file)
{
    if (!is_tiny(file) || !accepted(write_and_read_back(file)))
        return false;
    if (file->kind == KIND_INSTANCE)
        dump_instance(&file->instance);
    else
        dump_restriction(&file->restriction);
    return true;
}

void exercise_solvers(const AnyFile *file, AnyFile *derived)
{
    if (!exercise_writers(file) || file->kind != KIND_INSTANCE)
        return;
    bool resumes = derived && derived->kind != KIND_INSTANCE && exercise_writers(derived);
    watch_set_deadline(watch_now() + seconds_for_a_file);
    if (resumes) {
        resume(&file->instance, &derived->restriction);
    } else {
        iterate(&file->instance, NULL);
        if (file->instance.type == PROBLEM_RAP)
            schedule(&file->instance);
    }
    watch_set_deadline(INFINITY);
}
