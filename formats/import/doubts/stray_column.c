/* Looks for a column of a matrix that is no task. Three witnesses are heard: the capacity files, if
 * they list most tasks and lack this one; its heading; and its cells, if they are unlike the other
 * columns'. Each gives a hint or a strong hint, and a strong hint or two hints make a doubt. A task
 * that a capacity file lists is beyond doubt. */
#include "formats/import/doubts/doubts.h"

enum { NO_HINT, HINT, STRONG_HINT };
enum { EDGE = 3, LEAST_ROWS = 4, FAR_ABOVE = 10, MOST_EXAMINED = 64 };

typedef struct {
    RapBuilder *builder;
    Sample sample;
    const int32_t *task; /* by column */
    int32_t columns;
    bool *is_listed; /* by task */
    int32_t unlisted;
    bool lists_usual_capacity; /* which a file of exceptions would not */
} Matrix;

typedef struct {
    double least, most;
    int64_t count, fractions;
} ValueRange;

static void range_add(ValueRange *range, double cost)
{
    if (!isfinite(cost))
        return;
    range->least = range->count > 0 ? MIN(range->least, cost) : cost;
    range->most = range->count > 0 ? MAX(range->most, cost) : cost;
    range->count++;
    range->fractions += !number_is_integer(cost);
}

/* A file may list only the tasks that differ from the usual capacity. That is unlikely if it lists
 * all but one at the edge, where a form puts its other questions. */
static int hint_of_capacities(const Matrix *matrix, int32_t column)
{
    if (matrix->builder->capacities.count == 0 || 2 * matrix->unlisted >= matrix->columns)
        return NO_HINT;
    const bool is_alone = matrix->unlisted == 1 && matrix->columns > EDGE &&
                          !matrix->builder->settings->gives_usual_capacity;
    return is_alone &&
                   (column == 0 || (column == matrix->columns - 1 && matrix->lists_usual_capacity))
               ? STRONG_HINT
               : HINT;
}

/* "Year" and "Capacity" are no tasks. "Phone", "Max" and "Year book" may be. */
static int hint_of_heading(SheetEntry heading)
{
    const Words words = words_of(heading);
    const unsigned measures = MEANS_LIMIT | MEANS_SCORE | MEANS_COST;
    if (names_statistic(heading) ||
        entry_is_among(heading,
                       "year|age|gpa|grade|seniority|cohort|year group|year of study|timestamp") ||
        (words.meanings & measures && !entry_is_among(heading, "max|min|lb|ub|order|point|price") &&
         words_only_mean(&words, measures | MEANS_AGENT | MEANS_TASK | MEANS_ID | MEANS_ROUND) &&
         !(words.meanings & MEANS_NUMBER) && (words.count == 1 || words.meanings & MEANS_LIMIT)))
        return STRONG_HINT;
    const bool asks = heading.text[heading.length - 1] == '?';
    const bool describes = words.unknown == 0
                               ? heads_description(&words) || words.meanings & measures ||
                                     entry_is_among(heading, "term|semester")
                               : words_surely_mean(&words, MEANS_TRAIT);
    const bool is_one_of_several = words.meanings & MEANS_NUMBER ||
                                   (words.count > 1 && words.at[words.count - 1].text.length == 1);
    return asks || (describes && !is_one_of_several) ? HINT : NO_HINT;
}

static bool spoils_rankings(const Matrix *matrix, int32_t column)
{
    int32_t with = 0, without = 0;
    for (const CellRun *run = matrix->sample.rows; run < matrix->sample.rows + matrix->sample.count;
         run++) {
        with += run_is_ranking(matrix->builder, run, -1, -1);
        without += run_is_ranking(matrix->builder, run, column, -1);
    }
    return 5 * without >= 4 * matrix->sample.count && 2 * with < without;
}

/* A column with one cost for all is often a task on purpose: "Unplaced", at a high cost. A popular
 * task has a narrow spread too, so that counts only against one that the capacity files lack.
 * So does a column without costs, which nobody can take unless --missing says so. */
