/* Parallels and meridians, as fine as the zoom has room for. */
#include "globe-parts.h"

#include "area.h"
#include "degrees.h"
#include "display-numbers.h"
#include "labels.h"
#include "local-view.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_LINES 72
#define LABEL_ZOOM 2.0

/* Close by, it must be told from the grid of the tangent plane. */
static OblInk ink_of(const OblGlobe *globe, OblInk from_orbit) {
    return globe->at.stretch > 0 ? from_orbit : OBL_INK_GEODETIC;
}

static bool is_sexagesimal(const OblGlobe *globe) {
    OblUnit unit = globe->options->format.angles;
    return unit == OBL_UNIT_DM || unit == OBL_UNIT_DMS || unit == OBL_UNIT_DD_MMSS ||
           unit == OBL_UNIT_DDMM_MM;
}

/* The largest round step in degrees that is at most `most`. */
static double round_step(const OblGlobe *globe, double most) {
    static const double STEPS[] = {30, 15, 10, 5, 2, 1};
    for (int place = 0; place < (is_sexagesimal(globe) ? 3 : 1); place++)
        for (size_t i = 0; i < G_N_ELEMENTS(STEPS); i++)
            if (STEPS[i] / pow(60, place) <= most)
                return STEPS[i] / pow(60, place);
    return is_sexagesimal(globe) ? obl_round_length(most * 3600) / 3600 : obl_round_length(most);
}

/* With the digits that the step needs. */
static char *angle_text(const OblGlobe *globe, double degrees, double step) {
    if (!is_sexagesimal(globe) || step >= 1)
        return g_strdup(obl_prose_degrees(degrees, (int)fmax(ceil(-log10(step) - 1e-9), 0)).text);
    double seconds = round(fabs(degrees) * 3600e4) / 1e4;
    bool has_seconds = step * 60 < 1 - 1e-9;
    return g_strdup_printf("%s%d°\u202f%02d′%s%s%s", degrees < 0 ? "−" : "", (int)(seconds / 3600),
                           (int)(seconds / 60) % 60, has_seconds ? "\u202f" : "",
                           has_seconds ? obl_prose_trimmed(fmod(seconds, 60), 4).text : "",
                           has_seconds ? "″" : "");
}

/* A box around the ground that is in view. Its longitudes may run on past 180°. */
static OblArea area_in_view(const OblGlobe *globe) {
    OblGeodetic middle, place;
    obl_globe_pick(&globe->at, obl_globe_middle(&globe->at), &middle);
    OblArea area = {middle.lon, middle.lat, middle.lon, middle.lat};
    for (int i = 0; i < 32; i++) {
        double along = (i % 8) / 7.0, side = i / 8 % 2;
        OblXY pixel = {globe->view.width * (i < 16 ? along : side),
                       globe->view.height * (i < 16 ? side : along)};
        if (!obl_globe_pick(&globe->at, pixel, &place))
            return OBL_WHOLE_WORLD;
        double lon = middle.lon + obl_wrap_longitude(place.lon - middle.lon);
        area = (OblArea){fmin(area.west, lon), fmin(area.south, place.lat), fmax(area.east, lon),
                         fmax(area.north, place.lat)};
    }
    if (obl_globe_shows(&globe->at, (OblGeodetic){90, 0, NAN}))
        area = (OblArea){-180, area.south, 180, 90};
    if (obl_globe_shows(&globe->at, (OblGeodetic){-90, 0, NAN}))
        area = (OblArea){-180, -90, 180, area.north};
    return area;
}

/* Names the line that was traced from point `first` on: a parallel at the left edge, and a meridian
 * at the bottom. */
