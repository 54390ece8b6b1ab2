#include "shift-figure.h"

#include "display-numbers.h"
#include "labels.h"
#include "shift-geometry.h"
#include "shift-worksheet.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 14.0
#define SMALLEST 5e-5 /* metres worth a label */
#define OVERSHOOT                                                                                  \
    0.3 /* of a: a normal goes on past the point, so that the two are seen to part                 \
         */

static const OblInk INKS[2] = {OBL_INK_GEODETIC, OBL_INK_GEOCENTRIC};

typedef struct {
    OblScene *scene;
    const OblShift *shift;
    OblShiftGeometry geometry;
    OblShiftDetail detail;
    OblFormat format;
    bool small;
    double scale; /* pixels for a */
    OblXY origin; /* of the panel being drawn */
} Figure;

static OblXY pixel_of(const Figure *figure, OblXY place) {
    return (OblXY){figure->origin.x + place.x * figure->scale,
                   figure->origin.y - place.y * figure->scale};
}

static OblXY pixel_on(const Figure *figure, const OblDrawnDatum *datum, double along,
                      double across) {
    return pixel_of(figure, obl_drawn_datum_place(datum, along, across));
}

static const char *text_size(const Figure *figure) {
    return figure->small ? "85%" : "100%";
}

static OblXY normal_end(const OblDrawnDatum *datum) {
    double reach = fmax(obl_xy_distance(datum->crossing, datum->point) + OVERSHOOT,
                        obl_xy_distance(datum->crossing, datum->foot));
    return obl_xy_along(datum->crossing, obl_xy_direction(datum->crossing, datum->foot), reach);
}

/* Both outlines with their axes and normals, y upwards. */
static OblRect extent_of(const OblDrawnDatum pair[2]) {
    OblXY low = {0, 0}, high = {0, 0};
    for (int i = 0; i < 2; i++) {
        const OblDrawnDatum *datum = &pair[i];
        OblXY end = normal_end(datum);
        low.x = fmin(low.x, fmin(datum->centre.x - datum->a, end.x));
        low.y = fmin(low.y, fmin(datum->centre.y - datum->b - 0.03, end.y));
        high.x = fmax(high.x, fmax(datum->centre.x + datum->a + 0.1, end.x));
        high.y = fmax(high.y, fmax(datum->centre.y + datum->b + 0.1, end.y));
    }
    return (OblRect){low.x, low.y, high.x - low.x, high.y - low.y};
}

static void add_outline(const Figure *figure, const OblDrawnDatum *datum, OblPen pen) {
    obl_scene_begin(figure->scene, pen);
    for (int degrees = 0; degrees <= 360; degrees += 3) {
        OblXY way = obl_xy_at_angle(degrees);
        obl_scene_add_point(figure->scene,
                            pixel_on(figure, datum, datum->a * way.x, datum->b * way.y));
    }
}

/* The second is dashed: it may lie on the first, and print may lack colour. */
static void add_datum(const Figure *figure, const OblDrawnDatum *datum, int index, bool is_side) {
    OblScene *scene = figure->scene;
    OblInk ink = INKS[index];
    OblXY centre = pixel_of(figure, datum->centre), crossing = pixel_of(figure, datum->crossing);
    OblPen axis = {ink, 0.75, .dashed = index};
    add_outline(figure, datum, (OblPen){ink, figure->scale > 80 ? 1.75 : 1.25, .dashed = index});
    obl_scene_line(scene, axis, centre, pixel_on(figure, datum, datum->a + 0.1, 0));
    if (is_side)
        obl_scene_line(scene, axis, centre, pixel_on(figure, datum, 0, datum->b + 0.1));

    OblXY middle =
        obl_scene_angle(scene, (OblPen){ink, 1.25}, crossing, figure->scale * (index ? 0.3 : 0.16),
                        datum->tilt, datum->tilt + datum->angle);
    OblXY end = pixel_of(figure, normal_end(datum));
    obl_scene_line(scene, (OblPen){ink, 2}, crossing, end);
    obl_scene_dot(scene, ink, 0, pixel_of(figure, datum->foot), 2.5);
    obl_scene_dot(scene, ink, 0, centre, figure->scale > 80 ? 4 : 2.5);
    obl_scene_label(scene,
                    (OblLabelWish){ink,
                                   0,
                                   {middle, end},
                                   2,
                                   obl_xy_at_angle(datum->angle / 2),
                                   .optional = figure->detail == OBL_SHIFT_THUMBNAIL},
                    "<span size='%s'><i>%s</i>%s</span>", text_size(figure), is_side ? "φ" : "λ",
                    index ? "′" : "");
}

