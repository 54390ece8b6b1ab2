/* The slides of Present, and the figure that builds up. */
#include "conversion-worksheet.h"
#include "lessons-uncertainty.h"
#include "scenes.h"
#include "slide.h"

#include <math.h>

static const OblXY SCREENS[] = {{1280, 720}, {1024, 768}, {1920, 1200}};

typedef struct {
    OblSolution solution;
    OblWorksheet *sheet;
} Lesson;

/* OBL_METHOD_COUNT stands for the forward conversion. */
static Lesson new_lesson(OblPosition position, OblMethod method) {
    OblReference reference = obl_reference_default();
    Lesson lesson = {obl_solve(&reference.ellipsoid, &(OblGeodetic){49, 8.4, 100}, position)};
    bool is_forward = method == OBL_METHOD_COUNT;
    lesson.sheet = obl_worksheet_new(&lesson.solution, is_forward ? OBL_FRAME_ECEF : OBL_FRAME_LLA,
                                     is_forward ? OBL_METHOD_EXACT : method, 4);
    return lesson;
}

static OblScene *new_slide(const Lesson *lesson, OblSlideKind kind, OblStage stage, OblXY screen,
                           double enlargement) {
    OblSlide slide = {kind,
                      lesson->sheet,
                      &lesson->solution,
                      stage,
                      OBL_SECTION_DEFAULTS,
                      {OBL_DEFAULT_FLATTENING, OBL_FORMAT_DEFAULTS,
                       obl_camera_facing(lesson->solution.geodetic), true}};
    double zoom = obl_slide_zoom(screen.x, screen.y, enlargement);
    OblQuantity highlight;
    return obl_slide_scene(&slide, screen.x / zoom, screen.y / zoom, &highlight);
}

/* Liang and Barsky's clipping: whether any of the segment lies in both rectangles. */
static bool enters(OblXY from, OblXY to, OblRect box, OblRect clip) {
    double first = 0, last = 1;
    for (int i = 0; i < (clip.width > 0 ? 4 : 2); i++) {
        OblRect rect = i < 2 ? box : clip;
        double start = i % 2 ? from.y - rect.y : from.x - rect.x,
               run = i % 2 ? to.y - from.y : to.x - from.x, size = i % 2 ? rect.height : rect.width;
        if (isnan(run) || (run == 0 && (start < 0 || start > size)))
            return false;
        if (run != 0) {
            first = fmax(first, fmin(-start / run, (size - start) / run));
            last = fmin(last, fmax(-start / run, (size - start) / run));
        }
    }
    return first < last;
}

/* Formulas are left out: their bars and root signs lie among their own letters. */
static void assert_figure_is_clear(OblScene *scene, double left, const char *situation) {
    for (guint i = scene->labels->len; i-- > 0;) {
        const OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, i);
        if (label->placed && label->box.y + label->box.height > scene->height + 1)
            g_error("%s: “%s” is cut off", situation, pango_layout_get_text(label->layout));
        if (label->box.x < left && label->wish.n_anchors == 0 && label->box.y > 30)
            g_array_remove_index(scene->labels, i);
    }
    assert_labels_are_clear(scene, situation);
    const OblFigureLabel *labels = (const OblFigureLabel *)scene->labels->data;
    for (guint i = 0; i < scene->labels->len; i++) {
        OblRect box = labels[i].box,
                letters = {box.x + 1, box.y + 3, box.width - 2, box.height - 6};
        bool is_crossed = false;
        for (guint k = 0; k < scene->shapes->len; k++) {
            const OblShape *shape = &g_array_index(scene->shapes, OblShape, k);
            const OblXY *points = &g_array_index(scene->points, OblXY, shape->first);
            for (guint n = 1; n < shape->count && shape->pen.width > 0 && !shape->pen.faint; n++)
                is_crossed |=
                    !isnan(points[n].x) && enters(points[n - 1], points[n], letters, shape->clip);
        }
        for (guint k = 0; k < scene->labels->len; k++)
            is_crossed |= labels[k].has_leader &&
                          enters(labels[k].leader_from, labels[k].leader_to, letters, (OblRect){0});
        if (labels[i].placed && is_crossed)
            g_error("%s: a line runs through “%s”", situation,
                    pango_layout_get_text(labels[i].layout));
    }
}

static guint turn; /* counts the slides */

