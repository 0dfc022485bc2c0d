/* Files, the log's among them. */
#include "scratch.h"

#include "base/file.h"
#include "base/log.h"

#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>

static void expect_file(const char *path, const char *expected)
{
    size_t size = 0;
    char *text = file_read(path, &size);
    assert_int_equal(size, strlen(expected));
    assert_string_equal(text, expected);
    free(text);
}

UNIT_TEST(a_file_is_replaced_whole)
{
    static char large[100001];
    memset(large, 'x', sizeof(large) - 1);
    assert_true(file_make_folders("a/größe/"));
    assert_true(file_write("a/größe/c", large, strlen(large)));
    expect_file("a/größe/c", large);
    assert_true(file_write("a/größe/c", NULL, 0));
    expect_file("a/größe/c", "");
    assert_false(file_make_folders("a/größe/c"));
}

UNIT_TEST(a_failed_write_leaves_the_old_file_and_no_other)
{
    struct rlimit old;
    assert_true(file_write("kept", "old", 3));
    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &old);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, old.rlim_max});
    bool written = file_write("kept", "too long", 8);
    int error = errno;
    setrlimit(RLIMIT_FSIZE, &old);

    assert_false(written);
    assert_int_equal(error, EFBIG);
    expect_file("kept", "old");
    glob_t found;
    assert_int_equal(glob(".[!.]*", 0, NULL, &found), GLOB_NOMATCH);
}

UNIT_TEST(a_write_goes_through_a_link)
{
    assert_true(file_write("target", "old", 3));
    assert_int_equal(symlink("target", "link"), 0);
    assert_true(file_write("link", "new", 3));
    expect_file("target", "new");
}

UNIT_TEST(a_failed_read_says_why)
{
    size_t size;
    assert_null(file_read("missing", &size));
    assert_int_equal(errno, ENOENT);
    assert_null(file_read(".", &size));
    assert_int_equal(errno, EISDIR);
    assert_null(file_read("/dev/zero", &size));
    assert_int_equal(errno, EFBIG);
}

UNIT_TEST(the_log_holds_one_clean_line_a_message)
{
    log_set_file("log");
    LOG_INFO("below the threshold");
    assert_int_equal(file_kind("log"), FILE_KIND_MISSING);
    for (int i = 0; i < 3; i++)
        LOG_ONCE(LOG_LEVEL_WARNING, "turn %d", i);
    LOG_ERROR("%s", "a\nb\x1b[0m");
    log_set_file(NULL);
    expect_file("log", "ninefold: warning: turn 0\nninefold: error: a b [0m\n");
}

UNIT_TEST(the_log_of_an_earlier_run_is_replaced_at_the_first_message)
{
    assert_true(file_write("log", "earlier", 7));
    log_set_file("log");
    expect_file("log", "earlier");
    LOG_ERROR("now");
    expect_file("log", "ninefold: error: now\n");
    log_set_file(NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_file_is_replaced_whole),
        SCRATCH_TEST(a_failed_write_leaves_the_old_file_and_no_other),
        SCRATCH_TEST(a_write_goes_through_a_link),
        SCRATCH_TEST(a_failed_read_says_why),
        SCRATCH_TEST(the_log_holds_one_clean_line_a_message),
        SCRATCH_TEST(the_log_of_an_earlier_run_is_replaced_at_the_first_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
