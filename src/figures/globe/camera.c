#include "camera.h"

#include "degrees.h"

#include <math.h>

#define RIM 12.0     /* pixels around the globe at zoom 1 */
#define TILT 50.0    /* degrees from straight down, close to the ground */
#define HEADING 28.0 /* degrees by which north then turns right, to stand clear of up */
#define REGION_ZOOM 24.0

/* Degrees of latitude, between which the view stops turning to keep north up. */
#define POLAR_FROM 66.0
#define POLAR_TO 76.0

/* Degrees by which north comes back up: for a zoom by e, and for a drag by a pixel. */
#define RIGHTING_BY_ZOOM 25.0
#define RIGHTING_BY_PIXEL 0.2

double obl_ease(double value, double from, double to) {
    double share = value <= from ? 0 : value >= to ? 1 : log(value / from) / log(to / from);
    return share * share * (3 - 2 * share);
}

double obl_ground_height(const OblEllipsoid *ellipsoid, double h) {
    return fabs(h) < OBL_SITE_REACH * ellipsoid->a ? h : 0;
}

OblCamera obl_camera_facing(OblGeodetic point) {
    double lat = point.lat < 0 ? fmin(point.lat * 0.5, -14) : fmax(point.lat * 0.5, 14);
    return (OblCamera){lat, obl_wrap_longitude(point.lon + (point.lon < 0 ? 36 : -36)), 1};
}

OblCamera obl_camera_visiting(const OblSolution *solution) {
    OblGeodetic point = solution->geodetic;
    if (obl_ground_height(&solution->ellipsoid, point.h) != point.h)
        return obl_camera_facing(point);
    double range = obl_enu_length(solution->enu) / solution->ellipsoid.a;
    double zoom = range < OBL_SITE_REACH ? fmin(0.85 / range, OBL_MOST_ZOOM / 10) : REGION_ZOOM;
    return (OblCamera){point.lat, point.lon, zoom, point.h};
}

/* The path of van Wijk and Nuij, "Smooth and efficient zooming and panning" (2003), with ρ² = 2. */
OblCamera obl_camera_between(OblCamera from, OblCamera to, double a, double share) {
    if (share >= 1)
        return to;
    double north = to.lat - from.lat, east = obl_wrap_longitude(to.lon - from.lon),
           rise = to.height - from.height;
    double first = 2 / from.zoom, last = 2 / to.zoom; /* widths of the view, in units of a */
    double across = east * fmax(fabs(obl_sincos(from.lat).cos), fabs(obl_sincos(to.lat).cos));
    double way = fmax(hypot(hypot(north, across) * OBL_RADIANS_PER_DEGREE, rise / a),
                      1e-3 * fmin(first, last));
    double growth = last * last - first * first;
    double start = -asinh((growth + 4 * way * way) / (4 * first * way)),
           end = -asinh((growth - 4 * way * way) / (4 * last * way)),
           now = start + (end - start) * share;
    double gone = first / (2 * way) * sinh(now - start) / cosh(now);
    return (OblCamera){from.lat + north * gone, obl_wrap_longitude(from.lon + east * gone),
                       fmax(from.zoom * cosh(now) / cosh(start), fmin(fmin(from.zoom, to.zoom), 1)),
                       from.height + rise * gone,
                       from.turn + obl_wrap_longitude(to.turn - from.turn) * share};
}

/* Turns `first` towards `second`, and `second` away from it. */
static void rotate(OblEcef *first, OblEcef *second, double degrees) {
    OblSinCos angle = obl_sincos(degrees);
    OblEcef turned =
        obl_ecef_along(obl_ecef_along((OblEcef){0}, *first, angle.cos), *second, angle.sin);
    *second = obl_ecef_along(obl_ecef_along((OblEcef){0}, *second, angle.cos), *first, -angle.sin);
    *first = turned;
}

/* The ground is level with the origin, until that is too far above or below what is looked at. */
static double share_of_lift(const OblGlobeStage *stage, double zoom, double height) {
    return obl_ease(fabs(height - stage->origin_height) / stage->ellipsoid.a * zoom, 0.3, 1.2);
}

