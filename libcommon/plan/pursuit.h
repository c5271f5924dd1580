/* Where a search with several aims stands: the schedule that ranks best so far, the theorems that
 * bear on it, and what the checker concludes from them. */
#ifndef PLAN_PURSUIT_H
#define PLAN_PURSUIT_H

#include "plan/aims.h"

typedef struct {
    const Instance *instance;
    const AimOptions *options;
    AimedAnswer best;
    Cells cells; /* of its schedule */
    Score score;
    Theorem theorems[MOST_LEMMAS + 1]; /* of its lemmas, and room for one more */
    int64_t gains;                     /* how often the schedule has got better in an aim */
    bool failed;                       /* with the reason set */
} Pursuit;

/* Fails only if costs cannot be read. */
bool pursuit_open(Pursuit *p, const Instance *instance, const AimOptions *options);

bool pursuit_has_aims(const Pursuit *p);

/* Takes a copy of the cells if they pass the checker and rank no worse. `cost` is null unless they
 * have passed it already. */
void pursuit_offer(Pursuit *p, const Cells *cells, const Sum *cost);

/* Takes the schedule and the theorem of a search on this question, and tells the listener. */
void pursuit_take(Pursuit *p, Question question, const Answer *answer);

/* Holds the aims before `end` to what the best schedule has. */
Question pursuit_question_before(const Pursuit *p, AimKind end);

#endif
