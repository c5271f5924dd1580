#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "base/heap.h"
#include "base/number.h"
#include "base/radix_heap.h"
#include "base/random.h"
#include "base/sort.h"
#include "base/sum.h"
#include "base/threads.h"
#include "tests/unit/check.h"
#include "tests/unit/oracle.h"

static void numbers_read_back_exactly(void)
{
    Random random = {.seed = 1};
    for (int trial = 0; trial < 5000; trial++) {
        double whole = random_below(&random, 2000000) - 1000000, back;
        double value = trial % 2 ? whole / pow(10, trial % 9)
                                 : ldexp(random_fraction(&random), trial % 600 - 300);
        NumberText number = number_text(value);
        CHECK(number_parse(number.text, (int64_t)strlen(number.text), &back) && back == value);
    }
    CHECK(strcmp(number_text(0.1).text, "0.1") == 0);
    CHECK(strcmp(number_text(-2.36e14).text, "-236000000000000") == 0);
}

static void what_is_not_a_finite_number_is_refused(void)
{
    const char *const texts[] = {"", "-", ".", "1.2.3", "1e", "0x10", "nan", "inf", "1e999", " 1"};
    double value;
    for (int at = 0; at < COUNT_OF(texts); at++)
        CHECK(!number_parse(texts[at], (int64_t)strlen(texts[at]), &value));
}

static void sort_heap_and_selection_agree(void)
{
    Random random = {.seed = 2};
    for (int32_t count = 1; count < 200; count++) {
        Pool pool = {0};
        Heap heap = {0};
        double *key = NEW(&pool, double, count);
        for (int32_t at = 0; at < count; at++) {
            key[at] = (random_below(&random, 41) - 20) * 0.3;
            heap_push(&heap, key[at], at);
        }
        const int32_t *order = order_by_real(&pool, key, count);
        for (int32_t at = 0; at < count; at++)
            CHECK(heap_pop(&heap).item == order[at]);
        int32_t rank = random_below(&random, count);
        CHECK(reals_select(COPY(&pool, key, count), count, rank) == key[order[rank]]);
        free(heap.at);
        pool_free(&pool);
    }
}

/* As in Dijkstra's method, each key that comes out brings in some that are no less. */
static void both_heaps_give_the_same_order(void)
{
    Random random = {.seed = 4};
    RadixHeap radix = {0};
    for (int trial = 0; trial < 20; trial++) {
        Heap heap = {0};
        radix_heap_clear(&radix);
        for (int64_t pushed = 0, item = -1; pushed < 500;) {
            for (int more = 1 + random_below(&random, 2); more > 0; more--, pushed++) {
                const double key = radix.least + random_below(&random, 4) * ldexp(0.1, 9 * trial);
                heap_push(&heap, key, pushed);
                radix_heap_push(&radix, key, pushed);
            }
            CHECK(radix_heap_pop(&radix, &item) ||
                  (radix_heap_advance(&radix) && radix_heap_pop(&radix, &item)));
            const HeapEntry first = heap_pop(&heap);
            CHECK(first.item == item && first.key == radix.least);
        }
        free(heap.at);
    }
    radix_heap_free(&radix);
}

/* Terms from 1e-300 to 1e300 that mostly cancel, against GMP. */
static void sums_enclose_the_exact_sum(void)
{
    Random random = {.seed = 3};
    for (int trial = 0; trial < 2000; trial++) {
        const int range = trial % 2 ? 40 : 500;
        Sum sum = {0};
        mpq_t exact;
        mpq_init(exact);
        double a[12], b[12];
        for (int at = 0; at < 24 - trial % 5; at++) {
            if (at < 12) {
                a[at] =
                    ldexp(random_fraction(&random) - 0.5, random_below(&random, 2 * range) - range);
                b[at] = ldexp(random_fraction(&random), random_below(&random, 2 * range) - range);
            }
            sum_add_product(&sum, at < 12 ? a[at] : -a[at - 12], b[at % 12]);
            rational_add_product(exact, at < 12 ? a[at] : -a[at - 12], b[at % 12]);
        }
        check_case("trial %d", trial);
        CHECK(rational_compare(exact, sum_lower(&sum)) >= 0);
        CHECK(rational_compare(exact, sum_upper(&sum)) <= 0);
        CHECK(range > 40 || sum_upper(&sum) <= nextafter(sum_lower(&sum), INFINITY));
        mpq_clear(exact);
    }
    Sum overflow = {0};
    sum_add_product(&overflow, 1e200, 1e200);
    sum_add_product(&overflow, -1e200, 1e200);
    CHECK(sum_lower(&overflow) == -INFINITY && sum_upper(&overflow) == INFINITY);
}

