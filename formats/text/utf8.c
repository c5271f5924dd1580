#include "formats/text/utf8.h"

/* Windows-1252 is Latin-1 but for the bytes 0x80 to 0x9F, five of which mean nothing. */
static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint16_t differing[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80] : byte;
}

int utf8_decode(const char *at, const char *end, uint32_t *character)
{
    static const uint32_t least_of_length[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    uint8_t lead = (uint8_t)*at;
    *character = lead;
    if (lead < 0x80)
        return 1;
    int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || end - at < length)
        return 0;
    uint32_t value = lead & (0x7FU >> length);
    for (int next = 1; next < length; next++) {
        if ((at[next] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (at[next] & 0x3F);
    }
    if (value < least_of_length[length] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000))
        return 0;
    *character = value;
    return length;
}

uint32_t utf8_next(const char **at, const char *end)
{
    uint32_t character;
    int length = utf8_decode(*at, end, &character);
    *at += MAX(length, 1);
    return length > 0 ? character : from_windows_1252((uint8_t)character);
}

void utf8_append(Bytes *text, uint32_t character)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    APPEND(*text, (uint8_t)(lead[following] | character >> 6 * following));
    while (following-- > 0)
        APPEND(*text, (uint8_t)(0x80 | (character >> 6 * following & 0x3F)));
}

void utf8_append_repaired(Bytes *text, const char *bytes, int64_t length)
{
    for (const char *end = bytes + length; bytes < end;)
        utf8_append(text, utf8_next(&bytes, end));
}
