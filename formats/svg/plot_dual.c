#include "base/sort.h"
#include "formats/svg/heat_map.h"
#include "formats/svg/plot.h"
#include "model/tolerance.h"

enum { RANKED_PAIRS = 20, ROW_HEIGHT = 20, BAR_LENGTH = 120, VALUE_ROOM = 70, GAP = 8, DIGITS = 4 };

/* The faintest pair must still stand out from the ground. */
static const double lightest_share = 0.2;

typedef struct {
    const Shape *shape;
    LIST(Cell) pairs;
    Reals duals;          /* as the file has them, so below zero */
    const int32_t *order; /* the most contested first */
    Pool pool;
} Contest;

/* A first-order solve leaves dust where a simplex solve leaves zeros. */
static Contest find_contest(const Restriction *dual)
{
    Contest contest = {&dual->shape};
    double scale = dual->status == STATUS_INFEASIBLE ? 1 : dual->plan.typical_cost;
    for (int64_t at = 0; at < dual->rows.count; at++) {
        RowMeaning meaning = shape_row_meaning(&dual->shape, dual->rows.at[at]);
        if (meaning.kind == ROW_PAIR && dual->point.y[at] < -FEASIBILITY_TOLERANCE * fabs(scale)) {
            APPEND(contest.pairs, meaning.cell);
            APPEND(contest.duals, dual->point.y[at]);
        }
    }
    contest.order = order_by_real(&contest.pool, contest.duals.at, (int32_t)contest.duals.count);
    pool_adopt(&contest.pool, contest.pairs.at);
    pool_adopt(&contest.pool, contest.duals.at);
    return contest;
}

/* Of the greatest dual. */
static double share_of(const Contest *contest, int64_t pair)
{
    return contest->duals.at[pair] / contest->duals.at[contest->order[0]];
}

static double shade_share(double share)
{
    return lightest_share + (1 - lightest_share) * share;
}

static NumberText value_text(const Contest *contest, int64_t pair)
{
    NumberText text;
    snprintf(text.text, sizeof text.text, "%.*g", DIGITS, -contest->duals.at[pair]);
    return text;
}

static void draw_ranking(FILE *stream, const Contest *contest, const HeatMap *map, double left)
{
    const Shape *shape = contest->shape;
    const double agent_room = fmax(map->rows.label_room, text_width("agent"));
    const double task_room = fmax(map->columns.label_room, text_width("task"));
    const double task_x = left + agent_room + GAP, bar_x = task_x + task_room + GAP;
    double y = TOP_OF_PLOT + ROW_HEIGHT / 2.0;
    svg_text(stream, left, y, ALIGN_LEFT, GREY, INFINITY, "agent");
    svg_text(stream, task_x, y, ALIGN_LEFT, GREY, INFINITY, "task");
    svg_text(stream, bar_x, y, ALIGN_LEFT, GREY, INFINITY, "most contested first");
    for (int64_t rank = 0; rank < MIN(contest->pairs.count, RANKED_PAIRS); rank++) {
        int32_t pair = contest->order[rank];
        double share = share_of(contest, pair), length = fmax(1, BAR_LENGTH * share);
        y += ROW_HEIGHT;
        svg_text(stream, left, y, ALIGN_LEFT, INK, agent_room,
                 LABEL(&shape->agent_names, contest->pairs.at[pair].agent));
        svg_text(stream, task_x, y, ALIGN_LEFT, INK, task_room,
                 LABEL(&shape->task_names, contest->pairs.at[pair].task));
        svg_box(stream, (Box){bar_x, y - 6, length, 12}, shade(shade_share(share)));
        svg_text(stream, bar_x + length + GAP, y, ALIGN_LEFT, GREY, INFINITY,
                 value_text(contest, pair).text);
    }
}

static const char *meaning_of(const Restriction *dual, const Contest *contest)
{
    if (dual->status == STATUS_INFEASIBLE)
        return "Their limits take part in the proof that the restricted LP is infeasible.";
    if (contest->pairs.count == 0)
        return "The limit on repeats costs nothing here.";
    return dual->status == STATUS_OPTIMAL
               ? "Each dual bounds what one more repeat would gain the LP."
               : "The duals are those of a rough solve.";
}

void plot_dual(FILE *stream, const Restriction *dual)
{
    const Shape *shape = &dual->shape;
    Contest contest = find_contest(dual);
    const int64_t count = contest.pairs.count;
    HeatMap map =
        heat_map_new(&shape->agent_names, shape->agents, &shape->task_names, shape->tasks);
    for (int64_t pair = 0; pair < count; pair++)
        heat_map_add(&map, contest.pairs.at[pair].agent, contest.pairs.at[pair].task,
                     shade_share(share_of(&contest, pair)));

    const Box box = heat_map_box(&map);
    const double left = box.x + box.width + 2 * MARGIN;
    const double right = left + fmax(map.rows.label_room, 2 * MARGIN) +
                         fmax(map.columns.label_room, 2 * MARGIN) + 3 * GAP + BAR_LENGTH +
                         VALUE_ROOM;
    const double bottom =
        fmax(box.y + box.height, TOP_OF_PLOT + (double)(MIN(count, RANKED_PAIRS) + 1) * ROW_HEIGHT);
    char subtitle[256];
    snprintf(subtitle, sizeof subtitle,
             "%" PRId64 " of %" PRId64 " pairs, with agents down and tasks across%s. %s", count,
             shape_pairs(shape),
             map.rows.per_bin * map.columns.per_bin > 1 ? "; a cell shows the greatest of several"
                                                        : "",
             meaning_of(dual, &contest));
    svg_begin(stream, right + MARGIN, bottom + MARGIN, "Contested pairs", subtitle);
    heat_map_draw(stream, &map);
    if (count > 0)
        draw_ranking(stream, &contest, &map, left);
    svg_end(stream);
    pool_free(&map.pool);
    pool_free(&contest.pool);
}
