/* The table of the kinds of rule. docs/rules.md says what each kind means.
 *
 * A kind is one row here and one file in this folder, named by its word. The row's word also names
 * the functions that the file must define, such as count_families and count_judge, so the programs
 * do not link while one is missing. Code outside this folder never asks which kind a rule is of: it
 * reads the row.
 *
 * A kind about the order of one agent's rounds is an AUTOMATON. Its file defines that in place of
 * its families and slacks, which automaton_rows.c derives. */
#ifndef RULES_KINDS_H
#define RULES_KINDS_H

#include "model/breach.h"
#include "model/phrase.h"
#include "rules/automaton.h"

/* How a kind reads one of the columns agent, task and round. */
typedef enum {
    UNUSED,    /* the column must be empty */
    BY_SET,    /* each set makes a rule of its own */
    COMPARED,  /* one rule speaks of all the sets, so it is not the weaker for losing one */
    EACH,      /* each member does, however the members are split into sets */
    EACH_NAMED /* the same, and a clash names the few members for whom the rule cannot hold */
} Grouping;

/* The fields that a kind takes, and its traits. Those from SUMS_CELLS on only sharpen
 * explanations, so it is safe to leave them out. */
enum {
    TAKES_LIMITS = 1 << 0,  /* min and max */
    TAKES_THEN = 1 << 1,    /* which it then needs */
    SETS_LOADS = 1 << 2,    /* in place of the default of one task in a round */
    JOINS_REPEATS = 1 << 3, /* an unbroken stay counts as one repeat */

    TAKES_WEIGHT = 1 << 4,
    TAKES_FREE = 1 << 5, /* its sets of tasks may hold the free round, and `then` is one set */
    TAKES_NO_MIN = 1 << 6,

    /* It needs to know the one set of tasks that an agent is on. So its sets may share no task, and
     * its agents may have no load above 1. */
    NEEDS_ONE_SET = 1 << 7,

    /* A task takes none of the agents, or from min to max of them. The task's places are among the
     * rows' coefficients. */
    OPENS_TASKS = 1 << 8,

    /* It has one row for each combination of sets: min <= the sum of those cells <= max. A rule
     * with weights lacks this trait, and the next. */
    SUMS_CELLS = 1 << 9,

    /* Its min and max limit the placements in each combination of its sets or members. */
    LIMITS_PLACEMENTS = 1 << 10,

    /* A plan that keeps it still does when agents are removed, except that the rest of a set of
     * agents may fall short of its min. */
    HOLDS_FOR_FEWER = 1 << 11,

    /* The agents of a set get the same tasks. */
    BINDS_AGENTS = 1 << 12
};

/* A kind's place in the table is its number in the files, so new rows go at the end. */
/* clang-format off */
#define RULE_KIND_TABLE(ROW)                                                                       \
    /*  constant        word       agent       task        round       penalty  itinerary */       \
    ROW(RULE_COUNT,     count,     BY_SET,     BY_SET,     BY_SET,     SOFT,    PERSONAL,          \
        TAKES_LIMITS | TAKES_WEIGHT | SUMS_CELLS | LIMITS_PLACEMENTS | HOLDS_FOR_FEWER)            \
    ROW(RULE_LOAD,      load,      EACH,       UNUSED,     EACH,       HARD,    SHARED,            \
        TAKES_LIMITS | SETS_LOADS | LIMITS_PLACEMENTS)                                             \
    ROW(RULE_OPEN,      open,      BY_SET,     EACH_NAMED, EACH_NAMED, SOFT,    SHARED,            \
        TAKES_LIMITS | OPENS_TASKS | LIMITS_PLACEMENTS | HOLDS_FOR_FEWER)                          \
    ROW(RULE_APART,     apart,     BY_SET,     EACH,       EACH,       SOFT,    SHARED,            \
        HOLDS_FOR_FEWER)                                                                           \
    ROW(RULE_TOGETHER,  together,  BY_SET,     EACH,       EACH,       SOFT,    SHARED,            \
        HOLDS_FOR_FEWER | BINDS_AGENTS)                                                            \
    ROW(RULE_BEFORE,    before,    EACH_NAMED, BY_SET,     EACH,       SOFT,    PERSONAL,          \
        TAKES_THEN | HOLDS_FOR_FEWER)                                                              \
    ROW(RULE_BLOCK,     block,     EACH,       EACH,       BY_SET,     HARD,    PERSONAL,          \
        TAKES_LIMITS | JOINS_REPEATS | LIMITS_PLACEMENTS | HOLDS_FOR_FEWER)                        \
    ROW(RULE_NEXT,      next,      EACH_NAMED, BY_SET,     EACH_NAMED, SOFT,    AUTOMATON,         \
        TAKES_THEN | TAKES_FREE | HOLDS_FOR_FEWER)                                                 \
    ROW(RULE_RUN,       run,       EACH_NAMED, BY_SET,     BY_SET,     SOFT,    AUTOMATON,         \
        TAKES_LIMITS | TAKES_FREE | HOLDS_FOR_FEWER)                                               \
    ROW(RULE_CHANGES,   changes,   EACH_NAMED, COMPARED,   BY_SET,     SOFT,    AUTOMATON,         \
        TAKES_LIMITS | NEEDS_ONE_SET | HOLDS_FOR_FEWER)                                            \
    ROW(RULE_WAIT,      wait,      EACH_NAMED, UNUSED,     BY_SET,     SOFT,    AUTOMATON,         \
        TAKES_LIMITS | HOLDS_FOR_FEWER)                                                            \
    ROW(RULE_DIFFERENT, different, BY_SET,     COMPARED,   COMPARED,   SOFT,    SHARED,            \
        TAKES_LIMITS)                                                                              \
    ROW(RULE_BALANCE,   balance,   COMPARED,   BY_SET,     BY_SET,     SOFT,    SHARED,            \
        TAKES_LIMITS | TAKES_NO_MIN | TAKES_WEIGHT)
