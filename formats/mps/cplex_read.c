#include "formats/mps/cplex_read.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "formats/io/temporary.h"
#include "formats/text/scanner.h"
#include "lp/glpk.h"
#include "lp/matrix.h"

typedef struct {
    const char *path;
    Instance *instance;
    ModelNotes *notes;
    bool read;
    char complaint[ERROR_LENGTH]; /* GLPK's last message about the file, from its line number on */
    char remark[256];             /* its last other message, which explains a failure of its own */
    Entries entries;
    Pool pool;
} Job;

/* GLPK prints the place, and then the message. */
static int on_output(void *context, const char *text)
{
    Job *job = context;
    size_t used = strlen(job->complaint), path_length = strlen(job->path);
    if (strncmp(text, job->path, path_length) == 0)
        snprintf(job->complaint, sizeof job->complaint, "%s", text + path_length);
    else if (used > 0 && job->complaint[used - 1] != '\n')
        snprintf(job->complaint + used, sizeof job->complaint - used, "%s", text);
    else if (!strstr(text, "Error detected in file"))
        snprintf(job->remark, sizeof job->remark, "%.*s", (int)strcspn(text, "\n"), text);
    return 1;
}

static void copy_entries(Job *job, glp_prob *problem)
{
    int rows = glp_get_num_rows(problem), columns = glp_get_num_cols(problem);
    int *index = NEW(&job->pool, int, rows + 1);
    double *value = NEW(&job->pool, double, rows + 1);
    for (int column = 0; column < columns; column++)
        for (int at = glp_get_mat_col(problem, column + 1, index, value); at > 0; at--)
            APPEND(job->entries, (Entry){index[at] - 1, column, value[at]});
    lp_from_entries(rows, columns, &job->entries, &job->instance->lp, &(Entry){0});
}

static void add_name(Names *names, const char *name)
{
    names_add(names, name, (int64_t)strlen(name));
}

static void read_problem(void *context)
{
    Job *job = context;
    Instance *instance = job->instance;
    Lp *lp = &instance->lp;
    glp_prob *problem = glp_create_prob();
    glp_term_hook(on_output, job);
    if (glp_read_lp(problem, NULL, job->path) != 0)
        return;
    copy_entries(job, problem);
    instance->maximize = glp_get_obj_dir(problem) == GLP_MAX;
    for (int row = 0; row < lp->rows; row++) {
        add_name(&lp->row_names, glp_get_row_name(problem, row + 1));
        lp->row_lower[row] = mps_bound(glp_get_row_lb(problem, row + 1));
        lp->row_upper[row] = mps_bound(glp_get_row_ub(problem, row + 1));
    }
    for (int column = 0; column < lp->columns; column++) {
        add_name(&lp->column_names, glp_get_col_name(problem, column + 1));
        lp->cost[column] =
            in_users_sense(instance->maximize, glp_get_obj_coef(problem, column + 1));
        lp->lower[column] = mps_bound(glp_get_col_lb(problem, column + 1));
        lp->upper[column] = mps_bound(glp_get_col_ub(problem, column + 1));
    }
    job->notes->integers = glp_get_num_int(problem);
    job->read = true;
}

static Span without_comment(Span line)
{
    const char *mark = memchr(line.at, '\\', (size_t)line.length);
    return span_trimmed((Span){line.at, mark ? mark - line.at : line.length});
}

/* A keyword stands alone, or begins a line at the margin. GLPK would take any word at the margin
 * that a keyword begins with, even a row named b, and no keyword that is indented. */
static bool opens_section(Span line, bool at_margin)
{
    static const char *const keywords[] = {
        "min",     "minimize",  "minimum",  "max",      "maximize", "maximum", "subject to",
        "subject", "such that", "such",     "st",       "s.t.",     "st.",     "bound",
        "bounds",  "gen",       "general",  "generals", "int",      "integer", "integers",
        "bin",     "binary",    "binaries", "end"};
    Span word = at_margin ? span_take_word(&line) : line;
    return span_choice(word, keywords, COUNT_OF(keywords)) >= 0;
}

/* Copies the text with plain line ends. What GLPK would pass over or only stumble on is named. */
static bool copy_text(const char *name, const Bytes *text, FILE *stream)
{
    static const char *const not_linear[] = {"sos", "semi", "semis", "semi-continuous"};
    Scanner scanner = scanner_new(text);
    bool ended = false;
    for (Span line; scanner_next(&scanner, &line);) {
        bool at_margin = line.length > 0 && !is_blank(line.at[0]);
        line = without_comment(line);
        if (span_choice(line, not_linear, COUNT_OF(not_linear)) >= 0)
            return FAIL("%s:%" PRId64 ": section %.*s is not linear, and cannot be read", name,
                        scanner.line, SHOWN(line));
        if (memchr(line.at, '^', (size_t)line.length) || memchr(line.at, '*', (size_t)line.length))
            return FAIL("%s:%" PRId64 ": quadratic terms are not linear, and cannot be read", name,
                        scanner.line);
        ended |= span_is(line, "end");
        fputs(opens_section(line, at_margin) ? "" : " ", stream);
        fwrite(line.at, 1, (size_t)line.length, stream);
        fputc('\n', stream);
    }
    return ended || FAIL("%s: the file ends without End, so it may have been cut short", name);
}

static bool read_through_file(const char *name, const Bytes *text, int descriptor, Job *job)
{
    FILE *stream = fdopen(descriptor, "w");
    if (!stream) {
        close(descriptor);
        return FAIL("%s: %s", job->path, strerror(errno));
    }
    bool copied = copy_text(name, text, stream), written = !ferror(stream);
    if (fclose(stream) != 0 || !written)
        return FAIL("%s: cannot write: %s", job->path, strerror(errno));
    if (!copied)
        return false;
    if (glpk_guarded(read_problem, job) != GLPK_DONE)
        return *job->remark ? FAIL("%s: GLPK failed: %s", name, job->remark) : FAIL_IN("%s", name);
    if (!job->read)
        return FAIL("%s%.*s", name, (int)strcspn(job->complaint, "\n"), job->complaint);
    return lp_validate(&job->instance->lp) || FAIL_IN("%s", name);
}

bool cplex_read(const char *name, const Bytes *text, Instance *instance, ModelNotes *notes)
{
    *instance = (Instance){.family = FAMILY_LP};
    *notes = (ModelNotes){0};
    Job job = {.instance = instance, .notes = notes};
    int descriptor;
    if (!temporary_create(NULL, ".lp", &job.path, &descriptor))
        return false;
    bool read = read_through_file(name, text, descriptor, &job);
    temporary_release(job.path);
    free(job.entries.at);
    pool_free(&job.pool);
    return read;
}

/* The sense comes first, and a line that opens the constraints later. */
bool looks_like_cplex(const Bytes *text)
{
    static const char *const senses[] = {"min", "minimize", "minimise", "minimum",
                                         "max", "maximize", "maximise", "maximum"};
    static const char *const openings[] = {"subject", "such", "st", "s.t.", "st."};
    Scanner scanner = scanner_new(text);
    bool has_sense = false;
    for (Span line; scanner_next(&scanner, &line);) {
        line = without_comment(line);
        Span word = span_take_word(&line);
        if (has_sense && span_choice(word, openings, COUNT_OF(openings)) >= 0)
            return true;
        if (!has_sense && word.length > 0 && span_choice(word, senses, COUNT_OF(senses)) < 0)
            return false;
        has_sense |= word.length > 0;
    }
    return false;
}
