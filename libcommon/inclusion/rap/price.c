/* Pricing a RAP: one pass over the costs finds the columns that a dual wants, and a bound.
 *
 * A cell's price is what it earns in its task's row, its pair's row and the extra rows, and its
 * value is its cost less that. It prices out if its value is below its agent's dual. For any duals
 * of the right signs, the whole LP's optimum is at least
 *
 *   the sum over those rows of the dual times the row bound that its sign points to
 *   + the sum over lines of the least that the agent's cells can add
 *   + the same for each extra column.
 *
 * The sum is rounded down. A Farkas ray is priced in the same way with every cost zero, and each of
 * its terms is charged for the tolerance of its row. */
#include <float.h>
#include <string.h>

#include "assignment/scan.h"
#include "base/sort.h"
#include "base/sum.h"
#include "base/threads.h"
#include "inclusion/rap/extra_rows.h"
#include "inclusion/rap/rap_stages.h"
#include "model/tolerance.h"

/* The default strategy lets each line bring in this many columns, and one more each cycle. */
enum { FIRST_QUOTA = 4, LARGEST_QUOTA = 64 };

/* Against rough duals it also takes columns that come within this many spreads of pricing out, so
 * that the exact duals seldom find any. */
static const double rough_margin = 0.25;

/* Against a Farkas ray, whose entries are at most 1, it may overlook this much in all. */
static const double farkas_tolerance = 1e-9;

typedef struct {
    Ids columns;
    int64_t violations;
    Sum bound;
    bool has_empty_line; /* which makes the bound infinite */
} Findings;

/* A thread's copy of the round's task duals, with one line's other duals added: its prices. */
typedef struct {
    const double *task_duals; /* the round's; null at first */
    double *v;
    Screen screen;
    bool has_extra_prices; /* which the screen does not follow */
    Indices changed;
    Segments segments;
} Workspace;

typedef struct {
    const Rap *rap;
    const Restriction *dual;
    bool farkas;
    double tolerance; /* a reduced cost below minus this is a violation */
    double margin;    /* and one below this enters */
    int32_t quota;    /* of entering columns for each line; 0 for no limit */
    double *y;        /* by agent and task row */
    ExtraDuals extra;
    const int32_t *start;      /* by line: where its columns begin in the dual */
    const int32_t *pair_start; /* by agent: where its pair rows begin */
    Workspace *workspaces;     /* by thread */
    int64_t first_run;
    Findings *findings; /* by run */
    bool has_rows;      /* this part prices them, in its first run, beside the other runs' scans */
    Findings of_rows;
    Ids violated_rows;
} Pricing;

/* Adds multiplier * row_bound to a bound. */
static void add_to_bound(const Pricing *p, Sum *bound, double multiplier, double row_bound)
{
    sum_add_product(bound, multiplier, row_bound);
    if (p->farkas)
        sum_add_product(bound, fabs(multiplier), -FEASIBILITY_TOLERANCE / PRICING_SHARE);
}

/* The default strategy also takes the extra rows that a rough x comes this near to violating. */
static const double rough_row_margin = 0.1;

/* The agents' rows are counted with their lines. A dual whose sign points to a missing row bound is
 * taken as zero. */
static void bound_rows(const Pricing *p, Sum *bound)
{
    const Ids *rows = &p->dual->rows;
    for (int64_t at = ids_lower_bound(rows->at, rows->count, shape_lines(&p->rap->shape));
         at < rows->count; at++) {
        const double y = p->dual->point.y[at];
        const Range range = rap_row_range(p->rap, rows->at[at]);
        const double row_bound = y > 0 ? range.lower : range.upper;
        if (!isinf(row_bound))
            add_to_bound(p, bound, y, row_bound);
    }
}

static void bound_extra_columns(const Pricing *p, Sum *bound)
{
    Terms terms = {0};
    for (int64_t id = shape_cells(&p->rap->shape); id < shape_columns(&p->rap->shape); id++) {
        ExtraColumn column = rap_extra_column(p->rap, id, &terms);
        Sum reduced = {0};
        sum_add(&reduced, p->farkas ? 0 : column.cost);
        for (const Term *term = terms.at; terms.count > 0 && term < terms.at + terms.count;
             term++) {
            int64_t at = ids_find(p->extra.rows.at, p->extra.rows.count, term->row);
            sum_add_product(&reduced, -term->value, at < 0 ? 0 : p->extra.y.at[at]);
        }
        sum_add_product(bound, fmin(sum_lower(&reduced), 0), column.upper);
    }
    free(terms.at);
}

