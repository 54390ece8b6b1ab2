#include "globe.h"

#include "degrees.h"
#include "display-numbers.h"
#include "error-ellipse.h"
#include "grid-marks.h"
#include "labels.h"
#include "local-view.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 14.0
#define AXIS_LENGTH 1.3
#define MAX_CURVE_POINTS 121

typedef struct {
    OblScene *scene;
    const OblSolution *solution;
    const OblGlobeOptions *options;
    OblExaggeration exaggeration;
    OblProjection projection;
    bool small;
    OblEcef point; /* as drawn */
} Globe;

OblCamera obl_camera_facing(OblGeodetic point) {
    double lat = point.lat < 0 ? fmin(point.lat * 0.5, -14) : fmax(point.lat * 0.5, 14);
    return (OblCamera){lat, obl_wrap_longitude(point.lon + (point.lon < 0 ? 36 : -36)), 1};
}

static OblXY pixel(const Globe *globe, OblEcef place) {
    return obl_project(&globe->projection, place);
}

static OblEcef moved(OblEcef from, OblEcef direction, double distance) {
    return (OblEcef){from.x + direction.x * distance, from.y + direction.y * distance,
                     from.z + direction.z * distance};
}

static OblEcef on_surface(const Globe *globe, double lat, double lon) {
    return obl_ecef_from_geodetic(&globe->exaggeration.drawn, (OblGeodetic){lat, lon, 0});
}

/* The last place between `from` and `to` that is as hidden or visible as `from`. */
static OblEcef edge_of_sight(const Globe *globe, OblEcef from, OblEcef to, bool on_the_surface) {
    bool hidden = obl_projection_hides(&globe->projection, from);
    for (int step = 0; step < 10; step++) {
        OblEcef middle = moved(from, obl_ecef_difference(to, from), 0.5);
        if (on_the_surface)
            middle =
                moved((OblEcef){0}, middle,
                      1 / hypot(hypot(middle.x, middle.y), middle.z / globe->projection.shape.b));
        *(obl_projection_hides(&globe->projection, middle) == hidden ? &from : &to) = middle;
    }
    return from;
}

typedef struct {
    OblEcef at[MAX_CURVE_POINTS];
    bool on_the_surface;
} Curve;

static void trace_curve(const Globe *globe, const Curve *curve, bool hidden_part) {
    bool was_drawn = false;
    for (int i = 0; i < MAX_CURVE_POINTS; i++) {
        bool drawn = obl_projection_hides(&globe->projection, curve->at[i]) == hidden_part;
        if (i > 0 && drawn != was_drawn)
            obl_scene_add_point(globe->scene,
                                pixel(globe, edge_of_sight(globe, curve->at[i - 1], curve->at[i],
                                                           curve->on_the_surface)));
        if (drawn)
            obl_scene_add_point(globe->scene, pixel(globe, curve->at[i]));
        else if (was_drawn)
            obl_scene_lift(globe->scene);
        was_drawn = drawn;
    }
    obl_scene_lift(globe->scene);
}

/* Faint where it is hidden. */
static void add_curve(const Globe *globe, OblPen pen, const Curve *curve) {
    obl_scene_begin(globe->scene,
                    (OblPen){pen.ink, fmin(pen.width, 1), pen.quantity, .faint = true});
    trace_curve(globe, curve, true);
    obl_scene_begin(globe->scene, pen);
    trace_curve(globe, curve, false);
}

static Curve surface_curve(const Globe *globe, OblGeodetic from, OblGeodetic to) {
    Curve curve = {.on_the_surface = true};
    for (int i = 0; i < MAX_CURVE_POINTS; i++) {
        double share = i / (MAX_CURVE_POINTS - 1.0);
        curve.at[i] = on_surface(globe, from.lat + (to.lat - from.lat) * share,
                                 from.lon + (to.lon - from.lon) * share);
    }
    return curve;
}

static Curve meridian(const Globe *globe, double lon) {
    return surface_curve(globe, (OblGeodetic){-90, lon, 0}, (OblGeodetic){90, lon, 0});
}

static Curve parallel(const Globe *globe, double lat) {
    return surface_curve(globe, (OblGeodetic){lat, -180, 0}, (OblGeodetic){lat, 180, 0});
}

static void add_segment(const Globe *globe, OblPen pen, OblEcef from, OblEcef to) {
    Curve curve = {0};
    for (int i = 0; i < MAX_CURVE_POINTS; i++)
        curve.at[i] = moved(from, obl_ecef_difference(to, from), i / (MAX_CURVE_POINTS - 1.0));
    add_curve(globe, pen, &curve);
}

