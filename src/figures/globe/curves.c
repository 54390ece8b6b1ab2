/* A curve is halved until its pieces look straight, and pieces out of view are dropped. So its cost
 * hardly depends on the zoom, and no coordinate grows beyond what cairo can hold. */
#include "globe-parts.h"

#include <math.h>

#define FIRST_PIECES 8
#define DEEPEST 56
#define SAG 0.2        /* pixels by which a piece may miss its curve */
#define LONGEST 1500.0 /* pixels */

typedef struct {
    double share;
    OblEcef place;
    bool hidden;
} Node;

typedef struct {
    const OblGlobe *globe;
    OblCourse course; /* NULL for the straight line between `ends` */
    const void *data;
    OblEcef ends[2];
    bool far_part, pen_is_down;
} Tracer;

bool obl_globe_contains(const OblGlobe *globe, OblXY pixel, double inset) {
    return pixel.x >= inset && pixel.x <= globe->view.width - inset && pixel.y >= inset &&
           pixel.y <= globe->view.height - inset;
}

static Node node_at(const Tracer *tracer, double share) {
    const OblGlobeGeometry *at = &tracer->globe->at;
    if (tracer->course) {
        OblGeodetic place = tracer->course(tracer->data, share);
        place.h = NAN;
        return (Node){share, obl_globe_place(at, place), obl_globe_is_behind(at, place)};
    }
    OblEcef place = obl_ecef_along(tracer->ends[0],
                                   obl_ecef_difference(tracer->ends[1], tracer->ends[0]), share);
    /* Close by, the ground is a sheet that hides only what goes through the globe. */
    bool is_long = obl_ecef_distance(tracer->ends[0], tracer->ends[1]) > 10 * OBL_SITE_REACH;
    double depth = at->stretch > 0 || is_long ? 0 : 2 * OBL_SITE_REACH;
    return (Node){share, place,
                  obl_projection_hides(&at->projection,
                                       obl_ecef_along(place, at->projection.view.up, depth))};
}

static void lift(Tracer *tracer) {
    if (tracer->pen_is_down)
        obl_scene_lift(tracer->globe->scene);
    tracer->pen_is_down = false;
}

static void draw_piece(Tracer *tracer, Node from, Node to) {
    const OblGlobe *globe = tracer->globe;
    if (!tracer->pen_is_down)
        obl_scene_add_point(globe->scene, obl_globe_project(globe, from.place));
    obl_scene_add_point(globe->scene, obl_globe_project(globe, to.place));
    tracer->pen_is_down = true;
}

static void trace(Tracer *tracer) {
    const OblGlobe *globe = tracer->globe;
    double scale = globe->at.projection.scale;
    Node ahead[FIRST_PIECES + DEEPEST], from = node_at(tracer, 0);
    size_t count = 0;
    for (int i = FIRST_PIECES; i > 0; i--)
        ahead[count++] = node_at(tracer, (double)i / FIRST_PIECES);
    while (count > 0) {
        Node to = ahead[count - 1], middle = node_at(tracer, (from.share + to.share) / 2);
        OblEcef chord = obl_ecef_difference(to.place, from.place);
        double length = obl_ecef_length(chord) * scale,
               sag =
                   obl_ecef_distance(obl_ecef_along(from.place, chord, 0.5), middle.place) * scale;
        bool in_view = obl_globe_contains(globe, obl_globe_project(globe, middle.place),
                                          -length / 2 - sag - 2);
        bool is_mixed = from.hidden != to.hidden || from.hidden != middle.hidden,
             is_wanted = middle.hidden == tracer->far_part;
        bool is_rough =
            length > LONGEST || (is_mixed && length > 1) || sag > (is_wanted ? SAG : scale / 200);
        if (in_view && is_rough && count < G_N_ELEMENTS(ahead) && middle.share > from.share &&
            middle.share < to.share) {
            ahead[count++] = middle;
            continue;
        }
        if (in_view && is_wanted && length <= LONGEST)
            draw_piece(tracer, from, to);
        else
            lift(tracer);
        from = ahead[--count];
    }
    lift(tracer);
}

void obl_trace_course(const OblGlobe *globe, OblCourse course, const void *data, bool far_part) {
    trace(&(Tracer){globe, course, data, .far_part = far_part});
}

static OblGeodetic along_line(const void *data, double share) {
    const OblGeodetic *ends = data;
    return (OblGeodetic){ends[0].lat + (ends[1].lat - ends[0].lat) * share,
                         ends[0].lon + (ends[1].lon - ends[0].lon) * share, 0};
}

void obl_trace_ground_line(const OblGlobe *globe, OblGeodetic from, OblGeodetic to, bool far_part) {
    obl_trace_course(globe, along_line, (const OblGeodetic[]){from, to}, far_part);
}

static void add_both_parts(Tracer tracer, OblPen pen) {
    const OblGlobe *globe = tracer.globe;
    if (globe->at.stretch > 0) {
        obl_scene_begin(globe->scene, (OblPen){pen.ink, fmin(pen.width, 1), pen.quantity,
                                               .faint = true, .fade = 1 - globe->at.stretch});
        tracer.far_part = true;
        trace(&tracer);
    }
    obl_scene_begin(globe->scene, pen);
    tracer.far_part = false;
    trace(&tracer);
}

void obl_add_ground_line(const OblGlobe *globe, OblPen pen, OblGeodetic from, OblGeodetic to) {
    add_both_parts((Tracer){globe, along_line, (const OblGeodetic[]){from, to}}, pen);
}

void obl_add_segment(const OblGlobe *globe, OblPen pen, OblEcef from, OblEcef to) {
    add_both_parts((Tracer){globe, .ends = {from, to}}, pen);
}

double obl_anchor_along(const OblGlobe *globe, OblLabelWish *wish) {
    static const double SHARES[] = {0.5, 0.35, 0.65}, STRIDE = 4;
    const OblScene *scene = globe->scene;
    const OblShape *shape = &g_array_index(scene->shapes, OblShape, scene->shapes->len - 1);
    const OblXY *points = (const OblXY *)scene->points->data + shape->first;
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(OblXY));
    double ahead = 0;
    for (guint i = 1; i < shape->count; i++) {
        double length = obl_xy_distance(points[i - 1], points[i]);
        if (!(length > 0))
            continue;
        while (ahead < length) {
            OblXY at = obl_xy_between(points[i - 1], points[i], ahead / length);
            if (obl_globe_contains(globe, at, 0))
                g_array_append_val(steps, at);
            ahead += STRIDE;
        }
        ahead -= length;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(SHARES) && steps->len > 0; i++)
        if (wish->n_anchors < OBL_MAX_ANCHORS)
            wish->anchors[wish->n_anchors++] =
                g_array_index(steps, OblXY, (guint)(steps->len * SHARES[i]));
    return steps->len * STRIDE;
}
