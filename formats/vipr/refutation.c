/* A branch splits a part of the tree in two, each under an assumption. Once both are refuted, an
 * unsplit refutes their parent. The bounds are those of one part at a time, and move to another by
 * undoing trails up to the two parts' common ancestor and redoing them from there down. */
#include "formats/vipr/refutation.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "formats/vipr/inference.h"

typedef struct Part Part;
struct Part {
    Part *parent;
    int64_t depth;
    Fact *assumption;
    Trail trail;
    bool is_half_done;
    Case first_half;
};

/* Exact arithmetic may refute a node sooner than the checker does. It then has no part. */
typedef struct {
    int64_t id;
    Part *part;
} OpenNode;

typedef struct {
    Bounds *bounds;
    Ledger *ledger;
    LIST(OpenNode) open;
    Part *current;
    int64_t steps, absurdity;
} Tree;

static Part *new_part(Part *parent, Fact *assumption)
{
    Part *part = memory_resize(NULL, 1, sizeof *part);
    *part = (Part){parent, parent ? parent->depth + 1 : 1, assumption};
    return part;
}

/* Null is the model itself. */
static void move_to(Tree *t, Part *target)
{
    Fact **slot = t->bounds->slot.at;
    LIST(const Trail *) way_down = {0};
    for (Part *ancestor = target; ancestor != t->current;) {
        if (!t->current || (ancestor && ancestor->depth > t->current->depth)) {
            APPEND(way_down, &ancestor->trail);
            ancestor = ancestor->parent;
            continue;
        }
        const Trail *trail = &t->current->trail;
        for (int64_t at = trail->changes.count - 1; at >= 0; at--)
            slot[trail->changes.at[at].slot] = trail->changes.at[at].before;
        t->current = t->current->parent;
    }
    while (way_down.count > 0) {
        const Trail *trail = way_down.at[--way_down.count];
        for (int64_t at = 0; at < trail->changes.count; at++)
            slot[trail->changes.at[at].slot] = trail->changes.at[at].after;
    }
    free(way_down.at);
    t->current = target;
    t->bounds->trail = target ? &target->trail : NULL;
}

/* Frees a part, and each ancestor that it was the last half of. Without an absurdity it writes
 * nothing. */
static void finish(Tree *t, Part *part, int64_t absurdity)
{
    while (part) {
        Part *parent = part->parent;
        const bool writes = parent && absurdity != UNWRITTEN;
        const Case half = {absurdity, writes ? ledger_enter(t->ledger, part->assumption) : 0};
        move_to(t, parent);
        free(part->trail.changes.at);
        pool_free(&part->trail.pool);
        free(part);
        if (parent && !parent->is_half_done) {
            parent->is_half_done = true;
            parent->first_half = half;
            return;
        }
        if (writes) {
            absurdity = ledger_begin(t->ledger);
            ledger_put_inequality(t->ledger, &(Fact){.sign = 1, .rhs = sum_of(1)});
            ledger_end_cases(t->ledger, parent->first_half, half);
        }
        part = parent;
    }
    t->absurdity = absurdity;
}

static void finish_if_refuted(Tree *t, OpenNode *node)
{
    if (!t->bounds->absurdity)
        return;
    finish(t, node->part, ledger_enter(t->ledger, t->bounds->absurdity));
    t->bounds->absurdity = NULL;
    node->part = NULL;
}

static void assume(Tree *t, OpenNode *node, const Step *step, EntrySpan columns, int side)
{
    Bounds *b = t->bounds;
    Fact *fact = node->part->assumption;
    move_to(t, node->part);
    if (columns.count != 1 || columns.at[0].value != 1)
        infer_assumption(b, bounds_new_row(b, step->row) + side, fact);
    else if (fact->row.count == 1)
        infer_assumption(b, 2 * (int64_t)fact->row.column[0] + side, fact);
    else if (sum_lower(&fact->rhs) > 0)
        b->absurdity = fact;
    finish_if_refuted(t, node);
}

static void branch(Tree *t, OpenNode *node, const Step *step, EntrySpan columns)
{
    Part *whole = node->part;
    OpenNode child = {step->child};
    if (whole) {
        node->part = new_part(whole, bounds_assume(t->bounds, columns, UPPER, step->limit));
        child.part = new_part(whole, bounds_assume(t->bounds, columns, LOWER, step->limit + 1));
        assume(t, &child, step, columns, LOWER);
        assume(t, node, step, columns, UPPER);
    }
    APPEND(t->open, child);
}

static bool close_node(Tree *t, OpenNode *node)
{
    if (node->part) {
        move_to(t, node->part);
        infer_broken_row(t->bounds);
        finish_if_refuted(t, node);
    }
    if (node->part)
        return FAIL("node %" PRId64 " needs more digits than a certificate is written with",
                    node->id);
    t->open.count--;
    memmove(node, node + 1, (size_t)(t->open.at + t->open.count - node) * sizeof *node);
    return true;
}

static bool take_step(Tree *t, const Steps *steps, const Step *step)
{
    Bounds *b = t->bounds;
    const EntrySpan rows = step_rows(steps, step), columns = step_columns(steps, step);
    int64_t place = t->open.count - 1;
    while (place >= 0 && t->open.at[place].id != step->node)
        place--;
    if (place < 0)
        return FAIL("node %" PRId64 " is not open", step->node);
    OpenNode *node = &t->open.at[place];
    if (step->kind == STEP_CLOSE)
        return close_node(t, node);
    if (node->part)
        move_to(t, node->part);
    if (step->kind == STEP_BRANCH)
        branch(t, node, step, columns);
    if (step->kind == STEP_BRANCH || !node->part)
        return true;
    if (step->kind == STEP_ENUMERATE)
        return FAIL("VIPR has no step that tries all of one agent's choices; "
                    "rapschedule --without cuts takes none for the cost");
    if (step->kind == STEP_CUT)
        infer_cut(b, rows, columns, step->row);
    if (step->kind == STEP_RAY ||
        (step->kind == STEP_BOUND && b->slot.at[objective_slot(b) + UPPER]))
        infer_bound(b, rows, step->kind == STEP_BOUND);
    for (int64_t at = 0; step->kind == STEP_PROPAGATE && at < rows.count && !b->absurdity; at++)
        infer_propagation(b, rows.at[at].id);
    finish_if_refuted(t, node);
    return true;
}

static bool take_steps(Tree *t, StepSource source, int lemma, Steps *steps)
{
    for (int at = 0; at <= lemma; at += steps->count == 0) {
        if (!source.read(source.context, at, steps))
            return false;
        for (int64_t next = 0; at == lemma && next < steps->count; next++, t->steps++)
            if (!take_step(t, steps, &steps->at[next]))
                return FAIL_IN("step %" PRId64 " (%s)", t->steps + 1,
                               step_kind_words[steps->at[next].kind]);
    }
    while (t->open.count > 0)
        if (!close_node(t, &t->open.at[t->open.count - 1]))
            return FAIL_IN("after step %" PRId64, t->steps);
    return true;
}

bool refute(Bounds *bounds, Ledger *ledger, StepSource source, int lemma, int64_t *absurdity)
{
    Tree t = {bounds, ledger};
    Steps steps = {0};
    APPEND(t.open, (OpenNode){0, new_part(NULL, NULL)});
    const bool refuted = take_steps(&t, source, lemma, &steps);
    for (int64_t at = 0; at < t.open.count; at++)
        finish(&t, t.open.at[at].part, UNWRITTEN);
    *absurdity = t.absurdity;
    free(t.open.at);
    steps_free(&steps);
    return refuted;
}