static void add_body(const Globe *globe) {
    OblScene *scene = globe->scene;
    obl_scene_begin(scene, (OblPen){OBL_INK_BODY, .fill = 1});
    obl_trace_limb(scene, &globe->projection);
    if (globe->solution->ellipsoid.body == OBL_BODY_EARTH) {
        obl_scene_begin(scene, (OblPen){OBL_INK_LAND, .fill = 1});
        obl_trace_land(scene, &globe->projection);
    }
    for (int degrees = 30; degrees < 360; degrees += 30) {
        Curve curve = meridian(globe, degrees);
        obl_scene_begin(scene, (OblPen){OBL_INK_GUIDE, 0.7, .faint = true});
        trace_curve(globe, &curve, false);
        if (degrees < 180 && degrees != 90) {
            curve = parallel(globe, degrees - 90);
            trace_curve(globe, &curve, false);
        }
    }
    Curve equator = parallel(globe, 0), prime = meridian(globe, 0);
    add_curve(globe, (OblPen){OBL_INK_MUTED, 1}, &equator);
    obl_scene_begin(scene, (OblPen){OBL_INK_MUTED, 1});
    trace_curve(globe, &prime, false);
    obl_scene_begin(scene, (OblPen){OBL_INK_TEXT, 1.5});
    obl_trace_limb(scene, &globe->projection);
}

static void name_line(const Globe *globe, const OblGeodetic places[3], const char *name) {
    OblLabelWish wish = {OBL_INK_MUTED, .optional = true};
    for (int i = 0; i < 3; i++) {
        OblEcef place = on_surface(globe, places[i].lat, places[i].lon);
        if (!obl_projection_hides(&globe->projection, place))
            wish.anchors[wish.n_anchors++] = pixel(globe, place);
    }
    if (wish.n_anchors > 0 && globe->projection.scale > 110)
        obl_scene_label(globe->scene, wish, "<small>%s</small>", name);
}

static void add_axes(const Globe *globe) {
    const OblEcef tips[] = {{AXIS_LENGTH, 0, 0},
                            {0, AXIS_LENGTH, 0},
                            {0, 0, globe->exaggeration.drawn.b + AXIS_LENGTH - 1}};
    for (int axis = 0; axis < 3; axis++) {
        OblEcef tip = moved((OblEcef){0}, tips[axis], fmax(1, 60 / globe->projection.scale));
        bool hidden = obl_projection_hides(&globe->projection, tip);
        OblXY end = pixel(globe, tip), outward = obl_xy_direction(globe->projection.centre, end);
        add_segment(globe, (OblPen){OBL_INK_TEXT, 1.25}, (OblEcef){0}, tip);
        obl_scene_arrow(globe->scene, (OblPen){OBL_INK_TEXT, 1.25, .faint = hidden}, end,
                        obl_xy_along(end, outward, 8));
        obl_scene_label(globe->scene,
                        (OblLabelWish){hidden ? OBL_INK_MUTED : OBL_INK_TEXT,
                                       0,
                                       {obl_xy_along(end, outward, 8)},
                                       .toward = outward,
                                       .optional = true},
                        "<b>%s</b>", obl_axis_name(OBL_FRAME_ECEF, axis));
    }
}

static void label_value(const Globe *globe, OblLabelWish wish, const char *symbol, OblKind kind,
                        double value) {
    OblFormat format = globe->options->format;
    format.precision = 0;
    if (globe->small && !obl_kind_is_angle(kind))
        obl_scene_label(globe->scene, wish, "<small><i>%s</i></small>", symbol);
    else
        obl_scene_label(globe->scene, wish, "<span size='%s'><i>%s</i> = %s</span>",
                        globe->small ? "80%" : "92%", symbol,
                        obl_prose_value(kind, value, &format).text);
}

/* The sector from `start` through `degrees` towards `quarter`. Returns a wish for its label. */
static OblLabelWish add_angle(const Globe *globe, OblPen pen, OblEcef vertex, OblEcef start,
                              OblEcef quarter, double degrees, double radius) {
    OblXY middle = {0};
    for (int pass = 0; pass < 2; pass++) {
        obl_scene_begin(globe->scene, pass == 0 ? (OblPen){pen.ink, .fill = 0.22} : pen);
        if (pass == 0)
            obl_scene_add_point(globe->scene, pixel(globe, vertex));
        for (int i = 0; i <= 40; i++) {
            OblSinCos angle = obl_sincos(degrees * i / 40);
            OblXY point = pixel(globe, moved(moved(vertex, start, radius * angle.cos), quarter,
                                             radius * angle.sin));
            obl_scene_add_point(globe->scene, point);
            middle = i == 20 ? point : middle;
        }
    }
    return (OblLabelWish){
        pen.ink, pen.quantity, {middle}, .toward = obl_xy_direction(pixel(globe, vertex), middle)};
}

