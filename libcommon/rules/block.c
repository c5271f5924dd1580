/* The rule `block`. For each agent, task and set of rounds, a column s(r) from 0 to 1 says that the
 * stay starts in round r. It is 0 unless `min` rounds of the set follow on from r. With x(r) for
 * the cell,
 *
 *   least   x(r) >= the sum of s over the last `min` rounds up to r
 *   rise    x(r) - x(r - 1) <= s(r)
 *   most    x(r) <= the sum of s over the last `max` rounds up to r
 *   once    the sum of all s <= 1.
 *
 * These are the minimum up-time rows of unit commitment (Rajan and Takriti, 2005). Where min equals
 * max, `least` is an equation, and `rise` and `most` follow from it. A second family, further down,
 * counts the repeats. */
#include "rules/grid.h"
#include "rules/judge.h"

typedef enum { LEAST, RISE, MOST, ONCE } StayRow;

static int32_t least_of(const Rule *rule)
{
    return MAX(rule->min, 1);
}

/* How many of the first three parts there are. */
static int64_t parts_of(const Rule *rule)
{
    return least_of(rule) == rule->max ? 1 : rule->max == NO_MAX ? 2 : 3;
}

/* The lines of one agent in the grid: each part's for each place among the rounds, and then `once`
 * for each set. */
static int64_t lines_of_agent(const Rule *rule)
{
    return parts_of(rule) * rule->rounds->members.count + rule->rounds->sets;
}

static int64_t line_of(const Rule *rule, int64_t a, int64_t part, int32_t place)
{
    return a * lines_of_agent(rule) + part * rule->rounds->members.count + place;
}

/* Whether the `length` rounds from a place on are in its set. */
static bool run_fits(const Selection *rounds, int32_t set, int32_t place, int32_t length)
{
    return length <= rounds->end.at[set] - place &&
           rounds->members.at[place + length - 1] == rounds->members.at[place] + length - 1;
}

static void list_segments(const RowFamily *family, const Rap *rap, int32_t round, int32_t agent,
                          Segments *segments)
{
    (void)rap;
    const Rule *rule = family->rule;
    const int64_t a = members_find(selection_united(rule->agents), agent);
    const Memberships rounds = selection_sets_of(rule->rounds, round);
    for (const Membership *r = rounds.at; a >= 0 && r < rounds.at + rounds.count; r++) {
        for (int part = 0; part < parts_of(rule); part++)
            APPEND(*segments, segment_per_task(rule, line_of(rule, a, part, r->place), 1));
        if (parts_of(rule) > RISE && run_fits(rule->rounds, r->set, r->place, 2))
            APPEND(*segments, segment_per_task(rule, line_of(rule, a, RISE, r->place + 1), -1));
    }
}

/* A row or a column, taken apart. `once` has no place. */
typedef struct {
    StayRow part;
    int32_t a, set, place, t;
} Spot;

static Spot spot_of_row(const Rule *rule, int64_t row)
{
    const int32_t places = (int32_t)rule->rounds->members.count;
    const int32_t t = grid_pop(&row, rule->tasks->united.count);
    const int32_t line = grid_pop(&row, lines_of_agent(rule));
    const int32_t set = line - (int32_t)parts_of(rule) * places;
    if (set >= 0)
        return (Spot){ONCE, (int32_t)row, set, 0, t};
    return (Spot){(StayRow)(line / places), (int32_t)row,
                  selection_set_at(rule->rounds, line % places), line % places, t};
}

static Spot spot_of_column(const Rule *rule, int64_t column)
{
    const int32_t t = grid_pop(&column, rule->tasks->united.count);
    const int32_t place = grid_pop(&column, rule->rounds->members.count);
    return (Spot){RISE, (int32_t)column, selection_set_at(rule->rounds, place), place, t};
}

static Range row_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    (void)rap;
    const StayRow part = spot_of_row(family->rule, row).part;
    if (part == LEAST)
        return (Range){0, parts_of(family->rule) == 1 ? 0 : INFINITY};
    return (Range){-INFINITY, part == ONCE};
}

