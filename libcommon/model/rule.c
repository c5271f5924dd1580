#include "model/rule.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

const char *const selector_nouns[SELECTORS] = {"agent", "task", "round"};

double units_in_one(int32_t decimals)
{
    double units = 1;
    while (decimals-- > 0)
        units *= 10;
    return units;
}

/* FNV-1a. */
static uint64_t digest_of(uint64_t digest, const void *data, int64_t length)
{
    for (int64_t at = 0; at < length; at++)
        digest = (digest ^ ((const uint8_t *)data)[at]) * 0x100000001b3;
    return digest;
}

const Selection *rules_share(Rules *rules, Selection selection)
{
    uint64_t digest = digest_of(1, selection.members.at, selection.members.count * 4);
    digest = digest_of(digest, selection.end.at, selection.end.count * 4);
    digest = digest_of(digest, selection.names.text.at, selection.names.text.count);
    for (;; digest++) {
        char key[20];
        int32_t number =
            names_intern(&rules->digests, key, snprintf(key, sizeof key, "%" PRIx64, digest));
        if (number == rules->selections.count) {
            selection_index(&selection);
            selection.number = number;
            APPEND(rules->selections, COPY(&rules->pool, &selection, 1));
            return rules->selections.at[number];
        }
        if (selections_equal(&selection, rules->selections.at[number])) {
            selection_free(&selection);
            return rules->selections.at[number];
        }
    }
}

const Weighting *rules_share_weighting(Rules *rules, Weighting weighting)
{
    RESERVE(weighting.units, 1);
    for (int64_t at = 0; at < rules->weightings.count; at++) {
        const Weighting *known = rules->weightings.at[at];
        if (known->selector == weighting.selector && known->decimals == weighting.decimals &&
            known->units.count == weighting.units.count &&
            memcmp(known->units.at, weighting.units.at,
                   (size_t)known->units.count * sizeof *known->units.at) == 0) {
            free(weighting.units.at);
            return known;
        }
    }
    weighting.number = (int32_t)rules->weightings.count;
    pool_adopt(&rules->pool, weighting.units.at);
    APPEND(rules->weightings, COPY(&rules->pool, &weighting, 1));
    return rules->weightings.at[weighting.number];
}

void rules_free(Rules *rules)
{
    free(rules->weightings.at);
    free(rules->several_tasks.at);
    free(rules->single_task.at);
    for (int64_t at = 0; at < rules->selections.count; at++)
        selection_free(rules->selections.at[at]);
    free(rules->selections.at);
    free(rules->at);
    names_free(&rules->digests);
    pool_free(&rules->pool);
    *rules = (Rules){0};
}
