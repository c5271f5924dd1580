/* COIN-OR's clp. Its text has eight digits, so the values come from its binary -saveSolution. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "tools/solvers/drop_in.h"

/* An MPS basis pairs each basic column with a nonbasic row. */
static void write_basis(FILE *stream, const Lp *lp, const Point *point)
{
    fputs("NAME          LP\n", stream);
    for (int32_t column = 0, row = 0; column < lp->columns; column++) {
        if (point->column_basis[column] == BASIS_UPPER)
            fprintf(stream, " UL x%d\n", column + 1);
        if (point->column_basis[column] != BASIS_BASIC)
            continue;
        while (point->row_basis[row] == BASIS_BASIC)
            row++;
        bool at_upper = point->row_basis[row] == BASIS_UPPER || isinf(lp->row_lower[row]);
        row++;
        fprintf(stream, " %s x%-7d  r%d\n", at_upper ? "XU" : "XL", column + 1, row);
    }
    fputs("ENDATA\n", stream);
}

/* The place of "x12" or "r12" among so many, or -1. */
static int32_t place_of(Span name, int32_t count)
{
    double number;
    bool is_number = name.length > 1 && number_parse(name.at + 1, name.length - 1, &number);
    return is_number && number >= 1 && number <= count ? (int32_t)number - 1 : -1;
}

static void take_basis(const Bytes *text, const Lp *lp, Point *point)
{
    memset(point->column_basis, BASIS_LOWER, (size_t)lp->columns);
    memset(point->row_basis, BASIS_BASIC, (size_t)lp->rows);
    Scanner scanner = scanner_new(text);
    for (Span line; scanner_next(&scanner, &line);) {
        Span code = span_take_word(&line);
        int32_t column = place_of(span_take_word(&line), lp->columns);
        int32_t row = place_of(span_take_word(&line), lp->rows);
        if (column >= 0 && span_is(code, "UL"))
            point->column_basis[column] = BASIS_UPPER;
        if (column >= 0 && row >= 0 && span_begins(code, "X")) {
            point->column_basis[column] = BASIS_BASIC;
            point->row_basis[row] = span_is(code, "XU") ? BASIS_UPPER : BASIS_LOWER;
        }
    }
    point->has_basis = text->count > 0;
}

/* Two ints, then doubles: the objective, the rows' activities and duals, the columns' values and
 * reduced costs. */
static bool take_values(const Bytes *bytes, const Lp *lp, Point *point)
{
    size_t head = 2 * sizeof(int) + sizeof(double);
    size_t rows = (size_t)lp->rows * sizeof(double), columns = (size_t)lp->columns * sizeof(double);
    if ((size_t)bytes->count != head + 2 * (rows + columns))
        return FAIL("clp saved no solution of the right size");
    memcpy(point->y, bytes->at + head + rows, rows);
    memcpy(point->x, bytes->at + head + 2 * rows, columns);
    return true;
}

static bool take_status(const Bytes *text, Status *status)
{
    Scanner scanner = scanner_new(text);
    Span line;
    if (!scanner_next(&scanner, &line))
        return FAIL("clp gave no answer");
    *status = span_begins(line, "Optimal")      ? STATUS_OPTIMAL
              : span_begins(line, "Infeasible") ? STATUS_INFEASIBLE
              : span_begins(line, "Unbounded")  ? STATUS_UNBOUNDED
                                                : STATUS_INVALID;
    return *status != STATUS_INVALID || FAIL("clp says \"%.*s\"", SHOWN(line));
}

bool solve_by_clp(const Exchange *files, const Lp *lp, Point *point, Status *status)
{
    bool warm = point->has_basis;
    /* clang-format off */
    const char *argv[] = {"clp", "-import", files->model,
                          "-primalTolerance", "1e-9", "-dualTolerance", "1e-9",
                          "-presolve", warm ? "off" : "on",
                          warm ? "-basisIn" : "-crash", warm ? files->start : "off",
                          "-dualSimplex",
                          "-solution", files->answer, "-saveSolution", files->values,
                          "-basisOut", files->basis, NULL};
    /* clang-format on */
    Pool pool = {0};
    Bytes answer, values, basis;
    bool solved = (!warm || exchange_write(files->start, write_basis, lp, point)) &&
                  exchange_run(argv) && exchange_read(files->answer, &pool, &answer) &&
                  take_status(&answer, status);
    point->has_basis = false;
    if (solved && *status == STATUS_OPTIMAL) {
        solved = exchange_read(files->values, &pool, &values) && take_values(&values, lp, point) &&
                 exchange_read(files->basis, &pool, &basis);
        if (solved)
            take_basis(&basis, lp, point);
    }
    pool_free(&pool);
    return solved;
}
