/* The slips are planted with formulas written out here, not with the marker's alterations. */
#include "conversion-worksheet.h"
#include "lessons-uncertainty.h"
#include "marking.h"
#include "shift-worksheet.h"
#include "shifts.h"
#include "task.h"

#include <math.h>

#define DEGREE (G_PI / 180)
#define SEED 2025
#define V(symbol) obl_worksheet_variable(quiz->sheet, #symbol)->value

static int n_planted, n_named;

/* As the tasks ask: millimetres, and eight decimals of a degree. */
static OblAnswer written(const OblQuestion *question, double value) {
    OblMeasure measure = question->variable->measure;
    double unit = measure == OBL_MEASURE_METRES    ? 1e-3
                  : measure == OBL_MEASURE_DEGREES ? 1e-8
                                                   : 1e-12;
    return (OblAnswer){true, round(value / unit) * unit, unit};
}

/* After the steps before it have been answered rightly, or as the only answer. */
static GArray *mark_one(const OblQuiz *quiz, guint index, double value, bool alone) {
    g_autofree OblAnswer *answers = g_new0(OblAnswer, quiz->n_questions);
    for (guint i = alone ? index : 0; i <= index; i++)
        answers[i] =
            written(&quiz->questions[i], i == index ? value : quiz->questions[i].variable->value);
    return obl_mark_answers(quiz, answers);
}

static void plant(const OblQuiz *quiz, const char *symbol, const char *slip, double value) {
    guint index = (guint)(obl_quiz_find(quiz, symbol) - quiz->questions);
    OblAnswer answer = written(&quiz->questions[index], value);
    if (!(fabs(answer.value - quiz->questions[index].variable->value) > 1.5 * answer.resolution))
        return; /* here the slip does no harm */
    g_autoptr(GArray) marks = mark_one(quiz, index, value, n_planted++ % 2);
    const OblMark *mark = &g_array_index(marks, OblMark, index);
    if (g_strcmp0(mark->slip, slip) == 0)
        n_named++;
    else
        g_test_message("%s in %s: %s", slip, symbol, mark->text);
}

static double to_decimals(double value, int decimals) {
    return round(value * pow(10, decimals)) / pow(10, decimals);
}

static void plant_in_radius(const OblQuiz *quiz) {
    double a = V(a), e2 = V(e2), s = sin(V(phi) * DEGREE), c = cos(V(phi) * DEGREE);
    plant(quiz, "e2", "e-for-e2", sqrt(e2));
    plant(quiz, "N", "radians", a / sqrt(1 - e2 * pow(sin(V(phi)), 2)));
    plant(quiz, "N", "e-for-e2", a / sqrt(1 - sqrt(e2) * s * s));
    plant(quiz, "N", "e-for-e2", a / sqrt(1 - e2 * e2 * s * s));
    plant(quiz, "N", "sin-cos", a / sqrt(1 - e2 * c * c));
    plant(quiz, "N", "a-b", a * sqrt(1 - e2) / sqrt(1 - e2 * s * s));
    plant(quiz, "N", "sign", a / sqrt(1 + e2 * s * s));
    plant(quiz, "N", "missing-power", a / sqrt(1 - e2 * s));
    plant(quiz, "N", "missing-root", a / (1 - e2 * s * s));
    plant(quiz, "N", "rounded-early", a / sqrt(1 - 0.0067 * s * s));
}

static void plant_in_bowring(const OblQuiz *quiz) {
    double x = V(X), y = V(Y), z = V(Z), a = V(a), b = V(b), p = V(p), phi = V(phi);
    double s = sin(V(theta) * DEGREE), c = cos(V(theta) * DEGREE);
    double north = V(ep2) * b, out = V(e2) * a;
    plant_in_radius(quiz);
    plant(quiz, "b", "missing-root", a * (1 - V(e2)));
    plant(quiz, "lambda", "quadrant", atan(y / x) / DEGREE);
    plant(quiz, "lambda", "radians", atan2(y, x));
    plant(quiz, "lambda", "atan2-order", atan2(x, y) / DEGREE);
    plant(quiz, "p", "missing-root", x * x + y * y);
    plant(quiz, "p", "missing-power", sqrt(x * x + y));
    plant(quiz, "theta", "a-b", atan2(z * b, p * a) / DEGREE);
    plant(quiz, "theta", "sign", -V(theta));
    plant(quiz, "phi", "missing-power", atan2(z + north * s, p - out * c) / DEGREE);
    plant(quiz, "phi", "sign", atan2(z + north * pow(s, 3), p + out * pow(c, 3)) / DEGREE);
    plant(quiz, "phi", "sin-cos", atan2(z + north * pow(c, 3), p - out * pow(s, 3)) / DEGREE);
    plant(quiz, "phi", "radians",
          atan2(z + north * pow(sin(V(theta)), 3), p - out * pow(cos(V(theta)), 3)));
    plant(quiz, "h", "radians", p / cos(phi) - V(N));
    plant(quiz, "h", "sin-cos", p / sin(phi * DEGREE) - V(N));
    plant(quiz, "h", "rounded-early", p / cos(to_decimals(phi, 4) * DEGREE) - V(N));
    plant(quiz, "h", "rounded-early", p / cos(to_decimals(phi, 6) * DEGREE) - V(N));
}