static void add_point(const Figure *figure, const OblDrawnDatum pair[2]) {
    OblScene *scene = figure->scene;
    OblXY from = pixel_of(figure, pair[0].point), to = pixel_of(figure, pair[1].point);
    double dot = figure->scale > 80 ? 4.5 : 3;
    OblLabelWish wish = {OBL_INK_TEXT, 0, {from}, .toward = obl_xy_direction(to, from), .gap = 3};
    obl_scene_label(scene, wish, "<b>P</b>");
    if (obl_xy_distance(from, to) > 2 * dot) {
        obl_scene_arrow(scene, (OblPen){OBL_INK_LOCAL, 2}, from,
                        obl_xy_along(to, wish.toward, dot));
        obl_scene_dot(scene, OBL_INK_TEXT, 0, to, dot);
        obl_scene_label(
            scene,
            (OblLabelWish){OBL_INK_TEXT, 0, {to}, .toward = obl_xy_direction(from, to), .gap = 3},
            "<b>P′</b>");
    }
    obl_scene_dot(scene, OBL_INK_TEXT, 0, from, dot);
}

static void add_panel(Figure *figure, const OblDrawnDatum pair[2], OblRect area, bool is_side) {
    OblRect extent = extent_of(pair);
    figure->origin =
        (OblXY){area.x + area.width / 2 - (extent.x + extent.width / 2) * figure->scale,
                area.y + area.height / 2 + (extent.y + extent.height / 2) * figure->scale};
    for (int i = 0; i < 2; i++)
        add_outline(figure, &pair[i], (OblPen){OBL_INK_BODY, .fill = 0.7});
    OblXY first = pixel_of(figure, pair[0].centre), second = pixel_of(figure, pair[1].centre);
    obl_scene_line(figure->scene, (OblPen){OBL_INK_TEXT, 1.25}, first, second);
    for (int i = 0; i < 2; i++)
        add_datum(figure, &pair[i], i, is_side);
    add_point(figure, pair);
    if (figure->detail == OBL_SHIFT_THUMBNAIL)
        return;
    double apart = obl_ecef_length(figure->geometry.centre);
    if (is_side && figure->geometry.has_centre && apart >= SMALLEST) {
        g_autofree char *text =
            g_strdup_printf(_("centres\n%s apart"), obl_prose_distance(apart).text);
        obl_scene_label(
            figure->scene,
            (OblLabelWish){
                OBL_INK_TEXT, 0, {obl_xy_between(first, second, 0.5)}, .toward = {-1, 0}, .gap = 6},
            "<span size='%s'>%s</span>", text_size(figure), text);
    }
    if (!is_side)
        obl_scene_label(figure->scene,
                        (OblLabelWish){OBL_INK_MUTED,
                                       0,
                                       {pixel_on(figure, pair, 0.85, 0)},
                                       .toward = {0, 1},
                                       .optional = true},
                        "<small>%s</small>", "λ = 0");
}

static double fitting_scale(const OblDrawnDatum pair[2], OblRect area) {
    OblRect extent = extent_of(pair);
    return fmax(fmin(area.width / extent.width, area.height / extent.height), 1);
}

static void add_panels(Figure *figure, double top, double bottom) {
    const OblShiftGeometry *at = &figure->geometry;
    const char *const titles[] = {_("In the meridian: latitude"), _("From the north: longitude")};
    double width = (figure->scene->width - 3 * MARGIN) / 2, below = top;
    for (int i = 0; i < 2; i++) {
        OblRect box = obl_scene_text(figure->scene, OBL_INK_MUTED,
                                     (OblXY){MARGIN + width / 2 + i * (width + MARGIN), top},
                                     (OblXY){0.5, 0}, width, "<small><b>%s</b></small>", titles[i]);
        below = fmax(below, box.y + box.height + 4);
    }
    OblRect left = {MARGIN, below, width, bottom - below}, right = left;
    right.x += width + MARGIN;
    figure->scale = fmin(fitting_scale(at->side, left), fitting_scale(at->top, right));
    add_panel(figure, at->side, left, true);
    add_panel(figure, at->top, right, false);
}

