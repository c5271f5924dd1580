#include "lp/glpk.h"

#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "base/watch.h"

enum { REPORT_MILLISECONDS = 100 };

typedef struct {
    jmp_buf exit;
    char last[256], before_last[256]; /* an error is a message, then a line that places it */
} Guard;

static int on_output(void *context, const char *text)
{
    Guard *guard = context;
    memcpy(guard->before_last, guard->last, sizeof guard->last);
    snprintf(guard->last, sizeof guard->last, "%.*s", (int)strcspn(text, "\n"), text);
    const char *objective = strstr(text, ": obj =");
    if (objective) {
        watch_progress("simplex: pivot %ld", strtol(text + 1, NULL, 10));
        if (watch_stopped())
            longjmp(guard->exit, GLPK_STOPPED);
    }
    return 1;
}

static void on_error(void *context)
{
    Guard *guard = context;
    error_set("GLPK failed: %s", guard->before_last);
    longjmp(guard->exit, GLPK_FAILED);
}

GlpkOutcome glpk_guarded(void (*work)(void *context), void *context)
{
    if (glp_init_env() > 1) {
        error_set("GLPK failed: out of memory");
        return GLPK_FAILED;
    }
    Guard guard = {0};
    GlpkOutcome outcome;
    switch (setjmp(guard.exit)) {
    case GLPK_DONE:
        glp_term_hook(on_output, &guard);
        glp_error_hook(on_error, &guard);
        work(context);
        outcome = GLPK_DONE;
        break;
    case GLPK_STOPPED:
        outcome = GLPK_STOPPED;
        break;
    default:
        outcome = GLPK_FAILED;
    }
    glp_free_env();
    return outcome;
}

static int bound_type(double lower, double upper)
{
    if (isinf(lower))
        return isinf(upper) ? GLP_FR : GLP_UP;
    return isinf(upper) ? GLP_LO : lower == upper ? GLP_FX : GLP_DB;
}

glp_prob *glpk_load(const Lp *lp, Pool *pool)
{
    glp_prob *problem = glp_create_prob();
    if (lp->rows > 0)
        glp_add_rows(problem, lp->rows);
    if (lp->columns > 0)
        glp_add_cols(problem, lp->columns);
    for (int32_t row = 0; row < lp->rows; row++)
        glp_set_row_bnds(problem, row + 1, bound_type(lp->row_lower[row], lp->row_upper[row]),
                         lp->row_lower[row], lp->row_upper[row]);
    int *index = NEW(pool, int, lp->rows + 1);
    double *value = NEW(pool, double, lp->rows + 1);
    for (int32_t column = 0; column < lp->columns; column++) {
        int length = 0;
        for (int64_t at = lp->start[column]; at < lp->start[column + 1]; at++) {
            index[++length] = lp->index[at] + 1;
            value[length] = lp->value[at];
        }
        glp_set_mat_col(problem, column + 1, length, index, value);
        glp_set_col_bnds(problem, column + 1, bound_type(lp->lower[column], lp->upper[column]),
                         lp->lower[column], lp->upper[column]);
        glp_set_obj_coef(problem, column + 1, lp->cost[column]);
    }
    return problem;
}

void glpk_set_basis(glp_prob *problem, const Lp *lp, const Point *point)
{
    static const int status[] = {
        [BASIS_LOWER] = GLP_NL, [BASIS_BASIC] = GLP_BS, [BASIS_UPPER] = GLP_NU};
    for (int32_t row = 0; row < lp->rows; row++)
        glp_set_row_stat(problem, row + 1, status[point->row_basis[row]]);
    for (int32_t column = 0; column < lp->columns; column++)
        glp_set_col_stat(problem, column + 1, status[point->column_basis[column]]);
}

static uint8_t basis_status(int status)
{
    return status == GLP_BS ? BASIS_BASIC : status == GLP_NU ? BASIS_UPPER : BASIS_LOWER;
}

/* Adding zero clears a negative zero, which a file would not keep. */
void glpk_get_point(glp_prob *problem, const Lp *lp, Point *point)
{
    for (int32_t row = 0; row < lp->rows; row++) {
        point->y[row] = glp_get_row_dual(problem, row + 1) + 0.0;
        point->row_basis[row] = basis_status(glp_get_row_stat(problem, row + 1));
    }
    for (int32_t column = 0; column < lp->columns; column++) {
        point->x[column] = glp_get_col_prim(problem, column + 1) + 0.0;
        point->column_basis[column] = basis_status(glp_get_col_stat(problem, column + 1));
    }
    point->has_basis = true;
}

glp_smcp glpk_simplex_parameters(void)
{
    glp_smcp parameters;
    glp_init_smcp(&parameters);
    parameters.msg_lev = GLP_MSG_ON;
    parameters.out_frq = REPORT_MILLISECONDS;
    return parameters;
}
