#include "verify/proof/checker.h"

#include <inttypes.h>

#include "base/sort.h"
#include "base/watch.h"
#include "verify/proof/enumerate.h"
#include "verify/proof/linear.h"
#include "verify/proof/root.h"

/* Products of such numbers with each other or with the instance's, and sums of those, stay far from
 * overflow. */
static const double largest_number = 1e120;

enum { MOST_OPEN_NODES = 100000, ROOM = 200000000 };

/* One step at work. */
typedef struct {
    Checker *checker;
    const Step *step;
    EntrySpan rows, columns;
    ProofNode *node;
} Move;

Checker checker_new(const Rap *rap, const CostForm *form, Total goal)
{
    Checker checker = {rap, form, goal, .room = ROOM};
    APPEND(checker.open, (ProofNode){0, {-INFINITY}});
    return checker;
}

void checker_free(Checker *checker)
{
    for (int64_t at = 0; at < checker->open.count; at++)
        node_free(&checker->open.at[at]);
    free(checker->open.at);
    *checker = (Checker){0};
}

static ProofNode *find_node(const Checker *checker, int64_t id)
{
    for (int64_t at = checker->open.count - 1; at >= 0; at--)
        if (checker->open.at[at].id == id)
            return &checker->open.at[at];
    return NULL;
}

static bool is_closed(const Checker *checker, const ProofNode *node)
{
    return !total_less(node->bound, checker->goal);
}

static bool has_room(const Checker *c)
{
    int64_t size = 0;
    for (const ProofNode *node = c->open.at; node < c->open.at + c->open.count; node++) {
        const ProofMatrix *m = node->matrix;
        size += node->x.count + node->activity.count +
                (m ? (m->value.count + m->fixed.count) / m->users : 0);
    }
    return (c->open.count < MOST_OPEN_NODES && size < c->room) ||
           FAIL("it leaves more nodes open than the checker can hold");
}

/* A matrix that the node has shared so far is copied, and that takes room. */
static bool compact(const Move *m)
{
    if (m->node->matrix->users > 1 && !has_room(m->checker))
        return false;
    node_compact(m->node);
    return true;
}

/* With the costs, the multipliers give a lower bound on the cost. Without them every schedule costs
 * 0, so a bound above 0 shows that there is none. Node 0 gets its matrix here. */
static bool price(Move *m, EntrySpan rows, bool with_costs)
{
    Checker *c = m->checker;
    const Total level = with_costs ? c->goal : (Total){0};
    Total bound;
    bool is_too_large = false;
    if (m->node->matrix) {
        bound = node_price(m->node, rows, with_costs, level);
    } else if (!root_price((RootPricing){c->rap, c->form, rows, with_costs, level}, m->node, &bound,
                           &is_too_large)) {
        c->has_flaw = is_too_large;
        return is_too_large && FAIL("it leaves more of the instance than the checker can hold");
    }
    if (with_costs || bound.high > 0)
        m->node->bound = with_costs ? total_max(m->node->bound, bound) : (Total){INFINITY};
    return true;
}

static bool close_node(Move *m)
{
    Checker *c = m->checker;
    if (!is_closed(c, m->node) && m->node->bound.high == -INFINITY)
        return FAIL("node %" PRId64 " has no bound", m->node->id);
    if (!is_closed(c, m->node))
        return FAIL("the bound of node %" PRId64 " is %s, which is below the goal of %s",
                    m->node->id, number_text(m->node->bound.high).text,
                    number_text(c->goal.high).text);
    node_free(m->node);
    for (c->open.count--; m->node < c->open.at + c->open.count; m->node++)
        m->node[0] = m->node[1];
    return true;
}

static bool has_new_row(const Move *m)
{
    const Ids *rows = &m->node->matrix->row_id;
    return (m->step->row >= shape_rows(&m->checker->rap->shape) &&
            (rows->count == 0 || m->step->row > rows->at[rows->count - 1])) ||
           FAIL("its new row needs an id above the instance's and the node's, not %" PRId64,
                m->step->row);
}

/* A cut or an enumeration. Its fixed columns are moved to the limit's side first. */
static bool derive_row(Move *m)
{
    if (!compact(m))
        return false;
    if (is_closed(m->checker, m->node))
        return true;
    NodeSum sum = node_sum_of(m->node, m->columns);
    const double limit = add_down(m->step->limit, -sum_upper(&sum.constant));
    const bool holds =
        has_new_row(m) &&
        (m->step->kind == STEP_ENUMERATE
             ? node_enumerate(m->checker->rap, m->node, m->rows, &sum, limit, &m->checker->work)
             : node_greatest(m->node, m->rows, &sum) <= limit ||
                   FAIL("it does not follow from its multipliers"));
    if (holds)
        node_add_row(m->node, m->step->row, &sum, (Range){-INFINITY, m->step->limit});
    free(sum.listed.at);
    return holds;
}

static bool is_on_one_column(const Move *m)
{
    return m->columns.count == 1 && m->columns.at[0].value == 1;
}

/* Keeps the branch's sum within the range, in one of its two nodes. */
static void confine_half(const Move *m, ProofNode *half, Range range)
{
    if (!is_on_one_column(m))
        node_compact(half);
    NodeSum sum = node_sum_of(half, m->columns);
    if (sum.listed.count == 0 &&
        (sum_lower(&sum.constant) > range.upper || sum_upper(&sum.constant) < range.lower))
        half->bound = (Total){INFINITY};
    else if (!is_on_one_column(m))
        node_add_row(half, m->step->row, &sum, range);
    else if (sum.listed.count == 1)
        node_confine_column(half, (int32_t)sum.listed.at[0].id, range);
    free(sum.listed.at);
}