double obl_globe_reach(const OblGlobeStage *stage, OblCamera camera) {
    static const double LABEL_ROOM = 1.1;
    double distance = obl_ecef_length(stage->kept_in_view);
    if (distance <= stage->reach)
        return stage->reach;
    OblProjection view = obl_projection(&stage->ellipsoid, camera, (OblXY){0, 0},
                                        LABEL_ROOM * fmin(stage->area.width, stage->area.height));
    rotate(&view.view.east, &view.view.north, camera.turn);
    OblXY at = obl_project(&view, stage->kept_in_view);
    double width = fmax(stage->area.width - 2 * stage->gutter, 1);
    double needed =
        CLAMP(fmax(fabs(at.x) / width, fabs(at.y) / stage->area.height), stage->reach, distance);
    /* A zoom cannot hold its place while turning changes the scale, so this ends at once. */
    return needed * pow(stage->reach / needed, obl_ease(camera.zoom, 1, 1.5));
}

OblGlobeGeometry obl_globe_geometry(const OblGlobeStage *stage, OblCamera camera) {
    const OblEllipsoid *real = &stage->ellipsoid;
    OblGlobeGeometry geometry = {*stage, camera,
                                 .stretch = 1 - obl_ease(camera.zoom, 1, OBL_TRUE_ZOOM),
                                 .reach = obl_globe_reach(stage, camera)};
    geometry.exaggeration =
        obl_exaggerate(real, real->f + (stage->flattening - real->f) * geometry.stretch);
    geometry.ground = stage->origin_height + (camera.height - stage->origin_height) *
                                                 share_of_lift(stage, camera.zoom, camera.height);

    double radius = fmax(fmin(stage->area.width, stage->area.height) / 2 - RIM, 1);
    OblProjection *projection = &geometry.projection;
    *projection = obl_projection(&geometry.exaggeration.drawn, camera, (OblXY){0, 0},
                                 radius * camera.zoom / pow(geometry.reach, geometry.stretch));
    double lean = obl_ease(camera.zoom, 8, 400);
    OblEcef target =
        obl_ecef_along(projection->view.origin, projection->view.up, camera.height / real->a);
    rotate(&projection->view.east, &projection->view.north, camera.turn + HEADING * lean);
    rotate(&projection->view.north, &projection->view.up, TILT * lean);
    /* From orbit, it is the centre that lies in the middle. */
    projection->centre = obl_xy_along(obl_globe_middle(&geometry), obl_project(projection, target),
                                      geometry.stretch - 1);
    return geometry;
}

double obl_globe_drawn_height(const OblGlobeGeometry *geometry, OblGeodetic place) {
    double as_true = (1 - geometry->stretch) / geometry->stage.ellipsoid.a;
    if (isnan(place.h))
        return geometry->ground * as_true;
    return place.h * as_true +
           geometry->stretch * obl_drawn_height(&geometry->exaggeration, place.lat, place.h);
}

OblEcef obl_globe_place(const OblGlobeGeometry *geometry, OblGeodetic place) {
    place.h = obl_globe_drawn_height(geometry, place);
    return obl_ecef_from_geodetic(&geometry->exaggeration.drawn, place);
}

OblXY obl_globe_pixel(const OblGlobeGeometry *geometry, OblGeodetic place) {
    return obl_project(&geometry->projection, obl_globe_place(geometry, place));
}

bool obl_globe_pick(const OblGlobeGeometry *geometry, OblXY pixel, OblGeodetic *place) {
    *place = obl_unproject(&geometry->projection, pixel,
                           obl_globe_drawn_height(geometry, (OblGeodetic){.h = NAN}), false);
    place->h = NAN;
    return obl_xy_distance(obl_globe_pixel(geometry, *place), pixel) < 1e-3;
}

static double facing(const OblGlobeGeometry *geometry, OblGeodetic place) {
    OblSinCos lat = obl_sincos(place.lat), lon = obl_sincos(place.lon);
    return obl_ecef_dot((OblEcef){lat.cos * lon.cos, lat.cos * lon.sin, lat.sin},
                        geometry->projection.view.up);
}

