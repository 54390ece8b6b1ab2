#include "build-up-parts.h"

#include "display-numbers.h"
#include "worksheet-scenes.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 12.0
#define CAPTION_FROM 300.0 /* pixels of height */

/* The first row that suits counts. A method of OBL_METHOD_COUNT stands for any. */
static const struct {
    const char *symbols;
    OblMethod method;
    const char *text;
} CAPTIONS[] = {
    {" a ", OBL_METHOD_COUNT, N_("The meridian is an ellipse, with the semi-major axis a.")},
    {" e2 b ep2 ", OBL_METHOD_COUNT, N_("The eccentricity tells how much shorter b is than a.")},
    {" lambda ", OBL_METHOD_COUNT,
     N_("Seen from above the north pole, X and Y give the longitude.")},
    {" p ", OBL_METHOD_COUNT, N_("In its meridian plane, P lies at p and Z.")},
    {" theta ", OBL_METHOD_COUNT,
     N_("Stretched by a/b, the ellipse becomes a circle and P becomes P′, in the direction θ.")},
    {" beta ", OBL_METHOD_COUNT, N_("β belongs to the surface point that is nearest to P.")},
    {" phi_s ", OBL_METHOD_COUNT,
     N_("The first guess is right only on the surface. Its miss is drawn enlarged.")},
    {" phi ", OBL_METHOD_BOWRING,
     N_("From the centre of curvature C, the line to P is all but the normal.")},
    {" phi ", OBL_METHOD_ITERATION,
     N_("Each round aims at P from where the last normal met the axis. Misses are drawn "
        "enlarged.")},
    {" phi ", OBL_METHOD_COUNT, N_("The normal meets the equatorial plane at the angle φ.")},
    {" N ", OBL_METHOD_COUNT, N_("N is the normal from the surface to the polar axis.")},
    {" h ", OBL_METHOD_COUNT, N_("What remains of the normal, from the surface to P, is h.")},
    {" X Y ", OBL_METHOD_COUNT,
     N_("Seen from above the north pole, λ splits (N + h) cos φ into X and Y.")},
    {" Z ", OBL_METHOD_COUNT,
     N_("From the equatorial plane to P, the normal is N (1 − e²) + h long, and rises by Z.")},
    {" psi r ", OBL_METHOD_COUNT, N_("The line from the centre is not the normal.")},
    {" psi_s R0 Z_r ", OBL_METHOD_COUNT, N_("R₀ leads from the centre to the surface point.")},
    {" R1 Z_n ", OBL_METHOD_COUNT,
     N_("R₁ is the normal from the surface to the equatorial plane.")},
};

/* Only a lesson with an origin is given its latitude. */
static bool builds_up(const OblWorksheet *sheet) {
    for (guint i = 0; i < sheet->variables->len; i++)
        if (g_str_equal(g_array_index(sheet->variables, OblVariable, i).symbol, "phi0"))
            return false;
    return !sheet->shift;
}

static const char *newest_symbol(const OblWorksheet *sheet, OblStage stage) {
    bool has_one = stage.steps > 0 && stage.steps <= sheet->steps->len && stage.beats == 0;
    return has_one ? obl_worksheet_step(sheet, stage.steps - 1)->symbol : "";
}

guint obl_step_beats(const OblWorksheet *sheet, const OblSolution *solution, guint index) {
    if (index >= sheet->steps->len || !builds_up(sheet) ||
        g_strcmp0(obl_worksheet_step(sheet, index)->symbol, "phi") != 0)
        return 0;
    double misses[OBL_MAX_DRAWN_ROUNDS];
    if (sheet->method != OBL_METHOD_ITERATION)
        return sheet->method == OBL_METHOD_BOWRING;
    int rounds = obl_missing_rounds(solution, misses);
    return (guint)MAX(rounds - 1, 0);
}

