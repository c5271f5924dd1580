#include "formats/import/entry_words.h"

#include "base/error.h"
#include "formats/sheet/numeral.h"

bool means_nothing(SheetEntry entry)
{
    return entry.length == 0 ||
           entry_is_among(
               entry, "-|na|n/a|nan|#n/a|<na>|anonymous|anonym|anonyme|anónimo|anonimo|anoniem");
}

bool means_no_limit(SheetEntry entry)
{
    return entry_is_among(entry, "inf|infinity|∞|unlimited|no limit");
}

bool is_totals_label(SheetEntry name)
{
    return entry_is_among(name,
                          "total|totals|total:|totals:|grand total|total result|sum|sum:|subtotal|"
                          "average|summe|gesamt|gesamtergebnis|somme|total général|totale|totaal");
}

bool check_no_total(SheetEntry name, const char *noun)
{
    return !is_totals_label(name) ||
           FAIL("\"%s\" looks like a summary, not like a name: remove it, or rename the %s",
                excerpt_of(name).text, noun);
}

Reply reply_of(SheetEntry entry)
{
    enum { LONGEST_ANSWER = 16 };
    static const char *const words[] = {
        [REPLY_YES] = "yes|y|true|open|active|available|running|offered|ja|oui|si|✓|✔",
        [REPLY_NO] = "no|n|false|nein|non",
        [REPLY_CLOSED] = ("closed|shut|cancelled|canceled|inactive|unavailable|not available|"
                          "not running|not offered|suspended|withdrawn|full|geschlossen"),
        [REPLY_OTHER] = "x|maybe|ok|high|medium|low|good|neutral|bad|preferred"};
    for (Reply answer = REPLY_YES; entry.length <= LONGEST_ANSWER && answer <= REPLY_OTHER;
         answer++)
        if (entry_is_among(entry, words[answer]))
            return answer;
    return NO_REPLY;
}

bool count_parse(SheetEntry entry, Role role, int32_t *count)
{
    int64_t whole;
    if (!numeral_is_integer(entry, &whole) || whole < 0 || whole > MAX_CAPACITY)
        return FAIL("%s \"%s\" is not a whole number from 0 to %d", role_word(role),
                    excerpt_of(entry).text, MAX_CAPACITY);
    *count = (int32_t)whole;
    return true;
}
