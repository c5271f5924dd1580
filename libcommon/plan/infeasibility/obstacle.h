/* Why a RAP has no schedule. formats/report/ puts it into words. */
#ifndef PLAN_INFEASIBILITY_OBSTACLE_H
#define PLAN_INFEASIBILITY_OBSTACLE_H

#include "model/breach.h"
#include "model/restriction.h"

typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_PINS, /* they alone make a breach */

    /* In one round. */
    OBSTACLE_FEW_PLACES,     /* for all agents together */
    OBSTACLE_FEW_AGENTS,     /* for all tasks' minimums together */
    OBSTACLE_CROWDED_AGENTS, /* these agents can take only these tasks */
    OBSTACLE_DESERTED_TASKS, /* these tasks can get only these agents */

    /* In some rounds, because of the limit on repeats. */
    OBSTACLE_AGENT_RUNS_OUT,
    OBSTACLE_TASK_RUNS_OUT,

    /* Over all rounds. */
    OBSTACLE_SCARCE_TASKS,
    OBSTACLE_SCARCE_AGENTS,

    /* The sum of a rule's minimums is too high, or that of its maximums too low. */
    OBSTACLE_RULE_OVER_LOADS,
    OBSTACLE_RULE_OVER_PLACES,
    OBSTACLE_RULE_UNDER_LOADS,
    OBSTACLE_RULE_UNDER_PLACES,

    /* A task with a minimum must run, and a rule then raises that minimum too far. */
    OBSTACLE_RAISED_OVER_PLACES,
    OBSTACLE_RAISED_OVER_LOADS,

    OBSTACLE_PARTY,      /* these agents have no schedule even by themselves */
    OBSTACLE_FARKAS_RAY, /* the members are those of its rows */
    OBSTACLE_EXHAUSTED   /* branch and bound has left no node */
} ObstacleKind;

/* A plain value, which starts as {0}. */
typedef struct {
    ObstacleKind kind;
    Mention rounds, agents, tasks;
    int64_t demand, supply; /* the placements that are needed, and the fewer that can be had */
    Breach breach;          /* of the pins */
    int64_t extra_rows;     /* in the ray */
    Mention rules;          /* that were counted, or have rows in the ray */
} Obstacle;

/* Whether it was found without a search or an LP of the whole RAP. */
static inline bool obstacle_is_quick(const Obstacle *obstacle)
{
    return obstacle->kind != OBSTACLE_NONE && obstacle->kind != OBSTACLE_FARKAS_RAY &&
           obstacle->kind != OBSTACLE_EXHAUSTED;
}

/* Looks for a count that leaves no schedule, whatever other rows the RAP has. Fails only if costs
 * cannot be read.
 *
 * Unless `ray` is null, it gets the count's Farkas ray: multipliers y in ascending rows, positive
 * on a lower bound and negative on an upper bound. The sum of y times those bounds, plus min(0,
 * -A'y) for each allowed cell, is above 0. No extra column lies in these rows. The list is empty if
 * the count needs integrality, if it would be too long, or after a request to stop. */
bool find_obstacle(const Rap *rap, Obstacle *obstacle, Terms *ray);

/* Lists what the Farkas ray of an infeasible dual is about. */
void describe_certificate(const Rap *rap, const Restriction *dual, Obstacle *obstacle);

/* For an infeasible dual: the first if it finds anything, or else the second. */
bool explain_infeasible_dual(const Rap *rap, const Restriction *dual, Obstacle *obstacle);

#endif
