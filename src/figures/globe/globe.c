#include "globe-parts.h"

#include "display-numbers.h"
#include "error-ellipse.h"
#include "grid-marks.h"
#include "labels.h"
#include "local-view.h"

#include <glib/gi18n.h>
#include <math.h>

#define FEW_MARKS 200
#define MOST_NAMES 30 /* of the marks in view */
#define LONGEST_NAME 20
#define COASTLESS_ZOOM 220.0
#define NEAR_REACH 1.3    /* units of a, up to which a point has room all round the globe */
#define CAPTION_ROOM 28.0 /* pixels */

/* In a square of some 60 km about the place looked at. */
static double share_of_land(const OblGlobe *globe) {
    static const double SIDE = 600; /* pixels */
    OblProjection above = obl_projection(&globe->at.exaggeration.drawn, globe->at.camera,
                                         (OblXY){0, 0}, COASTLESS_ZOOM * SIDE / 2);
    above.centre =
        obl_xy_along((OblXY){SIDE / 2, SIDE / 2}, obl_project(&above, above.view.origin), -1);
    return obl_share_of_land(&above, SIDE);
}

static void add_body(const OblGlobe *globe) {
    OblScene *scene = globe->scene;
    const OblProjection *projection = &globe->at.projection;
    double zoom = globe->at.camera.zoom;
    bool has_limb = zoom < 12, is_shaded = scene->shading.tones;
    OblPen body = {is_shaded ? OBL_INK_SHADING : OBL_INK_BODY, .fill = 1};
    if (has_limb && !is_shaded) {
        obl_scene_begin(scene, body);
        obl_trace_limb(scene, projection);
    } else {
        obl_scene_rect(scene, body, (OblRect){0, 0, ceil(scene->width), ceil(scene->height)});
    }
    /* cairo shades a box far faster than a curve, so the sky is painted over it: a frame that runs
     * clockwise, round the limb that does not. */
    if (has_limb && is_shaded) {
        obl_scene_rect(scene, (OblPen){OBL_INK_PAPER, .fill = 1}, (OblRect){-1e5, -1e5, 2e5, 2e5});
        obl_scene_lift(scene);
        obl_trace_limb(scene, projection);
    }
    /* The coasts are good to a few kilometres, and go before they would mislead. */
    double fade = obl_ease(zoom, 70, COASTLESS_ZOOM);
    bool has_land = globe->solution->ellipsoid.body == OBL_BODY_EARTH;
    /* Inland, the ground must not turn into sea as they go. */
    if (has_land && fade > 0 && !is_shaded)
        obl_scene_rect(scene,
                       (OblPen){OBL_INK_LAND, .fill = 1, .fade = 1 - fade * share_of_land(globe)},
                       (OblRect){0, 0, ceil(scene->width), ceil(scene->height)});
    if (has_land && fade < 1) {
        obl_scene_begin(scene, (OblPen){is_shaded ? OBL_INK_TEXT : OBL_INK_LAND,
                                        .fill = is_shaded ? 0.16 : 1, .fade = fade});
        obl_trace_land(scene, projection);
    }
    if (has_limb) {
        obl_scene_begin(scene, (OblPen){OBL_INK_TEXT, 1.5});
        obl_trace_limb(scene, projection);
    }
}

