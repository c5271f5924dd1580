/* Finds the few cells of a line that may be cheap against task prices v, in 16-bit integers. */
#ifndef ASSIGNMENT_SCREEN_H
#define ASSIGNMENT_SCREEN_H

#include "model/costs.h"

/* A list that would be longer saves no work. */
enum { MOST_SCREENED = 96 };

/* The prices, rounded up to integers. Starts as {0}. */
typedef struct {
    double top;          /* no price is higher; NAN if they are too large to be screened */
    uint16_t *below_top; /* by task: top - ceil(price), but at most UINT16_MAX */
} Screen;

void screen_set(Screen *screen, const double *v, int32_t tasks);
void screen_free(Screen *screen);

/* Follows a change of one price. While any is above the top, the screen must not be used. */
static inline void screen_update(Screen *screen, int32_t task, double price)
{
    const double gap = screen->top - price;
    const int32_t integer = gap < UINT16_MAX ? (int32_t)MAX(gap, 0) : UINT16_MAX;
    screen->below_top[task] = (uint16_t)(integer - (screen->top - integer < price));
}

typedef struct {
    int32_t count, task[MOST_SCREENED]; /* ascending */
    double floor;                       /* no other task's cost - price is below this */
} Shortlist;

/* Lists tasks until the floor reaches the threshold or, but for rounding, passes the `most` least
 * values. False if this line cannot be screened, or too many tasks pass. */
bool screen_line(const Screen *screen, const CostLine *line, double threshold, int32_t most,
                 Shortlist *list);

#endif