/* Appends the extra rows that a rough x violates or nearly violates, and counts the new ones. */
static int64_t find_rough_rows(const Pricing *p, Ids *rows)
{
    const Restriction *dual = p->dual;
    int64_t entering = 0;
    list_violated_extra_rows(p->rap, dual,
                             p->margin > 0 ? -rough_row_margin : dual->parameters.accuracy, rows);
    for (int64_t at = 0; at < rows->count; at++)
        entering += ids_find(dual->rows.at, dual->rows.count, rows->at[at]) < 0;
    return entering;
}

/* Appends the violated rows. An exact dual's x must also be nonnegative and meet every row. */
static int64_t find_violated_rows(const Pricing *p, Ids *rows)
{
    const Shape *shape = &p->rap->shape;
    const Restriction *dual = p->dual;
    const double tolerance = PRICING_SHARE * FEASIBILITY_TOLERANCE;
    int64_t negative = 0;
    Pool pool = {0};
    double *activity = NEW(&pool, double, first_pair_row(shape));
    for (int64_t line = 0; line < shape_lines(shape); line++) {
        double *tasks = activity + task_row(shape, (int32_t)(line / shape->agents), 0);
        for (int32_t at = p->start[line]; at < p->start[line + 1]; at++) {
            activity[line] += dual->point.x[at];
            tasks[dual->columns.at[at] - line * shape->tasks] += dual->point.x[at];
            negative += dual->point.x[at] < -tolerance;
        }
    }
    for (int64_t row = 0; row < first_pair_row(shape); row++) {
        Range range = rap_row_range(p->rap, row);
        if (miss_of(activity[row], range.lower, range.upper) > tolerance)
            APPEND(*rows, row);
    }
    pool_free(&pool);
    list_overfull_pairs(p->rap, &dual->columns, dual->point.x, rows);
    list_violated_extra_rows(p->rap, dual, tolerance, rows);
    return rows->count + negative;
}

/* The part of pricing that reads no cost. Fills in of_rows and violated_rows. */
static void price_rows(Pricing *p)
{
    Findings found = {0};
    Ids rows = {0};
    bound_rows(p, &found.bound);
    bound_extra_columns(p, &found.bound);
    if (p->dual->status == STATUS_OPTIMAL)
        found.violations = find_violated_rows(p, &rows);
    else if (!p->farkas)
        found.violations = find_rough_rows(p, &rows);
    ids_sort(&rows);
    p->of_rows = found;
    p->violated_rows = rows;
}

static void change_price(Workspace *w, int32_t task, double price)
{
    w->v[task] = price;
    screen_update(&w->screen, task, price);
    APPEND(w->changed, task);
}

/* Undoes the last line's changes, and adds this one's. */
static void set_prices(const Pricing *p, int64_t number, Workspace *w)
{
    const Shape *shape = &p->rap->shape;
    const int32_t agent = (int32_t)(number % shape->agents);
    const double *v = p->y + task_row(shape, (int32_t)(number / shape->agents), 0);
    if (v != w->task_duals) {
        w->v = memory_resize(w->v, 2 * shape->tasks, sizeof *v); /* room for without_costs too */
        screen_set(&w->screen, v, shape->tasks);
    }
    if (v != w->task_duals || w->has_extra_prices)
        memcpy(w->v, v, (size_t)shape->tasks * sizeof *v);
    w->task_duals = v;
    while (w->changed.count > 0) {
        const int32_t task = w->changed.at[--w->changed.count];
        w->v[task] = v[task];
        screen_update(&w->screen, task, v[task]);
    }
    for (int32_t at = p->pair_start[agent]; at < p->pair_start[agent + 1]; at++) {
        const int32_t task = (int32_t)(p->dual->rows.at[at] - pair_row(shape, agent, 0));
        if (p->dual->point.y[at] < 0)
            change_price(w, task, add_up(v[task], p->dual->point.y[at]));
    }
    w->has_extra_prices = add_extra_prices(p->rap, &p->extra, number, &w->segments, w->v);
}

