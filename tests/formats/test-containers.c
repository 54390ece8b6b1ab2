/* The expected values are those that tests/cases/containers/make.py hands to its writers. */
#include "cell-formats.h"
#include "collect.h"

static char *case_path(const char *name) {
    g_autofree char *relative = g_strconcat("tests/cases/containers/", name, NULL);
    return source_path(relative);
}

static Collected *collect_case(const char *name, const char *member, const char *sheet) {
    g_autofree char *path = case_path(name);
    return collect_file(path, &(OblFileOptions){.member = member, .sheet = sheet});
}

static GString *case_bytes(const char *name) {
    g_autofree char *path = case_path(name), *bytes = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    return g_string_new_len(bytes, (gssize)size);
}

static void assert_refused(Collected *given, const char *cause) {
    g_autoptr(Collected) collected = given;
    g_assert_nonnull(collected->error);
    assert_contains(collected->error->message, cause);
}

static void test_cells(void) {
    g_autoptr(Collected) book = collect_case("survey.xlsx", NULL, NULL);
    g_assert_no_error(book->error);
    assert_contains(book->description, "“Höhen & Lage”. Not read: “Cover”, “Draft”, “Angles”");
    g_assert_cmpuint(book->positions->len, ==, 3);
    assert_position(
        collected_at(book, 0),
        (OblPosition){OBL_FRAME_LLA, {49.01124240408612, 0.00001234567890123, 182.8984}}, 0);
    assert_near(collected_at(book, 1).value[2], 183.8984, 0);
    g_assert_cmpstr(book->names->pdata[0], ==, "007");
    g_assert_cmpstr(book->names->pdata[1], ==, "#1 \"top\"");
    assert_contains(book->extras->pdata[0], "note=|seen=2024-02-29T13:05:07|");
    assert_contains(book->extras->pdata[1], "note=two lines_x0041_|");
    assert_contains(book->extras->pdata[2], "note=TRUE|");
    g_assert_true(g_str_has_prefix(book->faults->str, "6: "));
    assert_contains(book->remarks->str, "6: Formulas without a stored result");
    assert_contains(book->remarks->str, "7: Rows that are hidden");

    g_autoptr(Collected) in_line = collect_case("inline.xlsx", NULL, NULL);
    assert_all_read(in_line, 1);
    g_assert_cmpstr(in_line->names->pdata[0], ==, "控制点");
    g_assert_cmpstr(in_line->extras->pdata[0], ==, "seen=2024-03-01|");

    g_autoptr(Collected) uncalculated = collect_case("no-results.xlsx", NULL, NULL);
    g_assert_cmpuint(uncalculated->positions->len, ==, 1);
    g_assert_true(g_str_has_prefix(uncalculated->faults->str, "3: "));
}

static void test_numbers_among_decimal_commas(void) {
    g_autoptr(Collected) stored = collect_case("commas.xlsx", NULL, "Stored"),
                         typed = collect_case("commas.xlsx", NULL, "Typed");
    assert_all_read(stored, 2);
    assert_near(collected_at(stored, 1).value[2], 1.234, 0);
    assert_contains(typed->faults->str, "thousands mark");
}

static void test_number_formats(void) {
    static const struct {
        const char *code;
        double value;
        const char *text;
    } CASES[] = {{"General", 8.4000000000000004, "8.4"},
                 {"0.00E+00", -1.5e-7, "-0.00000015"},
                 {"[Red]0.0\\m", 2.5, "2.5"},
                 {"\"h=\"0", 2.5, "2.5"},
                 {"yyyy-mm-dd", 1, "1900-01-01"},
                 {"[$-409]d mmm", 61, "1900-03-01"},
                 {"yyyy", 36526, "2000-01-01"},
                 {"hh:mm:ss.0", 0.5 + 0.25 / 86400, "12:00:00.25"},
                 {"[h]:mm:ss", -33.5 / 24, "-33:30:00"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        obl_append_cell_number(text, CASES[i].value, obl_cell_format_of(CASES[i].code), false);
        g_assert_cmpstr(text->str, ==, CASES[i].text);
    }
}

static void test_choices(void) {
    static const struct {
        const char *name, *member, *sheet;
        double lat;
    } CASES[] = {{"survey.xlsx", NULL, "angles", 49.5125},
                 {"survey.xlsx", NULL, "2", 1.5},
                 {"one.zip", NULL, NULL, 49.5},
                 {"one.zip", "Höhen.csv", NULL, 49.5},
                 {"two.zip", "b.csv", NULL, 48.5},
                 {"two.zip", "1", NULL, 49.5},
                 {"books.zip", "survey.xlsx", "Draft", 1.5},
                 {"table.gz", NULL, NULL, 49.5}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Collected) read = collect_case(CASES[i].name, CASES[i].member, CASES[i].sheet);
        assert_all_read(read, 1);
        assert_near(collected_at(read, 0).value[0], CASES[i].lat, 1e-12);
        g_assert_true(read->sink.losses & OBL_LOSS_FORMAT);
    }
    g_autoptr(Collected) kmz = collect_case("places.kmz", NULL, NULL);
    assert_contains(kmz->description, "“doc.kml” in the archive. Not read: “files/more.kml”;");
    g_autoptr(Collected) grid = collect_case("grid.zip", NULL, NULL);
    assert_all_read(grid, 1);
    assert_contains(collected_at(grid, 0).grid->name, "32N");
}