/* Screens and enlargements take turns, unless the test is thorough. */
static void assert_slide_is_clear(const Lesson *lesson, OblSlideKind kind, OblStage stage) {
    for (int i = 0; i < (g_test_thorough() ? 21 : 1); i++, turn++) {
        OblXY screen = SCREENS[turn % G_N_ELEMENTS(SCREENS)];
        double enlargement =
            OBL_LEAST_ENLARGEMENT + (OBL_MOST_ENLARGEMENT - OBL_LEAST_ENLARGEMENT) * (turn % 7) / 6;
        g_autoptr(OblScene) scene = new_slide(lesson, kind, stage, screen, enlargement);
        g_autofree char *situation = g_strdup_printf(
            "%s at %g° and %g m, slide %d, step %u + %u, %g wide ×%g", lesson->sheet->title,
            lesson->solution.geodetic.lat, lesson->solution.geodetic.h, kind, stage.steps,
            stage.beats, screen.x, enlargement);
        assert_figure_is_clear(scene, kind == OBL_SLIDE_STEPS ? floor(scene->width / 2) : 0,
                               situation);
    }
}

static void test_labels_are_clear(void) {
    static const OblMethod METHODS[] = {OBL_METHOD_BOWRING, OBL_METHOD_ITERATION, OBL_METHOD_COUNT,
                                        OBL_METHOD_EXACT, OBL_METHOD_TANGENT_PLANE};
    for (int i = 0; i < N_SITUATIONS; i++) {
        for (int m = 0; m < (int)G_N_ELEMENTS(METHODS); m++) {
            if (!g_test_thorough() && i > 0 && m != i % (int)G_N_ELEMENTS(METHODS))
                continue;
            Lesson lesson = new_lesson(SITUATIONS[i], METHODS[m]);
            for (guint step = 1; step <= lesson.sheet->steps->len; step++)
                for (guint beat = 0; beat <= obl_step_beats(lesson.sheet, &lesson.solution, step);
                     beat++)
                    assert_slide_is_clear(&lesson, OBL_SLIDE_STEPS, (OblStage){step, beat});
            for (OblSlideKind kind = OBL_SLIDE_STEPS; kind <= OBL_SLIDE_GLOBE; kind++)
                assert_slide_is_clear(&lesson, kind, (OblStage){G_MAXUINT});
            obl_worksheet_free(lesson.sheet);
        }
    }
    g_test_message("%u slides of %d points", turn, N_SITUATIONS);
}

static char *figure_text(const Lesson *lesson, OblStage stage) {
    g_autoptr(OblScene) scene = new_slide(lesson, OBL_SLIDE_SECTION, stage, SCREENS[1], 1);
    g_autofree char *text = scene_text(scene);
    return g_strconcat("\n", text, NULL);
}

static void test_bowring_builds_up(void) {
    static const struct {
        OblStage stage;
        const char *part;
    } ORDER[] = {{{5}, "\nλ = 8.4113°"}, {{6}, "\np = "},         {{7}, "\nθ = 48.9160°"},
                 {{7, 1}, "\nC\n"},      {{8}, "\nφ = 49.0112°"}, {{9}, "\nN = "},
                 {{10}, "\nh = 182.898"}};
    Lesson lesson = new_lesson(SITUATIONS[0], OBL_METHOD_BOWRING);
    for (size_t i = 0; i < G_N_ELEMENTS(ORDER); i++) {
        g_autofree char *text = figure_text(&lesson, ORDER[i].stage);
        assert_contains(text, ORDER[i].part);
        for (size_t later = i + 1; later < G_N_ELEMENTS(ORDER); later++)
            g_assert_null(strstr(text, ORDER[later].part));
    }
    obl_worksheet_free(lesson.sheet);
}

static void test_rounds_close_in(void) {
    Lesson lesson = new_lesson(SITUATIONS[0], OBL_METHOD_ITERATION);
    g_autoptr(OblScene) scene =
        new_slide(&lesson, OBL_SLIDE_SECTION, (OblStage){5, 2}, SCREENS[1], 1);
    double heights[4];
    int count = 0;
    for (guint i = 0; i < scene->labels->len && count < 4; i++) {
        const OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, i);
        if (g_str_has_prefix(pango_layout_get_text(label->layout), "round"))
            heights[count++] = label->wish.anchors[0].y;
    }
    /* Above the surface the first guess is too steep, so it meets the axis too low. */
    g_assert_cmpint(count, ==, 3);
    g_assert_cmpfloat(heights[1] - heights[2], >, 0);
    g_assert_cmpfloat(heights[0] - heights[1], >, heights[1] - heights[2]);
    obl_worksheet_free(lesson.sheet);
}