/* Hides the line's included columns from the scan, and returns their least value. */
static double hide_included(const Pricing *p, int64_t number, const CostLine *line, Workspace *w)
{
    double least = INFINITY;
    for (int32_t at = p->start[number]; at < p->start[number + 1]; at++) {
        int32_t task = (int32_t)(p->dual->columns.at[at] - number * p->rap->shape.tasks);
        double value = line_cost_of_task(line, task) - w->v[task];
        least = MIN(least, value);
        change_price(w, task, -INFINITY);
    }
    return least;
}

/* Adds the line's entering columns, and returns a floor under its left-out columns' values. */
static double find_entering(const Pricing *p, int64_t number, const CostLine *line,
                            const Workspace *w, Findings *found)
{
    const double *v = w->v;
    const double u = p->y[number], threshold = u + p->margin;
    const int64_t first_id = number * p->rap->shape.tasks;
    double floor = threshold;
    if (p->quota == 0) {
        for (int32_t at = 0;
             (at = line_first_below(line, v, threshold, at, line->count)) < line->count; at++) {
            double value = line_cost(line, at) - v[line_task(line, at)];
            floor = MIN(floor, value);
            if (value < u - p->tolerance) {
                APPEND(found->columns, first_id + line_task(line, at));
                found->violations++;
            }
        }
        return floor;
    }
    Candidate cheapest[LARGEST_QUOTA];
    uint64_t rotation = (uint64_t)number * 1024 + (uint64_t)p->dual->parameters.cycle + 1;
    int32_t count = line_cheapest_screened(line, v, w->has_extra_prices ? NULL : &w->screen,
                                           threshold, rotation, p->quota, cheapest);
    for (int32_t at = 0; at < count; at++) {
        bool violation = cheapest[at].value < u - p->tolerance;
        if (violation || p->margin > 0)
            APPEND(found->columns, first_id + cheapest[at].task);
        found->violations += violation;
    }
    return count > 0 ? cheapest[0].value : floor;
}

/* For an agent who takes several tasks, each at most once: its dual times its row's bound, and
 * whatever cells have a value below that dual. */
static void bound_several_tasks(const Pricing *p, int64_t number, const CostLine *line,
                                const double *v, Sum *bound)
{
    const double u = p->y[number], threshold = nextafter(u, INFINITY);
    const Range load = rap_load(p->rap, number);
    add_to_bound(p, bound, u, u > 0 ? load.lower : load.upper);
    for (int32_t at = 0; (at = line_first_below(line, v, threshold, at, line->count)) < line->count;
         at++) {
        double value = add_down(line_cost(line, at), -v[line_task(line, at)]);
        sum_add(bound, fmin(0, add_down(value, -u)));
    }
}

/* For an agent who takes one task at most, given the least of its cells' values as rounded. */
static void bound_one_task(const Pricing *p, int64_t number, double least, Findings *found)
{
    least = rap_may_idle(p->rap, number) ? MIN(least, 0) : least;
    if (least == INFINITY)
        found->has_empty_line = true;
    else
        add_to_bound(p, &found->bound, least - DBL_EPSILON * fabs(least), 1);
}

static CostLine without_costs(CostLine line, double *zeros)
{
    for (int32_t at = 0; at < line.count; at++)
        zeros[at] = line_cost(&line, at) == INFINITY ? INFINITY : 0;
    return (CostLine){.count = line.count, .type = CODE_REAL, .codes = zeros, .tasks = line.tasks};
}

static bool price_run(void *context, const LineRun *run)
{
    Pricing *p = context;
    if (p->has_rows && run->number == 0)
        price_rows(p);
    Findings found = {0};
    Workspace w = p->workspaces[run->thread];
    for (int64_t number = run->first_line; number < run->end_line; number++) {
        set_prices(p, number, &w);
        CostLine line = rap_line(p->rap, run->reader, number);
        line = p->farkas ? without_costs(line, w.v + p->rap->shape.tasks) : line;
        if (rap_takes_several(p->rap, number))
            bound_several_tasks(p, number, &line, w.v, &found.bound);
        const double included = hide_included(p, number, &line, &w);
        const double left_out = find_entering(p, number, &line, &w, &found);
        if (!rap_takes_several(p->rap, number))
            bound_one_task(p, number, MIN(included, left_out), &found);
    }
    p->findings[run->number - p->first_run] = found;
    p->workspaces[run->thread] = w;
    return true;
}

