/* The ellipsoid is a squashed unit sphere, on which its limb is a great circle. So land is clipped
 * on that sphere: where a coast runs behind, its outline follows the limb instead. */
#include "projection.h"

#include "data-files.h"
#include "degrees.h"

#include <math.h>

#define LIMB_STEP (2 * OBL_RADIANS_PER_DEGREE)

typedef struct {
    GArray *normals; /* OblEcef, of unit length */
    int turn;        /* 1 if it runs anticlockwise seen from outside, else -1 */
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
    return ring;
}

static const GArray *land_rings(void) {
    static GArray *rings;
    if (rings)
        return rings;
    rings = g_array_new(FALSE, FALSE, sizeof(Ring));
    for (const char *line = obl_data_file("land.txt"); *line; line = strchr(line, '\n') + 1) {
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
                             obl_atan2(-projection->view.east.x, projection->view.east.y), 0};
    Tracer tracer = {.scene = scene,
                     .projection = projection,
                     .sphere = obl_local_frame(&projection->shape, direction)};
    OblEcef north = tracer.sphere.north;
    OblXY top = obl_project(projection, (OblEcef){north.x, north.y, north.z * b});
    tracer.right = (OblXY){projection->scale, 0};
    tracer.up = (OblXY){0, top.y - projection->centre.y};
    return tracer;
}

static void trace_to(Tracer *tracer, OblEnu point) {
    OblXY pixel = obl_xy_along(obl_xy_along(tracer->projection->centre, tracer->right, point.e),
                               tracer->up, point.n);
    obl_scene_add_point(tracer->scene, pixel);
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
    double length = obl_ecef_length(normal);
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

void obl_trace_limb(OblScene *scene, const OblProjection *projection) {
    Tracer tracer = start_tracing(scene, projection);
    trace_along_limb(&tracer, 0, 2 * OBL_PI);
}

void obl_trace_land(OblScene *scene, const OblProjection *projection) {
    Tracer tracer = start_tracing(scene, projection);
    const GArray *rings = land_rings();
    for (guint i = 0; i < rings->len; i++)
        trace_ring(&tracer, &g_array_index(rings, Ring, i));
}
