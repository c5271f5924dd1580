#include "rules/translate.h"

#include "base/error.h"
#include "rules/kinds.h"

/* Every cycle visits each extra column, and each row that zero does not meet. */
enum { MAX_VISITED = 1000000000 };

/* A later rule wins. No agent can take more tasks than there are. */
static void apply_loads(Rap *rap)
{
    rap_init_loads(rap);
    for (int64_t line = 0; line < shape_lines(&rap->shape); line++)
        rap->load_min[line] = rap->load_max[line] = 1;
    for (const Rule *rule = rap->rules.at; rule < rap->rules.at + rap->rules.count; rule++) {
        const Members rounds = selection_united(rule->rounds);
        const Members agents = selection_united(rule->agents);
        for (int32_t r = 0; rule->kind == RULE_LOAD && r < rounds.count; r++) {
            for (int32_t a = 0; a < agents.count; a++) {
                const int64_t line = agent_row(&rap->shape, rounds.at[r], agents.at[a]);
                rap->load_min[line] = rule->min;
                rap->load_max[line] = MAX(rule->min, MIN(rule->max, rap->shape.tasks));
            }
        }
    }
}

static void add_family(RowFamilies *families, const Rule *rule, RowFamily family)
{
    family.rule = rule;
    if (family.rows > 0)
        APPEND(*families, family);
    else
        row_family_free(&family);
}

static void add_families_of(const Rap *rap, const Rule *rule, RowFamilies *families)
{
    static RowFamily (*const family_of[RULE_KINDS])(const Rap *, const Rule *) = {
        [RULE_COUNT] = count_family,   [RULE_OPEN] = open_family,
        [RULE_APART] = apart_family,   [RULE_TOGETHER] = together_family,
        [RULE_BEFORE] = before_family, [RULE_BLOCK] = block_family};
    if (rule->kind != RULE_LOAD)
        add_family(families, rule, family_of[rule->kind](rap, rule));
    if (rule->kind == RULE_BLOCK)
        add_family(families, rule, stay_repeats_family(rap, rule));
}

static bool validate_sizes(const RowFamilies *families)
{
    int64_t visited = 0;
    for (const RowFamily *family = families->at; family < families->at + families->count;
         family++) {
        if (family->rule)
            visited += family->columns + (family->holds_at_zero ? 0 : family->rows);
        if (family->rule && visited > MAX_VISITED)
            return FAIL("%s:%d: with this rule there would be over %d minimums and extra columns: "
                        "select less, or split the problem",
                        family->rule->file, family->rule->line, MAX_VISITED);
    }
    return true;
}

bool translate_rules(Rap *rap)
{
    if (rules_have(&rap->rules, RULE_LOAD))
        apply_loads(rap);
    rap->blocks.count = 0;
    for (int32_t at = 0; at < rap->rules.count; at++)
        if (rap->rules.at[at].kind == RULE_BLOCK)
            APPEND(rap->blocks, at);

    RowFamilies old = rap->families, families = {0};
    for (int at = 0; at < STANDARD_FAMILIES; at++)
        APPEND(families, old.at[at]);
    for (int64_t at = 0; at < rap->rules.count; at++)
        add_families_of(rap, &rap->rules.at[at], &families);
    for (int64_t at = STANDARD_FAMILIES; at < old.count; at++) {
        if (old.at[at].rule)
            row_family_free(&old.at[at]);
        else
            APPEND(families, old.at[at]);
    }
    free(old.at);
    rap->families = families;
    return validate_sizes(&families);
}
