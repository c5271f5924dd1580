/* Reinforced belief propagation for several replicas at once, one in each lane of a vector. It is
 * for plain cores whose rows take at most one column each.
 *
 * The idea is that of belief_propagation.h. Each replica has its own noise on the costs, and may
 * have two parents, whose columns get a discount. Where the parents agree it then mostly follows
 * them, and where they differ the messages choose. Max-sum messages freeze soonest. Sum-product
 * messages do far better near a Latin square. */
#ifndef MIP_HEURISTICS_REPLICAS_REPLICAS_H
#define MIP_HEURISTICS_REPLICAS_REPLICAS_H

#include "base/random.h"
#include "mip/core/core.h"

enum { REPLICAS = 8, PARENTS = 2 };

typedef struct {
    bool is_sum_product;
    double temperature; /* in spreads; for max-sum it is only the unit of the next two */
    double noise;       /* in temperatures: the most that chance takes off a cost, */
    double pull;        /* and the discount on a column that both parents have */
    double sharpness;   /* of max-sum, as in BeliefSettings */
    double feedback;    /* its share at the start, */
    double growth;      /* and what the first sweep adds to that */
} ReplicaSettings;

typedef struct {
    const Solution *parent[PARENTS]; /* set by the caller; may be null */
    Solution solution;
    bool is_valid; /* it meets all rows */
} Replica;

bool suits_replicas(const Core *core);

/* For a presolved core that suits them. Fills in each replica's solution. Adds to *work. */
void run_replicas(const Core *core, ReplicaSettings settings, Random *random,
                  Replica replicas[REPLICAS], int64_t *work);

#endif
