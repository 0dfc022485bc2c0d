/* The frame limiter's schedule. */
#include "unit.h"

#include "present/limiter.h"

UNIT_TEST(frames_keep_their_beat_through_jitter_and_start_afresh_after_a_stall)
{
    struct limiter limiter = {0};
    assert_int_equal(limiter_schedule(&limiter, 100, 5000), 5000);
    assert_int_equal(limiter_schedule(&limiter, 100, 5010), 5100);
    assert_int_equal(limiter_schedule(&limiter, 100, 5220), 5200);
    assert_int_equal(limiter_schedule(&limiter, 100, 5230), 5300);
    assert_int_equal(limiter_schedule(&limiter, 100, 9000), 9000);
    assert_int_equal(limiter_schedule(&limiter, 100, 9001), 9100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_keep_their_beat_through_jitter_and_start_afresh_after_a_stall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
