/* Class sets, handouts and LaTeX, as the command line writes them. */
#include "support.h"

#define EXAMPLE "4146524.660 613137.825 4791516.962 --method bowring"

static void expect(const char *command, int status, const char *out, const char *err) {
    g_auto(Run) run = run_shell("%s", command);
    assert_contains(run.err, err);
    g_assert_cmpstr(run.out, ==, out);
    g_assert_cmpint(run.status, ==, status);
}

/* The givens are those of tests/cases/tasks-1.tsv, and the results are from PROJ's cct. */
static void test_key(void) {
    static const struct {
        const char *code, *row;
    } CASES[] = {
        {"ecef-to-lla/bowring/2025/2",
         "-4856195.310 997252.034 -4003123.026 -39.10844576237 168.39526436154 2309.65614"},
        {"lla-to-ecef/1/1",
         "46.180565 -24.208898 1284.509 4035621.87367 -1814433.75009 4580093.61511"},
        {"to-enu/1/1", "5040122.282 -3680041.336 1316925.783 -8243.04431 -6526.76005 32.16129"},
        {"from-enu/1/1", "-3914.834 -3511.900 14.689 1720177.83294 -5654995.13450 2389876.68438"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run =
            run_shell("oblate-cli exercises --task %s --key k.csv; awk -F, -v OFS=' ' "
                      "'NR == 2 { print $3, $4, $5, $(NF-2), $(NF-1), $NF }' k.csv",
                      CASES[i].code);
        g_auto(GStrv) found = g_strsplit(g_strstrip(run.out), " ", 0),
                      expected = g_strsplit(CASES[i].row, " ", 0);
        g_assert_cmpuint(g_strv_length(found), ==, 6);
        for (int k = 0; k < 3; k++)
            g_assert_cmpstr(found[k], ==, expected[k]);
        for (int k = 3; k < 6; k++)
            assert_near(number(found[k]), number(expected[k]),
                        strlen(strchr(found[k], '.')) > 5 ? 1e-10 : 1e-4);
    }
    expect("oblate-cli exercises --task ecef-to-lla --method iteration --key k.csv; head -1 k.csv; "
           "awk -F, '{ print NF }' k.csv | uniq -c | xargs",
           0, "number,code,X,Y,Z,a,e2,p,phi_s,phi1,phi2,phi3,phi4,phi5,N,phi,lambda,h\n31 18\n",
           "");
}

static void test_sheets(void) {
    expect(
        "oblate-cli exercises --task ecef-to-lla --count 2 --formulas --output s.pdf --key k.pdf;"
        "text() { pdftotext \"$@\" - | sed 's/\u202f//g; s/ //g'; }; pdfinfo s.pdf | grep -c "
        "'Pages: *2$';"
        "text -l 1 s.pdf | grep -c 4801946.852; text -f 2 s.pdf | grep -c ecef-to-lla/bowring/1/2;"
        "text s.pdf | grep -cE '38[.]283|1325[.]36'; text k.pdf | grep -oE '38[.]283|1325[.]36'",
        0, "1\n1\n2\n0\n38.283\n1325.36\n", "");
    expect("oblate-cli exercises --task to-enu --near '33.9 S 18.4 E' --ellipsoid GRS80 --count 3 "
           "--json | tail -1 | cmp - <(oblate-cli exercises --task to-enu/1/3/33.90S18.40E/GRS80 "
           "--json)",
           0, "", "");
}

static void test_wrong_calls(void) {
    static const char *const CALLS[][2] = {
        {"", "ecef-to-lla"},
        {"--task utm", "ecef-to-lla"},
        {"--task to-enu --count 1001", "1 … 1000"},
        {"--task to-enu --seed -1", "--seed"},
        {"--task to-enu --method bowring", "does not fit"},
        {"--task to-enu --ellipsoid 6378000,300", "named"},
        {"--task to-enu/1/1 --seed 2", "fixes the seed"},
        {"--task to-enu --output w.pdf --key w.xls", ".csv"},
        {"--task to-enu --output w.pdf --key ./w.pdf", "a file each"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CALLS); i++) {
        g_autofree char *command =
            g_strdup_printf("oblate-cli exercises %s; echo $?; test -e w.pdf", CALLS[i][0]);
        expect(command, 1, "2\n", CALLS[i][1]);
    }
}

static void test_the_example_fits_a_page(void) {
    expect("localedef -i en_US -f ISO-8859-1 ./en_US; export LOCPATH=$PWD;"
           "for language in en de zh_CN; do LANGUAGE=$language LC_ALL=en_US oblate-cli "
           "explain " EXAMPLE " --output h.pdf; pdfinfo h.pdf | grep -cE 'Pages: *1$|letter'; done",
           0, "2\n2\n2\n", "");
    expect(
        "for extras in '' --extras; do oblate-cli explain " EXAMPLE " $extras --output h.pdf;"
        "pdftotext h.pdf - | grep -c 'Distance from the centre'; done; pdfinfo h.pdf | grep -c A4",
        0, "0\n1\n1\n", "");
}

static void test_latex(void) {
    g_auto(Run) run = run_shell("oblate-cli explain " EXAMPLE " --output s.tex; cat s.tex");
    assert_contains(run.out, "N &= \\frac{a}{\\sqrt{1 - e^{2}\\,\\sin ^{2} \\varphi }}");
    assert_contains(run.out, "&= 182.8985\\,\\text{m}");
    g_assert_true(g_str_is_ascii(run.out));
    expect("oblate-cli explain " EXAMPLE
           " --no-answers --output s.tex; grep -cE '49[.]011|182[.]89' s.tex",
           1, "0\n", "");
}

/* The lessons with the widest fractions and roots. Only pdfLaTeX itself can tell that they fit. */
static void test_latex_fits_the_page(void) {
    g_autofree char *latex = g_find_program_in_path("pdflatex");
    static const char *const LESSONS[] = {
        "--from enu --origin '-33.912345678 -170.612345678 512.345' --method tangent-plane "
        "'12345.678 -23456.789 -123.456'",
        "'X -2765120.7 Y -4449250.1 Z -3626405.6' --sigma '0.01 0.02 0.03 0.3 -0.2 0.5'",
        "4146524.660 613137.825 4791516.962 --datum ITRF2020 --epoch 2024.5 --to-epoch 2010 "
        "--plate Eurasia"};
    for (size_t i = 0; i < G_N_ELEMENTS(LESSONS); i++) {
        g_auto(Run) run =
            run_shell("oblate-cli explain %s --output s%zu.tex && cat s%zu.tex", LESSONS[i], i, i);
        assert_contains(run.out, i == 1 ? "\\Bigr)^{1/2}" : " \\big/ ");
    }
    if (!latex) {
        g_test_skip("pdflatex is not installed");
        return;
    }
    expect("pdflatex -halt-on-error '\\documentclass{article}\\usepackage{amsmath}\\begin{document}"
           "\\input{s0}\\input{s1}\\input{s2}\\end{document}' >log && grep -c 'Overfull .hbox' "
           "log; grep -c 'Output written' log",
           0, "0\n1\n", "");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exercises/key", test_key);
    g_test_add_func("/exercises/sheets", test_sheets);
    g_test_add_func("/exercises/wrong-calls", test_wrong_calls);
    g_test_add_func("/exercises/one-page", test_the_example_fits_a_page);
    g_test_add_func("/exercises/latex", test_latex);
    g_test_add_func("/exercises/latex-fits-the-page", test_latex_fits_the_page);
    return g_test_run();
}
