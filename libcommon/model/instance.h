/* The problem to solve: a RAP or any sparse LP. */
#ifndef MODEL_INSTANCE_H
#define MODEL_INSTANCE_H

#include <inttypes.h>

#include "base/error.h"
#include "model/lp.h"
#include "model/rap.h"

/* The numbers are those in the files. */
typedef enum { PROBLEM_RAP, PROBLEM_LP } ProblemType;

typedef struct {
    ProblemType type;
    bool maximize;        /* the user's sense; if true, the costs here are the user's negated */
    uint64_t fingerprint; /* of the file that it was read from */
    Rap rap;              /* one of these two, by family */
    Lp lp;
} Instance;

/* A cost, objective, bound or dual value as the user sees it. It is its own inverse. */
static inline double in_users_sense(bool maximize, double value)
{
    return (maximize ? -value : value) + 0.0; /* no negative zero */
}

/* For a file that derives from an instance, of which the reason then speaks. */
static inline bool instance_has_fingerprint(const Instance *instance, uint64_t fingerprint)
{
    return fingerprint == instance->fingerprint ||
           FAIL("it belongs to another instance (fingerprint %016" PRIx64 ", not %016" PRIx64 ")",
                fingerprint, instance->fingerprint);
}

static inline void instance_free(Instance *instance)
{
    rap_free(&instance->rap);
    lp_free(&instance->lp);
}

#endif
