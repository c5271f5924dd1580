/* Looks for a row at the top or the bottom of a matrix that is no agent: the tasks' places, or a
 * sum under a label that we do not know. Its name may say so. Max and Min are also people, so such
 * a name needs cells that are unlike the other rows', and with any other name they must be far so.
 */
#include "formats/import/doubts/doubts.h"

enum { EDGE = 2, LEAST_ROWS = 3, MANY_ROWS = 8 };

static bool is_only_one_unranked(const RapBuilder *builder, Sample sample, const CellRun *run)
{
    int32_t unranked = 0;
    for (const CellRun *other = sample.rows; other < sample.rows + sample.count; other++)
        unranked += other != run && !run_is_ranking(builder, other, -1, -1);
    return unranked == 0 && !run_is_ranking(builder, run, -1, -1);
}

/* Whether each cell is the sum of its column's other cells. */
static bool is_sum(const RapBuilder *builder, Sample sample, const CellRun *run)
{
    bool sums = run->count >= LEAST_ROWS;
    for (int32_t at = 0; sums && at < run->count; at++) {
        double sum = 0;
        int32_t terms = 0;
        for (const CellRun *other = sample.rows; other < sample.rows + sample.count; other++) {
            const double cost =
                other != run && at < other->count ? costs_of_run(builder, other)[at] : 0;
            sum += isfinite(cost) ? cost : 0;
            terms += isfinite(cost) && cost != 0;
        }
        sums =
            terms >= LEAST_ROWS && fabs(costs_of_run(builder, run)[at] - sum) <= 1e-6 * fabs(sum);
    }
    return sums;
}

/* Places are whole numbers, and every task has them. */
static bool may_be_places(const RapBuilder *builder, const CellRun *run, bool *varies)
{
    *varies = false;
    for (int32_t at = 0; at < run->count; at++) {
        const double cost = costs_of_run(builder, run)[at];
        if (!isfinite(cost) || !number_is_integer(cost) || cost < 0)
            return false;
        *varies |= cost != costs_of_run(builder, run)[0];
    }
    return run->count > 0;
}

static bool check_row(const RapBuilder *builder, Sample sample, const CellRun *run,
                      bool is_outermost)
{
    const SheetEntry name = entry_of(names_at(&builder->known.agents.names, run->agent));
    const Words words = words_of(name);
    const bool has_word =
        words.meanings & MEANS_LIMIT ||
        (words.count > 1 && words.at[0].meanings == MEANS_ID && words.meanings & MEANS_AGENT);
    const bool says_so = has_word && !entry_is_among(name, "max|min|cap") &&
                         !(words.meanings & MEANS_NUMBER) &&
                         words_only_mean(&words, MEANS_LIMIT | MEANS_AGENT | MEANS_TASK |
                                                     MEANS_ROUND | MEANS_ID | MEANS_OPEN);
    bool varies;
    const bool is_unlike = sample.count > LEAST_ROWS && may_be_places(builder, run, &varies) &&
                           (has_word || (is_outermost && varies && sample.count > MANY_ROWS &&
                                         builder->capacities.count == 0 &&
                                         !builder->settings->gives_usual_capacity)) &&
                           is_only_one_unranked(builder, sample, run);
    const InputFile *input = &builder->inputs->at[0];
    if (says_so || is_unlike)
        return FAIL("\"%s\" is no agent, it seems: if the row gives the tasks' places, say "
                    "--columns %s; "
                    "if it is an agent, say --format matrix",
                    excerpt_of(name).text,
                    flag_value(words.meanings & MEANS_MIN ? "min" : "max", excerpt_of(name).text)
                        .text) ||
               FAIL_IN_LINE(input, run->line);
    const bool sums = sample.count > LEAST_ROWS && is_sum(builder, sample, run);
    return !(sums || (is_outermost && names_statistic(name))) ||
           FAIL("\"%s\" looks like %s of the other rows: remove it, or say --format matrix",
                excerpt_of(name).text, sums ? "the sum" : "a summary") ||
           FAIL_IN_LINE(input, run->line);
}

bool doubt_stray_rows(RapBuilder *builder, Sample sample)
{
    int64_t rows = sample.count;
    while (rows < builder->runs.count && builder->runs.at[rows].file == 0)
        rows++;
    for (int64_t row = 0; row < rows && builder->known.agents.names.count > 0; row++)
        if ((row < EDGE || row >= rows - EDGE) &&
            !check_row(builder, sample, &builder->runs.at[row], row == 0 || row == rows - 1))
            return false;
    return true;
}
