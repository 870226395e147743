#include "io/safe_file.h"
#include "support/check.h"
#include "support/scratch.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static cw_error err;

static cw_safe_file *begin(const char *path, const char *text) {
    cw_safe_file *file;
    assert_ok(cw_safe_file_open(path, &file, &err), err);
    fputs(text, cw_safe_file_stream(file));
    return file;
}

static void save(const char *path, const char *text) {
    assert_ok(cw_safe_file_commit(begin(path, text), &err), err);
}

static void assert_holds(const char *path, const char *text) {
    char content[64] = "";
    FILE *stream = fopen(path, "r");
    require(stream && fgets(content, sizeof content, stream));
    fclose(stream);
    assert_string_equal(content, text);
}

static void the_earlier_file_stays_until_commit(void **state) {
    (void)state;
    save("a", "old");
    require(chmod("a", 0640) == 0);
    cw_safe_file_discard(begin("a", "dropped"));
    cw_safe_file *first = begin("a", "first"), *second = begin("a", "second");
    assert_holds("a", "old");
    assert_ok(cw_safe_file_commit(first, &err), err);
    assert_holds("a", "first");
    assert_ok(cw_safe_file_commit(second, &err), err);
    assert_holds("a", "second");
    struct stat info;
    require(stat("a", &info) == 0);
    assert_int_equal(info.st_mode & 0777, 0640);
    assert_int_equal(scratch_file_count(), 1);
}

static void what_a_killed_run_left_is_cleared(void **state) {
    (void)state;
    save("a.chebwave-0.tmp", "abandoned");
    save("a", "new");
    assert_int_equal(scratch_file_count(), 1);
}

static void a_link_is_followed(void **state) {
    (void)state;
    require(mkdir("sub", 0777) == 0 && symlink("real", "sub/link") == 0);
    save("sub/link", "first");
    save("sub/link", "second");
    assert_holds("sub/real", "second");
}

static void bad_places_are_refused_beforehand(void **state) {
    (void)state;
    require(mkdir("folder", 0777) == 0 && mkfifo("pipe", 0666) == 0);
    require(symlink("loop", "loop") == 0);
    const char *cases[][2] = {{"folder", "a folder"},
                              {"pipe", "device or pipe"},
                              {"missing/a", "create its folder"},
                              {"loop", "cannot be written"},
                              {"", "empty"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(cw_safe_file_check(cases[i][0], &err), CW_ERR_IO);
        require(strstr(err.message, cases[i][1]));
    }
    assert_ok(cw_safe_file_check("fine", &err), err);
    assert_int_equal(scratch_file_count(), 3);
}

static void a_full_disk_spares_the_earlier_file(void **state) {
    (void)state;
    save("a", "old");
    scratch_limit_file_size(1000);
    cw_safe_file *file = begin("a", "");
    fprintf(cw_safe_file_stream(file), "%100000d", 1);
    const cw_status status = cw_safe_file_commit(file, &err);
    scratch_limit_file_size(0);
    assert_int_equal(status, CW_ERR_IO);
    require(strstr(err.message, "free some space"));
    assert_holds("a", "old");
    assert_int_equal(scratch_file_count(), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(the_earlier_file_stays_until_commit),
        scratch_test(what_a_killed_run_left_is_cleared),
        scratch_test(a_link_is_followed),
        scratch_test(bad_places_are_refused_beforehand),
        scratch_test(a_full_disk_spares_the_earlier_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
