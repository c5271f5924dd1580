#include "formats/text/trace.h"

#include <inttypes.h>

static NumberText value_text(bool maximize, double value)
{
    return isfinite(value) ? number_rounded(in_users_sense(maximize, value), 10)
                           : (NumberText){"NA"};
}

void trace_write_header(FILE *stream)
{
    fputs("cycle\trows\tcolumns\trows_added\tcolumns_added\tobjective\tbound\tseconds\n", stream);
}

void trace_write_cycle(FILE *stream, const CycleReport *r, bool maximize, double seconds)
{
    fprintf(stream,
            "%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%s\t%s\t%.4f\n",
            r->cycle, r->rows, r->columns, r->rows_added, r->columns_added,
            value_text(maximize, r->objective).text, value_text(maximize, r->bound).text, seconds);
}

void trace_show_cycle(FILE *stream, const CycleReport *r, bool maximize, double seconds)
{
    fprintf(stream,
            "cycle %2" PRId64 ": %6" PRId64 " x %-7" PRId64 " +%-5" PRId64 " +%-6" PRId64
            " %s %-12s  dual %-12s %6.2f s\n",
            r->cycle, r->rows, r->columns, r->rows_added, r->columns_added,
            r->accuracy > 0 ? "rough" : "exact", value_text(maximize, r->objective).text,
            value_text(maximize, r->bound).text, seconds);
}