bool obl_globe_is_behind(const OblGlobeGeometry *geometry, OblGeodetic place) {
    return facing(geometry, place) < 0;
}

bool obl_globe_shows(const OblGlobeGeometry *geometry, OblGeodetic place) {
    OblXY at = obl_globe_pixel(geometry, place);
    return !obl_globe_is_behind(geometry, place) &&
           obl_rects_overlap((OblRect){at.x, at.y, 0, 0}, geometry->stage.area);
}

OblXY obl_globe_middle(const OblGlobeGeometry *geometry) {
    OblRect area = geometry->stage.area;
    return (OblXY){area.x + area.width / 2, area.y + area.height / 2};
}

double obl_globe_resolution(const OblGlobeGeometry *geometry) {
    return fmin(pow(10, floor(log10(OBL_DEGREES_PER_RADIAN / geometry->projection.scale))), 0.1);
}

static double pixels_to(const OblGlobeGeometry *geometry, OblGeodetic place, OblXY pixel) {
    bool is_low = obl_ground_height(&geometry->stage.ellipsoid, place.h) == place.h;
    return is_low && !obl_globe_is_behind(geometry, place)
               ? obl_xy_distance(obl_globe_pixel(geometry, place), pixel)
               : (double)INFINITY;
}

OblAnchor obl_globe_anchor(OblGlobeGeometry *geometry, const OblSolution *solution,
                           const GArray *marks, OblXY pixel) {
    static const double SNAP = 12; /* pixels */
    double to_point = pixels_to(geometry, solution->geodetic, pixel),
           to_origin = pixels_to(geometry, solution->origin, pixel);
    /* Where the two look like one, the point is meant. */
    bool is_origin = to_origin + 4 < to_point;
    OblGeodetic nearest = is_origin ? solution->origin : solution->geodetic;
    double least = is_origin ? to_origin : to_point;
    guint n_marks = marks && least > SNAP && geometry->stretch == 0 ? marks->len : 0;
    for (guint i = 0; i < n_marks; i++) {
        double distance = pixels_to(geometry, g_array_index(marks, OblGeodetic, i), pixel);
        nearest = distance < least ? g_array_index(marks, OblGeodetic, i) : nearest;
        least = fmin(least, distance);
    }
    OblCamera *camera = &geometry->camera;
    bool ground_stays = share_of_lift(&geometry->stage, camera->zoom, nearest.h) == 0 &&
                        share_of_lift(&geometry->stage, camera->zoom, camera->height) == 0;
    if (least <= SNAP || (isfinite(least) && ground_stays))
        camera->height = nearest.h;
    if (least > SNAP)
        obl_globe_pick(geometry, pixel, &nearest);
    return (OblAnchor){nearest, obl_globe_pixel(geometry, nearest)};
}

/* A search for the camera that shows an anchor at its pixel. */
typedef struct {
    const OblGlobeStage *stage;
    OblAnchor anchor;
    OblCamera start;
    double polar; /* 0 where north stays up, and 1 where the ground keeps its bearing instead */
} Aim;

/* Along a great circle, by degrees to the east (x) and the north (y). */
static OblCamera moved(const Aim *aim, OblXY way) {
    OblCamera camera = aim->start;
    double degrees = hypot(way.x, way.y);
    if (degrees == 0)
        return camera;
    const OblEllipsoid *body = &aim->stage->ellipsoid;
    OblLocalFrame from = obl_local_frame(body, (OblGeodetic){camera.lat, camera.lon, 0});
    OblEcef up = from.up,
            ahead = obl_ecef_along(obl_ecef_along((OblEcef){0}, from.east, way.x / degrees),
                                   from.north, way.y / degrees);
    rotate(&up, &ahead, degrees);
    camera.lat = obl_atan2(up.z, hypot(up.x, up.y));
    camera.lon = obl_atan2(up.y, up.x);
    OblLocalFrame to = obl_local_frame(body, (OblGeodetic){camera.lat, camera.lon, 0});
    double convergence =
        obl_wrap_longitude(obl_atan2(obl_ecef_dot(ahead, to.east), obl_ecef_dot(ahead, to.north)) -
                           obl_atan2(way.x, way.y));
    camera.turn = obl_wrap_longitude(camera.turn - aim->polar * convergence);
    return camera;
}