static void free_workspaces(Pricing *p)
{
    for (Workspace *w = p->workspaces; w < p->workspaces + threads_count(); w++) {
        free(w->v);
        screen_free(&w->screen);
        free(w->changed.at);
        free(w->segments.at);
    }
}

/* An exact dual may overlook a tenth of the allowed gap in all, and less if a common offset makes
 * the objective much larger than the differences between costs. */
static void choose_rule(Pricing *p)
{
    const Parameters *parameters = &p->dual->parameters;
    const double lines = (double)shape_lines(&p->rap->shape);
    const double size = fmax(fabs(p->dual->objective), parameters->typical_cost);
    p->farkas = p->dual->status == STATUS_INFEASIBLE;
    if (p->farkas) {
        p->tolerance = farkas_tolerance / lines;
    } else if (p->dual->status == STATUS_OPTIMAL) {
        double scale = fmin(size / lines, 100 * parameters->cost_spread);
        p->tolerance = fmax(0.1 * GAP_TOLERANCE * scale, ROUNDING_TOLERANCE * size / lines);
    } else {
        p->tolerance = parameters->accuracy * parameters->cost_spread;
        p->margin =
            parameters->strategy == STRATEGY_AUTO ? rough_margin * parameters->cost_spread : 0;
    }
    if (parameters->strategy == STRATEGY_AUTO)
        p->quota = (int32_t)MIN(FIRST_QUOTA + parameters->cycle, LARGEST_QUOTA);
}

bool rap_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next)
{
    const Rap *rap = &instance->rap;
    const int64_t end_run = rap_runs(rap) * part.number / part.count;
    Pool pool = {0};
    Pricing p = {.rap = rap,
                 .dual = dual,
                 .y = NEW(&pool, double, first_pair_row(&rap->shape)),
                 .extra = extra_duals_of(rap, dual),
                 .start = line_starts(&pool, &rap->shape, &dual->columns),
                 .pair_start = pair_row_starts(&pool, &rap->shape, &dual->rows),
                 .workspaces = NEW(&pool, Workspace, threads_count()),
                 .first_run = rap_runs(rap) * (part.number - 1) / part.count};
    p.findings = NEW(&pool, Findings, end_run - p.first_run);
    choose_rule(&p);
    for (int64_t at = 0; at < dual->rows.count && dual->rows.at[at] < first_pair_row(&rap->shape);
         at++)
        p.y[dual->rows.at[at]] = dual->point.y[at];
    p.has_rows = part.number == 1;
    if (p.has_rows && end_run == 0)
        price_rows(&p);

    bool priced = rap_for_runs(rap, p.first_run, end_run, price_run, &p);
    Findings all = p.of_rows;
    for (const Findings *run = p.findings; run < p.findings + (end_run - p.first_run); run++) {
        for (int64_t at = 0; at < run->columns.count; at++)
            APPEND(all.columns, run->columns.at[at]);
        all.violations += run->violations;
        sum_add_multiple(&all.bound, &run->bound, 1);
        all.has_empty_line |= run->has_empty_line;
        free(run->columns.at);
    }
    ids_sort(&all.columns);
    Ids rows = ids_union(&dual->rows, &p.violated_rows),
        columns = ids_union(&dual->columns, &all.columns);
    const bool has_new_rows = rows.count > dual->rows.count;
    if (part.count == 1)
        add_implied(rap, dual->parameters.strategy, &rows, &columns);
    *next = restriction_carry_over(dual, rows, columns);
    next->bound = all.has_empty_line ? INFINITY : sum_lower(&all.bound);
    next->violations = all.violations;
    next->parameters.elastic |= !rap_is_plain(rap) && has_new_rows;
    free_workspaces(&p);
    extra_duals_free(&p.extra);
    free(p.violated_rows.at);
    free(all.columns.at);
    pool_free(&pool);
    return priced;
}