static ShortName name_of(const RowFamily *family, const Rap *rap, const char *part, Spot spot)
{
    const Rule *rule = family->rule;
    const Shape *shape = &rap->shape;
    return rule_row_name(
        family, rap, part,
        (NameKey[4]){set_key(shape, 'r', rule->rounds, spot.set),
                     spot.part == ONCE
                         ? (NameKey){0}
                         : member_key(shape, 'r', rule->rounds->members.at[spot.place]),
                     member_key(shape, 'a', rule->agents->united.at[spot.a]),
                     member_key(shape, 't', rule->tasks->united.at[spot.t])});
}

static ShortName row_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Spot spot = spot_of_row(family->rule, row);
    return name_of(family, rap, (const char *[]){"least", "rise", "most", "once"}[spot.part], spot);
}

static ShortName start_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return name_of(family, rap, "start", spot_of_column(family->rule, column));
}

static ExtraColumn start(const RowFamily *family, const Rap *rap, int64_t column, Terms *terms)
{
    (void)rap;
    const Rule *rule = family->rule;
    const Spot s = spot_of_column(rule, column);
    const int64_t tasks = rule->tasks->united.count;
    const int32_t span[] = {[LEAST] = least_of(rule), [RISE] = 1, [MOST] = rule->max};
    for (int part = 0; part < parts_of(rule); part++)
        for (int32_t at = 0; at < MIN(span[part], rule->rounds->end.at[s.set] - s.place); at++)
            APPEND(*terms, (Term){line_of(rule, s.a, part, s.place + at) * tasks + s.t, -1});
    APPEND(*terms, (Term){line_of(rule, s.a, parts_of(rule), s.set) * tasks + s.t, 1});
    return (ExtraColumn){0, run_fits(rule->rounds, s.set, s.place, least_of(rule)), true};
}

static double start_value(const RowFamily *family, const Rap *rap, int64_t column, const Ids *cells)
{
    const Rule *rule = family->rule;
    const Spot s = spot_of_column(rule, column);
    const Cell cell = {rule->rounds->members.at[s.place], rule->agents->united.at[s.a],
                       rule->tasks->united.at[s.t]};
    const bool may_go_on = s.place > selection_start(rule->rounds, s.set) &&
                           run_fits(rule->rounds, s.set, s.place - 1, 2);
    return cells_hold(&rap->shape, cells, cell) &&
           !(may_go_on &&
             cells_hold(&rap->shape, cells, (Cell){cell.round - 1, cell.agent, cell.task}));
}

static RowFamily stays_family(const Rule *rule)
{
    static const RowFamilyMethods methods = {
        list_segments, row_bounds, row_name, start, start_name, .column_value = start_value};
    const int64_t agents = rule->agents->united.count, tasks = rule->tasks->united.count;
    return (RowFamily){&methods, .rows = grid_size(agents, lines_of_agent(rule), tasks),
                       .columns = grid_size(agents, rule->rounds->members.count, tasks),
                       .holds_at_zero = true};
}

/* A stay counts as one repeat, however long it is, so the pair's own row can only bound its rounds.
 * That is enough if a `block` covers all rounds, since it allows one stay. A block on only some
 * rounds gets a second family, which counts the repeats. For each agent and task, a column c(r)
 * from 0 to 1 says that a stay goes on from round r - 1 into r. It is 0 unless some block on that
 * pair has both rounds in one set, and
 *
 *   from      c(r) <= x(r - 1)
 *   into      c(r) <= x(r)
 *   repeats   the sum of all x - the sum of all c <= the repeats that are left. */

static bool may_go_on_into(const Rap *rap, Cell cell)
{
    for (int64_t at = 0; at < rap->blocks.count; at++) {
        const Rule *rule = &rap->rules.at[rap->blocks.at[at]];
        const Memberships sets = selection_sets_of(rule->rounds, cell.round);
        for (int32_t r = 0; r < sets.count && rule_selects_pair(rule, cell.agent, cell.task); r++)
            if (members_find(selection_set(rule->rounds, sets.at[r].set), cell.round - 1) >= 0)
                return true;
    }
    return false;
}

/* The lines of one agent in the grid: `repeats`, and then for each round r from 1 on, `from` at
 * 2 r - 1 and `into` at 2 r. */
static int64_t repeat_lines(const Rap *rap)
{
    return 2 * rap->shape.rounds - 1;
}