static void add_grid_area(const OblGlobe *globe) {
    OblGeodetic edges[OBL_MOST_EDGES][2];
    const OblGrid *grid = obl_grid_shown(globe->options->grid, globe->solution);
    int n_edges = obl_area_edges(&grid->area, edges);
    OblLabelWish wish = {OBL_GRID_INK};
    for (int i = 0; i < n_edges; i++) {
        OblLabelWish along = {0};
        obl_add_ground_line(globe, (OblPen){OBL_GRID_INK, 1.75}, edges[i][0], edges[i][1]);
        if (obl_anchor_along(globe, &along) > 0)
            wish.anchors[wish.n_anchors++] = along.anchors[0];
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

static void add_marks(const OblGlobe *globe) {
    const GArray *marks = globe->options->marks;
    const OblGlobeGeometry *at = &globe->at;
    for (guint i = 0; i < marks->len && marks->len <= FEW_MARKS && at->camera.zoom > 100; i++)
        if (obl_globe_shows(at, g_array_index(marks, OblGeodetic, i)))
            obl_add_stalk(globe, (OblPen){OBL_INK_CURVATURE, 0.75},
                          g_array_index(marks, OblGeodetic, i));
    obl_scene_begin(globe->scene,
                    (OblPen){OBL_INK_CURVATURE, marks->len > FEW_MARKS ? 3 : 5, .specks = true});
    for (guint i = 0; i < marks->len; i++) {
        /* Not stretched: they are there to be seen against the land. */
        OblGeodetic mark = g_array_index(marks, OblGeodetic, i);
        mark.h /= globe->solution->ellipsoid.a;
        OblEcef place = obl_ecef_from_geodetic(&at->exaggeration.drawn, mark);
        if (!obl_projection_hides(&at->projection, place) || !obl_globe_is_behind(at, mark))
            obl_scene_add_speck(globe->scene, obl_globe_project(globe, place));
    }
}

/* Only where few are in view, and none that lies under the point. */
static void name_marks(const OblGlobe *globe) {
    const GArray *marks = globe->options->marks;
    guint shown[MOST_NAMES], n_shown = 0;
    for (guint i = 0; i < marks->len; i++) {
        if (!obl_globe_shows(&globe->at, g_array_index(marks, OblGeodetic, i)))
            continue;
        if (n_shown == MOST_NAMES)
            return;
        shown[n_shown++] = i;
    }
    for (guint i = 0; i < n_shown; i++) {
        const char *name = globe->options->mark_names[shown[i]];
        OblXY at = obl_globe_pixel(&globe->at, g_array_index(marks, OblGeodetic, shown[i]));
        if (!*name || obl_xy_distance(at, globe->at.point) < 6)
            continue;
        g_autofree char *start =
            g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), LONGEST_NAME));
        obl_scene_label(globe->scene,
                        (OblLabelWish){OBL_INK_CURVATURE,
                                       0,
                                       {at},
                                       .toward = {0.7, -0.7},
                                       .optional = true,
                                       .stays_close = true},
                        "<small>%s%s</small>", start, name[strlen(start)] ? "…" : "");
    }
}

static bool point_is_hidden(const OblGlobe *globe) {
    return obl_globe_is_behind(&globe->at, globe->solution->geodetic) &&
           obl_projection_hides(&globe->at.projection, globe->point);
}

static bool point_is_drawn(const OblGlobe *globe) {
    return obl_globe_contains(globe, globe->at.point, 0) &&
           (globe->at.stretch > 0 || !point_is_hidden(globe));
}

/* Close up, the point can be out of view above or below a foot that is in it. */
static void name_foot(const OblGlobe *globe) {
    OblGeodetic point = globe->solution->geodetic, foot = {point.lat, point.lon, NAN};
    double rise = point.h - globe->at.ground;
    if (globe->at.stretch == 0 && obl_globe_shows(&globe->at, foot))
        obl_scene_label(globe->scene,
                        (OblLabelWish){OBL_INK_TEXT,
                                       OBL_QUANTITY_HEIGHT,
                                       {obl_globe_pixel(&globe->at, foot)},
                                       .toward = {1, 0}},
                        "<b>P</b> <small>%s\u00a0%s</small>", rise > 0 ? "↑" : "↓",
                        obl_prose_distance(fabs(rise)).text);
}

static void add_point(const OblGlobe *globe) {
    if (globe->at.stretch < 0.95 && !point_is_hidden(globe))
        obl_add_stalk(globe, (OblPen){OBL_INK_TEXT, 1.25, OBL_QUANTITY_HEIGHT},
                      globe->solution->geodetic);
    if (!point_is_drawn(globe))
        return;
    obl_scene_dot(globe->scene, OBL_INK_TEXT, 0, globe->at.point, 5.5);
    if (point_is_hidden(globe))
        obl_scene_circle(globe->scene, (OblPen){OBL_INK_PAPER, .fill = 1}, globe->at.point, 4);
}

static void add_sight(const OblGlobe *globe) {
    OblXY middle = obl_globe_middle(&globe->at);
    for (int pass = 0; pass < 2; pass++)
        for (int degrees = 0; degrees < 360; degrees += 90)
            obl_scene_line(globe->scene,
                           pass == 0 ? (OblPen){OBL_INK_PAPER, 4} : (OblPen){OBL_INK_TEXT, 1.5},
                           obl_xy_along(middle, obl_xy_at_angle(degrees), 5),
                           obl_xy_along(middle, obl_xy_at_angle(degrees), 13));
}

/* Returns its top. */
static double add_caption(const OblGlobe *globe) {
    OblScene *scene = globe->scene;
    g_autofree char *caption =
        globe->at.stretch > 0 ? obl_exaggeration_caption(&globe->at.exaggeration)
        : globe->at.camera.zoom < 100
            ? g_strdup(_("True shape and true heights."))
            : g_strdup_printf(_("True scale. The ground is drawn at h\u00a0=\u00a0%s."),
                              obl_prose_metres(globe->at.ground, 1).text);
    return obl_scene_text(scene, OBL_INK_MUTED, (OblXY){OBL_GLOBE_MARGIN, scene->height - 6},
                          (OblXY){0, 1}, fmax(scene->width - 2 * OBL_GLOBE_MARGIN, 1),
                          "<small>%s</small>", caption)
        .y;
}

