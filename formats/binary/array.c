/* Integers are stored as codes of one fixed width in bits: their distances from the least value
 * (frame of reference), or from their predecessors (delta coding) if those are narrower. Costs with
 * a few decimals are scaled to integers first, and one code is kept for a forbidden cell. Other
 * reals are stored as IEEE doubles. */
#include "formats/binary/array.h"

#include "base/cpu.h"
#include "base/error.h"
#include "formats/binary/endian.h"
#include "formats/binary/unpack.h"

/* Up to 56 bits, a code lies within the eight bytes from its first. */
enum { ARRAY_HEAD_BYTES = 16, DECIMALS_AT = 5, WIDEST_PACKED = 56 };

static uint64_t all_ones(int width)
{
    return width == 64 ? UINT64_MAX : ((uint64_t)1 << width) - 1;
}

static int width_for(uint64_t largest_code)
{
    int width = largest_code == 0 ? 0 : 64 - __builtin_clzll(largest_code);
    return width > WIDEST_PACKED ? 64 : width;
}

static int64_t data_bytes(int64_t count, int width)
{
    return (count * width + 7) / 8;
}

/* Writes codes least significant bit first. */
typedef struct {
    uint8_t *at;
    uint64_t pending;
    int pending_bits, width;
} Packer;

static Packer begin_array(Bytes *payload, ArrayEncoding encoding, int32_t count, int width,
                          int64_t base)
{
    append_word(payload, (uint64_t)count, 4);
    append_word(payload, encoding, 1);
    append_word(payload, 0, 1);
    append_word(payload, (uint64_t)width, 2);
    append_word(payload, (uint64_t)base, 8);
    RESERVE(*payload, payload->count + data_bytes(count, width) + 8);
    Packer packer = {.at = payload->at + payload->count, .width = width};
    payload->count += data_bytes(count, width);
    return packer;
}

static INLINED void pack(Packer *packer, uint64_t code)
{
    packer->pending |= code << packer->pending_bits;
    store_word(packer->at, packer->pending, 8);
    int bits = packer->pending_bits + packer->width;
    packer->at += bits / 8;
    packer->pending = bits < 64 ? packer->pending >> (bits & ~7) : 0;
    packer->pending_bits = bits % 8;
}

static INLINED uint64_t code_at(const uint8_t *data, int width, int64_t at)
{
    uint64_t bit = (uint64_t)at * (uint64_t)width;
    return load_word(data + bit / 8, 8) >> bit % 8 & all_ones(width);
}

void array_put_integers(Bytes *payload, const int64_t *values, int32_t count)
{
    int64_t least = count > 0 ? values[0] : 0, most = least;
    uint64_t widest_step = 0;
    for (int32_t at = 1; at < count; at++) {
        least = MIN(least, values[at]);
        most = MAX(most, values[at]);
        widest_step |= (uint64_t)values[at] - (uint64_t)values[at - 1];
    }
    int width = width_for((uint64_t)most - (uint64_t)least);
    bool steps = width_for(widest_step) < width;
    Packer packer =
        steps ? begin_array(payload, ENCODING_STEPS, count, width_for(widest_step), values[0])
              : begin_array(payload, ENCODING_PACKED, count, width, least);
    for (int32_t at = 0; at < count; at++)
        pack(&packer, (uint64_t)values[at] - (uint64_t)(steps ? values[MAX(at - 1, 0)] : least));
}

static void put_doubles(Bytes *payload, const double *values, int32_t count)
{
    Packer packer = begin_array(payload, ENCODING_REALS, count, 64, 0);
    for (int32_t at = 0; at < count; at++) {
        uint64_t bits;
        memcpy(&bits, &values[at], sizeof bits);
        pack(&packer, bits);
    }
}

static INLINED uint32_t hole_of(CodeType type)
{
    return type == CODE_16 ? UINT16_MAX : UINT32_MAX;
}

static INLINED uint32_t block_code(const CostBlock *block, CodeType type, int32_t at)
{
    const void *codes = block->codes.at;
    return type == CODE_16 ? ((const uint16_t *)codes)[at] : ((const uint32_t *)codes)[at];
}

