/* Vectors go in one at a time, and each is found to depend on the earlier ones or not. The kept
 * vectors are in reduced echelon form, so a new one is reduced by one addition for each digit that
 * it has. A number modulo 3 takes two bits, and a few logical operations add 64 of them at once. */
#include "lp/crossover/echelon_mod3.h"

#include <string.h>

/* The vectors are packed once they are this long, and a third of their places have a kept vector.
 */
enum { LEAST_PACKED_PLACES = 512 };

static int32_t words_for(int32_t places)
{
    return (places + 127) / 128 * 2;
}

Echelon echelon_new(Pool *pool, int32_t digits)
{
    const int32_t words = words_for(digits);
    Echelon echelon = {.digits = digits,
                       .places = digits,
                       .words = words,
                       .vectors = NEW(pool, uint64_t, ((int64_t)digits + 1) * 2 * words),
                       .touched = NEW(pool, uint64_t, words),
                       .led_by = NEW(pool, int32_t, digits),
                       .place_of = NEW(pool, int32_t, digits),
                       .digit_at = NEW(pool, int32_t, digits)};
    for (int32_t digit = 0; digit < digits; digit++)
        echelon.place_of[digit] = echelon.digit_at[digit] = digit;
    return echelon;
}

static uint64_t *vector_of(const Echelon *echelon, int32_t number)
{
    return echelon->vectors + (int64_t)number * 2 * echelon->words;
}

/* sum += the vector with these 1s and -1s. Exchanging the two subtracts it. */
static void add(int32_t words, uint64_t *restrict sum_plus, uint64_t *restrict sum_minus,
                const uint64_t *restrict plus, const uint64_t *restrict minus)
{
    for (int32_t at = 0; at < words; at++) {
        uint64_t differ = (sum_plus[at] | minus[at]) ^ (sum_minus[at] | plus[at]);
        uint64_t any_plus = sum_plus[at] | plus[at];
        sum_plus[at] = (sum_minus[at] | minus[at]) ^ differ;
        sum_minus[at] = any_plus ^ differ;
    }
}

static void add_times(int32_t words, uint64_t *sum, const uint64_t *vector, int times)
{
    add(words, sum, sum + words, vector + (times == 1 ? 0 : words),
        vector + (times == 1 ? words : 0));
}

/* 0, 1 or 2. */
static int value_at(int32_t words, const uint64_t *vector, int32_t place)
{
    const uint64_t *word = vector + place / 64;
    return (int)((word[0] >> place % 64 & 1) | (word[words] >> place % 64 & 1) << 1);
}

/* The vector is kept reduced as it grows: a digit that has a kept vector is cancelled at once. */
void echelon_add(Echelon *echelon, int32_t digit, int times)
{
    uint64_t *vector = vector_of(echelon, echelon->rank);
    const int32_t place = echelon->place_of[digit];
    if (place >= 0) {
        uint64_t *word = vector + place / 64, bit = (uint64_t)1 << place % 64;
        add(1, word, word + echelon->words, &(uint64_t){times == 1 ? bit : 0},
            &(uint64_t){times == 1 ? 0 : bit});
    }
    if (echelon->led_by[digit])
        add_times(echelon->words, vector, vector_of(echelon, echelon->led_by[digit] - 1),
                  3 - times);
}

/* A nonzero place, or -1. One that no kept vector touches needs no elimination. */
static int32_t choose_place(const Echelon *echelon, const uint64_t *vector)
{
    int32_t place = -1;
    for (int32_t word = 0; word < echelon->words; word++) {
        uint64_t nonzero = vector[word] | vector[echelon->words + word];
        if (nonzero & ~echelon->touched[word])
            return word * 64 + __builtin_ctzll(nonzero & ~echelon->touched[word]);
        if (nonzero)
            place = word * 64 + __builtin_ctzll(nonzero);
    }
    return place;
}

/* Moves a set of places to their digits' new ones. `to` may be `from`, or lie before it. */
static void pack_bits(const Echelon *echelon, const uint64_t *from, uint64_t *scratch,
                      int32_t words, uint64_t *to)
{
    memset(scratch, 0, (size_t)words * sizeof *scratch);
    for (int32_t word = 0; word < echelon->words; word++) {
        for (uint64_t bits = from[word]; bits != 0; bits &= bits - 1) {
            const int32_t place =
                echelon->place_of[echelon->digit_at[word * 64 + __builtin_ctzll(bits)]];
            if (place >= 0)
                scratch[place / 64] |= (uint64_t)1 << place % 64;
        }
    }
    memcpy(to, scratch, (size_t)words * sizeof *to);
}

static void pack(Echelon *echelon)
{
    Pool pool = {0};
    echelon->places = 0;
    for (int32_t digit = 0; digit < echelon->digits; digit++)
        echelon->place_of[digit] = echelon->led_by[digit] ? -1 : echelon->places++;
    const int64_t words = words_for(echelon->places), halves = 2 * (int64_t)echelon->rank;
    uint64_t *scratch = NEW(&pool, uint64_t, words), *vectors = echelon->vectors;
    for (int64_t half = 0; half < halves; half++)
        pack_bits(echelon, vectors + half * echelon->words, scratch, (int32_t)words,
                  vectors + half * words);
    memset(vectors + halves * words, 0,
           (size_t)(halves * (echelon->words - words)) * sizeof *vectors);
    pack_bits(echelon, echelon->touched, scratch, (int32_t)words, echelon->touched);
    echelon->words = (int32_t)words;
    for (int32_t digit = 0; digit < echelon->digits; digit++)
        if (echelon->place_of[digit] >= 0)
            echelon->digit_at[echelon->place_of[digit]] = digit;
    pool_free(&pool);
}

bool echelon_keep(Echelon *echelon)
{
    const int32_t words = echelon->words;
    uint64_t *vector = vector_of(echelon, echelon->rank);
    const int32_t place = choose_place(echelon, vector);
    if (place < 0)
        return false;
    for (int32_t at = value_at(words, vector, place) == 1 ? words : 0; at < words; at++) {
        uint64_t plus = vector[at];
        vector[at] = vector[words + at];
        vector[words + at] = plus;
    }
    const bool touched = echelon->touched[place / 64] >> place % 64 & 1;
    for (int32_t kept = 0; touched && kept < echelon->rank; kept++) {
        int value = value_at(words, vector_of(echelon, kept), place);
        if (value != 0)
            add_times(words, vector_of(echelon, kept), vector, 3 - value);
    }
    for (int32_t at = 0; at < words; at++)
        echelon->touched[at] |= vector[at] | vector[words + at];
    echelon->led_by[echelon->digit_at[place]] = ++echelon->rank;
    if (echelon->places >= LEAST_PACKED_PLACES &&
        3 * (echelon->digits - echelon->rank) <= 2 * echelon->places)
        pack(echelon);
    return true;
}
