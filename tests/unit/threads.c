/* Threads, locks and conditions. */
#include "unit.h"

#include "base/clock.h"
#include "base/recursive_mutex.h"

enum {
    TURNS = 20000
};

struct counter {
    struct recursive_mutex mutex;
    volatile int value;
};

static void count_up(void *context)
{
    struct counter *counter = context;
    for (int i = 0; i < TURNS; i++) {
        recursive_mutex_lock(&counter->mutex);
        recursive_mutex_lock(&counter->mutex);
        int value = counter->value;
        recursive_mutex_unlock(&counter->mutex);
        if (i % 1000 == 0)
            thread_yield();
        counter->value = value + 1;
        recursive_mutex_unlock(&counter->mutex);
    }
}

UNIT_TEST(a_recursive_mutex_excludes_until_its_last_unlock)
{
    struct counter counter = {0};
    recursive_mutex_init(&counter.mutex);
    struct thread *first =
        thread_start("a name that is too long", THREAD_NORMAL, count_up, &counter);
    struct thread *second = thread_start("second", THREAD_BACKGROUND, count_up, &counter);
    count_up(&counter);
    thread_join(first);
    thread_join(second);
    assert_int_equal(counter.value, 3 * TURNS);
    recursive_mutex_finish(&counter.mutex);
}

static void count_once(void *context)
{
    struct counter *counter = context;
    recursive_mutex_lock(&counter->mutex);
    counter->value++;
    recursive_mutex_unlock(&counter->mutex);
}

UNIT_TEST(a_recursive_mutex_passes_to_a_thread_that_has_gone_to_sleep)
{
    struct counter counter = {0};
    recursive_mutex_init(&counter.mutex);
    recursive_mutex_lock(&counter.mutex);
    struct thread *sleeper = thread_start("sleeper", THREAD_NORMAL, count_once, &counter);
    while (!counter.mutex.sleepers)
        thread_yield();
    recursive_mutex_unlock(&counter.mutex);
    assert_int_not_equal(counter.mutex.owner, thread_current_id());
    thread_join(sleeper);
    assert_int_equal(counter.value, 1);
    recursive_mutex_finish(&counter.mutex);
}

struct mailbox {
    struct mutex mutex;
    struct condition filled;
    uintptr_t sender;
};

static void post(void *context)
{
    struct mailbox *mailbox = context;
    mutex_lock(&mailbox->mutex);
    mailbox->sender = thread_current_id();
    condition_signal(&mailbox->filled);
    mutex_unlock(&mailbox->mutex);
}

UNIT_TEST(a_wait_ends_by_its_time_or_by_a_signal)
{
    struct mailbox mailbox = {.mutex = MUTEX_INIT};
    condition_init(&mailbox.filled);
    mutex_lock(&mailbox.mutex);
    uint64_t start = clock_now();
    while (condition_wait_for(&mailbox.filled, &mailbox.mutex, 5 * NANOSECONDS_PER_MILLISECOND))
        continue;
    assert_true(clock_now() - start >= 5 * NANOSECONDS_PER_MILLISECOND);

    struct thread *thread = thread_start("post", THREAD_NORMAL, post, &mailbox);
    while (!mailbox.sender)
        assert_true(condition_wait_for(&mailbox.filled, &mailbox.mutex, UINT64_MAX));
    mutex_unlock(&mailbox.mutex);
    thread_join(thread);
    assert_int_not_equal(mailbox.sender, thread_current_id());
    condition_finish(&mailbox.filled);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_recursive_mutex_excludes_until_its_last_unlock),
        cmocka_unit_test(a_recursive_mutex_passes_to_a_thread_that_has_gone_to_sleep),
        cmocka_unit_test(a_wait_ends_by_its_time_or_by_a_signal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