const char *obl_build_up_caption(const OblWorksheet *sheet, OblStage stage) {
    if (!builds_up(sheet))
        return "";
    if (stage.beats > 0 && sheet->method == OBL_METHOD_BOWRING)
        return _("Near S, the meridian curves about C, so its normals there pass through C.");
    const char *symbol = stage.beats > 0 ? "phi" : newest_symbol(sheet, stage);
    for (size_t i = 0; i < G_N_ELEMENTS(CAPTIONS); i++)
        if (obl_symbol_is_among(symbol, CAPTIONS[i].symbols) &&
            (CAPTIONS[i].method == OBL_METHOD_COUNT || CAPTIONS[i].method == sheet->method))
            return _(CAPTIONS[i].text);
    return "";
}

static double text_height(const char *text, double wrap) {
    g_autofree char *markup = g_markup_escape_text(text, -1);
    g_autoptr(PangoLayout) layout = obl_shaped_text(markup, wrap);
    int height;
    pango_layout_get_pixel_size(layout, NULL, &height);
    return height;
}

/* Returns where the picture ends. That is the same for every step, so that it holds still. */
static double add_caption(OblScene *scene, const OblWorksheet *sheet, OblStage stage,
                          const OblExaggeration *exaggeration) {
    double wrap = scene->width - 2 * MARGIN, room = 0;
    g_autofree char *scale = scene->height < 1.6 * CAPTION_FROM
                                 ? g_strdup(_("Not to scale. All numbers are true."))
                                 : obl_exaggeration_caption(exaggeration);
    double top = obl_scene_text(scene, OBL_INK_MUTED, (OblXY){MARGIN, scene->height - 5},
                                (OblXY){0, 1}, wrap, "<span size='75%%'>%s</span>", scale)
                     .y;
    if (scene->height >= CAPTION_FROM && stage.steps != G_MAXUINT) {
        for (guint step = 1; step <= sheet->steps->len; step++)
            room = fmax(room, text_height(obl_build_up_caption(sheet, (OblStage){step}), wrap));
        room = fmax(room, text_height(obl_build_up_caption(sheet, (OblStage){0, 1}), wrap));
        top -= room + 3;
        obl_scene_text(scene, OBL_INK_TEXT, (OblXY){MARGIN, top}, (OblXY){0, 0}, wrap, "%s",
                       obl_build_up_caption(sheet, stage));
    }
    top = round(top - 5);
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1, .faint = true}, (OblXY){0, top + 0.5},
                   (OblXY){scene->width, top + 0.5});
    g_array_append_val(scene->reserved, ((OblRect){0, top, scene->width, scene->height - top}));
    return top;
}

static guint count_needed(const OblWorksheet *sheet) {
    guint count = 0;
    while (count < sheet->steps->len && !obl_worksheet_step(sheet, count)->is_extra)
        count++;
    return count;
}

OblScene *obl_build_up_scene(const OblWorksheet *sheet, const OblSolution *solution,
                             const OblSectionOptions *options, OblStage stage, double width,
                             double height, OblQuantity *highlight) {
    if (!builds_up(sheet)) {
        OblSectionOptions plain = {
            options->flattening,  0,
            options->format,      *highlight = obl_sheet_block_quantity(sheet, stage.steps),
            .symbols_only = true, .shift = sheet->shift};
        OblScene *scene = obl_section_scene(solution, &plain, width, height, NULL);
        obl_scene_clear_labels(scene);
        return scene;
    }
    OblExaggeration exaggeration = obl_exaggerate(&solution->ellipsoid, options->flattening);
    OblBuildUp self = {obl_scene_new(width, height),
                       sheet,
                       solution,
                       stage,
                       newest_symbol(sheet, stage),
                       obl_is_found_within(sheet, G_MAXUINT, "X")};
    if (stage.steps > sheet->steps->len)
        self.stage.steps = count_needed(sheet);
    self.area =
        (OblRect){0, 0, width, fmax(add_caption(self.scene, sheet, stage, &exaggeration), 1)};
    self.scene->clip = self.area;
    if (obl_build_up_is_at(&self, " lambda X Y "))
        obl_build_up_equator(&self);
    else
        obl_build_up_meridian(&self, &exaggeration);
    obl_scene_clear_labels(self.scene);
    *highlight = OBL_NEWEST;
    return self.scene;
}
