#include "output-file.h"
#include "support.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#define CONVERT "oblate-cli convert 0 0 0 --from lla --to ecef --precision 0"

static void assert_holds(const char *path, const char *expected) {
    g_autofree char *text = read_file(path);
    g_assert_cmpstr(text, ==, expected);
    g_auto(Run) run = run_shell("ls -A | grep oblate-");
    g_assert_cmpstr(run.out, ==, "");
}

static void test_descriptors_keep_their_place(void) {
    static const char *const NAMES[] = {"/dev/stdout", "/dev/fd/1", "/proc/self/fd/3"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_auto(Run) run = run_shell("(echo a; " CONVERT " --output %s 3>&1; echo b) > log;" CONVERT
                                    " --output %s >> log 3>&1; cat log",
                                    NAMES[i], NAMES[i]);
        g_assert_cmpstr(run.out, ==, "a\n6378137 0 0\nb\n6378137 0 0\n");
    }
}

static void test_attributes_stay(void) {
    g_autofree char *path = write_scratch("owned", "old");
    bool has_attribute = setxattr(path, "user.site", "north", 5, 0) == 0;
    if (geteuid() == 0)
        g_assert_no_errno(chown(path, 12, 34));
    g_assert_no_errno(chmod(path, 0640));
    struct stat before, after;
    g_assert_no_errno(stat(path, &before));
    g_assert_true(obl_save_file(path, "new", 3, NULL));
    g_assert_no_errno(stat(path, &after));
    assert_holds(path, "new");
    g_assert_cmpuint(after.st_uid, ==, before.st_uid);
    g_assert_cmpuint(after.st_gid, ==, before.st_gid);
    g_assert_cmpuint(after.st_mode, ==, before.st_mode);
    char value[8] = "";
    getxattr(path, "user.site", value, 7);
    g_assert_cmpstr(value, ==, has_attribute ? "north" : "");
}

static void test_links_stay(void) {
    g_autofree char *path = write_scratch("first", "old and long"), *hard = scratch_path("hard");
    g_autofree char *soft = scratch_path("soft"), *target = scratch_path("target");
    g_assert_no_errno(link(path, hard));
    g_autoptr(OblOutput) output = obl_output_open(path, NULL);
    g_assert_true(obl_output_write(output, "new", 3, NULL));
    assert_holds(path, "old and long"); /* for whoever is still reading it */
    g_assert_true(obl_output_commit(output, NULL));
    assert_holds(hard, "new");

    g_assert_no_errno(symlink("target", soft));
    g_assert_true(obl_save_file(soft, "made", 4, NULL));
    g_assert_true(g_file_test(soft, G_FILE_TEST_IS_SYMLINK));
    assert_holds(target, "made");
    g_autofree char *loop = scratch_path("loop");
    g_assert_no_errno(symlink("loop", loop));
    g_assert_false(obl_save_file(loop, "x", 1, NULL));
}

static void test_signals_leave_nothing(void) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGKILL};
    g_autofree char *path = write_scratch("interrupted", "old");
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNALS); i++) {
        pid_t child = fork();
        if (child == 0) {
            obl_output_write(obl_output_open(path, NULL), "new", 3, NULL);
            signal(SIGNALS[i], SIG_DFL);
            raise(SIGNALS[i]);
            _exit(0);
        }
        int status;
        waitpid(child, &status, 0);
        g_assert_true(WIFSIGNALED(status));
        assert_holds(path, "old");
    }
}

/* A limit on the size of files stands in for a disk that fills while the old one is overwritten. */
static void test_a_failed_overwrite_is_taken_back(void) {
    g_autofree char *path = write_scratch("full", "old"), *hard = scratch_path("full-too");
    g_assert_no_errno(link(path, hard));
    g_autoptr(OblOutput) output = obl_output_open(path, NULL);
    g_assert_true(obl_output_write(output, "new and too long", 16, NULL));
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, usual.rlim_max});
    bool committed = obl_output_commit(output, NULL);
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_false(committed);
    assert_holds(path, "old");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/output/descriptors-keep-their-place", test_descriptors_keep_their_place);
    g_test_add_func("/output/attributes-stay", test_attributes_stay);
    g_test_add_func("/output/links-stay", test_links_stay);
    g_test_add_func("/output/signals-leave-nothing", test_signals_leave_nothing);
    g_test_add_func("/output/a-failed-overwrite-is-taken-back",
                    test_a_failed_overwrite_is_taken_back);
    return g_test_run();
}