/* Packs the codes from `at` on, so many to a word, while that many are left. */
static INLINED int32_t pack_groups(Packer *packer, CostBlock block, CodeType type, uint32_t least,
                                   int group, int32_t at)
{
    const int width = packer->width;
    Packer wide = *packer;
    wide.width *= group;
    for (; at + group <= block.codes.count / code_size(type); at += group) {
        uint64_t word = 0;
        for (int member = 0; member < group; member++) {
            const uint32_t code = block_code(&block, type, at + member);
            word |= (code == hole_of(type) ? all_ones(width) : code - least) << member * width;
        }
        pack(&wide, word);
    }
    *packer = wide;
    packer->width = width;
    return at;
}

static INLINED void put_codes(Bytes *payload, const CostBlock *block, CodeType type)
{
    const int32_t count = (int32_t)(block->codes.count / code_size(type));
    const uint32_t hole = hole_of(type);
    uint32_t least = hole, largest = 0, past_most = 0;
    for (int32_t at = 0; at < count; at++) {
        const uint32_t code = block_code(block, type, at), next = (code + 1) & hole;
        least = MIN(least, code);
        largest = MAX(largest, code);
        past_most = MAX(past_most, next); /* a hole wraps round to 0 */
    }
    const uint32_t holes = largest == hole, most = past_most - (past_most > 0);
    least = MIN(least, most);
    int width = width_for((uint64_t)most - least + holes);
    Packer packer = begin_array(payload, holes ? ENCODING_HOLES : ENCODING_PACKED, count, width,
                                (int64_t)block->base + least);
    int32_t done = 4 * width <= WIDEST_PACKED ? pack_groups(&packer, *block, type, least, 4, 0) : 0;
    pack_groups(&packer, *block, type, least, 1, done);
}

