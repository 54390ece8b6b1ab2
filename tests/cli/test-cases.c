/* Runs each line of the tables in tests/cases through oblate-cli.
 *
 * `input` is text, with \n for a line break, or file:NAME. `value` is the first point, or the last
 * if it says so, to 2 mm. `must` says which outcomes are right. */
#include "support.h"

#include <json-glib/json-glib.h>
#include <math.h>

enum { INPUT, OPTIONS, MUST, POINTS, VALUE };

#define METRES_A_DEGREE 111e3

typedef struct {
    const char *folder;
    char **cells;
} Case;

static bool is_right(char **lines, guint count, char **cells) {
    g_auto(GStrv) words = g_strsplit(cells[VALUE], " ", -1);
    if (!*words || count != (guint)number(cells[POINTS]))
        return false;
    bool is_last = g_str_equal(words[0], "last");
    const char *frame = words[is_last];
    g_autoptr(JsonNode) point = json_from_string(lines[is_last ? count - 1 : 0], NULL);
    JsonObject *values = json_object_get_object_member(json_node_get_object(point), frame);
    g_autoptr(GList) nodes = json_object_get_values(values);
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
        double gap =
            json_node_get_double(g_list_nth_data(nodes, axis)) - number(words[is_last + 1 + axis]);
        squares += pow(gap * (g_str_equal(frame, "lla") && axis < 2 ? METRES_A_DEGREE : 1), 2);
    }
    return sqrt(squares) <= 0.002;
}

static void test_case(gconstpointer data) {
    const Case *trial = data;
    char **cells = trial->cells;
    g_autoptr(GString) text = g_string_new(cells[INPUT]);
    g_string_replace(text, "\\n", "\n", 0);
    g_autofree char *quoted = g_shell_quote(text->str);
    g_auto(Run) run =
        g_str_has_prefix(text->str, "file:")
            ? run_shell("oblate-cli convert --json %s --input $SOURCE/tests/cases/%s/%s",
                        cells[OPTIONS], trial->folder, text->str + strlen("file:"))
            : run_shell("oblate-cli convert --json %s -- %s", cells[OPTIONS], quoted);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(run.out), "\n", -1);
    bool right = is_right(lines, g_strv_length(lines), cells), read = right && run.status == 0;
    bool refused = (run.status == 1 || run.status == 2) && !*lines && *run.err;
    bool warned = g_regex_match_simple("^(?!.*(?:Read as|No height was given)).+$", run.err,
                                       G_REGEX_MULTILINE, 0);
    const struct {
        const char *must;
        bool holds;
    } OUTCOMES[] = {{"read", read},
                    {"read some", right},
                    {"read and remark", read && strstr(run.err, "No height")},
                    {"read or refuse", read || refused},
                    {"warn or refuse", warned || refused},
                    {"refuse", refused}};
    for (size_t i = 0; i < G_N_ELEMENTS(OUTCOMES); i++)
        if (g_str_equal(OUTCOMES[i].must, cells[MUST]) && OUTCOMES[i].holds)
            return;
    g_test_fail_printf("%s: must %s, but exits with %d: %.200s %.200s", cells[INPUT], cells[MUST],
                       run.status, g_strdelimit(run.out, "\n", ' '),
                       g_strdelimit(run.err, "\n", ' '));
}

static GPtrArray *add_cases(const char *folder) {
    g_autofree char *relative = g_strdup_printf("tests/cases/%s/cases.tsv", folder),
                    *path = source_path(relative);
    GPtrArray *rows = read_table(path);
    for (guint i = 0; i < rows->len; i++) {
        g_autofree char *name = g_strdup_printf("/%s/line-%u", folder, i + 2);
        g_test_add_data_func_full(name, g_memdup2(&(Case){folder, rows->pdata[i]}, sizeof(Case)),
                                  test_case, g_free);
    }
    return rows;
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    G_GNUC_UNUSED g_autoptr(GPtrArray) traps = add_cases("traps");
    G_GNUC_UNUSED g_autoptr(GPtrArray) everyday = add_cases("everyday");
    return g_test_run();
}