static void test_rounds_come_with_their_numbers(void) {
    Lesson lesson = new_lesson(SITUATIONS[0], OBL_METHOD_ITERATION);
    const GPtrArray *table = obl_worksheet_step(lesson.sheet, 5)->table;
    const char *first = table->pdata[2 * OBL_TABLE_COLUMNS + 1],
               *second = table->pdata[3 * OBL_TABLE_COLUMNS + 1];
    OblSlide slide = {OBL_SLIDE_STEPS, lesson.sheet, &lesson.solution, {5, 1}};
    g_autoptr(OblScene) scene = new_slide(&lesson, slide.kind, slide.stage, SCREENS[0], 1);
    g_autofree char *text = scene_text(scene), *description = obl_slide_description(&slide);
    assert_contains(text, "Step 6 of");
    assert_contains(text, first);
    assert_contains(description, first);
    g_assert_true(!strstr(text, second) && !strstr(description, second));
    obl_worksheet_free(lesson.sheet);
}

static double least_text_size(const Lesson *lesson, guint step, double enlargement) {
    g_autoptr(OblScene) scene =
        new_slide(lesson, OBL_SLIDE_STEPS, (OblStage){step}, SCREENS[0], enlargement);
    double least = 1;
    for (guint i = 0; i < scene->labels->len; i++)
        least = fmin(least, g_array_index(scene->labels, OblFigureLabel, i).scale);
    return least * enlargement;
}

static void test_enlarging_never_shrinks(void) {
    Lesson lesson = new_lesson(SITUATIONS[0], OBL_METHOD_BOWRING);
    for (guint step = 1; step < lesson.sheet->steps->len; step++)
        g_assert_cmpfloat(least_text_size(&lesson, step, OBL_MOST_ENLARGEMENT), >=,
                          least_text_size(&lesson, step, 1));
    obl_worksheet_free(lesson.sheet);
}

static void test_no_slide_tells_a_hidden_answer(void) {
    Lesson lesson = new_lesson(SITUATIONS[0], OBL_METHOD_BOWRING);
    for (OblSlideKind kind = OBL_SLIDE_STEPS; kind <= OBL_SLIDE_GLOBE; kind++) {
        OblSlide slide = {kind, lesson.sheet, &lesson.solution, {7, 1}};
        g_autoptr(OblScene) scene = new_slide(&lesson, kind, slide.stage, SCREENS[0], 1);
        g_autofree char *text = scene_text(scene), *description = obl_slide_description(&slide),
                        *both = g_strconcat(text, description, NULL);
        assert_contains(text, "524.660");
        g_assert_true(!strstr(both, "49.01") && !strstr(both, "182.8"));
    }
    obl_worksheet_free(lesson.sheet);
}

static void test_givens_are_lowered(void) {
    Lesson lesson = new_lesson(SITUATIONS[0], OBL_METHOD_BOWRING);
    g_autoptr(OblWorksheet) sheet = lesson.sheet;
    OblUncertainty uncertainty = {.along = OBL_ALONG_ECEF, .sigmas = {{0.01, 0.02, 0.03}, {0.5}}};
    obl_worksheet_add_uncertainty(sheet, &uncertainty, lesson.solution.geodetic, 4);
    g_autoptr(OblScene) scene = new_slide(&lesson, OBL_SLIDE_STEPS, (OblStage){1}, SCREENS[0], 1);
    g_autofree char *text = scene_text(scene);
    assert_contains(text, "ρXY");
    g_assert_null(strchr(text, '_'));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/slides/bowring-builds-up", test_bowring_builds_up);
    g_test_add_func("/slides/rounds-close-in", test_rounds_close_in);
    g_test_add_func("/slides/rounds-come-with-their-numbers", test_rounds_come_with_their_numbers);
    g_test_add_func("/slides/enlarging-never-shrinks", test_enlarging_never_shrinks);
    g_test_add_func("/slides/no-slide-tells-a-hidden-answer", test_no_slide_tells_a_hidden_answer);
    g_test_add_func("/slides/givens-are-lowered", test_givens_are_lowered);
    g_test_add_func("/slides/labels-are-clear", test_labels_are_clear);
    return g_test_run();
}
