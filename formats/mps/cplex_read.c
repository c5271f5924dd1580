#include "formats/mps/cplex_read.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "formats/io/temporary.h"
#include "formats/mps/cplex_dialect.h"
#include "lp/glpk.h"
#include "lp/matrix.h"

enum { LONGEST_GLPK_NAME = 255 };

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

static void add_name(Names *names, const char *rewritten)
{
    char name[LONGEST_GLPK_NAME + 1];
    snprintf(name, sizeof name, "%s", rewritten);
    cplex_restore_names(name);
    names_add(names, name, (int64_t)strlen(name));
}

/* Returns the constant of the objective, which the made-up columns carry. */
static double drop_made_up(Job *job, glp_prob *problem)
{
    int count = 0, *dropped = NEW(&job->pool, int, glp_get_num_cols(problem) + 1);
    double constant = 0;
    for (int column = 1; column <= glp_get_num_cols(problem); column++) {
        if (cplex_is_made_up(glp_get_col_name(problem, column))) {
            constant += glp_get_obj_coef(problem, column);
            dropped[++count] = column;
        }
    }
    if (count > 0)
        glp_del_cols(problem, count, dropped);
    if (cplex_is_made_up(glp_get_row_name(problem, 1)))
        glp_del_rows(problem, 1, (int[]){0, 1});
    return constant;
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

static void read_problem(void *context)
{
    Job *job = context;
    Instance *instance = job->instance;
    Lp *lp = &instance->lp;
    glp_prob *problem = glp_create_prob();
    glp_term_hook(on_output, job);
    if (glp_read_lp(problem, NULL, job->path) != 0)
        return;
    double constant = drop_made_up(job, problem);
    copy_entries(job, problem);
    instance->maximize = glp_get_obj_dir(problem) == GLP_MAX;
    lp->offset = in_users_sense(instance->maximize, constant);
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

static bool read_through_file(const char *name, const Bytes *text, int descriptor, Job *job)
{
    FILE *stream = fdopen(descriptor, "w");
    if (!stream) {
        close(descriptor);
        return FAIL("%s: %s", job->path, strerror(errno));
    }
    bool copied = cplex_rewrite(name, text, stream), written = !ferror(stream);
    if (fclose(stream) != 0 || !written)
        return FAIL("%s: cannot write: %s", job->path, strerror(errno));
    if (!copied)
        return false;
    if (glpk_guarded(read_problem, job) != GLPK_DONE)
        return *job->remark ? FAIL("%s: GLPK failed: %s", name, job->remark) : FAIL_IN("%s", name);
    cplex_restore_names(job->complaint);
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
