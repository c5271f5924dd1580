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
 * max, `least` is an equation, and `rise` and `most` follow from it. stays.c counts the repeats. */
#include "rules/kinds.h"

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

RowFamily block_family(const Rap *rap, const Rule *rule)
{
    static const RowFamilyMethods methods = {
        list_segments, row_bounds, row_name, start, start_name, .column_value = start_value};
    (void)rap;
    const int64_t agents = rule->agents->united.count, tasks = rule->tasks->united.count;
    return (RowFamily){&methods, .rows = grid_size(agents, lines_of_agent(rule), tasks),
                       .columns = grid_size(agents, rule->rounds->members.count, tasks),
                       .holds_at_zero = true};
}