static void add_meridian_plane(const Globe *globe) {
    const OblEllipsoid *drawn = &globe->exaggeration.drawn;
    OblGeodetic point = globe->solution->geodetic;
    Curve edge = meridian(globe, point.lon);
    obl_scene_begin(globe->scene, (OblPen){OBL_INK_GEODETIC, .fill = 0.11});
    for (int i = 0; i < MAX_CURVE_POINTS; i++)
        obl_scene_add_point(globe->scene, pixel(globe, edge.at[i]));
    add_curve(globe, (OblPen){OBL_INK_GEODETIC, 1.25}, &edge);

    OblEcef outward = on_surface(globe, 0, point.lon),
            foot = on_surface(globe, point.lat, point.lon);
    OblPen longitude = {OBL_INK_AUXILIARY, 2, OBL_QUANTITY_LONGITUDE},
           latitude = {OBL_INK_GEODETIC, 2, OBL_QUANTITY_LATITUDE};
    obl_scene_line(globe->scene, (OblPen){longitude.ink, 1}, globe->projection.centre,
                   pixel(globe, outward));
    label_value(globe,
                add_angle(globe, longitude, (OblEcef){0}, (OblEcef){1, 0, 0}, (OblEcef){0, 1, 0},
                          point.lon, fabs(point.lon) < 25 ? 1 : 0.3),
                "λ", OBL_KIND_LONGITUDE, point.lon);

    OblEcef vertex = moved((OblEcef){0}, outward, drawn->e2 * hypot(foot.x, foot.y));
    obl_scene_line(globe->scene, latitude, pixel(globe, vertex), pixel(globe, foot));
    label_value(globe,
                add_angle(globe, latitude, vertex, outward, (OblEcef){0, 0, 1}, point.lat, 0.24),
                "φ", OBL_KIND_LATITUDE, point.lat);
    obl_scene_line(globe->scene, (OblPen){OBL_INK_TEXT, 2, OBL_QUANTITY_HEIGHT}, pixel(globe, foot),
                   pixel(globe, globe->point));
    obl_scene_dot(globe->scene, OBL_INK_GEODETIC, 0, pixel(globe, foot), 2.5);
}

static void add_components(const Globe *globe) {
    OblEcef point = globe->point;
    const OblEcef corners[] = {{0, 0, 0}, {point.x, 0, 0}, {point.x, point.y, 0}, point};
    OblPosition true_point = obl_position_from_ecef(globe->solution->ecef);
    for (int axis = 0; axis < 3; axis++) {
        OblPen pen = {OBL_INK_TEXT, 1.5, OBL_QUANTITY_X + axis, true};
        OblXY from = pixel(globe, corners[axis]), to = pixel(globe, corners[axis + 1]);
        obl_scene_line(globe->scene, pen, from, to);
        OblLabelWish wish = obl_wish_beside(pen, from, to, axis == 1 ? 1 : -1);
        wish.optional = globe->small;
        label_value(globe, wish, obl_axis_name(OBL_FRAME_ECEF, axis), OBL_KIND_LENGTH,
                    true_point.value[axis]);
    }
    obl_scene_dot(globe->scene, OBL_INK_TEXT, 0, globe->projection.centre, 2.5);
}