static void plant_in_ecef(const OblQuiz *quiz) {
    double phi = V(phi) * DEGREE, lambda = V(lambda) * DEGREE, n = V(N), h = V(h);
    plant_in_radius(quiz);
    plant(quiz, "X", "radians", (n + h) * cos(V(phi)) * cos(V(lambda)));
    plant(quiz, "X", "sin-cos", (n + h) * sin(phi) * cos(lambda));
    plant(quiz, "X", "missing-term", n * cos(phi) * cos(lambda));
    plant(quiz, "X", "rounded-early",
          (n + h) * to_decimals(cos(phi), 4) * to_decimals(cos(lambda), 4));
    plant(quiz, "Y", "sign", (n + h) * cos(phi) * sin(fabs(lambda)));
    plant(quiz, "Y", "rounded-early", (round(n) + h) * cos(phi) * sin(lambda));
    plant(quiz, "Z", "e-for-e2", (n * (1 - sqrt(V(e2))) + h) * sin(phi));
    plant(quiz, "Z", "sign", (n * (1 - V(e2)) - h) * sin(phi));
}

static void plant_in_geocentric(const OblQuiz *quiz) {
    double p2 = V(X) * V(X) + V(Y) * V(Y), z = V(Z);
    plant(quiz, "psi", "radians", atan2(z, sqrt(p2)));
    plant(quiz, "psi", "missing-root", atan2(z, p2) / DEGREE);
    plant(quiz, "r", "missing-power", sqrt(p2 + z));
    plant(quiz, "r", "missing-root", p2 + z * z);
}

static void plant_in_frame(const OblQuiz *quiz) {
    double phi = V(phi0) * DEGREE, lambda = V(lambda0) * DEGREE;
    plant(quiz, "N0", "a-b", V(N0) * sqrt(1 - V(e2)));
    plant(quiz, "e_x", "sign", sin(lambda));
    plant(quiz, "n_y", "sin-cos", -sin(phi) * cos(lambda));
    plant(quiz, "u_x", "radians", cos(V(phi0)) * cos(V(lambda0)));
}

static void plant_in_to_enu(const OblQuiz *quiz) {
    plant_in_frame(quiz);
    plant(quiz, "dX", "sign", V(X0) - V(X));
    plant(quiz, "north", "sign", V(n_x) * V(dX) - V(n_y) * V(dY) + V(n_z) * V(dZ));
    plant(quiz, "up", "rounded-early",
          to_decimals(V(u_x), 3) * V(dX) + to_decimals(V(u_y), 3) * V(dY) +
              to_decimals(V(u_z), 3) * V(dZ));
}

static void plant_in_from_enu(const OblQuiz *quiz) {
    plant_in_frame(quiz);
    plant(quiz, "Y", "sign", V(Y0) - V(dY));
}

static void plant_in_helmert(const OblQuiz *quiz) {
    double turn = -V(rho_z) * V(Y) + V(rho_y) * V(Z);
    plant(quiz, "rho_x", "sign", -V(rho_x));
    plant(quiz, "rho_y", "arcseconds", V(rho_y) / DEGREE * 3600);
    plant(quiz, "X1", "sign", V(X) - turn);
    plant(quiz, "X1", "arcseconds", V(X) + turn / DEGREE * 3600);
    plant(quiz, "Y2", "ppm", V(Y1) * (1 + V(s)));
    plant(quiz, "Z3", "sign", V(Z2) - V(T_z));
}

static OblWorksheet *task_sheet(OblTaskKind kind, int number) {
    OblTask task = obl_task(kind, SEED, number);
    return obl_task_worksheet(&task);
}

