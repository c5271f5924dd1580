#include "plan/aims/itineraries/shared_answer.h"

#include "base/watch.h"
#include "verify/schedule.h"

bool take_if_cheaper(const Rap *rap, const Cells *cells, Answer *answer)
{
    Audit audit = {0};
    if (!verify_cells(rap, cells, NULL, &audit))
        return false;
    if (audit.breaches > 0 || sum_value(&audit.cost) >= answer->objective)
        return true;
    answer->status = STATUS_FEASIBLE;
    answer->objective = sum_value(&audit.cost);
    cells_assign(&answer->cells, cells);
    return true;
}

bool answer_suffices(const Answer *answer, const Measure *measure, const SearchOptions *options)
{
    if (answer->status == STATUS_OPTIMAL || answer->status == STATUS_INFEASIBLE || watch_stopped())
        return true;
    return (options->work_limit > 0 && answer->work >= options->work_limit) ||
           (answer->status == STATUS_FEASIBLE &&
            (options->any_schedule ||
             (options->gap > 0 && measure_gap(measure, answer) <= options->gap)));
}
