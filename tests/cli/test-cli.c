#include "support.h"

#include <json-glib/json-glib.h>

#define EXAMPLE "4146524.660 613137.825 4791516.962"
#define CLEAN "$SOURCE/tests/cases/files/clean.csv"

/* `err` is a part of standard error, or NULL where that must be empty. */
static void expect(const char *command, int status, const char *out, const char *err) {
    g_auto(Run) run = run_shell("set -o pipefail; %s", command);
    if (err)
        assert_contains(run.err, err);
    else
        g_assert_cmpstr(run.err, ==, "");
    g_assert_cmpstr(run.out, ==, out);
    g_assert_cmpint(run.status, ==, status);
}

static void test_convert(void) {
    static const char *const CASES[][2] = {
        {EXAMPLE " --to lla", "49.011242404 8.411255267 182.8985\n"},
        {"'" EXAMPLE "' --to enu --origin '49 8.4 100' --precision 2", "823.41 1250.36 82.72\n"},
        {"--from ned --origin=49,8.4,100 1250.36295 823.40622 -82.72277 --to ecef --precision 3",
         EXAMPLE "\n"},
        {"-33.857 151.215 -4.125 --to ecef", "-4646941.4352 2553093.6509 -3533283.2516\n"},
        {"--origin '-90 0 0' -90 0 5 --to aer", "0.000000000 90.000000000 5.0000\n"},
        {EXAMPLE " --to utm", "32N 456947.5215 5428872.5153\n"},
        {EXAMPLE " --to lla --geoid --precision 1", "49.011242 8.411255 182.9 48.2 134.7\n"},
        {"-0.21 -78.49 2850.5 --to lla --angles dms --unit ft --precision 1",
         "-0°12'36.00\" -78°29'24.00\" 9352.0\n"},
        {"48.08132 11.34318 0.5 --input-angles dd.mmss --input-unit km --to lla --precision 0",
         "48.13700 11.57550 500\n"},
        {"0 90 0 --ellipsoid 1000,0 --to ecef", "0.0000 1000.0000 0.0000\n"},
        {"--from enu 1000 2000 50 --origin '45 10 0' --ellipsoid 'grs 80' --method tangent-plane "
         "--to lla",
         "45.018057093 10.012682817 50.4152\n"},
        {EXAMPLE, "ECEF        4146524.6600 613137.8250 4791516.9620\nLLA         49.011242404 "
                  "8.411255267 182.8985\nGeocentric  48.820618476 6366179.3523\n"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *command = g_strconcat("oblate-cli convert ", CASES[i][0], NULL);
        expect(command, 0, CASES[i][1], NULL);
    }
}

static void test_exit_status_names_whose_fault(void) {
    static const struct {
        const char *call;
        int status;
        const char *cause;
    } CASES[] = {
        {"convert 91 0 0", 1, "beyond 90"},
        {"convert nan 0 0", 1, "not a number"},
        {"convert inf 0 0", 1, "inf"},
        {"convert -inf 0 0", 1, "number"},
        {"convert 1e13 0 0 --from ecef", 1, "1e12"},
        {"convert 85 0 0 --to utm", 1, "UPS"},
        {"convert 1 2 3 --geoid --ellipsoid mars", 1, "EGM96"},
        {"convert 90 0 0 --method bowring", 1, "pol"},
        {"convert --input missing.csv", 1, "missing.csv: No such file"},
        {"convert --input .", 1, "directory"},
        {"convert 1 2 3 --to ecef > /dev/full", 1, "No space"},
        {"", 2, "Usage"},
        {"transmute", 2, "transmute"},
        {"convert --frobnicate", 2, "--frobnicate"},
        {"convert 1 2 3 --to", 2, "--to"},
        {"convert 1 2 3 --to geohash", 2, "geohash"},
        {"convert 1 2 3 --to enu", 2, "--origin"},
        {"convert E=1 N=2 U=3", 2, "--origin"},
        {"convert 1 2 3 --precision 99", 2, "--precision"},
        {"convert 1 2 3 --ellipsoid 6378137,1", 2, "flattening"},
        {"convert 1 2 3 --unit gon", 2, "--unit"},
        {"convert 1 2 3 --output a.xlsx", 2, ".csv"},
        {"convert --input a --encoding klingon", 2, "klingon"},
        {"convert --input a --columns a,b", 2, "name no position"},
        {"check 1 2 3", 2, "two positions"},
        {"check a b --tolerance -1", 2, "--tolerance"},
        {"explain", 2, "position"},
        {"figure 1 2 3", 2, "--output"},
        {"figure 1 2 3 --output a.gif", 2, ".svg"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *command = g_strconcat("oblate-cli ", CASES[i].call, NULL);
        expect(command, CASES[i].status, "", CASES[i].cause);
    }
}

static void test_standard_input(void) {
    expect("printf '0 0 0\\n\\n0 90 1\\n' | oblate-cli convert --precision 0", 0,
           "6378137 0 0\n0 6378138 0\n", NULL);
    expect("printf '0 0 0\\n91 0 0\\n0 90 1' | oblate-cli convert --precision 0", 1,
           "6378137 0 0\n0 6378138 0\n", "<stdin>:2: Latitude 91");
    expect("printf 'junk\\n0 0 0\\n' | oblate-cli convert --precision 0", 1, "6378137 0 0\n",
           "<stdin>:1: ");
    expect("echo " EXAMPLE " | oblate-cli convert --precision 9 | oblate-cli convert --precision 3",
           0, EXAMPLE "\n", NULL);
    expect("oblate-cli convert < /dev/null", 0, "", NULL);
    /* Past many groups of rows and several flushes. At 0° 0°, X is a plus the height. */
    expect("seq -f '0 0 %.0f' 20001 | oblate-cli convert --precision 0 | cmp - <(seq -f '%.0f 0 0' "
           "6378138 6398138)",
           0, "", NULL);
    /* The answer comes while the input is still open. */
    expect("coproc oblate-cli convert --precision 0; echo 0 0 0 >&${COPROC[1]}; read -t 60 line "
           "<&${COPROC[0]}; echo $line",
           0, "6378137 0 0\n", NULL);
}

static JsonNode *run_json(const char *call) {
    g_auto(Run) run = run_shell("oblate-cli %s --json", call);
    g_assert_cmpstr(strchr(run.out, '\n'), ==, "\n");
    JsonNode *root = json_from_string(run.out, NULL);
    g_assert_nonnull(root);
    return root;
}

static void assert_json(JsonNode *root, const char *path, double expected, double tolerance) {
    g_autoptr(JsonNode) found = json_path_query(path, root, NULL);
    g_assert_cmpuint(json_array_get_length(json_node_get_array(found)), ==, 1);
    check_near(path, G_STRLOC, json_array_get_double_element(json_node_get_array(found), 0),
               expected, tolerance);
}

/* Scripts rely on these keys. */
static void test_json(void) {
    static const struct {
        const char *path;
        double value, tolerance;
    } KEYS[] = {
        {"$.ecef.x", 4146524.660, 0},
        {"$.ecef.y", 613137.825, 0},
        {"$.ecef.z", 4791516.962, 0},
        {"$.lla.lat", 49.011242404086, 1e-12},
        {"$.lla.lon", 8.4112552665595, 1e-13},
        {"$.lla.h", 182.89849046, 1e-8},
        {"$.geocentric.lat", 48.820618476, 1e-9},
        {"$.geocentric.radius", 6366179.3523, 1e-4},
        {"$.enu.e", 823.40622, 1e-5},
        {"$.enu.n", 1250.36295, 1e-5},
        {"$.enu.u", 82.72277, 1e-5},
        {"$.aer.azimuth", 33.36625, 1e-5},
        {"$.aer.elevation", 3.16261, 1e-5},
        {"$.aer.range", 1499.4160, 1e-4},
        {"$.geoid.undulation", 48.19, 0.01},
        {"$.geoid.height", 134.71, 0.005},
        {"$.utm.zone", 32, 0},
        {"$.utm.easting", 456947.5215, 1e-4},
        {"$.utm.northing", 5428872.5153, 1e-4},
        {"$.utm.convergence", -0.44441, 1e-5},
        {"$.utm.scale", 0.9996228, 1e-7},
    };
    g_autoptr(JsonNode) converted = run_json(
        "convert " EXAMPLE " --origin '49 8.4 100' --geoid --to utm --angles gon --unit ft");
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++)
        assert_json(converted, KEYS[i].path, KEYS[i].value, KEYS[i].tolerance);

    g_autoptr(JsonNode) explained = run_json("explain " EXAMPLE " --method bowring");
    assert_json(explained, "$.miss", 0, 1e-8);
    assert_json(explained, "$.steps[6].value", 48.9159549858, 1e-10);
    expect("oblate-cli explain " EXAMPLE " --method bowring --json | grep -c "
           "'^{\"method\":\"bowring\".*{\"symbol\":\"p\",\"formula\":"
           "\"[^\"]*\",\"value\":4191611.235[0-9]*,\"unit\":\"m\"}'",
           0, "1\n", NULL);

    g_autoptr(JsonNode) checked =
        run_json("check '" EXAMPLE "' '49.01124240 8.411255267 192.8985'");
    assert_json(checked, "$.distance", 10, 1e-3);
    assert_json(checked, "$.enu.u", 10, 1e-3);
    assert_json(checked, "$.causes[0].residual", 0, 1e-3);
    expect("oblate-cli convert --input " CLEAN " --json | cut -d, -f1", 0,
           "{\"name\":\"Süd 1\"\n{\"name\":\"Brücke\"\n{\"name\":\"007\"\n", "Read as");
}

static void test_check(void) {
    expect("for limit in 2cm '9 mm' 0.011; do oblate-cli check '0 0 0' '0 0 0.01' --tolerance "
           "\"$limit\" > /dev/null; echo $?; done",
           0, "0\n1\n0\n", NULL);
    expect("oblate-cli check '" EXAMPLE "' '49.01124240 8.411255267 182.8984' --json | cut -d, -f1",
           0, "{\"agree\":true\n", NULL);
    expect("oblate-cli check '-4646941.4352 2553093.6509 -3533283.2516' '151.215 -33.857 -4.125' | "
           "tail -1 | grep -o '\\[.*'",
           1, "[lat-lon-swapped]\n", NULL);
    expect("oblate-cli check --input " CLEAN, 1, "", "two frames");
    expect("printf 'name,x,y,z,lat,lon,h\\n=A,"
           "4146524.660,613137.825,4791516.962,49.011242,8.411255,182.9\\nB,4146524.660,613137.825,"
           "4791516.962,49.011242,-8.411255,182.9\\n' > two.csv;"
           "oblate-cli check --input two.csv --output report.csv; cut -d, -f1,2,7 report.csv",
           0, "name,agree,cause\n'=A,true,\nB,false,longitude-sign\n", "disagree: 1");
}

static void test_check_published_files(void) {
    g_autofree char *sinex = reference_path("igs20P2131_trimmed.snx"),
                    *gda = reference_path("gda2020_natadjust.dat");
    if (!sinex || !gda)
        return;
    g_auto(Run) stations = run_shell("oblate-cli check --input '%s' --tolerance 100", sinex);
    assert_contains(stations.out, "QUI3");
    assert_contains(stations.out, "549; agree: 548; disagree: 1.");
    assert_contains(stations.out, "latitude-sign (1)");
    g_auto(Run) packed = run_shell(
        "call=\"check --input %s --ellipsoid GRS80 --columns name,-,-,-,-,lat,lon,-,h,x,y,z\"; "
        "oblate-cli $call; oblate-cli $call --input-angles dd.mmss --tolerance 0.0004",
        gda);
    assert_contains(packed.out, "packed-dms (109)");
    assert_contains(packed.out, "agree: 109; disagree: 0");
}

static void test_files_are_never_harmed(void) {
    expect("oblate-cli convert --input " CLEAN " --output bare --precision 0; head -1 bare", 0,
           "4178022 855763 4727477\n", "Read as");
    expect("cp " CLEAN
           " same.csv; oblate-cli convert --input same.csv --output same.csv; head -2 same.csv",
           0, "name,x,y,z\nSüd 1,4178021.9379,855763.0765,4727476.7902\n", "Read as");
    expect("(cat " CLEAN
           "; echo bad,91,0,0) > bad.csv; cp bad.csv copy; ln -s bad.csv link.csv; oblate-cli "
           "convert --input bad.csv --output link.csv; echo $?; cmp bad.csv copy",
           0, "1\n", "nothing was written");
    expect("printf 'x,y,z,lat,lon,h\\n6378137,0,0,0,0,1\\n' | tee copy > two.csv; oblate-cli "
           "convert --input two.csv --output two.csv; echo $?; cmp two.csv copy",
           0, "1\n", "lose some of its columns");
    expect("cp " CLEAN " named.txt; oblate-cli convert --input named.txt --output named.txt; echo "
           "$?; cmp named.txt " CLEAN,
           0, "1\n", "lose some of its columns");
    expect("echo old > kept.pdf; (ulimit -f 1; oblate-cli explain " EXAMPLE
           " --output kept.pdf); echo $?; cat kept.pdf; ls -A | grep -c oblate-; true",
           0, "1\nold\n0\n", "kept.pdf");
    expect("oblate-cli figure 1 2 3 --output nowhere/a.svg", 1, "", "nowhere/a.svg");
}

static void test_figures_and_handouts(void) {
    expect("for view in section globe; do for type in svg pdf png; do oblate-cli figure " EXAMPLE
           " --origin '49 8.4 100' --view $view --output f.$type; done;"
           "xmllint --noout f.svg && pdftotext f.pdf - | grep -q 49.01124 && head -c4 f.png | tail "
           "-c3; done",
           0, "PNGPNG", NULL);
    expect("oblate-cli explain " EXAMPLE
           " --method bowring --output h.pdf; pdftotext h.pdf - | grep -q 48.9159549858; echo $?; "
           "pdftotext -l 1 h.pdf - | grep -c 'Ellipsoidal height'",
           0, "0\n1\n", NULL);
    expect("oblate-cli explain " EXAMPLE
           " --method bowring --no-answers --output h.pdf; pdftotext h.pdf - | grep -cE "
           "'49[.]011|182[.]89|48[.]82|8[.]411'; pdftotext h.pdf - | grep -c 'Ellipsoidal height'",
           0, "0\n1\n", NULL);
}

static void test_a_missing_grid_is_noticed(void) {
    expect("mkdir -p empty; PROJ_DATA=$PWD/empty PROJ_LIB=$PWD/empty oblate-cli convert " EXAMPLE
           " --geoid --to lla",
           1, "", "proj-data");
}

static void test_values_are_the_same_in_every_locale(void) {
    expect("mkdir -p locales; localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8; export "
           "LOCPATH=$PWD/locales;"
           "calls() { oblate-cli convert '49,5° 8.25 1e2' --to lla --angles dm; oblate-cli "
           "convert " EXAMPLE " --json; oblate-cli ellipsoids; oblate-cli explain 1 2 3 --json; };"
           "cmp <(LC_ALL=C calls) <(LC_ALL=de_DE.UTF-8 calls); LC_ALL=de_DE.UTF-8 oblate-cli "
           "convert 91 0 0",
           1, "", "Breite");
}

static void test_ellipsoids_and_version(void) {
    expect("oblate-cli ellipsoids --json | wc -l; oblate-cli ellipsoids | grep -c '^WGS 84 "
           "*6378137 *298.257223563 *6356752.3142$'",
           0, "16\n1\n", NULL);
    expect("oblate-cli --version", 0, "oblate-cli " OBL_VERSION "\n", NULL);
}

/* Every option that --help lists is in the manual and the man page. */
static void test_options_are_documented(void) {
    expect("for option in $(for command in convert explain check figure systems identify; do "
           "oblate-cli $command "
           "--help; done | grep -oE '^ +--[a-z-]+' | sort -u); do"
           " for file in docs/command-line.md data/man/oblate-cli.1; do sed 's/\\\\-/-/g' "
           "$SOURCE/$file | grep -c -e $option >/dev/null || echo $option $file; done; done",
           0, "", NULL);
}

/* The completion takes the options from --help, but has its own lists of commands and values. */
static void test_commands_are_documented_and_completed(void) {
    expect("source $SOURCE/data/oblate-cli.bash;"
           " offer() { COMP_WORDS=(oblate-cli \"$@\"); COMP_CWORD=$#; _oblate_cli oblate-cli; echo "
           "\"${COMPREPLY[@]}\"; };"
           " for command in $(oblate-cli --help | grep -oP '^  \\K[a-z]+(?=  )'); do"
           " grep -q \"cli $command\" $SOURCE/data/man/oblate-cli.1 &&"
           " grep -q \"cli $command\" $SOURCE/docs/command-line.md && offer $command; done;"
           " offer convert --grid-; offer convert --to m; offer identify --n",
           0,
           "convert\nexplain\ncheck\nfigure\nexercises\nellipsoids\nsystems\nidentify\n--grid-"
           "order\nmgrs\n--"
           "near\n",
           NULL);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/convert", test_convert);
    g_test_add_func("/cli/exit-status-names-whose-fault", test_exit_status_names_whose_fault);
    g_test_add_func("/cli/standard-input", test_standard_input);
    g_test_add_func("/cli/json", test_json);
    g_test_add_func("/cli/check", test_check);
    g_test_add_func("/cli/check-published-files", test_check_published_files);
    g_test_add_func("/cli/files-are-never-harmed", test_files_are_never_harmed);
    g_test_add_func("/cli/figures-and-handouts", test_figures_and_handouts);
    g_test_add_func("/cli/a-missing-grid-is-noticed", test_a_missing_grid_is_noticed);
    g_test_add_func("/cli/values-are-the-same-in-every-locale",
                    test_values_are_the_same_in_every_locale);
    g_test_add_func("/cli/ellipsoids-and-version", test_ellipsoids_and_version);
    g_test_add_func("/cli/options-are-documented", test_options_are_documented);
    g_test_add_func("/cli/commands-are-documented-and-completed",
                    test_commands_are_documented_and_completed);
    return g_test_run();
}