static int hint_of_cells(const Matrix *matrix, int32_t column, bool is_lacking)
{
    ValueRange own = {0}, others = {0};
    for (const CellRun *run = matrix->sample.rows; run < matrix->sample.rows + matrix->sample.count;
         run++)
        for (int32_t at = 0; at < run->count; at++)
            range_add(at == column ? &own : &others, costs_of_run(matrix->builder, run)[at]);
    if (own.count == 0 || others.count == 0)
        return others.count > 0 && (is_lacking || isfinite(matrix->builder->settings->missing))
                   ? HINT
                   : NO_HINT;
    if (own.count < LEAST_ROWS || matrix->columns < EDGE)
        return NO_HINT;
    const bool is_at_edge = column == 0 || column == matrix->columns - 1,
               varies = own.least < own.most;
    if (spoils_rankings(matrix, column) || own.least > FAR_ABOVE * MAX(fabs(others.most), 1))
        return is_at_edge && varies                               ? STRONG_HINT
               : is_lacking && !varies && own.least > others.most ? NO_HINT
                                                                  : HINT;
    const bool is_apart = varies && (own.least > others.most || own.most < others.least ||
                                     own.most > 2 * fabs(others.most));
    const bool is_narrow = is_lacking && varies && own.count > LEAST_ROWS + 2 &&
                           2 * (own.most - own.least) < others.most - others.least;
    return is_apart || is_narrow || (2 * own.fractions > own.count && others.fractions == 0)
               ? HINT
               : NO_HINT;
}

static bool check_column(const Matrix *matrix, int32_t column, int32_t *examined)
{
    const RapBuilder *builder = matrix->builder;
    const SheetEntry heading =
        entry_of(names_at(&builder->known.tasks.names, matrix->task[column]));
    const int capacities = hint_of_capacities(matrix, column), words = hint_of_heading(heading);
    const bool is_at_edge = column == 0 || column == matrix->columns - 1;
    const bool examines = is_at_edge || (capacities + words > 0 && (*examined)++ < MOST_EXAMINED);
    const int cells = examines ? hint_of_cells(matrix, column, capacities > 0) : NO_HINT;
    if (capacities + words + cells < STRONG_HINT || matrix->columns == 1)
        return true;
    const char *why = capacities ? "the capacity file lacks it"
                      : cells    ? "its cells are unlike the others"
                                 : "its heading says otherwise";
    return FAIL(
        "%s: the column \"%s\" may be no task, since %s: to pass it over, say --columns %s; "
        "if it is a task, list it in the capacity file or say --format matrix",
        builder->inputs->at[0].name, excerpt_of(heading).text, why,
        flag_value("ignore", excerpt_of(heading).text).text);
}

bool doubt_stray_columns(RapBuilder *builder, Sample sample)
{
    if (builder->known.tasks.names.count == 0 || sample.count == 0)
        return true;
    Pool pool = {0};
    Matrix matrix = {builder, sample, builder->tasks.at + sample.rows->first_task,
                     sample.rows->count, NEW(&pool, bool, builder->known.tasks.count)};
    for (int64_t at = 0; at < builder->capacities.count; at++) {
        matrix.is_listed[builder->capacities.at[at].task] = true;
        matrix.lists_usual_capacity |=
            builder->capacities.at[at].max == builder->settings->task_max &&
            builder->capacities.at[at].min == builder->settings->task_min;
    }
    for (int32_t column = 0; column < matrix.columns; column++)
        matrix.unlisted += !matrix.is_listed[matrix.task[column]];
    bool is_sound = true;
    for (int32_t column = 0, examined = 0; is_sound && column < matrix.columns; column++)
        is_sound =
            matrix.is_listed[matrix.task[column]] || check_column(&matrix, column, &examined);
    pool_free(&pool);
    return is_sound;
}
