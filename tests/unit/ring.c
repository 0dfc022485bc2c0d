/* The command ring, between two real threads. */
#include "unit.h"

#include "ring.h"

struct consumer {
    struct ring ring;
    uint64_t words, mistakes;
};

static void count_up(void *context)
{
    struct consumer *consumer = context;
    struct ring_chunk chunk = {0};
    while (ring_receive(&consumer->ring, &chunk)) {
        for (const uint8_t *at = chunk.start; at < chunk.end; at += sizeof(uint64_t))
            consumer->mistakes += memcmp(at, &(uint64_t){consumer->words++}, sizeof(uint64_t)) != 0;
    }
}

UNIT_TEST(every_word_arrives_once_and_in_order_over_many_laps)
{
    static struct consumer consumer;
    assert_true(ring_init(&consumer.ring));
    struct thread *thread = thread_start("consumer", THREAD_NORMAL, count_up, &consumer);
    uint64_t sent = 0;
    for (uint32_t command = 0; command < 100000; command++) {
        size_t count = 1 + command % 29;
        uint64_t *words = ring_reserve(&consumer.ring, count * sizeof(uint64_t));
        for (size_t i = 0; i < count; i++)
            words[i] = sent++;
        if (command % 25000 == 7) {
            ring_drain(&consumer.ring);
            assert_int_equal(consumer.words, sent);
        }
    }
    ring_close(&consumer.ring);
    thread_join(thread);
    assert_true(sent * sizeof(uint64_t) > (uint64_t)10 * RING_CHUNKS * RING_CHUNK_SIZE);
    assert_int_equal(consumer.words, sent);
    assert_int_equal(consumer.mistakes, 0);
    ring_finish(&consumer.ring);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_word_arrives_once_and_in_order_over_many_laps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
