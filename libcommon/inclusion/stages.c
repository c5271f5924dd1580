#include "inclusion/stages.h"

#include "inclusion/general/general_stages.h"
#include "inclusion/join.h"
#include "inclusion/rap/rap_stages.h"

/* What a RAP and a general LP each do in their own way. */
typedef struct {
    /* The column set of cycle 0. */
    bool (*seed)(const Instance *instance, Strategy strategy, Restriction *set);

    /* Fills in set->lp. It may first add rows or columns that every restriction needs. */
    bool (*restrict_to)(const Instance *instance, Restriction *set);

    /* The dual's set and what this part finds against it, with the part's shares of the
     * violations and of the bound. The caller numbers the cycle and settles the set. */
    bool (*price)(const Instance *instance, const Restriction *dual, Part part, Restriction *next);
} ProblemMethods;

static const ProblemMethods *methods_of(const Instance *instance)
{
    static const ProblemMethods rap = {rap_seed, rap_restrict, rap_price};
    static const ProblemMethods general = {general_seed, general_restrict, general_price};
    return instance->type == PROBLEM_RAP ? &rap : &general;
}

bool stage_seed(const Instance *instance, Strategy strategy, Restriction *set)
{
    *set = (Restriction){0};
    return methods_of(instance)->seed(instance, strategy, set);
}

bool stage_restrict(const Instance *instance, Restriction *restriction)
{
    if (restriction->parts > 0) {
        Restriction part = *restriction;
        column_sets_join(&part, 1, restriction);
        restriction_free(&part);
    }
    if (!methods_of(instance)->restrict_to(instance, restriction))
        return false;
    restriction->kind = KIND_RESTRICTED_LP;
    restriction->status = STATUS_LIMIT;
    restriction->objective = NAN;
    restriction->bound = -INFINITY;
    return true;
}

bool stage_price(const Instance *instance, const Restriction *dual, Part part, Restriction *next)
{
    *next = (Restriction){0};
    if (!methods_of(instance)->price(instance, dual, part, next))
        return false;
    next->parameters.cycle = MIN(dual->parameters.cycle + 1, MAX_CYCLE);
    next->status = dual->status;
    next->part = part.number;
    next->parts = part.count;
    if (part.count == 1)
        column_set_end_pricing(next);
    return true;
}
