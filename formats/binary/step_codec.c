/* A varint has seven bits in each byte, lowest first, and the top bit set in all bytes but the
 * last. A signed number is folded first, so that small ones of either sign are short. A real is a
 * varint that holds twice its value, if that is a small integer. Otherwise the varint says how many
 * of the double's leading bytes follow, and the others are 0. */
#include "formats/binary/step_codec.h"

#include <math.h>
#include <string.h>

#include "base/error.h"

enum { MAX_ENTRY_BYTES = 2 * MAX_VARINT_BYTES, MAX_HEAD_BYTES = 8 * MAX_VARINT_BYTES };

const StepParts step_parts[STEP_KINDS] = {
    [STEP_BOUND] = {.has_rows = true, .has_multipliers = true},
    [STEP_RAY] = {.has_rows = true, .has_multipliers = true},
    [STEP_PROPAGATE] = {.has_rows = true},
    [STEP_BRANCH] = {.has_child = true, .has_sum = true},
    [STEP_CUT] = {.has_rows = true, .has_multipliers = true, .has_sum = true},
    [STEP_ENUMERATE] = {.has_rows = true, .has_sum = true},
};

static uint64_t folded(uint64_t value)
{
    return value << 1 ^ (0 - (value >> 63));
}

static uint64_t unfolded(uint64_t code)
{
    return code >> 1 ^ (0 - (code & 1));
}

/* Each of these returns the end of what it wrote. */

static uint8_t *put_varint(uint8_t *to, uint64_t value)
{
    for (; value >= 0x80; value >>= 7)
        *to++ = (uint8_t)(value | 0x80);
    *to++ = (uint8_t)value;
    return to;
}

static uint8_t *put_real(uint8_t *to, double value)
{
    if (fabs(value) < 0x1p31 && number_is_integer(2 * value))
        return put_varint(to, 2 * folded((uint64_t)(int64_t)(2 * value)));
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int length = 8 - __builtin_ctzll(bits) / 8;
    *to++ = (uint8_t)(2 * length - 1);
    for (int at = 0; at < length; at++)
        *to++ = (uint8_t)(bits >> (56 - 8 * at));
    return to;
}

static uint8_t *put_entries(uint8_t *to, EntrySpan entries, bool has_values)
{
    to = put_varint(to, (uint64_t)entries.count);
    uint64_t last = 0;
    for (int64_t at = 0; at < entries.count; at++) {
        to = put_varint(to, folded((uint64_t)entries.at[at].id - last));
        to = has_values ? put_real(to, entries.at[at].value) : to;
        last = (uint64_t)entries.at[at].id;
    }
    return to;
}

static uint8_t *put_body(uint8_t *to, const Steps *steps, const Step *step)
{
    const StepParts parts = step_parts[step->kind];
    to = put_varint(to, step->kind);
    to = put_varint(to, (uint64_t)step->node);
    if (parts.has_child)
        to = put_varint(to, (uint64_t)step->child);
    if (parts.has_rows)
        to = put_entries(to, step_rows(steps, step), parts.has_multipliers);
    if (parts.has_sum) {
        to = put_varint(to, (uint64_t)step->row);
        to = put_real(to, step->limit);
        to = put_entries(to, step_columns(steps, step), true);
    }
    return to;
}

static bool too_large(void)
{
    return FAIL("a step has over %d rows and columns, or over %d bytes", MAX_STEP_ENTRIES,
                MAX_STEP_BYTES);
}

bool step_encode(const Steps *steps, const Step *step, Bytes *bytes)
{
    if (step->rows + step->columns > MAX_STEP_ENTRIES)
        return too_large();
    RESERVE(*bytes, MAX_HEAD_BYTES + (step->rows + step->columns) * MAX_ENTRY_BYTES);
    uint8_t *body = bytes->at + MAX_VARINT_BYTES;
    const int64_t length = put_body(body, steps, step) - body;
    uint8_t *after_length = put_varint(bytes->at, (uint64_t)length);
    memmove(after_length, body, (size_t)length);
    bytes->count = after_length - bytes->at + length;
    return length <= MAX_STEP_BYTES || too_large();
}

bool varint_take(Payload *payload, uint64_t *value)
{
    *value = 0;
    for (int shift = 0; shift < 64 && payload->at < payload->end; shift += 7) {
        const uint64_t byte = *payload->at++;
        *value |= (byte & 0x7f) << shift;
        if (byte < (shift == 63 ? 2 : 0x80))
            return true;
    }
    return FAIL("a number is cut short, or has over 64 bits");
}

static bool take_id(Payload *body, int64_t *id)
{
    uint64_t value;
    if (!varint_take(body, &value))
        return false;
    *id = (int64_t)value;
    return value < MAX_ID || FAIL("an id is out of range");
}

static bool take_real(Payload *body, double *value)
{
    uint64_t code, bits = 0;
    if (!varint_take(body, &code))
        return false;
    if (code % 2 == 0) {
        *value = (double)(int64_t)unfolded(code / 2) / 2;
        return true;
    }
    if (code > 15 || (int64_t)code / 2 >= body->end - body->at)
        return FAIL("a real is cut short, or has over 8 bytes");
    for (int at = 0; at <= (int)code / 2; at++)
        bits |= (uint64_t)*body->at++ << (56 - 8 * at);
    memcpy(value, &bits, sizeof bits);
    *value += 0.0; /* no negative zero */
    return isfinite(*value) || FAIL("a real is not finite");
}

static bool take_entries(Payload *body, bool has_values, int64_t most, Entries *entries,
                         int64_t *taken)
{
    uint64_t count, difference, id = 0;
    if (!varint_take(body, &count))
        return false;
    if (count > (uint64_t)most)
        return too_large();
    for (; *taken < (int64_t)count; ++*taken) {
        double value = 0;
        if (!varint_take(body, &difference) || (has_values && !take_real(body, &value)))
            return false;
        if ((id += unfolded(difference)) >= MAX_ID)
            return FAIL("an id is out of range");
        APPEND(*entries, (Entry){(int64_t)id, value});
    }
    return true;
}

bool step_decode(Payload body, Steps *steps)
{
    uint64_t kind;
    if (!varint_take(&body, &kind))
        return false;
    if (kind >= STEP_KINDS)
        return FAIL("it is of a kind that this release does not know");
    const StepParts parts = step_parts[kind];
    steps_begin(steps, (Step){(StepKind)kind});
    Step *step = &steps->at[steps->count - 1];
    Entries *entries = &steps->entries;
    return take_id(&body, &step->node) && (!parts.has_child || take_id(&body, &step->child)) &&
           (!parts.has_rows ||
            take_entries(&body, parts.has_multipliers, MAX_STEP_ENTRIES, entries, &step->rows)) &&
           (!parts.has_sum ||
            (take_id(&body, &step->row) && take_real(&body, &step->limit) &&
             take_entries(&body, true, MAX_STEP_ENTRIES - step->rows, entries, &step->columns))) &&
           (body.at == body.end || FAIL("it ends before its stated length"));
}
