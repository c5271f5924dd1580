#include "model/rule.h"

#include <inttypes.h>
#include <stdio.h>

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

void rules_free(Rules *rules)
{
    for (int64_t at = 0; at < rules->selections.count; at++)
        selection_free(rules->selections.at[at]);
    free(rules->selections.at);
    free(rules->at);
    names_free(&rules->digests);
    pool_free(&rules->pool);
    *rules = (Rules){0};
}