static void list_repeat_segments(const RowFamily *family, const Rap *rap, int32_t round,
                                 int32_t agent, Segments *segments)
{
    const Rule *rule = family->rule;
    const int64_t first = members_find(selection_united(rule->agents), agent) * repeat_lines(rap);
    if (first < 0)
        return;
    APPEND(*segments, segment_per_task(rule, first, 1));
    if (round > 0)
        APPEND(*segments, segment_per_task(rule, first + 2 * (int64_t)round, -1));
    if (round + 1 < rap->shape.rounds)
        APPEND(*segments, segment_per_task(rule, first + 2 * (int64_t)round + 1, -1));
}

/* A point of a grid with `lines` for each agent. Its line stands in the place of the round. */
static Cell point_of(const Rule *rule, int64_t number, int64_t lines)
{
    const int32_t task = rule->tasks->united.at[grid_pop(&number, rule->tasks->united.count)];
    const int32_t line = grid_pop(&number, lines);
    return (Cell){line, rule->agents->united.at[number], task};
}

static Cell cell_of_column(const RowFamily *family, const Rap *rap, int64_t column)
{
    Cell cell = point_of(family->rule, column, rap->shape.rounds - 1);
    cell.round++;
    return cell;
}

static Range repeat_bounds(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Cell point = point_of(family->rule, row, repeat_lines(rap));
    const int64_t pair = pair_id(&rap->shape, point.agent, point.task);
    return (Range){-INFINITY, point.round == 0 ? rap_repeats_left(rap, pair) : 0};
}

static ShortName repeat_part_name(const RowFamily *family, const Rap *rap, const char *part,
                                  Cell cell)
{
    return rule_row_name(
        family, rap, part,
        (NameKey[4]){cell.round > 0 ? member_key(&rap->shape, 'r', cell.round) : (NameKey){0},
                     member_key(&rap->shape, 'a', cell.agent),
                     member_key(&rap->shape, 't', cell.task)});
}

static ShortName repeat_name(const RowFamily *family, const Rap *rap, int64_t row)
{
    const Cell point = point_of(family->rule, row, repeat_lines(rap));
    return repeat_part_name(family, rap,
                            point.round == 0  ? "repeats"
                            : point.round % 2 ? "from"
                                              : "into",
                            (Cell){(point.round + 1) / 2, point.agent, point.task});
}

static ShortName going_on_name(const RowFamily *family, const Rap *rap, int64_t column)
{
    return repeat_part_name(family, rap, "stays", cell_of_column(family, rap, column));
}

static ExtraColumn going_on(const RowFamily *family, const Rap *rap, int64_t column, Terms *terms)
{
    const Cell cell = cell_of_column(family, rap, column);
    const int64_t tasks = family->rule->tasks->united.count;
    const int64_t a = column / tasks / (rap->shape.rounds - 1);
    const int64_t repeats = a * repeat_lines(rap) * tasks + column % tasks;
    APPEND(*terms, (Term){repeats, -1});
    APPEND(*terms, (Term){repeats + (2 * cell.round - 1) * tasks, 1});
    APPEND(*terms, (Term){repeats + 2 * tasks * cell.round, 1});
    return (ExtraColumn){0, may_go_on_into(rap, cell), true};
}

static double going_on_value(const RowFamily *family, const Rap *rap, int64_t column,
                             const Ids *cells)
{
    const Cell cell = cell_of_column(family, rap, column);
    return cells_hold(&rap->shape, cells, cell) &&
           cells_hold(&rap->shape, cells, (Cell){cell.round - 1, cell.agent, cell.task}) &&
           may_go_on_into(rap, cell);
}

static RowFamily repeats_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {list_repeat_segments, repeat_bounds,
                                             repeat_name,          going_on,
                                             going_on_name,        .column_value = going_on_value};
    const int64_t agents =
        selection_is_everything(rule->rounds, rap->shape.rounds) ? 0 : rule->agents->united.count;
    const int64_t tasks = rule->tasks->united.count;
    return (RowFamily){&methods, .rows = grid_size(agents, repeat_lines(rap), tasks),
                       .columns = grid_size(agents, rap->shape.rounds - 1, tasks),
                       .holds_at_zero = true};
}