/* Each of these returns the edge of its text that faces the drawing. */

static double add_heading(const Figure *figure) {
    OblScene *scene = figure->scene;
    OblEnu enu = figure->shift->enu;
    g_autofree char *title = obl_shift_title(figure->shift);
    OblRect box = obl_scene_text(scene, OBL_INK_TEXT, (OblXY){MARGIN, MARGIN - 4}, (OblXY){0, 0},
                                 scene->width - 2 * MARGIN, "<b>%s</b>", title);
    if (figure->detail != OBL_SHIFT_WITH_VALUES)
        return box.y + box.height;
    int decimals = figure->format.precision;
    g_autofree char *shift = g_strdup_printf(
        _("The numbers shift %s east, %s north and %s up."), obl_prose_metres(enu.e, decimals).text,
        obl_prose_metres(enu.n, decimals).text, obl_prose_metres(enu.u, decimals).text);
    box = obl_scene_text(scene, OBL_INK_TEXT, (OblXY){MARGIN, box.y + box.height + 1},
                         (OblXY){0, 0}, scene->width - 2 * MARGIN, "<span size='%s'>%s</span>",
                         text_size(figure), shift);
    return box.y + box.height;
}

static double add_caption(const Figure *figure, double right) {
    const OblShiftGeometry *at = &figure->geometry;
    const OblOperation *operation = figure->shift->change.operation;
    g_autofree char *factor =
        at->factor == 1
            ? g_strdup(_("The two ellipsoids coincide; flattening and height are not to scale."))
            : g_strdup_printf(_("Differences drawn ×%s; flattening and height are not to scale."),
                              obl_prose_trimmed(at->factor, 3).text);
    const char *remark = !at->has_centre ? _("Offsets from place to place fix no centre: the "
                                             "ellipsoid is drawn where it fits at this point.")
                         : operation && operation->is_null
                             ? _("A null shift takes the two centres for one.")
                             : NULL;
    g_autofree char *caption = g_strjoin(" ", factor, _("All numbers are true."), remark, NULL);
    return obl_scene_text(figure->scene, OBL_INK_MUTED, (OblXY){MARGIN, figure->scene->height - 8},
                          (OblXY){0, 1}, right - MARGIN, "<small>%s</small>", caption)
        .y;
}

static double add_key(const Figure *figure, int index, double bottom, double right) {
    const OblShift *shift = figure->shift;
    const OblEllipsoid *ellipsoid = index ? &shift->to_ellipsoid : &shift->change.ellipsoid;
    OblGeodetic place = obl_geodetic_from_ecef(ellipsoid, index ? shift->after : shift->before);
    const OblFormat *format = &figure->format;
    const char *prime = index ? "′" : "";
    g_autofree char *name = obl_shift_end_title(shift, index);
    g_autofree char *values =
        g_strdup_printf("\nφ%s\u00a0=\u00a0%s   λ%s\u00a0=\u00a0%s   h%s\u00a0=\u00a0%s", prime,
                        obl_prose_value(OBL_KIND_LATITUDE, place.lat, format).text, prime,
                        obl_prose_value(OBL_KIND_LONGITUDE, place.lon, format).text, prime,
                        obl_prose_value(OBL_KIND_LENGTH, place.h, format).text);
    OblRect box = obl_scene_text(
        figure->scene, INKS[index], (OblXY){MARGIN + 30, bottom}, (OblXY){0, 1},
        right - MARGIN - 30, "<span size='%s'><b>%s</b>   %s%s</span>", text_size(figure), name,
        strstr(name, obl_ellipsoid_title(ellipsoid)) ? "" : obl_ellipsoid_title(ellipsoid),
        figure->detail == OBL_SHIFT_WITH_VALUES ? values : "");
    obl_scene_line(figure->scene, (OblPen){INKS[index], 1.75, .dashed = index},
                   (OblXY){MARGIN, box.y + 9}, (OblXY){MARGIN + 22, box.y + 9});
    return box.y;
}