static OblWorksheet *helmert_sheet(int number) {
    OblTask task = obl_task(OBL_TASK_ECEF_TO_LLA, SEED, number);
    OblChange change = shift_case(SHIFT_COORDINATE_FRAME).change;
    OblShift shift;
    g_assert_true(obl_shift_point(&change, obl_task_solve(&task).ecef, &shift, NULL));
    return obl_shift_worksheet_new(&shift, OBL_FRAME_ECEF, 4);
}

/* Each kind of task, and then Helmert's transformation. */
#define N_LESSONS (OBL_TASK_KIND_COUNT + 1)

static OblWorksheet *lesson_sheet(int lesson, int number) {
    return lesson < OBL_TASK_KIND_COUNT ? task_sheet(lesson, number) : helmert_sheet(number);
}

static void test_planted_slips_are_named(void) {
    void (*const planters[N_LESSONS])(const OblQuiz *) = {plant_in_bowring,    plant_in_ecef,
                                                          plant_in_geocentric, plant_in_to_enu,
                                                          plant_in_from_enu,   plant_in_helmert};
    for (int i = 0; i < 24 * N_LESSONS; i++) {
        g_autoptr(OblWorksheet) sheet = lesson_sheet(i % N_LESSONS, 1 + i / N_LESSONS);
        g_autoptr(OblQuiz) quiz = obl_quiz_new(sheet);
        planters[i % N_LESSONS](quiz);
    }
    g_test_message("%d of %d planted slips are named", n_named, n_planted);
    g_assert_cmpint(n_planted, >, 1000);
    g_assert_cmpfloat(n_named, >=, 0.95 * n_planted);
}

/* Off by anything from two units in the last place to the whole value, evenly in the logarithm. */
static void test_random_values_get_no_slip(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(SEED);
    int n_wrong = 0, n_blamed = 0;
    for (int i = 0; i < 12 * N_LESSONS; i++) {
        g_autoptr(OblWorksheet) sheet = lesson_sheet(i % N_LESSONS, 1 + i / N_LESSONS);
        g_autoptr(OblQuiz) quiz = obl_quiz_new(sheet);
        for (guint k = 0; k < quiz->n_questions; k++, n_wrong++) {
            OblAnswer right = written(&quiz->questions[k], quiz->questions[k].variable->value);
            double off = exp(g_rand_double_range(rand, log(2 * right.resolution),
                                                 log(fabs(right.value) + 9 * right.resolution)));
            g_autoptr(GArray) marks = mark_one(
                quiz, k, right.value + (g_rand_boolean(rand) ? off : -off), g_rand_boolean(rand));
            n_blamed += g_array_index(marks, OblMark, k).slip != NULL;
            g_assert_cmpint(g_array_index(marks, OblMark, k).verdict, ==, OBL_MARK_WRONG);
        }
    }
    g_test_message("%d of %d random values get a slip", n_blamed, n_wrong);
    g_assert_cmpfloat(n_blamed, <=, 0.02 * n_wrong);
}

static void assert_own_values_are_right(const OblWorksheet *sheet) {
    g_autoptr(OblQuiz) quiz = obl_quiz_new(sheet);
    g_autofree OblAnswer *answers = g_new0(OblAnswer, quiz->n_questions);
    for (guint i = 0; i < quiz->n_questions; i++)
        g_assert_cmpint(obl_read_answer(quiz->questions[i].variable->result.text,
                                        &quiz->questions[i], &answers[i], NULL),
                        ==, !!isfinite(quiz->questions[i].variable->value));
    g_autoptr(GArray) marks = obl_mark_answers(quiz, answers);
    for (guint i = 0; i < marks->len; i++)
        if (answers[i].is_given && g_array_index(marks, OblMark, i).verdict != OBL_MARK_RIGHT)
            g_error("%s: %s: %s", sheet->title, quiz->questions[i].variable->symbol,
                    g_array_index(marks, OblMark, i).text);
}