static OblXY add_origin(const Globe *globe) {
    static const char *const NAMES[] = {N_("east"), N_("north"), N_("up")};
    OblScene *scene = globe->scene;
    OblEcef origin = obl_drawn_point(&globe->exaggeration, globe->solution->origin);
    OblLocalFrame frame = obl_local_frame(&globe->exaggeration.drawn, globe->solution->origin);
    OblXY centre = pixel(globe, origin);
    bool hidden = obl_projection_hides(&globe->projection, origin) &&
                  obl_ecef_dot(frame.up, globe->projection.view.up) < 0;
    double reach = (globe->small ? 36 : 56) / globe->projection.scale;

    obl_scene_begin(
        scene, (OblPen){OBL_INK_LOCAL, 0.6, OBL_QUANTITY_ORIGIN, .fill = 0.16, .faint = hidden});
    for (int corner = 0; corner <= 4; corner++) {
        OblSinCos angle = obl_sincos(45 + 90 * corner);
        obl_scene_add_point(scene,
                            pixel(globe, moved(moved(origin, frame.east, 0.8 * reach * angle.cos),
                                               frame.north, 0.8 * reach * angle.sin)));
    }
    const OblEcef directions[] = {frame.east, frame.north, frame.up};
    for (int axis = 0; axis < 3; axis++) {
        OblXY tip = pixel(globe, moved(origin, directions[axis], reach));
        obl_scene_arrow(scene,
                        (OblPen){OBL_INK_LOCAL, 1.75, OBL_QUANTITY_EAST + axis, .faint = hidden},
                        centre, tip);
        if (!hidden)
            obl_scene_label(scene,
                            (OblLabelWish){OBL_INK_LOCAL,
                                           OBL_QUANTITY_EAST + axis,
                                           {tip},
                                           .toward = obl_xy_direction(centre, tip),
                                           .optional = true},
                            "<small>%s</small>", _(NAMES[axis]));
    }
    add_segment(globe, (OblPen){OBL_INK_LOCAL, 1.5, OBL_QUANTITY_RANGE}, origin, globe->point);
    obl_scene_circle(scene, (OblPen){OBL_INK_LOCAL, .fill = 1, .faint = hidden}, centre, 4.5);
    obl_scene_label(
        scene,
        (OblLabelWish){OBL_INK_LOCAL, OBL_QUANTITY_ORIGIN, {centre}, .toward = {-1, 0}, .gap = 5},
        "<b>O</b>");
    return centre;
}

static void add_grid_area(const Globe *globe) {
    OblGeodetic edges[OBL_MOST_EDGES][2];
    const OblGrid *grid = obl_grid_shown(globe->options->grid, globe->solution);
    int n_edges = obl_area_edges(&grid->area, edges);
    OblLabelWish wish = {OBL_GRID_INK};
    for (int i = 0; i < n_edges; i++) {
        Curve edge = surface_curve(globe, edges[i][0], edges[i][1]);
        add_curve(globe, (OblPen){OBL_GRID_INK, 1.75}, &edge);
        /* The label may stand at the visible place that is nearest the middle of any edge. */
        for (int step = 0; step < MAX_CURVE_POINTS; step++) {
            OblEcef place = edge.at[MAX_CURVE_POINTS / 2 + (step % 2 ? -(step + 1) / 2 : step / 2)];
            OblXY at = pixel(globe, place);
            if (!obl_projection_hides(&globe->projection, place) &&
                obl_rects_overlap((OblRect){at.x, at.y, 0, 0}, globe->scene->clip)) {
                wish.anchors[wish.n_anchors++] = at;
                break;
            }
        }
    }
    bool is_long = g_utf8_strlen(grid->name, -1) > (globe->small ? 24 : 48);
    g_autofree char *start = g_utf8_substring(grid->name, 0, is_long ? 23 : 0),
                    *shortened = g_strconcat(start, "…", NULL);
    if (wish.n_anchors > 0)
        obl_scene_label(globe->scene, wish, "<small>%s</small>",
                        !is_long     ? grid->name
                        : grid->code ? grid->code
                                     : shortened);
}

static void add_marks(const Globe *globe) {
    const GArray *marks = globe->options->marks;
    obl_scene_begin(globe->scene,
                    (OblPen){OBL_INK_CURVATURE, marks->len > 200 ? 3 : 5, .specks = true});
    for (guint i = 0; i < marks->len; i++) {
        /* On the ground, not stretched: they are there to be seen against the land. */
        OblGeodetic mark = g_array_index(marks, OblGeodetic, i);
        mark.h = fmax(mark.h, 0) / globe->solution->ellipsoid.a;
        OblEcef place = obl_ecef_from_geodetic(&globe->exaggeration.drawn, mark);
        if (!obl_projection_hides(&globe->projection, place))
            obl_scene_add_speck(globe->scene, pixel(globe, place));
    }
}

