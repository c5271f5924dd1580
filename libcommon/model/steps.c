#include "model/steps.h"

#include <string.h>

const char *const step_kind_words[STEP_KINDS] = {"bound", "ray",       "propagate", "branch",
                                                 "cut",   "enumerate", "close"};

void steps_begin(Steps *steps, Step step)
{
    step.first = steps->entries.count;
    step.rows = step.columns = 0;
    APPEND(*steps, step);
}

void steps_add_row(Steps *steps, int64_t id, double multiplier)
{
    APPEND(steps->entries, (Entry){id, multiplier});
    steps->at[steps->count - 1].rows++;
}

void steps_add_column(Steps *steps, int64_t id, double coefficient)
{
    APPEND(steps->entries, (Entry){id, coefficient});
    steps->at[steps->count - 1].columns++;
}

void steps_append(Steps *steps, const Steps *more)
{
    Entries *entries = &steps->entries;
    for (int64_t at = 0; at < more->count; at++) {
        APPEND(*steps, more->at[at]);
        steps->at[steps->count - 1].first += entries->count;
    }
    if (more->entries.count == 0)
        return;
    RESERVE(*entries, entries->count + more->entries.count);
    memcpy(entries->at + entries->count, more->entries.at,
           (size_t)more->entries.count * sizeof(Entry));
    entries->count += more->entries.count;
}

void steps_truncate(Steps *steps, int64_t count)
{
    if (count < steps->count)
        steps->entries.count = steps->at[count].first;
    steps->count = MIN(steps->count, count);
}

void steps_free(Steps *steps)
{
    free(steps->at);
    free(steps->entries.at);
    *steps = (Steps){0};
}

StepStore *step_store_hold(StepStore *store)
{
    if (store)
        store->users++;
    return store;
}

void step_store_release(StepStore *store)
{
    if (store && --store->users == 0)
        store->close(store);
}