/* clang-format on */

#define KIND_CONSTANT(constant, ...) constant,
enum { RULE_KIND_TABLE(KIND_CONSTANT) RULE_KINDS };

/* Every kind defines the next four functions. */

/* WORD_families appends the rule's families of rows. It may also set the RAP's loads or blocks. */
typedef void RuleFamilies(Rap *rap, const Rule *rule, RowFamilies *families);

/* WORD_judge records what a plan breaks or misses. It counts what the rule means and never asks for
 * the rows, so that a fault in a formulation cannot pass a plan. See rules/judge.h. */
typedef struct RuleCheck RuleCheck;
typedef void RuleJudge(RuleCheck *check);

/* WORD_wording says what the plan does in one of the judge's breaches. */
typedef Sentence RuleWording(const Rap *rap, const Breach *breach, const Parties *who);

/* WORD_why_vacuous says why every plan keeps the rule, or is null if it may have an effect. */
typedef const char *RuleWhyVacuous(const Rule *rule);

/* A SOFT kind defines four more, from which soft.c makes the columns that pay for its misses. A
 * soft rule has one family of rows, and some number of cases, such as one set of agents on one task
 * in one round. Each case may be missed by falling short or by going over. */

typedef struct {
    int64_t count;
    bool may_be_short, may_be_over;
} RuleCases;

/* WORD_cases counts the cases, and says in which directions they can be missed. */
typedef RuleCases RuleCountCases(const RowFamily *family);

/* WORD_slack appends, in ascending rows, the terms by which one miss of a case eases the rows. It
 * returns the most misses that the case can have in that direction. */
typedef double RuleSlack(const RowFamily *family, const Rap *rap, int64_t number, bool is_short,
                         Terms *terms);

/* WORD_excess gives the misses of a case in a plan, whose cells come as ascending ids. They are
 * negative if it falls short. */
typedef double RuleExcess(const RowFamily *family, const Rap *rap, int64_t number,
                          const Ids *cells);

/* WORD_case_name names a slack, whose `part` is "short" or "over". See rule_row_name. */
typedef ShortName RuleCaseName(const RowFamily *family, const Rap *rap, const char *part,
                               int64_t number);

typedef struct {
    RuleCountCases *cases;
    RuleSlack *slack;
    RuleExcess *excess;
    RuleCaseName *case_name;
} SoftMethods;

/* WORD_automaton states an AUTOMATON kind's rule, unless that is vacuous. The caller frees it. */
typedef Automaton RuleAutomaton(const Shape *shape, const Rule *rule);

/* A PERSONAL kind defines one more, by which a search can build one agent's itinerary task by task.
 * It is asked only about hard rules that take their agents one at a time. */

/* A set of rounds, with bit r for round r. */
typedef uint64_t RoundMask;
enum { MASK_ROUNDS = 64 };

typedef struct {
    const Rap *rap;
    const Rule *rule;
    const RoundMask *round_sets; /* the rule's */
    const RoundMask *taken;      /* by task; final up to and including `task` */
    int32_t agent, task;
} PartialItinerary;

/* WORD_allows is false if `task` shows the rule to be broken, whatever the later tasks are. */
typedef bool RuleAllows(const PartialItinerary *itinerary);

#define KIND_FUNCTIONS(constant, word, ...)                                                        \
    RuleFamilies word##_families;                                                                  \
    RuleJudge word##_judge;                                                                        \
    RuleWording word##_wording;                                                                    \
    RuleWhyVacuous word##_why_vacuous;                                                             \
    RuleCountCases word##_cases;                                                                   \
    RuleSlack word##_slack;                                                                        \
    RuleExcess word##_excess;                                                                      \
    RuleCaseName word##_case_name;                                                                 \
    RuleAutomaton word##_automaton;                                                                \
    RuleAllows word##_allows;
RULE_KIND_TABLE(KIND_FUNCTIONS)

RuleFamilies automaton_families;
RuleCountCases automaton_cases;
RuleSlack automaton_slack;
RuleExcess automaton_excess;
RuleCaseName automaton_case_name;

/* One row of the table. */
typedef struct {
    Grouping takes[SELECTORS];
    unsigned traits;
    RuleJudge *judge;
    RuleWording *wording;
    RuleWhyVacuous *why_vacuous;
    RuleFamilies *families;
    SoftMethods soft;         /* null unless the kind is SOFT */
    RuleAllows *allows;       /* null unless it is PERSONAL */
    RuleAutomaton *automaton; /* null unless it is an AUTOMATON */
} KindOfRule;

extern const KindOfRule rule_kinds[RULE_KINDS];
extern const char *const rule_kind_names[RULE_KINDS];

static inline const KindOfRule *kind_of(const Rule *rule)
{
    return &rule_kinds[rule->kind];
}

/* Whether it has any of these traits. */
static inline bool rule_has(const Rule *rule, unsigned traits)
{
    const unsigned lost = rule->weighting ? SUMS_CELLS | LIMITS_PLACEMENTS : 0;
    return (kind_of(rule)->traits & ~lost & traits) != 0;
}

static inline bool rule_takes_each(const Rule *rule, RuleSelector selector)
{
    return kind_of(rule)->takes[selector] == EACH || kind_of(rule)->takes[selector] == EACH_NAMED;
}

#endif