OblScene *obl_globe_scene(const OblSolution *solution, const OblGlobeOptions *options, double width,
                          double height, OblGlobeGeometry *geometry) {
    Globe globe = {.scene = obl_scene_new(width, height),
                   .solution = solution,
                   .options = options,
                   .exaggeration = obl_exaggerate(&solution->ellipsoid, options->flattening),
                   .small = width < 440 || height < 400};
    g_autofree char *caption = obl_exaggeration_caption(&globe.exaggeration);
    double bottom =
        obl_scene_text(globe.scene, OBL_INK_MUTED, (OblXY){MARGIN, height - 8}, (OblXY){0, 1},
                       fmax(width - 2 * MARGIN, 1), "<small>%s</small>", caption)
            .y;
    globe.point = obl_drawn_point(&globe.exaggeration, solution->geodetic);
    double reach = fmax(AXIS_LENGTH - 0.08, obl_ecef_length(globe.point));
    if (options->has_origin)
        reach =
            fmax(reach, obl_ecef_length(obl_drawn_point(&globe.exaggeration, solution->origin)));
    double scale = options->held_scale > 0
                       ? options->held_scale
                       : options->camera.zoom * fmax(fmin(width, bottom) / 2 - 20, 1) / reach;
    globe.projection = obl_projection(&globe.exaggeration.drawn, options->camera,
                                      (OblXY){width / 2, bottom / 2}, scale);
    globe.scene->clip = (OblRect){0, 0, width, fmax(bottom - 2, 1)};

    OblXY point = pixel(&globe, globe.point), origin = {NAN, NAN};
    obl_scene_label(
        globe.scene,
        (OblLabelWish){OBL_INK_TEXT, OBL_QUANTITY_HEIGHT, {point}, .toward = {1, 0}, .gap = 6},
        "<b>P</b>");
    add_body(&globe);
    if (options->marks)
        add_marks(&globe);
    globe.scene->n_backdrop_shapes = globe.scene->shapes->len;
    add_axes(&globe);
    add_meridian_plane(&globe);
    add_components(&globe);
    if (options->has_origin)
        origin = add_origin(&globe);
    if (options->grid)
        add_grid_area(&globe);
    double lon = options->camera.lon;
    name_line(&globe, (const OblGeodetic[]){{0, lon - 35, 0}, {0, lon - 15, 0}, {0, lon + 20, 0}},
              _("equator"));
    name_line(&globe, (const OblGeodetic[]){{-20, 0, 0}, {-35, 0, 0}, {25, 0, 0}},
              _("prime meridian"));

    OblGlobeGeometry result = {globe.exaggeration, globe.projection, point, origin};
    bool behind = obl_globe_is_behind(&result, solution->geodetic) &&
                  obl_projection_hides(&globe.projection, globe.point);
    obl_scene_dot(globe.scene, OBL_INK_TEXT, 0, point, 5.5);
    if (behind)
        obl_scene_circle(globe.scene, (OblPen){OBL_INK_PAPER, .fill = 1}, point, 4);
    obl_scene_place_labels(globe.scene);
    if (geometry)
        *geometry = result;
    return globe.scene;
}

OblScene *obl_globe_page(const OblSolution *solution, const OblGlobeOptions *options, double width,
                         double height) {
    double split = options->has_origin ? round(width * 0.68) : width;
    OblScene *scene = obl_globe_scene(solution, options, split, height, NULL);
    if (!options->has_origin)
        return scene;
    scene->width = width;
    scene->clip = (OblRect){0};
    g_array_append_val(scene->reserved, ((OblRect){0, 0, split, height}));
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1, .faint = true}, (OblXY){split - 0.5, 0},
                   (OblXY){split - 0.5, height});
    OblPlanGeometry plan = obl_add_local_view(scene, (OblRect){split, 0, width - split, height},
                                              solution, options->marks, options->grid, 0);
    obl_add_plan_ellipse(scene, &plan, solution, &options->uncertainty);
    obl_scene_place_labels(scene);
    return scene;
}

bool obl_globe_is_behind(const OblGlobeGeometry *geometry, OblGeodetic point) {
    return obl_ecef_dot(obl_local_frame(&geometry->exaggeration.drawn, point).up,
                        geometry->projection.view.up) < 0;
}

char *obl_globe_description(const OblSolution *solution) {
    return g_strdup_printf(_("The point at latitude %s and longitude %s, and the origin at %s and "
                             "%s. Arrow keys turn the globe; with Shift they move the point, and "
                             "with Ctrl the origin. Plus and minus zoom."),
                           obl_prose_degrees(solution->geodetic.lat, 4).text,
                           obl_prose_degrees(solution->geodetic.lon, 4).text,
                           obl_prose_degrees(solution->origin.lat, 4).text,
                           obl_prose_degrees(solution->origin.lon, 4).text);
}