static OblXY miss_of(const Aim *aim, OblXY way) {
    OblGlobeGeometry geometry = obl_globe_geometry(aim->stage, moved(aim, way));
    return obl_xy_along(obl_globe_pixel(&geometry, aim->anchor.place), aim->anchor.pixel, -1);
}

/* Newton's method, with steps that are halved until they help. False if the anchor slips. */
static bool take_aim(const Aim *aim, OblCamera *camera) {
    OblXY way = {0, 0}, miss = miss_of(aim, way);
    double probe = 1e-2 / aim->start.zoom;
    for (int round = 0; round < 40 && hypot(miss.x, miss.y) > 1e-4; round++) {
        OblXY by_east = obl_xy_along(miss_of(aim, (OblXY){way.x + probe, way.y}), miss, -1),
              by_north = obl_xy_along(miss_of(aim, (OblXY){way.x, way.y + probe}), miss, -1);
        double cross = by_north.x * by_east.y - by_north.y * by_east.x;
        OblXY step = {probe * (miss.x * by_north.y - miss.y * by_north.x) / cross,
                      probe * (miss.y * by_east.x - miss.x * by_east.y) / cross},
              next = miss;
        double share = fmin(1, 15 / hypot(step.x, step.y));
        for (int halving = 0; halving < 12 && cross != 0; halving++) {
            next = miss_of(aim, obl_xy_along(way, step, share));
            if (hypot(next.x, next.y) < hypot(miss.x, miss.y))
                break;
            share /= 2;
        }
        if (!(hypot(next.x, next.y) < hypot(miss.x, miss.y)))
            break;
        way = obl_xy_along(way, step, share);
        miss = next;
    }
    *camera = moved(aim, way);
    return hypot(miss.x, miss.y) < 0.01;
}

/* North or south, on the camera's way to the place. */
static double highest_latitude(const OblGlobeGeometry *geometry, OblGeodetic place) {
    const OblEllipsoid *body = &geometry->stage.ellipsoid;
    OblCamera camera = geometry->camera;
    OblEcef from = obl_local_frame(body, (OblGeodetic){camera.lat, camera.lon, 0}).up,
            to = obl_local_frame(body, (OblGeodetic){place.lat, place.lon, 0}).up;
    double highest = 0;
    for (int i = 0; i <= 8; i++) {
        OblEcef up = obl_ecef_along(obl_ecef_along((OblEcef){0}, from, 8 - i), to, i);
        highest = fmax(highest, obl_atan2(fabs(up.z), hypot(up.x, up.y)));
    }
    return highest;
}

OblCamera obl_camera_holding(const OblGlobeGeometry *geometry, OblAnchor anchor, double zoom) {
    OblCamera kept = geometry->camera;
    kept.zoom = CLAMP(zoom, OBL_LEAST_ZOOM, OBL_MOST_ZOOM);
    Aim aim = {&geometry->stage, anchor, kept,
               obl_ease(highest_latitude(geometry, anchor.place), POLAR_FROM, POLAR_TO)};
    double righting =
        RIGHTING_BY_ZOOM * fabs(log(kept.zoom / geometry->camera.zoom)) +
        RIGHTING_BY_PIXEL * obl_xy_distance(obl_globe_pixel(geometry, anchor.place), anchor.pixel);
    aim.start.turn = copysign(fmax(fabs(kept.turn) - (1 - aim.polar) * righting, 0), kept.turn);
    OblCamera camera, freed;
    if (!take_aim(&aim, &camera)) {
        aim.polar = 1; /* a pole may be in the way after all */
        camera = take_aim(&aim, &freed) ? freed : camera;
    }
    OblGlobeGeometry after = obl_globe_geometry(&geometry->stage, camera);
    bool at_limb = facing(&after, anchor.place) < 0.45 && kept.zoom <= geometry->camera.zoom;
    return at_limb ? kept : camera;
}

bool obl_camera_orbits(OblCamera camera) {
    return camera.zoom < 2 && camera.turn == 0;
}