static void label_at_edge(const OblGlobe *globe, guint first, bool is_meridian, const char *text) {
    const OblXY *points = (const OblXY *)globe->scene->points->data;
    double edge = is_meridian ? globe->view.height - 2 : 2;
    for (guint i = first + 1; i < globe->scene->points->len; i++) {
        double from = is_meridian ? points[i - 1].y : points[i - 1].x,
               to = is_meridian ? points[i].y : points[i].x, share = (edge - from) / (to - from);
        OblXY at = obl_xy_between(points[i - 1], points[i], share);
        if (share >= 0 && share < 1 && obl_globe_contains(globe, at, 1)) {
            obl_scene_label(globe->scene,
                            (OblLabelWish){ink_of(globe, OBL_INK_MUTED),
                                           0,
                                           {at},
                                           .toward = {0.7, -0.7},
                                           .optional = true,
                                           .stays_close = true},
                            "<span size='75%%'>%s</span>", text);
            return;
        }
    }
}

static void add_lines(const OblGlobe *globe, bool are_meridians, double low, double high,
                      double step) {
    double first = ceil(low / step - 0.25);
    for (int i = 0; i < MOST_LINES && (first + i - 0.25) * step <= high; i++) {
        double degrees = (first + i) * step;
        if (are_meridians ? i * step > 360 - step / 2 : fabs(degrees) > 90 - step / 2)
            continue;
        guint start = globe->scene->points->len;
        obl_trace_ground_line(
            globe, are_meridians ? (OblGeodetic){-90, degrees, 0} : (OblGeodetic){degrees, -180, 0},
            are_meridians ? (OblGeodetic){90, degrees, 0} : (OblGeodetic){degrees, 180, 0}, false);
        g_autofree char *text = angle_text(globe, obl_wrap_longitude(degrees) + 0.0, step);
        if (globe->at.camera.zoom >= LABEL_ZOOM)
            label_at_edge(globe, start, are_meridians, text);
    }
}

static void name_line(const OblGlobe *globe, const OblGeodetic places[3], const char *name) {
    OblLabelWish wish = {OBL_INK_MUTED, .optional = true, .stays_close = true};
    if (globe->at.camera.zoom >= LABEL_ZOOM)
        obl_anchor_along(globe, &wish);
    for (int i = 0; i < 3 && globe->at.camera.zoom < LABEL_ZOOM; i++)
        if (obl_globe_shows(&globe->at, places[i]))
            wish.anchors[wish.n_anchors++] = obl_globe_pixel(&globe->at, places[i]);
    if (wish.n_anchors > 0 && globe->at.projection.scale > 180)
        obl_scene_label(globe->scene, wish, "<small>%s</small>", name);
}

void obl_add_graticule(const OblGlobe *globe) {
    OblArea area = area_in_view(globe);
    double zoom = globe->at.camera.zoom, lon = globe->at.camera.lon;
    /* Close by, it leaves room for the grid of the tangent plane. */
    double most = fmax((globe->small ? 170 : 200) * (1 + 1.6 * obl_ease(zoom, 25, 500)) *
                           OBL_DEGREES_PER_RADIAN / globe->at.projection.scale,
                       30 / (zoom * zoom));
    double narrowing = zoom < LABEL_ZOOM ? 1 : fabs(obl_sincos(globe->at.camera.lat).cos);
    obl_scene_begin(globe->scene, (OblPen){ink_of(globe, OBL_INK_GUIDE),
                                           zoom < LABEL_ZOOM ? 0.7 : 1, .faint = true});
    add_lines(globe, false, area.south, area.north,
              round_step(globe, fmax(most, (area.north - area.south) / 18)));
    add_lines(globe, true, area.west, area.east,
              round_step(globe, fmax(most / narrowing, (area.east - area.west) / 24)));

    OblPen pen = {OBL_INK_MUTED, 1};
    obl_add_ground_line(globe, pen, (OblGeodetic){0, -180, 0}, (OblGeodetic){0, 180, 0});
    name_line(globe,
              (const OblGeodetic[]){{0, lon - 45, NAN}, {0, lon - 30, NAN}, {0, lon + 45, NAN}},
              _("equator"));
    obl_scene_begin(globe->scene, pen);
    obl_trace_ground_line(globe, (OblGeodetic){-90, 0, 0}, (OblGeodetic){90, 0, 0}, false);
    name_line(globe, (const OblGeodetic[]){{-30, 0, NAN}, {-45, 0, NAN}, {70, 0, NAN}},
              _("prime meridian"));
}
