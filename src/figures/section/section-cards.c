/* The two cards beside the section: the centre true to scale, and the plot of φ − ψ. */
#include "section-parts.h"

#include "degrees.h"
#include "plot.h"
#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

void obl_section_add_inset(const OblSection *section, OblRect card) {
    OblScene *scene = section->scene;
    const OblSolution *solution = section->solution;
    const OblEllipsoid *ellipsoid = &solution->ellipsoid;
    const char *size = section->small ? "75%" : "85%";
    double lat = solution->geodetic.lat, wrap = card.width - 2 * OBL_CARD_PADDING;
    OblSinCos angle = obl_sincos(lat);
    double offset = ellipsoid->e2 * obl_prime_vertical_radius(ellipsoid, lat);
    double miss = fabs(offset * angle.sin * angle.cos);

    obl_scene_card(scene, card);
    OblRect title = obl_scene_text(
        scene, OBL_INK_TEXT, (OblXY){card.x + OBL_CARD_PADDING, card.y + 4}, (OblXY){0, 0}, wrap,
        "<span size='%s'><b>%s</b></span>", size, _("Centre, true to scale"));
    g_autofree char *verdict =
        miss == 0 ? g_strdup(_("The normal meets it"))
                  : g_strdup_printf(_("Normal misses by %s"), obl_prose_distance(miss).text);
    OblRect foot = obl_scene_text(scene, OBL_INK_GEODETIC,
                                  (OblXY){card.x + OBL_CARD_PADDING, card.y + card.height - 3},
                                  (OblXY){0, 1}, wrap, "<span size='%s'>%s</span>", size, verdict);
    OblRect window = {card.x + 1, title.y + title.height + 2, card.width - 1, 0};
    window.height = fmax(foot.y - 2 - window.y, 1);

    /* The evolute, which holds every such crossing, just fits. */
    double reach = fmax(ellipsoid->e2 / (1 - ellipsoid->f), 1e-12);
    OblViewport viewport = {
        0.46 * window.height / reach,
        {round(window.x + 0.42 * window.width) + 0.5, round(window.y + window.height / 2) + 0.5}};
    OblXY centre = viewport.centre, up = obl_xy_at_angle(lat);
    OblXY on_axis = obl_viewport_pixel(&viewport, 0, -offset * angle.sin / ellipsoid->a);
    OblXY on_equator = obl_viewport_pixel(&viewport, offset * angle.cos / ellipsoid->a, 0);
    OblXY nearest =
        obl_xy_along(on_axis, up, offset * angle.sin * angle.sin / ellipsoid->a * viewport.scale);
    OblXY point =
        obl_viewport_pixel(&viewport, hypot(solution->ecef.x, solution->ecef.y) / ellipsoid->a,
                           solution->ecef.z / ellipsoid->a);

    scene->clip = window;
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1}, (OblXY){window.x, centre.y},
                   (OblXY){window.x + window.width, centre.y});
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1}, (OblXY){centre.x, window.y},
                   (OblXY){centre.x, window.y + window.height});
    if (section->layers & OBL_LAYER_EVOLUTE || section->normals.are_four)
        obl_section_add_evolute(scene, ellipsoid, &viewport);
    obl_section_add_true_normals(section, point, 2 * card.width);
    obl_scene_line(scene, (OblPen){OBL_INK_GEODETIC, 1.25, .dashed = true}, on_axis, on_equator);
    obl_scene_line(scene, (OblPen){OBL_INK_GEODETIC, 2, OBL_QUANTITY_LATITUDE}, on_equator,
                   obl_xy_along(on_equator, up, 2 * card.width));
    obl_scene_line(scene, (OblPen){OBL_INK_GEOCENTRIC, 2, OBL_QUANTITY_RADIUS}, centre, point);
    obl_scene_line(scene, (OblPen){OBL_INK_TEXT, 1.25}, centre, nearest);
    obl_scene_dot(scene, OBL_INK_GEODETIC, 0, on_axis, 2.5);
    obl_scene_dot(scene, OBL_INK_GEOCENTRIC, 0, centre, 2.5);
    if (obl_xy_distance(centre, point) < card.width)
        obl_scene_dot(scene, OBL_INK_TEXT, 0, point, 4);
    scene->clip = (OblRect){0};
    if (fabs(on_axis.y - centre.y) > 18 && !section->normals.are_four)
        obl_scene_text(scene, OBL_INK_MUTED, (OblXY){centre.x - 5, (centre.y + on_axis.y) / 2},
                       (OblXY){1, 0.5}, 0, "<span size='%s'>%s</span>", size,
                       obl_prose_distance(fabs(offset * angle.sin)).text);
}

static double surface_difference(const OblEllipsoid *ellipsoid, double lat) {
    return lat - obl_surface_geocentric_latitude(ellipsoid, lat);
}

void obl_section_add_plot(const OblSection *section, OblRect card) {
    OblScene *scene = section->scene;
    const OblEllipsoid *ellipsoid = &section->solution->ellipsoid;
    /* The difference peaks where the parametric latitude is 45°. */
    double peak = surface_difference(ellipsoid, obl_atan2(ellipsoid->a, ellipsoid->b));
    double limit = fmax(peak, 1e-9) * 1.15;

    obl_scene_card(scene, card);
    OblRect title = obl_scene_text(
        scene, OBL_INK_TEXT, (OblXY){card.x + OBL_CARD_PADDING, card.y + 4}, (OblXY){0, 0},
        card.width - 2 * OBL_CARD_PADDING, "<span size='%s'><b>%s</b></span>",
        section->small ? "75%" : "85%", _("φ − ψ on the surface"));
    double top = title.y + title.height + 4;
    OblPlot plot = {scene,
                    {card.x + 18, top, card.width - 34, card.y + card.height - 20 - top},
                    {-90, -limit},
                    {90, limit}};
    for (int lat = -90; lat <= 90; lat += 90)
        obl_plot_x_tick(&plot, lat, obl_prose_degrees(lat, 0).text);
    obl_plot_y_tick(&plot, 0, "");
    obl_scene_text(scene, OBL_INK_MUTED, obl_plot_pixel(&plot, -3, peak), (OblXY){1, 0.2}, 0,
                   "<span size='75%%'>%s</span>", obl_prose_minutes(peak).text);

    obl_scene_begin(scene, (OblPen){OBL_INK_GEODETIC, 1.5});
    for (int lat = -90; lat <= 90; lat += 2)
        obl_scene_add_point(scene, obl_plot_pixel(&plot, lat, surface_difference(ellipsoid, lat)));
    double lat = section->solution->geodetic.lat;
    obl_scene_dot(scene, OBL_INK_TEXT, 0,
                  obl_plot_pixel(&plot, lat, surface_difference(ellipsoid, lat)), 3.5);
}