void block_families(Rap *rap, const Rule *rule, RowFamilies *families)
{
    APPEND(rap->blocks, (int32_t)(rule - rap->rules.at));
    APPEND(*families, stays_family(rule));
    APPEND(*families, repeats_family(rap, rule));
}

/* A stay with a gap has the limit -1. */
void block_judge(RuleCheck *check)
{
    const Rule *rule = check->rule;
    const Shape *shape = &check->rap->shape;
    const int64_t sets = rule->rounds->sets;
    Tally tally = {0};
    const Cells cells = selected_cells(check);
    for (const Cell *c = cells.at; c < cells.at + cells.count; c++)
        EACH_SET (r, rule->rounds, c->round)
            if (selection_holds(rule->tasks, c->task))
                tally_add(&tally, pair_id(shape, c->agent, c->task) * sets + r.at->set, c->round);
    while (tally_next(&tally)) {
        const Indices *rounds = &tally.members;
        const bool has_gap = rounds->at[rounds->count - 1] - rounds->at[0] >= rounds->count;
        if (has_gap || missed_limit(rule, rounds->count) >= 0)
            record_breach(
                check,
                &(Breach){.round_set = (int32_t)(tally.row % sets),
                          .rounds = mention_of(rounds->at, rounds->count),
                          .agents = mention_one((int32_t)(tally.row / sets / shape->tasks)),
                          .tasks = mention_one((int32_t)(tally.row / sets % shape->tasks)),
                          .amount = (double)rounds->count,
                          .limit = has_gap ? -1 : missed_limit(rule, rounds->count)},
                1);
    }
}

/* Whether a `block` rule on the pair has both rounds in one set. */
static bool may_be_one_stay(const Rap *rap, Cell cell, int32_t earlier)
{
    for (int64_t at = 0; at < rap->blocks.count; at++) {
        const Rule *rule = &rap->rules.at[rap->blocks.at[at]];
        if (rule_selects_pair(rule, cell.agent, cell.task))
            EACH_SET (r, rule->rounds, cell.round)
                if (members_hold(selection_set(rule->rounds, r.at->set), earlier))
                    return true;
    }
    return false;
}

int64_t count_repeats(const Rap *rap, int32_t agent, int32_t task, const Indices *rounds,
                      bool may_grow)
{
    int64_t repeats = rounds->count;
    for (int64_t at = 1; at < rounds->count; at++) {
        Cell cell = {rounds->at[at], agent, task};
        if (may_grow || rounds->at[at - 1] == cell.round - 1)
            repeats -= may_be_one_stay(rap, cell, cell.round - 1);
    }
    return repeats;
}

Sentence block_wording(const Rap *rap, const Breach *breach, const Parties *who)
{
    (void)rap;
    const Sentence stay =
        sentence("%s has %s in %s", who->agents.text, who->tasks.text, who->rounds.text);
    if (breach->limit < 0)
        return sentence("%s, which is not one unbroken stay", stay.text);
    return sentence("%s, but a stay lasts at %s %.0f round%s", stay.text,
                    breach->amount < breach->limit ? "least" : "most", breach->limit,
                    plural_s((int64_t)breach->limit));
}

const char *block_why_vacuous(const Rule *rule)
{
    (void)rule;
    return NULL;
}

static bool keeps_repeats(const PartialItinerary *p)
{
    int32_t list[MASK_ROUNDS];
    Indices rounds = {list};
    for (RoundMask rest = p->taken[p->task]; rest; rest &= rest - 1)
        list[rounds.count++] = __builtin_ctzll(rest);
    return count_repeats(p->rap, p->agent, p->task, &rounds, false) <=
           rap_repeats_left(p->rap, pair_id(&p->rap->shape, p->agent, p->task));
}

bool block_allows(const PartialItinerary *p)
{
    const Rule *rule = p->rule;
    if (!p->taken[p->task] || members_find(selection_united(rule->tasks), p->task) < 0)
        return true;
    for (int32_t r = 0; r < rule->rounds->sets; r++) {
        const RoundMask stay = p->taken[p->task] & p->round_sets[r];
        const int32_t starts = __builtin_popcountll(stay & ~(stay << 1));
        const int32_t length = __builtin_popcountll(stay);
        if (stay && (starts > 1 || length < rule->min || length > rule->max))
            return false;
    }
    return keeps_repeats(p);
}
