/* The ellipsoid is a squashed unit sphere, on which its limb is a great circle. So land is clipped
 * on that sphere: where a coast runs behind, its outline follows the limb instead. */
#include "projection.h"

#include "data-files.h"
#include "degrees.h"

#include <math.h>

#define LIMB_STEP (1.5 * OBL_RADIANS_PER_DEGREE)
#define FINE_SCALE 1500.0 /* pixels to a unit, from which on the finer coasts are drawn */

typedef struct {
    GArray *normals; /* OblEcef, of unit length */
    int turn;        /* 1 if it runs anticlockwise seen from outside, else -1 */
    OblEcef middle;  /* of unit length */
    double radius;   /* the longest chord from there to a vertex */
} Ring;

static Ring parse_ring(const char **at) {
    Ring ring = {g_array_new(FALSE, FALSE, sizeof(OblEcef)), 1};
    for (long lon = 0, lat = 0; **at != '\n';) {
        char *end;
        lon += strtol(*at, &end, 10);
        lat += strtol(end, &end, 10);
        *at = end;
        OblSinCos across = obl_sincos((double)lon / 100), up = obl_sincos((double)lat / 100);
        OblEcef normal = {up.cos * across.cos, up.cos * across.sin, up.sin};
        g_array_append_val(ring.normals, normal);
    }
    OblEcef area = {0}, middle = {0};
    for (guint i = 0; i < ring.normals->len; i++) {
        OblEcef p = g_array_index(ring.normals, OblEcef, i),
                q = g_array_index(ring.normals, OblEcef, (i + 1) % ring.normals->len);
        area = (OblEcef){area.x + p.y * q.z - p.z * q.y, area.y + p.z * q.x - p.x * q.z,
                         area.z + p.x * q.y - p.y * q.x};
        middle = (OblEcef){middle.x + p.x, middle.y + p.y, middle.z + p.z};
    }
    ring.turn = obl_ecef_dot(area, middle) > 0 ? 1 : -1;
    ring.middle = obl_ecef_along((OblEcef){0}, middle, 1 / obl_ecef_length(middle));
    for (guint i = 0; i < ring.normals->len; i++)
        ring.radius = fmax(ring.radius,
                           obl_ecef_distance(ring.middle, g_array_index(ring.normals, OblEcef, i)));
    return ring;
}

static const GArray *land_rings(bool fine) {
    static GArray *kept[2];
    if (kept[fine])
        return kept[fine];
    GArray *rings = kept[fine] = g_array_new(FALSE, FALSE, sizeof(Ring));
    for (const char *line = obl_data_file(fine ? "land-fine.txt" : "land.txt"); *line;
         line = strchr(line, '\n') + 1) {
        if (*line != '#') {
            Ring ring = parse_ring(&line);
            g_array_append_val(rings, ring);
        }
    }
    return rings;
}

typedef struct {
    OblScene *scene;
    const OblProjection *projection;
    OblLocalFrame sphere; /* the view, as it is on the unit sphere */
    OblXY right, up;      /* the pixels of its first two axes, from the centre */
    OblEnu last;
    double area; /* twice that of the outline so far, anticlockwise */
} Tracer;

static Tracer start_tracing(OblScene *scene, const OblProjection *projection) {
    OblEcef toward = projection->view.up;
    double b = projection->shape.b;
    OblGeodetic direction = {obl_atan2(toward.z / b, hypot(toward.x, toward.y)),
                             obl_atan2(toward.y, toward.x), 0};
    Tracer tracer = {.scene = scene,
                     .projection = projection,
                     .sphere = obl_local_frame(&projection->shape, direction)};
    OblEcef north = tracer.sphere.north;
    OblXY top = obl_project(projection, (OblEcef){north.x, north.y, north.z * b});
    tracer.right =
        obl_xy_along(obl_project(projection, tracer.sphere.east), projection->centre, -1);
    tracer.up = obl_xy_along(top, projection->centre, -1);
    return tracer;
}

/* A bit for each side of the picture that the pixel lies beyond. */
static int sides_beyond(const OblScene *scene, OblXY pixel) {
    return (pixel.x < -2) | (pixel.x > scene->width + 2) << 1 | (pixel.y < -2) << 2 |
           (pixel.y > scene->height + 2) << 3;
}

/* A corner that is beyond the same side as its neighbours, or on the one before, changes nothing.
 */
static void add_corner(OblScene *scene, OblXY pixel) {
    guint count = g_array_index(scene->shapes, OblShape, scene->shapes->len - 1).count;
    OblXY *end = count >= 2 ? &g_array_index(scene->points, OblXY, scene->points->len - 1) : NULL;
    if (end && !isnan(end->x) &&
        (sides_beyond(scene, end[-1]) & sides_beyond(scene, *end) & sides_beyond(scene, pixel) ||
         fabs(end->x - end[-1].x) + fabs(end->y - end[-1].y) < 1.5))
        *end = pixel;
    else
        obl_scene_add_point(scene, pixel);
}

static void trace_to(Tracer *tracer, OblEnu point) {
    OblXY pixel = obl_xy_along(obl_xy_along(tracer->projection->centre, tracer->right, point.e),
                               tracer->up, point.n);
    add_corner(tracer->scene, pixel);
    tracer->area += tracer->last.e * point.n - tracer->last.n * point.e;
    tracer->last = point;
}

