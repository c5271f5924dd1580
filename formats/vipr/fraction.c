/* A double is an odd integer times a power of two. So a sum of doubles over a double is a ratio of
 * two integers of a few thousand bits at most, whose only common factor divides the divisor's odd
 * part. That takes no more than adding words to a long integer, and dividing it by one. */
#include "formats/vipr/fraction.h"

#include <float.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/total.h"

enum { MOST_BITS = 2 * (DBL_MAX_EXP - DBL_MIN_EXP + 2 * DBL_MANT_DIG), GROUP = 1000000000 };

/* Lowest limb first. */
typedef struct {
    int count;
    uint32_t limb[MOST_BITS / 32 + 4];
} Natural;

/* odd * 2^exponent */
typedef struct {
    uint64_t odd;
    int exponent;
} Dyadic;

static Dyadic dyadic_of(double value)
{
    int exponent;
    const uint64_t digits = (uint64_t)ldexp(frexp(fabs(value), &exponent), DBL_MANT_DIG);
    const int zeros = __builtin_ctzll(digits);
    return (Dyadic){digits >> zeros, exponent - DBL_MANT_DIG + zeros};
}

double lowest_bit(double value)
{
    return ldexp(1, dyadic_of(value).exponent);
}

/* Adds sign * word * 2^shift. The result must not be negative. */
static void add_word(Natural *n, int sign, uint64_t word, int shift)
{
    const int first = shift / 32, bits = shift % 32;
    const uint32_t limbs[] = {(uint32_t)(word << bits), (uint32_t)(word >> (32 - bits)),
                              (uint32_t)(word >> 32 >> (32 - bits))};
    while (n->count < first + COUNT_OF(limbs))
        n->limb[n->count++] = 0;
    int64_t carry = 0;
    for (int at = first; at < n->count; at++) {
        carry +=
            n->limb[at] + (at - first < COUNT_OF(limbs) ? (int64_t)sign * limbs[at - first] : 0);
        n->limb[at] = (uint32_t)carry;
        carry = (carry - n->limb[at]) / ((int64_t)1 << 32);
    }
}

/* By a divisor below 2^56. Returns the remainder. */
static uint64_t divide(Natural *n, uint64_t divisor)
{
    const int width = divisor >> 32 ? 8 : 32;
    uint64_t rest = 0;
    for (int at = n->count - 1; at >= 0; at--) {
        uint64_t quotient = 0;
        for (int shift = 32 - width; shift >= 0; shift -= width) {
            rest = rest << width | (n->limb[at] >> shift & (UINT32_MAX >> (32 - width)));
            quotient = quotient << width | rest / divisor;
            rest %= divisor;
        }
        n->limb[at] = (uint32_t)quotient;
    }
    while (n->count > 0 && n->limb[n->count - 1] == 0)
        n->count--;
    return rest;
}

static uint64_t common_factor(Natural n, uint64_t word)
{
    for (uint64_t rest = divide(&n, word); rest != 0;) {
        const uint64_t next = word % rest;
        word = rest;
        rest = next;
    }
    return word;
}

/* Uses the number up. */
static void write_natural(FILE *stream, Natural *n)
{
    char digits[MOST_BITS / 3 + 16], *first = digits + sizeof digits;
    *--first = '\0';
    while (n->count > 0) {
        uint64_t group = divide(n, GROUP);
        for (int place = 0; place < 9 && (n->count > 0 || group > 0); place++, group /= 10)
            *--first = (char)('0' + group % 10);
    }
    fputs(first, stream);
}

void fraction_write(FILE *stream, const Sum *sum, double divisor)
{
    const double top = sum->count > 0 ? sum->part[sum->count - 1] : 0;
    if (top == 0 || (sum->count == 1 && divisor == 1 && number_is_integer(top))) {
        fputs(number_text(top).text, stream);
        return;
    }
    const Dyadic below = dyadic_of(divisor);
    const int lowest = MIN(dyadic_of(sum->part[0]).exponent, below.exponent);
    Natural numerator = {0}, denominator = {0};
    for (int at = sum->count - 1; at >= 0; at--) {
        const Dyadic part = dyadic_of(sum->part[at]);
        add_word(&numerator, (sum->part[at] > 0) == (top > 0) ? 1 : -1, part.odd,
                 part.exponent - lowest);
    }
    const uint64_t factor = below.odd > 1 ? common_factor(numerator, below.odd) : 1;
    if (factor > 1)
        divide(&numerator, factor);
    fputs(top < 0 ? "-" : "", stream);
    write_natural(stream, &numerator);
    if (factor == below.odd && below.exponent == lowest)
        return;
    add_word(&denominator, 1, below.odd / factor, below.exponent - lowest);
    fputc('/', stream);
    write_natural(stream, &denominator);
}

Sum sum_certain(const Sum *sum)
{
    return sum->lost == 0 ? *sum : total_as_sum(total_of(sum));
}

Sum sum_rounded_up(const Sum *sum, double unit)
{
    Sum multiple = sum_certain(sum), distance = {0};
    for (int at = 0; at < multiple.count; at++)
        sum_add(&distance, -fmod(multiple.part[at], unit));
    while (sum_lower(&distance) >= unit)
        sum_add(&distance, -unit);
    while (sum_upper(&distance) < 0)
        sum_add(&distance, unit);
    for (int at = 0; at < distance.count; at++)
        sum_add(&multiple, distance.part[at]);
    multiple.lost += distance.lost;
    return multiple;
}
