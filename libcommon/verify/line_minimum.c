/* Each cell's cost - price is held as a rounded value and its rounding error, which together are
 * exact. Rounding keeps the order of numbers, so a cell whose rounded value is above the least so
 * far cannot be the least. That test runs over whole stretches, in a loop that compilers vectorise,
 * and few stretches fail it. */
#include "verify/line_minimum.h"

#include "base/cpu.h"

enum { STRETCH = 32 };

/* Whether a stretch of a dense line may hold a value of at most `least`. A forbidden cell counts as
 * a large cost here, and can only raise a false alarm. */
static INLINED bool may_undercut(const CostLine *line, CodeType type, const double *price,
                                 int64_t first, double least)
{
    int64_t found = 0;
    for (int64_t at = first; at < first + STRETCH; at++) {
        const double cost = type == CODE_16   ? line->base + ((const uint16_t *)line->codes)[at]
                            : type == CODE_32 ? line->base + ((const uint32_t *)line->codes)[at]
                                              : ((const double *)line->codes)[at];
        found |= cost - price[at] <= least ? 1 : 0;
    }
    return found != 0;
}

static INLINED void consider(const CostLine *line, bool is_ray, const double *price, int32_t at,
                             TwoSum *least)
{
    const double cost = cost_in_proof(line, is_ray, at), paid = price[line_task(line, at)];
    if (cost - paid > least->value || cost == INFINITY)
        return;
    const TwoSum value = two_sum(cost, -paid);
    if (value.value < least->value || value.error < least->error)
        *least = value;
}

static INLINED TwoSum minimum_of_type(CostLine line, CodeType type, bool is_ray,
                                      const double *price, TwoSum least)
{
    line.type = type;
    for (int32_t first = 0; first < line.count; first += STRETCH) {
        if (!is_ray && !line.tasks && line.count >= STRETCH &&
            !may_undercut(&line, type, price, MIN(first, line.count - STRETCH), least.value))
            continue;
        for (int32_t at = first; at < MIN(first + STRETCH, line.count); at++)
            consider(&line, is_ray, price, at, &least);
    }
    return least;
}

/* Each type of code gets a loop of its own, and each instruction set a copy of all three. */
static INLINED TwoSum minimum(CostLine line, bool is_ray, const double *price, TwoSum least)
{
    return line.type == CODE_16   ? minimum_of_type(line, CODE_16, is_ray, price, least)
           : line.type == CODE_32 ? minimum_of_type(line, CODE_32, is_ray, price, least)
                                  : minimum_of_type(line, CODE_REAL, is_ray, price, least);
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL TwoSum minimum_avx2(CostLine line, bool is_ray, const double *price,
                                       TwoSum least)
{
    return minimum(line, is_ray, price, least);
}

static AVX512_KERNEL TwoSum minimum_avx512(CostLine line, bool is_ray, const double *price,
                                           TwoSum least)
{
    return minimum(line, is_ray, price, least);
}
#endif

TwoSum line_minimum(const CostLine *line, bool is_ray, const double *price, int32_t hint)
{
    TwoSum least = {INFINITY, 0};
    if (hint >= 0)
        consider(line, is_ray, price, hint, &least);
#ifdef HAVE_X86_KERNELS
    if (cpu_vector_level() == VECTOR_AVX512)
        return minimum_avx512(*line, is_ray, price, least);
    if (cpu_vector_level() == VECTOR_AVX2)
        return minimum_avx2(*line, is_ray, price, least);
#endif
    return minimum(*line, is_ray, price, least);
}

static INLINED int32_t skip_of_type(CostLine line, CodeType type, const double *price, double limit,
                                    int32_t at)
{
    line.type = type;
    while (at < line.count) {
        if (at % STRETCH == 0 && !line.tasks && at + STRETCH <= line.count &&
            !may_undercut(&line, type, price, at, limit))
            at += STRETCH;
        else if (line_cost(&line, at) - price[line_task(&line, at)] > limit)
            at++;
        else
            break;
    }
    return at;
}

static INLINED int32_t skip(CostLine line, const double *price, double limit, int32_t at)
{
    return line.type == CODE_16   ? skip_of_type(line, CODE_16, price, limit, at)
           : line.type == CODE_32 ? skip_of_type(line, CODE_32, price, limit, at)
                                  : skip_of_type(line, CODE_REAL, price, limit, at);
}

#ifdef HAVE_X86_KERNELS
static AVX2_KERNEL int32_t skip_avx2(CostLine line, const double *price, double limit, int32_t at)
{
    return skip(line, price, limit, at);
}
#endif

int32_t line_skip_above(const CostLine *line, const double *price, double limit, int32_t from)
{
#ifdef HAVE_X86_KERNELS
    if (cpu_vector_level() >= VECTOR_AVX2)
        return skip_avx2(*line, price, limit, from);
#endif
    return skip(*line, price, limit, from);
}
