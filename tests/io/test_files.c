#include "support/shell.h"

#include "io/file.h"
#include "io/folder.h"
#include "io/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define assert_holds(path, text) (run("cat %s", path), assert_string_equal(printed(), text))

static cb_output begin(const char *path, const char *text) {
    cb_output output;
    assert_true(cb_output_open(&output, path, NULL));
    assert_true(cb_output_write(&output, text, strlen(text), NULL));
    return output;
}

TEST(nothing_shows_until_the_commit) {
    write_text("a", "old");
    cb_output first = begin("a", "new"), second = begin("b", "never");
    assert_files("a");
    assert_holds("a", "old");
    assert_true(cb_output_commit(&first, CB_SYNC_NOW, NULL));
    cb_output_abandon(&second);
    assert_files("a");
    assert_holds("a", "new");
}

TEST(a_failed_commit_leaves_nothing) {
    cb_output output = begin("a", "text");
    cb_error error;
    run("mkdir a");
    assert_false(cb_output_commit(&output, CB_SYNC_NOW, &error));
    assert_contains(error.message, "a: cannot write");
    assert_files("a");
}

TEST(permissions_and_links_survive) {
    run("mkdir sub; touch sub/real; chmod 640 sub/real; ln -s real sub/link; ln -s sub/link link;"
        "ln -s sub/later dangling");
    write_text("link", "one");
    write_text("dangling", "two");
    run("test -L link; test -L sub/link; test -L dangling; stat -c %%a sub/real; cat "
        "sub/{real,later}");
    assert_string_equal(printed(), "640\nonetwo");
}

TEST(the_longest_name_can_be_written) {
    char name[256] = {0};
    memset(name, 'n', 255);
    write_text(name, "text");
    assert_holds(name, "text");
}

TEST(unwritable_paths_are_errors) {
    run("mkdir folder; ln -s loop loop; echo -n old >file");
    static const char *const paths[] = {"folder", "absent/a", "absent/", "file/a", "loop", ""};
    for (int i = 0; i < 6; i++) {
        cb_error error;
        assert_false(cb_file_write(paths[i], "x", 1, &error));
        assert_int_equal(error.status, CB_ERROR_FILE);
        assert_contains(error.message, paths[i]);
    }
    assert_files("file folder loop");
}

TEST(a_read_only_file_is_not_replaced) {
    if (geteuid() == 0) {
        skip();
    }
    run("echo -n old >a; chmod 444 a");
    assert_false(cb_file_write("a", "x", 1, NULL));
    assert_holds("a", "old");
}

TEST(reading_stops_at_the_limit) {
    write_text("a", "12345");
    cb_bytes bytes;
    cb_error error;
    assert_true(cb_file_read("a", 5, &bytes, &error));
    assert_string_equal((char *)bytes.data, "12345");
    free(bytes.data);
    assert_false(cb_file_read("a", 4, &bytes, &error));
    assert_int_equal(error.status, CB_ERROR_LIMIT);
    assert_false(cb_file_read("/dev/zero", 100000, &bytes, &error));
    assert_contains(error.message, "a device");
}

TEST(folders_are_listed_in_order_without_circles) {
    run("mkdir -p s/sub s/.hidden; touch s/{b.png,A.PNG,c.txt,sub/d.png,.hidden/e.png}; ln -s .. "
        "s/sub/up");
    cb_paths paths = {0};
    assert_true(cb_list_files("s", ".png", true, &paths, NULL));
    assert_int_equal(paths.count, 3);
    assert_string_equal(paths.at[0], "s/A.PNG");
    assert_string_equal(paths.at[1], "s/b.png");
    assert_string_equal(paths.at[2], "s/sub/d.png");
    cb_paths_destroy(&paths);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(nothing_shows_until_the_commit),
        SHELL_TEST(a_failed_commit_leaves_nothing),
        SHELL_TEST(permissions_and_links_survive),
        SHELL_TEST(the_longest_name_can_be_written),
        SHELL_TEST(unwritable_paths_are_errors),
        SHELL_TEST(a_read_only_file_is_not_replaced),
        SHELL_TEST(reading_stops_at_the_limit),
        SHELL_TEST(folders_are_listed_in_order_without_circles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
