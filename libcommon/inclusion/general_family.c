#include "inclusion/family.h"

static bool not_yet(void)
{
    return FAIL("general LPs are not supported");
}

static bool general_seed(const Instance *instance, Strategy strategy, Restriction *set)
{
    (void)instance, (void)strategy, (void)set;
    return not_yet();
}

const FamilyMethods general_methods = {.seed = general_seed};