static OblProse size_of(double metres) {
    return obl_prose_distance(fabs(metres) < SMALLEST ? 0 : fabs(metres));
}

/* A map of the meridian and parallel that bear the first numbers, as each datum lays them. */
static void add_ground(const Figure *figure, OblRect card) {
    OblScene *scene = figure->scene;
    OblEnu enu = figure->shift->enu;
    obl_scene_card(scene, card);
    OblRect title = obl_scene_text(
        scene, OBL_INK_TEXT, (OblXY){card.x + 7, card.y + 4}, (OblXY){0, 0}, card.width - 14,
        "<span size='85%%'><b>%s</b></span>", _("On the ground: where each puts φ, λ"));
    double top = title.y + title.height + 4, bottom = card.y + card.height - 22, left = card.x + 8,
           right = card.x + card.width - 76,
           scale = 1 / fmax(fabs(enu.e) / (right - left - 50),
                            fabs(enu.n) / fmax(bottom - top - 32, 1));
    OblXY middle = {(left + right) / 2, (top + bottom) / 2},
          half = {enu.e * scale / 2, -enu.n * scale / 2}, places[2];
    for (int i = 0; i < 2; i++) {
        OblXY at = places[i] = obl_xy_along(middle, half, i ? -1 : 1);
        OblPen pen = {INKS[i], 1.25, .dashed = i};
        obl_scene_line(scene, pen, (OblXY){at.x, top}, (OblXY){at.x, bottom});
        obl_scene_line(scene, pen, (OblXY){left, at.y}, (OblXY){right, at.y});
    }
    obl_scene_dot(scene, INKS[1], 0, places[1], 4);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, places[0], 4.5);
    obl_scene_text(scene, OBL_INK_TEXT, (OblXY){places[0].x + (half.x < 0 ? -6 : 6), places[0].y},
                   (OblXY){half.x < 0, half.y < 0}, 0, "<span size='85%%'><b>P</b></span>");
    obl_scene_text(scene, OBL_INK_TEXT, (OblXY){middle.x, bottom + 2}, (OblXY){0.5, 0}, 0,
                   "<span size='85%%'>↔ %s</span>", size_of(enu.e).text);
    obl_scene_text(scene, OBL_INK_TEXT, (OblXY){card.x + card.width - 5, middle.y}, (OblXY){1, 0.5},
                   0, "<span size='85%%'>↕ %s</span>", size_of(enu.n).text);
}

OblScene *obl_shift_scene(const OblShift *shift, OblShiftDetail detail, double flattening,
                          const OblFormat *format, double width, double height) {
    Figure figure = {
        obl_scene_new(width, height), shift, obl_shift_geometry(shift, flattening), detail, *format,
        width < 640 || height < 440};
    figure.format.precision = MIN(format->precision, 3);
    if (detail == OBL_SHIFT_THUMBNAIL) {
        OblRect area = {6, 6, width - 12, height - 12};
        figure.scale = fitting_scale(figure.geometry.side, area);
        add_panel(&figure, figure.geometry.side, area, true);
    } else {
        OblRect card = {width - MARGIN - 260, height - 8 - 140, 260, 140};
        bool has_card = detail == OBL_SHIFT_WITH_VALUES && !figure.small &&
                        hypot(shift->enu.e, shift->enu.n) >= SMALLEST;
        double right = has_card ? card.x - 8 : width - MARGIN, top = add_heading(&figure),
               bottom = add_caption(&figure, right) - 3;
        for (int i = 1; i >= 0; i--)
            bottom = add_key(&figure, i, bottom - 3, right);
        if (has_card) {
            add_ground(&figure, card);
            bottom = fmin(bottom, card.y);
        }
        add_panels(&figure, top + (figure.small ? 6 : 14), bottom - 6);
    }
    obl_scene_place_labels(figure.scene);
    return figure.scene;
}