static void a_bound_is_printed_on_its_safe_side(void)
{
    CHECK(strcmp(number_rounded_outward(2.0 / 3, 10, false).text, "0.6666666666") == 0);
    CHECK(strcmp(number_rounded_outward(1.0 / 3, 10, true).text, "0.3333333334") == 0);
    CHECK(strcmp(number_rounded_outward(-1.0 / 3, 10, false).text, "-0.3333333334") == 0);
    CHECK(strcmp(number_rounded_outward(1000 - 1e-12, 10, false).text, "999.9999999") == 0);
    CHECK(strcmp(number_rounded_outward(0.7, 10, false).text, "0.7") == 0);
}

static bool fail_from_item_40(void *context, int64_t item, int thread)
{
    (void)context, (void)thread;
    return item < 40 || FAIL("item %d", (int)item);
}

static void the_first_failure_is_reported_at_any_thread_count(void)
{
    for (int threads = 1; threads <= 4; threads++) {
        threads_set_count(threads);
        CHECK(!threads_for_each(100, fail_from_item_40, NULL));
        CHECK(strcmp(error_reason(), "item 40") == 0);
    }
}

static void rounded_numbers_are_those_of_printf(void)
{
    for (uint64_t at = 0; at < 100000; at++) {
        const int digits = 1 + (int)(at % 17), power = (int)(at / 17 % 23) - 7;
        const double fraction = (double)(random_draw(7, at) >> 11) * 0x1p-53;
        const double shapes[] = {fraction, floor(1024 * fraction) / 1024, 1 - 1e-15 * fraction,
                                 1 + 1e-15 * fraction, floor(2000 * fraction) / 2000};
        const double value = (at % 2 ? -1 : 1) * shapes[at % 5] * pow(10, power);
        char expected[48];
        snprintf(expected, sizeof expected, "%.*g", digits, value);
        check_case("%s", expected);
        CHECK(number_is_integer(value) ||
              strcmp(number_rounded(value, digits).text, expected) == 0);
    }
}

static jmp_buf exhausted;

static void jump_out(void)
{
    longjmp(exhausted, 1);
}

static bool is_refused(bool by_pool, int64_t count)
{
    static Pool pool;
    if (setjmp(exhausted) != 0)
        return true;
    if (by_pool)
        NEW(&pool, double, count);
    else
        pool_adopt(&pool, memory_resize(NULL, count, sizeof(double)));
    pool_free(&pool);
    return false;
}

/* The count's low 32 bits are small, and so are the low 64 bits of its size in bytes. */
static void a_size_beyond_the_address_space_is_refused(void)
{
    const int64_t small = 4096, huge = ((int64_t)1 << 61) + small;
    memory_on_exhaustion(jump_out);
    CHECK(is_refused(true, huge) && !is_refused(true, small));
    CHECK(is_refused(false, huge) && !is_refused(false, small));
    memory_on_exhaustion(NULL);
    CHECK(!memory_has_room(huge) && memory_has_room(small));
    CHECK(memory_available() > 0 && (uint64_t)memory_available() <= SIZE_MAX / 2);
}

int main(void)
{
    RUN(numbers_read_back_exactly);
    RUN(what_is_not_a_finite_number_is_refused);
    RUN(sort_heap_and_selection_agree);
    RUN(both_heaps_give_the_same_order);
    RUN(sums_enclose_the_exact_sum);
    RUN(a_bound_is_printed_on_its_safe_side);
    RUN(the_first_failure_is_reported_at_any_thread_count);
    RUN(rounded_numbers_are_those_of_printf);
    RUN(a_size_beyond_the_address_space_is_refused);
    return check_done();
}
