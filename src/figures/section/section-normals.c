/* The three other normals through a point near the centre. */
#include "section-parts.h"

#include "degrees.h"
#include "normals.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARK 7.0 /* pixels: the side of a right angle's mark */

static const OblPen OTHER_NORMAL = {OBL_INK_CURVATURE, 1.5};

/* Negative where a depth has taken the point past the axis. */
static double signed_p(const OblSolution *solution) {
    OblSinCos lon = obl_sincos(solution->geodetic.lon);
    return solution->ecef.x * lon.cos + solution->ecef.y * lon.sin;
}

OblNormals obl_section_normals(const OblSolution *solution) {
    OblNormals normals = {0};
    normals.are_four = obl_four_normals(&solution->ellipsoid, signed_p(solution), solution->ecef.z,
                                        normals.directions);
    for (int i = 1; i < 4; i++)
        if (fabs(normals.directions[i] - solution->geodetic.lat) <
            fabs(normals.directions[normals.own] - solution->geodetic.lat))
            normals.own = i;
    return normals;
}

static void label_foot(const OblSection *section, OblXY foot, OblXY up, double direction) {
    OblLabelWish wish = {OTHER_NORMAL.ink, 0, {foot}, .toward = up, .gap = 2};
    bool is_opposite = fabs(direction) > 90 + 1e-9;
    double lat = is_opposite ? copysign(180, direction) - direction : direction;
    obl_scene_label(section->scene, wish, "<span size='%s'><i>φ</i> = %s%s%s</span>",
                    section->small ? "80%" : "90%", obl_prose_degrees(lat, 2).text,
                    is_opposite ? "\n" : "", is_opposite ? _("opposite meridian") : "");
}

void obl_section_add_normals(const OblSection *section) {
    const OblSectionGeometry *geometry = &section->geometry;
    const OblEllipsoid *drawn = &geometry->exaggeration.drawn;
    const OblViewport *viewport = &geometry->viewport;
    /* Rounding must not mirror a point that lies on an axis. */
    double p = fabs(geometry->point.x - viewport->centre.x) / viewport->scale,
           z = fabs(geometry->point.y - viewport->centre.y) / viewport->scale, directions[4];
    if (!section->normals.are_four ||
        !obl_four_normals(drawn, signed_p(section->solution) < 0 ? -p : p,
                          section->solution->ecef.z < 0 ? -z : z, directions))
        return;
    for (int i = 0; i < 4; i++) {
        if (i == section->normals.own)
            continue;
        OblXY up = obl_xy_at_angle(directions[i]), side = obl_xy_at_angle(directions[i] + 90);
        OblXY foot = obl_section_above(geometry, directions[i], 0),
              corner = obl_xy_along(foot, up, -MARK);
        obl_scene_line(section->scene, OTHER_NORMAL, geometry->point, foot);
        obl_scene_begin(section->scene, (OblPen){OTHER_NORMAL.ink, 1});
        obl_scene_add_point(section->scene, corner);
        obl_scene_add_point(section->scene, obl_xy_along(corner, side, MARK));
        obl_scene_add_point(section->scene, obl_xy_along(foot, side, MARK));
        obl_scene_dot(section->scene, OTHER_NORMAL.ink, 0, foot, 3);
        label_foot(section, foot, up, section->normals.directions[i]);
    }
}

void obl_section_add_true_normals(const OblSection *section, OblXY point, double length) {
    for (int i = 0; section->normals.are_four && i < 4; i++)
        if (i != section->normals.own)
            obl_scene_line(
                section->scene, OTHER_NORMAL, point,
                obl_xy_along(point, obl_xy_at_angle(section->normals.directions[i]), length));
}
