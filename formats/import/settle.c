/* The number and order of agents, tasks and rounds, once all costs are read. */
#include <string.h>

#include "formats/csv/series.h"
#include "formats/import/draft.h"
#include "formats/text/spelling.h"

/* A name with at most this share of the usual number of cells is rare, and may be a slip. */
enum { RARE_ONE_IN = 2, MOST_COMPARED_NAMES = 50000 };

/* Agents and tasks keep the user's order, unless they are just the numbers from 1. */
static const int32_t *sort_if_numbered(Pool *pool, Roster *roster)
{
    return roster_sort(pool, roster, numbers_up_to(pool, &roster->names, roster->count));
}

static void put_in_order(Draft *draft)
{
    Pool pool = {0};
    Cast *cast = &draft->cast;
    const int32_t *agent = sort_if_numbered(&pool, &cast->agents);
    const int32_t *task = sort_if_numbered(&pool, &cast->tasks);
    const int32_t *round =
        roster_sort(&pool, &cast->rounds, series_numbers(&pool, &cast->rounds.names));
    for (int64_t at = 0; at < draft->runs.count; at++) {
        CellRun *run = &draft->runs.at[at];
        run->agent = agent[run->agent];
        run->round = round[run->round];
    }
    for (int64_t at = 0; at < draft->tasks.count; at++)
        draft->tasks.at[at] = task[draft->tasks.at[at]];
    pool_free(&pool);
}

/* With a cost for unlisted cells, --rounds may count rounds that a list does not mention. */
static bool settle_listed_rounds(Draft *draft)
{
    Roster *rounds = &draft->cast.rounds;
    const int32_t wanted = draft->settings->rounds;
    Pool pool = {0};
    if (draft->settings->missing != INFINITY && numbers_up_to(&pool, &rounds->names, wanted))
        for (int32_t number = 1, round; number <= wanted; number++)
            roster_intern(rounds, field_of(number_text(number).text), &round);
    if (numbers_up_to(&pool, &rounds->names, 2 * rounds->count) &&
        !numbers_up_to(&pool, &rounds->names, rounds->count))
        draft_notice(draft, "the rounds' numbers have gaps; only those listed are planned");
    pool_free(&pool);
    return wanted == 0 || wanted == rounds->count ||
           FAIL("--rounds is %d, but %s lists %d", wanted, draft->sheets->at[0].name,
                rounds->count);
}

/* A shell lists round10.csv before round2.csv. */
static void check_file_order(Draft *draft)
{
    Pool pool = {0};
    Names files = {0};
    for (int64_t at = 0; at < draft->sheets->count; at++)
        names_add(&files, draft->sheets->at[at].name, (int64_t)strlen(draft->sheets->at[at].name));
    const int64_t *numbers = series_numbers(&pool, &files);
    for (int32_t at = 1; numbers && at < files.count; at++) {
        if (numbers[at] < numbers[at - 1]) {
            draft_notice(draft, "the files are rounds in the order given, so %s is round %d",
                         names_at(&files, at - 1), at);
            break;
        }
    }
    names_free(&files);
    pool_free(&pool);
}

static bool settle_rounds_by_file(Draft *draft)
{
    const int32_t wanted = draft->settings->rounds, files = (int32_t)draft->sheets->count;
    if (wanted > 0 && files > 1 && wanted != files)
        return FAIL("--rounds is %d, but there are %d files, one for each round", wanted, files);
    check_file_order(draft);
    draft->cast.rounds.count = MAX(wanted, files);
    return true;
}

/* In a list, a misspelt name makes a new member. It shows in having few cells. */
static void notice_slips(Draft *draft, const Roster *roster, const int64_t *cells)
{
    int64_t budget = MOST_COMPARED_NAMES, most = 0;
    for (int32_t member = 0; member < roster->count; member++)
        most = MAX(most, cells[member]);
    for (int32_t rare = 0; rare < roster->keys.count && budget > 0; rare++) {
        if (cells[rare] * RARE_ONE_IN > most)
            continue;
        for (int32_t common = 0; common < roster->keys.count && budget-- > 0; common++) {
            if (cells[rare] * RARE_ONE_IN > cells[common] ||
                !spelling_is_slip(names_at(&roster->keys, rare), names_at(&roster->keys, common)))
                continue;
            draft_notice(draft, "\"%s\" and \"%s\" were read as two %ss; is the first a slip?",
                         excerpt_of(field_of(names_at(&roster->names, rare))).text,
                         excerpt_of(field_of(names_at(&roster->names, common))).text, roster->noun);
            break;
        }
    }
}

static void notice_slips_in_list(Draft *draft)
{
    Pool pool = {0};
    const Cast *cast = &draft->cast;
    int64_t *of_agent = NEW(&pool, int64_t, cast->agents.count);
    int64_t *of_task = NEW(&pool, int64_t, cast->tasks.count);
    int64_t *of_round = NEW(&pool, int64_t, cast->rounds.count);
    for (const CellRun *run = draft->runs.at; run < draft->runs.at + draft->runs.count; run++) {
        of_agent[run->agent] += run->count;
        of_round[run->round] += run->count;
    }
    for (int64_t at = 0; at < draft->tasks.count; at++)
        of_task[draft->tasks.at[at]]++;
    notice_slips(draft, &cast->agents, of_agent);
    notice_slips(draft, &cast->tasks, of_task);
    notice_slips(draft, &cast->rounds, of_round);
    pool_free(&pool);
}

bool draft_settle_cast(Draft *draft)
{
    if (!(draft->lists_rounds ? settle_listed_rounds(draft) : settle_rounds_by_file(draft)))
        return false;
    if (draft->layout == COSTS_LONG)
        notice_slips_in_list(draft);
    put_in_order(draft);
    Roster listed = draft->cast.rounds;
    draft->cast.rounds = roster_of_rounds(&listed.names, listed.count);
    roster_free(&listed);
    return true;
}

static Names names_unless_numbers(const Roster *roster)
{
    for (int32_t member = 0; member < roster->names.count; member++)
        if (strcmp(names_at(&roster->names, member), number_text(member + 1).text) != 0)
            return names_copy(&roster->names);
    return (Names){0};
}

Shape draft_shape(const Draft *draft)
{
    const Cast *cast = &draft->cast;
    return (Shape){cast->agents.count,
                   cast->tasks.count,
                   cast->rounds.count,
                   names_unless_numbers(&cast->agents),
                   names_unless_numbers(&cast->tasks),
                   names_unless_numbers(&cast->rounds)};
}