static void trace_along_limb(Tracer *tracer, double from, double sweep) {
    int steps = 1 + (int)(fabs(sweep) / LIMB_STEP);
    for (int i = 0; i <= steps; i++)
        trace_to(tracer, (OblEnu){cos(from + sweep * i / steps), sin(from + sweep * i / steps), 0});
}

static OblEnu vertex_in_view(const Tracer *tracer, const Ring *ring, guint index) {
    OblEcef normal = g_array_index(ring->normals, OblEcef, index % ring->normals->len);
    normal.z *= tracer->projection->shape.b; /* from geodetic latitude to parametric */
    double length = sqrt(obl_ecef_dot(normal, normal));
    return (OblEnu){obl_ecef_dot(normal, tracer->sphere.east) / length,
                    obl_ecef_dot(normal, tracer->sphere.north) / length,
                    obl_ecef_dot(normal, tracer->sphere.up) / length};
}

static OblEnu limb_crossing(OblEnu from, OblEnu to) {
    double share = from.u / (from.u - to.u);
    return (OblEnu){from.e + (to.e - from.e) * share, from.n + (to.n - from.n) * share, 0};
}

static double angle_between(OblEnu from, OblEnu to) {
    return obl_atan2(from.e * to.n - from.n * to.e, from.e * to.e + from.n * to.n) *
           OBL_RADIANS_PER_DEGREE;
}

static void trace_ring(Tracer *tracer, const Ring *ring) {
    guint count = ring->normals->len, first = 0;
    while (first < count && vertex_in_view(tracer, ring, first).u <= 0)
        first++;
    if (first == count)
        return;

    OblEnu previous = tracer->last = vertex_in_view(tracer, ring, first);
    double left_at = 0, sweep = 0;
    tracer->area = 0;
    for (guint i = 1; i <= count; i++) {
        OblEnu point = vertex_in_view(tracer, ring, first + i);
        if (previous.u > 0 && point.u <= 0) {
            previous = limb_crossing(previous, point);
            left_at = atan2(previous.n, previous.e);
            sweep = 0;
        }
        if (point.u <= 0)
            sweep += angle_between(previous, point);
        else if (previous.u <= 0)
            trace_along_limb(tracer, left_at,
                             sweep + angle_between(previous, limb_crossing(previous, point)));
        if (point.u > 0)
            trace_to(tracer, point);
        previous = point;
    }
    obl_scene_lift(tracer->scene);

    /* A ring around the point opposite the viewer has gone round the limb backwards. */
    if (tracer->area * ring->turn < -1) {
        trace_along_limb(tracer, 0, 2 * OBL_PI * ring->turn);
        obl_scene_lift(tracer->scene);
    }
}

static bool may_show(const Tracer *tracer, const Ring *ring) {
    const OblProjection *projection = tracer->projection;
    double b = projection->shape.b;
    OblEcef place = {ring->middle.x, ring->middle.y, ring->middle.z * b};
    place = obl_ecef_along((OblEcef){0}, place, 1 / obl_ecef_length(place));
    double radius = ring->radius / b, reach = radius * projection->scale;
    if (obl_ecef_dot(place, tracer->sphere.up) < -radius || reach < 0.7)
        return false;
    OblXY at = obl_project(projection, (OblEcef){place.x, place.y, place.z * b});
    return obl_rects_overlap((OblRect){at.x - reach, at.y - reach, 2 * reach, 2 * reach},
                             (OblRect){0, 0, tracer->scene->width, tracer->scene->height});
}

void obl_trace_limb(OblScene *scene, const OblProjection *projection) {
    Tracer tracer = start_tracing(scene, projection);
    trace_along_limb(&tracer, 0, 2 * OBL_PI);
}

void obl_trace_land(OblScene *scene, const OblProjection *projection) {
    Tracer tracer = start_tracing(scene, projection);
    const GArray *rings = land_rings(projection->scale > FINE_SCALE);
    for (guint i = 0; i < rings->len; i++)
        if (may_show(&tracer, &g_array_index(rings, Ring, i)))
            trace_ring(&tracer, &g_array_index(rings, Ring, i));
}

/* Twice the area between an edge and the top of the square, as far as it is in the square. */
static double area_over(OblXY from, OblXY to, double side) {
    double left = CLAMP(from.x, 0, side), right = CLAMP(to.x, 0, side);
    if (left == right)
        return 0;
    double slope = (to.y - from.y) / (to.x - from.x);
    return (right - left) * (CLAMP(from.y + (left - from.x) * slope, 0, side) +
                             CLAMP(from.y + (right - from.x) * slope, 0, side));
}

double obl_share_of_land(const OblProjection *projection, double side) {
    g_autoptr(OblScene) scene = obl_scene_new(side, side);
    obl_scene_begin(scene, (OblPen){0});
    obl_trace_land(scene, projection);
    const OblXY *corners = (const OblXY *)scene->points->data;
    double area = 0;
    for (guint i = 0, first = 0; i + 1 < scene->points->len; i++) {
        if (isnan(corners[i].x))
            first = i + 1;
        else
            area += area_over(corners[i], corners[isnan(corners[i + 1].x) ? first : i + 1], side);
    }
    return fmin(fabs(area) / (2 * side * side), 1);
}