static void test_every_lesson_takes_its_own_results(void) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblSolution place = obl_solve(&wgs84, &EXAMPLE_ORIGIN, obl_position_from_ecef(EXAMPLE_ECEF));
    for (int i = 0; i < 5 * 5 * OBL_METHOD_COUNT; i++) {
        OblSolution solution = obl_solve(&wgs84, &EXAMPLE_ORIGIN, obl_solution_in(&place, i % 5));
        g_autoptr(OblWorksheet) sheet = obl_worksheet_new(&solution, i / 5 % 5, i / 25, 4);
        OblUncertainty sigmas = {.along = OBL_ALONG_ECEF, .sigmas = {{0.01, 0.02, 0.03}, {0.2}}};
        if (i % 7 == 0)
            obl_worksheet_add_uncertainty(sheet, &sigmas, solution.geodetic, 4);
        assert_own_values_are_right(sheet);
    }
    for (ShiftCase i = 0; i < N_SHIFTS; i++) {
        OblShift shift = shift_case(i);
        g_autoptr(OblWorksheet) sheet = obl_shift_worksheet_new(&shift, OBL_FRAME_LLA, 4);
        assert_own_values_are_right(sheet);
    }
}

/* The values were worked out separately, for the worked example. */
static void test_answers(void) {
    static const struct {
        const char *method, *answers, *expected;
    } CASES[] = {
        {"bowring", "p=4191611.235; theta=48.915955",
         "\"theta\",\"verdict\":\"right\",\"slip\":null"},
        {"bowring", "p=4191611.237", "\"p\",\"verdict\":\"wrong\",\"slip\":null"},
        {"bowring", "φ = 49°00′40.47″ N", "\"phi\",\"verdict\":\"right\",\"slip\":null"},
        {"bowring", "p=4 191 611,24 m", "\"p\",\"verdict\":\"right\",\"slip\":null"},
        {"bowring", "p=4191.611 km", "\"p\",\"verdict\":\"right\",\"slip\":null"},
        {"bowring", "e2=6.694e-3", "\"e2\",\"verdict\":\"right\",\"slip\":null"},
        {"bowring", "e2=0", "\"e2\",\"verdict\":\"wrong\",\"slip\":null"},
        {"bowring", "theta=48.915954", "cut off"},
        {"bowring", "theta=48.92009381; p=4191000",
         "\"theta\",\"verdict\":\"follows\",\"slip\":null"},
        {"bowring", "p=4191000; h=-218.001", "\"h\",\"verdict\":\"follows\",\"slip\":null"},
        {"bowring", "p=4191000; h=182.898", "\"h\",\"verdict\":\"right\",\"slip\":null"},
        {"bowring", "p=4191000; theta=48.92010381",
         "\"theta\",\"verdict\":\"wrong\",\"slip\":null"},
        {"bowring", "p=4191000; theta=0.85381671",
         "\"theta\",\"verdict\":\"wrong\",\"slip\":\"radians\""},
        {"bowring", "N=6368910; h=21608.485", "\"h\",\"verdict\":\"follows\",\"slip\":null"},
        {"bowring", "h=21608.485", "step 9, which finds N"},
        {"bowring", "phi=49.011; h=151.784",
         "\"h\",\"verdict\":\"wrong\",\"slip\":\"rounded-early\""},
        {"bowring", "h=182.8980", "\"h\",\"verdict\":\"wrong\",\"slip\":\"rounded-early\""},
        {"iteration", "p=4191000; phi=49.015391309",
         "\"phi\",\"verdict\":\"follows\",\"slip\":null"},
        {"iteration", "phi=49.011242420",
         "\"phi\",\"verdict\":\"wrong\",\"slip\":\"stopped-early\""},
        {"bowring", "q=1", "The steps find a, e2, b"},
        {"bowring", "p=1; p=2", "twice"},
        {"bowring", "p=1, h=2", "semicolon"},
        {"bowring", "p", "SYMBOL=VALUE"},
        {"bowring", ";", "at least one"},
        {"bowring", "e2=1e999", "Give a number"},
        {"bowring", "p=12 apples", "--answers: p: "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Run) run = run_shell("oblate-cli explain 4146524.660 613137.825 4791516.962 --json "
                                    "--method %s --answers '%s'",
                                    CASES[i].method, CASES[i].answers);
        g_assert_cmpint(run.status, ==, run.err[0] ? 2 : 0);
        assert_contains(run.status ? run.err : strstr(run.out, "\"marks\":["), CASES[i].expected);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/practice/answers", test_answers);
    g_test_add_func("/practice/every-lesson-takes-its-own-results",
                    test_every_lesson_takes_its_own_results);
    g_test_add_func("/practice/planted-slips-are-named", test_planted_slips_are_named);
    g_test_add_func("/practice/random-values-get-no-slip", test_random_values_get_no_slip);
    return g_test_run();
}
