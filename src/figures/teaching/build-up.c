#include "build-up-parts.h"

#include "display-numbers.h"
#include "radii.h"
#include "worksheet-scenes.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 12.0
#define ROOMY 170.0        /* pixels for a, from which values stay once found */
#define CAPTION_FROM 300.0 /* pixels of height */
#define LEAST_MISS 1e-7    /* metres; less is rounding */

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

static bool is_among(const char *symbol, const char *symbols) {
    g_autofree char *word = g_strdup_printf(" %s ", symbol);
    return strstr(symbols, word) != NULL;
}

static bool is_found_within(const OblWorksheet *sheet, guint steps, const char *symbol) {
    for (guint i = 0; i < MIN(steps, sheet->steps->len); i++)
        if (g_strcmp0(obl_worksheet_step(sheet, i)->symbol, symbol) == 0)
            return true;
    return false;
}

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

bool obl_build_up_has(const OblBuildUp *self, const char *symbol) {
    return is_found_within(self->sheet, self->stage.steps, symbol);
}

bool obl_build_up_is_at(const OblBuildUp *self, const char *symbols) {
    return is_among(self->newest, symbols);
}

OblPen obl_build_up_pen(const OblBuildUp *self, OblInk ink, double width, const char *symbols) {
    bool is_newest = obl_build_up_is_at(self, symbols);
    return (OblPen){ink, is_newest ? fmax(width, 2.25) : width, is_newest ? OBL_NEWEST : 0};
}

static OblProse value_at_a_glance(const OblVariable *variable) {
    return variable->measure == OBL_MEASURE_DEGREES
               ? obl_prose_degrees(variable->value, 4)
               : obl_prose_metres(variable->value, fabs(variable->value) < 1e5 ? 3 : 0);
}

void obl_build_up_label(const OblBuildUp *self, OblLabelWish wish, const char *name,
                        const char *symbol, bool lasts) {
    bool is_roomy = self->scale >= ROOMY && fmin(self->area.width, self->area.height) >= 2 * ROOMY,
         is_newest = wish.quantity == OBL_NEWEST,
         has_value = g_str_equal(symbol, self->newest) || (lasts && is_roomy);
    const OblVariable *variable = has_value ? obl_worksheet_variable(self->sheet, symbol) : NULL;
    has_value = variable && fabs(variable->value) < 1e12;
    wish.optional |= !is_roomy && !is_newest;
    /* Weight singles it out: coloured text is hard to read on the highlight. */
    wish.quantity = OBL_QUANTITY_NONE;
    wish.gap += is_newest ? 3 : 0;
    obl_scene_label(self->scene, wish, "<span weight='%s'><i>%s</i>%s%s</span>",
                    is_newest ? "bold" : "normal", name, has_value ? " = " : "",
                    has_value ? value_at_a_glance(variable).text : "");
    /* The first label has the first choice of a place. */
    OblFigureLabel *labels = (OblFigureLabel *)self->scene->labels->data;
    for (guint i = self->scene->labels->len - 1; is_newest && i > 0; i--) {
        OblFigureLabel later = labels[i];
        labels[i] = labels[i - 1];
        labels[i - 1] = later;
    }
}

void obl_build_up_angle(const OblBuildUp *self, OblPen pen, OblXY vertex, double radius,
                        double degrees, const char *name, const char *symbol) {
    OblXY middle = obl_scene_angle(self->scene, pen, vertex, radius, 0, degrees);
    OblLabelWish wish = {pen.ink,
                         pen.quantity,
                         {middle, obl_xy_along(vertex, obl_xy_at_angle(degrees / 5), radius)},
                         2,
                         obl_xy_at_angle(degrees / 2)};
    obl_build_up_label(self, wish, name, symbol, g_str_equal(symbol, "phi"));
}

int obl_missing_rounds(const OblSolution *solution, double misses[OBL_MAX_DRAWN_ROUNDS]) {
    OblIteration work = obl_iterate(&solution->ellipsoid, solution->ecef);
    int count = 0;
    for (; count < MIN(work.n_rounds, OBL_MAX_DRAWN_ROUNDS); count++) {
        misses[count] = (work.lat[count] - solution->geodetic.lat) * G_PI / 180 *
                        obl_meridian_radius(&solution->ellipsoid, work.lat[count]);
        if (!(fabs(misses[count]) > LEAST_MISS))
            break;
    }
    return count;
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
        if (is_among(symbol, CAPTIONS[i].symbols) &&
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
    OblBuildUp self = {
        obl_scene_new(width, height),          sheet, solution, stage, newest_symbol(sheet, stage),
        is_found_within(sheet, G_MAXUINT, "X")};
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
