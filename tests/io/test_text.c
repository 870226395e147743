#include "support/input.h"
#include "support/scratch.h"

#include "io/text.h"

#include <stdio.h>
#include <sys/stat.h>

#define FILE_OF(literal) ((cw_file){"a", "a", (literal), sizeof(literal) - 1})

static void every_encoding_gives_the_same_text(void **state) {
    (void)state;
    const cw_file files[] = {FILE_OF("1 \u00B5\nz"),
                             FILE_OF("\uFEFF1\u00A0\u00B5\r\nz\x1A"),
                             FILE_OF("1 \xB5\rz"),
                             FILE_OF("\xFF\xFE"
                                     "1\0 \0\xB5\0\r\0\n\0z\0"),
                             FILE_OF("1\0 \0\xB5\0\n\0z\0"),
                             FILE_OF("\0001\0 \0\xB5\0\n\0z"),
                             FILE_OF("\xFF\xFE\0\0"
                                     "1\0\0\0 \0\0\0\xB5\0\0\0\n\0\0\0z\0\0\0")};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        cw_text text;
        cw_error err;
        assert_ok(cw_text_decode(&files[i], &text, &err), err);
        assert_string_equal(text.data, "1 \u00B5\nz");
        cw_line line = {0};
        while (cw_text_next_line(&text, &line))
            continue;
        require(line.number == 2 && cw_span_is(line.span, "Z"));
        cw_text_release(&text);
    }
}

static void what_is_not_text_is_named(void **state) {
    (void)state;
    cw_text text;
    cw_error err;
    assert_refusal(cw_text_decode(&FILE_OF("PK\3\4\0\0"), &text, &err), err, ".xlsx");
    assert_refusal(cw_text_decode(&FILE_OF("first\nsec\0nd"), &text, &err), err,
                   "a:2: the control");
    assert_refusal(cw_text_decode(&FILE_OF("\xFF\xFEx\0y"), &text, &err), err, "middle of a char");
}

static void files_are_found_beside_the_config_and_kept(void **state) {
    (void)state;
    require(mkdir("job", 0700) == 0 && mkfifo("job/pipe", 0600) == 0);
    FILE *stream = fopen("job/a.csv", "w");
    require(stream && fputs("1,2\n", stream) >= 0 && fclose(stream) == 0);
    cw_files *files;
    const cw_file *file;
    cw_error err;
    assert_ok(cw_files_create("job/run.yaml", &files, &err), err);
    assert_string_equal(cw_files_config_name(files), "run.yaml");
    assert_refusal(cw_files_read(files, "a.csv", 3, &file, &err), err, "job/a.csv: the file has 4");
    assert_refusal(cw_files_read(files, "pipe", 9, &file, &err), err, "a pipe");
    assert_refusal(cw_files_read(files, ".", 9, &file, &err), err, "a folder");
    assert_refusal(cw_files_read(files, "b.csv", 9, &file, &err), err, "job/b.csv: cannot read");
    assert_ok(cw_files_read(files, "a.csv", 9, &file, &err), err);

    cw_files *stored = files_holding(file->name, file->bytes, file->size);
    assert_refusal(cw_files_read(stored, "job/a.csv", 9, &file, &err), err,
                   "no such file is stored");
    require(remove("job/a.csv") == 0 && remove("job/pipe") == 0 && remove("job") == 0);
    assert_ok(cw_files_read(files, "a.csv", 9, &file, &err), err);
    require(cw_files_count(files) == 1 && cw_files_at(files, 0) == file);
    assert_ok(cw_files_read(stored, "a.csv", 9, &file, &err), err);
    assert_string_equal(file->bytes, "1,2\n");
    cw_files_free(stored);
    cw_files_free(files);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_encoding_gives_the_same_text),
                                       cmocka_unit_test(what_is_not_text_is_named),
                                       scratch_test(files_are_found_beside_the_config_and_kept)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