static INLINED void put_whole_costs(Bytes *payload, const CostBlock *block)
{
    if (block->type == CODE_16)
        put_codes(payload, block, CODE_16);
    else
        put_codes(payload, block, CODE_32);
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL void put_whole_costs_avx2(Bytes *payload, const CostBlock *block)
{
    put_whole_costs(payload, block);
}
#endif

static double power_of_ten(int decimals)
{
    double power = 1;
    while (decimals-- > 0)
        power *= 10;
    return power;
}

/* Whether dividing a whole number by the scale gives exactly each value. */
static bool scale_to_whole(const double *values, int32_t count, double scale, double *whole)
{
    for (int32_t at = 0; at < count; at++) {
        double scaled = values[at] * scale;
        whole[at] =
            fabs(scaled) < 0x1p52 ? (double)(int64_t)(scaled + copysign(0.5, scaled)) : INFINITY;
        if (whole[at] / scale != values[at])
            return false;
    }
    return true;
}

/* Prices and scores have a few decimals, and then pack as well as integers do. */
static bool put_decimals(Bytes *payload, const double *values, int32_t count)
{
    double *whole = memory_resize(NULL, count, sizeof *whole);
    CostBlock block = {.type = CODE_REAL};
    int decimals = 1;
    while (decimals <= MAX_DECIMALS &&
           !scale_to_whole(values, count, power_of_ten(decimals), whole))
        decimals++;
    if (decimals <= MAX_DECIMALS)
        cost_block_encode(&block, whole, count);
    bool coded = block.type != CODE_REAL;
    if (coded) {
        int64_t head = payload->count;
        array_put_costs(payload, &block);
        payload->at[head + DECIMALS_AT] = (uint8_t)decimals;
    }
    cost_block_free(&block);
    free(whole);
    return coded;
}

void array_put_costs(Bytes *payload, const CostBlock *block)
{
    const double *reals = (const void *)block->codes.at;
    const int32_t count = (int32_t)(block->codes.count / code_size(block->type));
    void (*put_whole)(Bytes *, const CostBlock *) = put_whole_costs;
#ifdef HAVE_X86_KERNELS
    if (cpu_vector_level() >= VECTOR_AVX2)
        put_whole = put_whole_costs_avx2;
#endif
    if (block->type != CODE_REAL)
        put_whole(payload, block);
    else if (!put_decimals(payload, reals, count))
        put_doubles(payload, reals, count);
}

void array_put_reals(Bytes *payload, const double *values, int32_t count)
{
    CostBlock block = {0};
    cost_block_encode(&block, values, count);
    array_put_costs(payload, &block);
    cost_block_free(&block);
}

bool array_next(Payload *payload, Array *array)
{
    const uint8_t *head = payload->at;
    if (payload->end - head < ARRAY_HEAD_BYTES)
        return FAIL("an array is missing");
    uint64_t count = load_word(head, 4), encoding = head[4];
    int decimals = head[DECIMALS_AT], width = (int)load_word(head + 6, 2);
    if (count > MAX_ARRAY_COUNT || encoding > ENCODING_REALS ||
        decimals > (encoding <= ENCODING_HOLES ? MAX_DECIMALS : 0) ||
        (width != 64 && (width > WIDEST_PACKED || encoding == ENCODING_REALS)))
        return FAIL("an array has an impossible count, encoding or width");
    *array = (Array){(int32_t)count, (ArrayEncoding)encoding,         decimals,
                     width,          (int64_t)load_word(head + 8, 8), head + ARRAY_HEAD_BYTES};
    if (payload->end - array->data < data_bytes(array->count, width))
        return FAIL("an array is cut short");
    payload->at = array->data + data_bytes(array->count, width);
    return true;
}

bool array_get_integers(const Array *array, int64_t *values)
{
    if (array->encoding == ENCODING_HOLES || array->encoding == ENCODING_REALS ||
        array->decimals > 0)
        return FAIL("an array holds reals where integers belong");
    uint64_t base = (uint64_t)array->base;
    for (int32_t at = 0; at < array->count; at++) {
        uint64_t value = base + code_at(array->data, array->width, at);
        values[at] = (int64_t)value;
        base = array->encoding == ENCODING_STEPS ? value : base;
    }
    return true;
}

void array_get_reals(const Array *array, double *values)
{
    uint64_t base = (uint64_t)array->base;
    for (int32_t at = 0; at < array->count; at++) {
        uint64_t code = code_at(array->data, array->width, at);
        if (array->encoding == ENCODING_REALS)
            memcpy(&values[at], &code, sizeof code);
        else if (array->encoding == ENCODING_HOLES && code == all_ones(array->width))
            values[at] = INFINITY;
        else
            values[at] = (double)(int64_t)(base + code);
        base += array->encoding == ENCODING_STEPS ? code : 0;
    }
    const double scale = power_of_ten(array->decimals);
    for (int32_t at = 0; array->decimals > 0 && at < array->count; at++)
        values[at] /= scale;
}

static INLINED void get_codes(const Array *array, CodeType type, void *codes)
{
    uint16_t *narrow = codes;
    uint32_t *wide = codes;
    const int width = array->width, count = array->count;
    for (int32_t at = unpack_groups(array->data, width, count, type, codes); at < count; at++) {
        if (type == CODE_16)
            narrow[at] = (uint16_t)code_at(array->data, width, at);
        else
            wide[at] = (uint32_t)code_at(array->data, width, at);
    }
    for (int32_t at = 0; array->encoding == ENCODING_HOLES && at < count; at++) {
        if (type == CODE_16)
            narrow[at] = narrow[at] == all_ones(width) ? UINT16_MAX : narrow[at];
        else
            wide[at] = wide[at] == all_ones(width) ? UINT32_MAX : wide[at];
    }
}

bool array_get_costs(const Array *array, CostBlock *block)
{
    /* The all-ones code of the type must stay free to mean "forbidden". */
    int bits = array->width + (array->encoding != ENCODING_HOLES);
    bool coded = array->encoding <= ENCODING_HOLES && array->decimals == 0 &&
                 number_is_integer((double)array->base);
    block->type = !coded || bits > 32 ? CODE_REAL : bits > 16 ? CODE_32 : CODE_16;
    block->base = block->type == CODE_REAL ? 0 : (double)array->base;
    block->codes.count = (int64_t)array->count * code_size(block->type);
    void *codes = RESERVE(block->codes, block->codes.count);
    if (block->type == CODE_16) {
        get_codes(array, CODE_16, codes);
    } else if (block->type == CODE_32) {
        get_codes(array, CODE_32, codes);
    } else {
        double *cost = codes;
        array_get_reals(array, cost);
        for (int32_t at = 0; at < array->count; at++)
            if (!(fabs(cost[at]) <= MAX_COST) && cost[at] != INFINITY)
                return FAIL("a cost is %g", cost[at]);
    }
    return true;
}