/* An integer is at most the limit, or at least one more. */
static bool splits_an_integer(const Move *m)
{
    const Rap *rap = m->checker->rap;
    bool is_integer = m->step->limit == rint(m->step->limit) && fabs(m->step->limit) < 0x1p52;
    for (int64_t at = 0; at < m->columns.count; at++) {
        const Entry e = m->columns.at[at];
        is_integer &= e.value == rint(e.value) && (e.id < shape_cells(&rap->shape) ||
                                                   rap_extra_column(rap, e.id, NULL).is_integer);
    }
    return is_integer || FAIL("its limit, its coefficients and its columns must be integers");
}

static bool branch(Move *m)
{
    Checker *c = m->checker;
    const bool is_open = !is_closed(c, m->node);
    if (find_node(c, m->step->child))
        return FAIL("node %" PRId64 " is open already", m->step->child);
    if (!splits_an_integer(m) || !has_room(c) ||
        (is_open && !is_on_one_column(m) && !has_new_row(m)))
        return false;
    ProofNode child = node_copy(m->node);
    child.id = m->step->child;
    if (is_open) {
        confine_half(m, m->node, (Range){-INFINITY, m->step->limit});
        confine_half(m, &child, (Range){m->step->limit + 1, INFINITY});
    }
    APPEND(c->open, child);
    return true;
}

static bool entries_are_valid(EntrySpan entries, const char *what, int64_t end)
{
    for (int64_t at = 0; at < entries.count; at++) {
        if (entries.at[at].id < 0 || entries.at[at].id >= end)
            return FAIL("there is no %s %" PRId64, what, entries.at[at].id);
        if (!(fabs(entries.at[at].value) <= largest_number))
            return FAIL("the number for %s %" PRId64 " is too large", what, entries.at[at].id);
    }
    return entries.count < INT32_MAX / 2 || FAIL("it has too many %ss", what);
}

static bool is_well_formed(const Move *m)
{
    Ids columns = {0};
    for (int64_t at = 0; at < m->columns.count; at++)
        APPEND(columns, m->columns.at[at].id);
    if (columns.count > 1)
        ids_sort_unique(&columns);
    free(columns.at);
    return (m->node || FAIL("node %" PRId64 " is not open", m->step->node)) &&
           (columns.count == m->columns.count || FAIL("it names a column twice")) &&
           (fabs(m->step->limit) <= largest_number || FAIL("its limit is too large")) &&
           entries_are_valid(m->rows, "row", INT64_MAX) &&
           entries_are_valid(m->columns, "column", shape_columns(&m->checker->rap->shape));
}

/* Returns false for a wrong step. It also does if the instance cannot be read, and then clears
 * `has_flaw`. Steps on a closed node are passed over: a search that rounds more cautiously may have
 * needed them. If the first step has no multipliers, an empty ray fetches the whole instance. */
static bool take_step(Move *m)
{
    Checker *c = m->checker;
    const StepKind kind = m->step->kind;
    if (!is_well_formed(m))
        return false;
    if (kind == STEP_CLOSE)
        return close_node(m);
    const bool has_multipliers = kind == STEP_BOUND || kind == STEP_RAY;
    if (!is_closed(c, m->node) && !m->node->matrix && !has_multipliers &&
        !price(m, (EntrySpan){0}, false))
        return false;
    if (!is_closed(c, m->node) && m->node->matrix && 2 * m->node->fixings > m->node->x.count &&
        !compact(m))
        return false;
    if (kind == STEP_BRANCH)
        return branch(m);
    if (is_closed(c, m->node))
        return true;
    if (has_multipliers && !price(m, m->rows, kind == STEP_BOUND))
        return false;
    c->work += has_multipliers ? m->node->matrix->value.count : m->rows.count + m->columns.count;
    for (int64_t at = 0; kind == STEP_PROPAGATE && at < m->rows.count; at++)
        node_propagate(m->node, m->rows.at[at].id);
    return (kind != STEP_CUT && kind != STEP_ENUMERATE) || derive_row(m);
}

bool checker_take(Checker *c, const Steps *steps)
{
    for (const Step *step = steps->at; step && step < steps->at + steps->count; step++) {
        if (watch_overdue())
            return FAIL("stopped");
        Move m = {c, step, step_rows(steps, step), step_columns(steps, step),
                  find_node(c, step->node)};
        c->has_flaw = true;
        if (!take_step(&m))
            return c->has_flaw &&
                   FAIL_IN("step %" PRId64 " (%s)", c->steps + 1, step_kind_words[step->kind]);
        c->has_flaw = false;
        c->steps++;
    }
    return true;
}

Total checker_bound(const Checker *c)
{
    Total bound = c->goal;
    for (int64_t at = 0; at < c->open.count; at++)
        bound = total_min(bound, c->open.at[at].bound);
    return bound;
}

bool checker_finish(Checker *c)
{
    while (c->open.count > 0 && !c->has_flaw)
        c->has_flaw = !close_node(&(Move){c, .node = &c->open.at[c->open.count - 1]});
    return !c->has_flaw || FAIL_IN("after step %" PRId64, c->steps);
}