OblGlobeStage obl_globe_stage(const OblSolution *solution, const OblGlobeOptions *options,
                              double width, double height) {
    OblExaggeration full = obl_exaggerate(&solution->ellipsoid, options->flattening);
    OblEcef point = obl_drawn_point(&full, solution->geodetic);
    double reach = CLAMP(obl_ecef_length(point), 1.03, NEAR_REACH);
    if (options->has_origin)
        reach = fmax(reach, obl_ecef_length(obl_drawn_point(&full, solution->origin)));
    double level = options->has_origin ? solution->origin.h : solution->geodetic.h;
    /* Controls that lie along the top push the globe down. */
    OblRect tools = options->covered[0];
    double top = tools.width > tools.height ? tools.y + tools.height : 0;
    OblGlobeStage stage = {solution->ellipsoid,
                           full.drawn.f,
                           {0, top, fmax(width, 1), fmax(height - CAPTION_ROOM - top, 1)},
                           options->held_reach > 0 ? options->held_reach : reach,
                           obl_ground_height(&solution->ellipsoid, level),
                           options->held_reach > 0 ? (OblEcef){0} : point,
                           top > 0 ? 0 : tools.width};
    /* A satellite gets the room that it needs as it is first seen, and more when it swings out. */
    stage.reach = obl_globe_reach(&stage, obl_camera_facing(solution->geodetic));
    return stage;
}

static int by_being_close(gconstpointer first, gconstpointer second) {
    return ((const OblFigureLabel *)first)->wish.stays_close -
           ((const OblFigureLabel *)second)->wish.stays_close;
}

OblScene *obl_globe_scene(const OblSolution *solution, const OblGlobeOptions *options, double width,
                          double height, OblGlobeGeometry *geometry) {
    OblGlobeStage stage = obl_globe_stage(solution, options, width, height);
    OblScene *scene = obl_scene_new(width, height);
    OblGlobe globe = {scene, solution, options, obl_globe_geometry(&stage, options->camera),
                      .small = width < 440 || height < 400};
    globe.point = obl_globe_place(&globe.at, solution->geodetic);
    globe.at.point = obl_globe_project(&globe, globe.point);
    globe.at.origin =
        options->has_origin ? obl_globe_pixel(&globe.at, solution->origin) : (OblXY){NAN, NAN};
    scene->clip = globe.view = (OblRect){0, 0, width, fmax(add_caption(&globe) - 5, 1)};
    g_array_append_val(scene->reserved, ((OblRect){0, globe.view.height, width, height}));
    g_array_append_vals(scene->reserved, options->covered, G_N_ELEMENTS(options->covered));
    if (point_is_drawn(&globe))
        obl_scene_label(scene,
                        (OblLabelWish){OBL_INK_TEXT,
                                       OBL_QUANTITY_HEIGHT,
                                       {globe.at.point},
                                       .toward = {0.7, -0.7},
                                       .gap = 5},
                        "<b>P</b>");
    else
        name_foot(&globe);

    OblRect legend = options->shows_geoid ? obl_add_geoid(&globe) : (OblRect){0};
    add_body(&globe);
    obl_add_graticule(&globe);
    if (options->marks)
        add_marks(&globe);
    if (options->marks && options->mark_names && globe.at.stretch == 0)
        name_marks(&globe);
    scene->n_backdrop_shapes = scene->shapes->len;
    if (options->has_origin)
        obl_add_tangent_plane(&globe);
    obl_add_construction(&globe);
    if (options->has_origin)
        obl_add_local_frame(&globe);
    if (options->grid)
        add_grid_area(&globe);
    add_point(&globe);
    if (options->has_sight)
        add_sight(&globe);
    if (globe.at.stretch == 0)
        obl_add_globe_scale_bar(&globe);
    if (options->shows_geoid)
        obl_add_geoid_ramp(&globe, legend);
    /* The lines' numbers take what room is left. The sort is stable. */
    g_array_sort(scene->labels, by_being_close);
    obl_scene_place_labels(scene);
    if (geometry)
        *geometry = globe.at;
    return scene;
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

char *obl_globe_description(const OblSolution *solution) {
    return g_strdup_printf(_("The point at latitude %s and longitude %s, and the origin at %s and "
                             "%s. Arrow keys turn the globe; with Shift they move the point, and "
                             "with Ctrl the origin. Plus and minus zoom. Enter places the point in "
                             "the middle of the view."),
                           obl_prose_degrees(solution->geodetic.lat, 4).text,
                           obl_prose_degrees(solution->geodetic.lon, 4).text,
                           obl_prose_degrees(solution->origin.lat, 4).text,
                           obl_prose_degrees(solution->origin.lon, 4).text);
}