static void test_refusals(void) {
    assert_refused(collect_case("two.zip", NULL, NULL), "“a.csv”, “old/b.csv”; choose one");
    assert_refused(collect_case("two.zip", "c.csv", NULL), "no one file “c.csv”");
    assert_refused(collect_case("survey.xlsx", NULL, "5"), "no sheet “5”");
    assert_refused(collect_case("table.gz", NULL, "1"), "no workbook");
    assert_refused(collect_case("inline.xlsx", "1", NULL), "no archive");
    assert_refused(collect_case("calc.ods", NULL, NULL), "ODS");
    assert_refused(collect_text("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "XLS");
    assert_refused(collect_text("%PDF-1.7\n1 0 obj\n"), "PDF");
    assert_refused(collect_text("BZh91AY&SY"), "not with zip or gzip");
}

static void test_damage(void) {
    g_autoptr(GString) zip = case_bytes("stored.zip"), gzip = case_bytes("table.gz");
    assert_refused(collect_bytes(zip->str, zip->len - 30, NULL), "damaged or cut short");
    assert_refused(collect_bytes(gzip->str, gzip->len - 3, NULL), "cut short");
    gzip->str[gzip->len - 6] ^= 1;
    assert_refused(collect_bytes(gzip->str, gzip->len, NULL), "damaged");
    char *digit = zip->str;
    while (memcmp(digit, "49.5", 4) != 0)
        digit++;
    *digit = '3';
    assert_refused(collect_bytes(zip->str, zip->len, NULL), "damaged");
}

/* Only the stated sizes are large. */
static void test_limit(void) {
    g_autoptr(GString) zip = case_bytes("two.zip"), gzip = case_bytes("table.gz");
    for (size_t at = 0; at + 28 < zip->len; at++) {
        if (memcmp(zip->str + at, "PK\3\4", 4) == 0)
            zip->str[at + 25] = 0x21;
        if (memcmp(zip->str + at, "PK\1\2", 4) == 0)
            zip->str[at + 27] = 0x21;
    }
    assert_refused(collect_bytes(zip->str, zip->len, &(OblFileOptions){.member = "1"}), "512 MB");
    while (gzip->len < 600000)
        g_string_append_c(gzip, 0x21);
    g_autofree char *path = scratch_path("large.gz");
    g_assert_true(g_file_set_contents(path, gzip->str, (gssize)gzip->len, NULL));
    assert_refused(collect_file(path, NULL), "512 MB");
}

static void test_pipes(void) {
    g_auto(Run) joined = run_shell("{ echo 1.5 2 3 | gzip; echo 4.5 5 6 | gzip; } | "
                                   "oblate-cli convert --to lla --precision 0");
    g_assert_cmpstr(joined.out, ==, "1.50000 2.00000 3\n4.50000 5.00000 6\n");
    g_autofree char *path = case_path("survey.xlsx");
    g_auto(Run) book = run_shell("gzip <'%s' | oblate-cli convert --sheet Draft --to lla", path);
    assert_contains(book.out, "1.500000000 2.500000000 3.0000");
    g_auto(Run) tar = run_shell("echo 1.5 2 3 >p.txt; tar cz p.txt | oblate-cli convert --to lla");
    assert_contains(tar.out, "1.500000000 2.000000000 3.0000");
}

static void test_two_sheets_as_two_lists(void) {
    g_autofree char *path = case_path("survey.xlsx");
    g_auto(Run) run = run_shell(
        "oblate-cli check --input '%s' --sheet Draft --against '%s' --sheet-b Angles", path, path);
    assert_contains(run.err, "From the sheet “Draft”");
    assert_contains(run.err, "From the sheet “Angles”");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/containers/cells", test_cells);
    g_test_add_func("/containers/number-formats", test_number_formats);
    g_test_add_func("/containers/numbers-among-decimal-commas", test_numbers_among_decimal_commas);
    g_test_add_func("/containers/choices", test_choices);
    g_test_add_func("/containers/refusals", test_refusals);
    g_test_add_func("/containers/damage", test_damage);
    g_test_add_func("/containers/limit", test_limit);
    g_test_add_func("/containers/pipes", test_pipes);
    g_test_add_func("/containers/two-sheets-as-two-lists", test_two_sheets_as_two_lists);
    return g_test_run();
}
