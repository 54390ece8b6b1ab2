#include "section-parts.h"
#include "shift-figure.h"

#include "radii.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 14.0
#define ARROW_NAME_HEIGHT 16.0

const char *obl_layer_id(int index) {
    static const char *const IDS[OBL_LAYER_COUNT] = {
        "parametric", "n", "m", "r0", "r1", "p-and-z", "evolute", "plot", "inset", "geoid"};
    return IDS[index];
}

static void label_latitude(const OblSection *section, OblLabelWish wish, const char *name,
                           const char *symbol, double value) {
    if (section->options->symbols_only)
        obl_scene_label(section->scene, wish, "<b><i>%s</i></b>", symbol);
    else
        obl_scene_label(section->scene, wish, "<span size='%s'><b>%s</b>\n<i>%s</i> = %s</span>",
                        section->small ? "90%" : "100%", name, symbol,
                        obl_section_value(section, OBL_KIND_LATITUDE, value).text);
}

/* The line along which the label of an axis may lie, a little past the ellipse. */
static double axis_overshoot(const OblSection *section) {
    return CLAMP(0.12 * section->geometry.viewport.scale, 16, 44);
}

static void add_body(const OblSection *section) {
    OblScene *scene = section->scene;
    const OblSectionGeometry *geometry = &section->geometry;
    OblXY centre = geometry->viewport.centre;
    double a = geometry->viewport.scale, b = a * geometry->exaggeration.drawn.b,
           over = axis_overshoot(section);
    obl_scene_ellipse(scene, (OblPen){OBL_INK_BODY, .fill = 1}, centre, a, b);

    OblPen axis = {OBL_INK_GUIDE, 1};
    obl_scene_line(scene, axis, (OblXY){centre.x - a - over / 3, centre.y},
                   (OblXY){centre.x + a + over, centre.y});
    double crossing = section->layers & OBL_LAYER_N ? geometry->on_axis.y : centre.y;
    obl_scene_arrow(scene, axis, (OblXY){centre.x, fmax(centre.y + b + over / 3, crossing)},
                    (OblXY){centre.x, fmin(centre.y - b - over, crossing)});
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1, OBL_QUANTITY_A}, centre,
                   (OblXY){centre.x - a, centre.y});
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1, OBL_QUANTITY_B}, centre,
                   (OblXY){centre.x, centre.y + (geometry->up.y <= 0 ? -b : b)});
    obl_scene_ellipse(scene, (OblPen){OBL_INK_TEXT, a > 80 ? 2 : 1.25}, centre, a, b);
}

static void label_body(const OblSection *section) {
    const OblSectionGeometry *geometry = &section->geometry;
    OblXY centre = geometry->viewport.centre;
    double a = geometry->viewport.scale, b = a * geometry->exaggeration.drawn.b,
           over = axis_overshoot(section);
    obl_scene_label(section->scene,
                    (OblLabelWish){OBL_INK_MUTED,
                                   0,
                                   {{centre.x, centre.y - b - over}},
                                   .toward = {0, -1},
                                   .optional = true},
                    "<i>Z</i>");
    if (!section->options->symbols_only)
        obl_scene_label(section->scene,
                        (OblLabelWish){OBL_INK_MUTED,
                                       0,
                                       {{centre.x + a + over, centre.y}},
                                       .toward = {1, 0},
                                       .optional = true},
                        "<small>%s</small>", _("equator"));
    if (a < 40)
        return;
    int side = geometry->up.y <= 0 ? 1 : -1;
    OblLabelWish wish = obl_wish_beside((OblPen){OBL_INK_GUIDE, 1, OBL_QUANTITY_A}, centre,
                                        (OblXY){centre.x - a, centre.y}, side);
    wish.optional = section->options->highlight != OBL_QUANTITY_A;
    obl_scene_label(section->scene, wish, "<i>a</i>");
    wish = obl_wish_beside((OblPen){OBL_INK_GUIDE, 1, OBL_QUANTITY_B}, centre,
                           (OblXY){centre.x, centre.y - side * b}, side);
    wish.optional = section->options->highlight != OBL_QUANTITY_B;
    obl_scene_label(section->scene, wish, "<i>b</i>");
}

static void add_tangent(const OblSection *section) {
    const OblSectionGeometry *geometry = &section->geometry;
    double reach = CLAMP(0.3 * geometry->viewport.scale, 14, 90), mark = fmin(10, reach / 3);
    obl_scene_line(section->scene, (OblPen){OBL_INK_MUTED, 1},
                   obl_xy_along(geometry->foot, geometry->north, -reach),
                   obl_xy_along(geometry->foot, geometry->north, reach));
    /* The right angle, on the side away from the radius. */
    OblXY side = obl_xy_along(geometry->foot, geometry->north, geometry->up.y <= 0 ? -mark : mark);
    obl_scene_begin(section->scene, (OblPen){OBL_INK_MUTED, 1});
    obl_scene_add_point(section->scene, side);
    obl_scene_add_point(section->scene, obl_xy_along(side, geometry->up, -mark));
    obl_scene_add_point(section->scene, obl_xy_along(geometry->foot, geometry->up, -mark));
}

static void add_latitudes(const OblSection *section) {
    OblScene *scene = section->scene;
    const OblSectionGeometry *geometry = &section->geometry;
    OblXY centre = geometry->viewport.centre;
    double lat = section->solution->geodetic.lat, psi = geometry->drawn_geocentric;
    double radius = CLAMP(0.19 * geometry->viewport.scale, 16, 58);
    /* Where the vertices nearly coincide, the arcs nest. */
    double nesting = fmax(0, 1 - obl_xy_distance(centre, geometry->on_equator) / radius);

    OblPen geodetic = {OBL_INK_GEODETIC, 2, OBL_QUANTITY_LATITUDE};
    OblXY middle = obl_scene_angle(scene, geodetic, geometry->on_equator,
                                   radius * (1 + 0.7 * nesting), 0, lat);
    obl_scene_line(scene, geodetic, geometry->on_equator, geometry->foot);
    label_latitude(section,
                   (OblLabelWish){geodetic.ink,
                                  geodetic.quantity,
                                  {middle},
                                  .toward = obl_xy_at_angle(lat / 2),
                                  .gap = 2},
                   _("geodetic"), "φ", lat);

    OblPen geocentric = {OBL_INK_GEOCENTRIC, 2, OBL_QUANTITY_GEOCENTRIC};
    double from = fabs(psi) > 90 ? copysign(180, psi) : 0;
    middle = obl_scene_angle(scene, geocentric, centre, radius, from, psi);
    obl_scene_line(scene, (OblPen){OBL_INK_GEOCENTRIC, 2, OBL_QUANTITY_RADIUS}, centre,
                   geometry->point);
    OblLabelWish wish = {geocentric.ink,
                         geocentric.quantity,
                         {centre, middle},
                         2,
                         obl_xy_at_angle(lat < 0 ? 215 : 145),
                         4};
    if (section->options->symbols_only)
        wish = (OblLabelWish){
            geocentric.ink, geocentric.quantity, {middle, centre}, 2, obl_xy_at_angle(psi / 2)};
    label_latitude(section, wish, _("geocentric"), "ψ",
                   obl_geocentric_latitude(section->solution->ecef));
}

static void add_height(const OblSection *section, bool has_heights_card) {
    const OblSectionGeometry *geometry = &section->geometry;
    obl_scene_line(section->scene, (OblPen){OBL_INK_TEXT, 2, OBL_QUANTITY_HEIGHT}, geometry->foot,
                   geometry->point);
    OblLabelWish wish = {OBL_INK_TEXT,
                         OBL_QUANTITY_HEIGHT,
                         {geometry->point},
                         .toward = obl_xy_at_angle(geometry->up.y <= 0 ? -15 : 15),
                         .gap = 7};
    if (section->options->symbols_only) {
        wish.quantity = OBL_QUANTITY_NONE;
        obl_scene_label(section->scene, wish, "<b>P</b>");
        wish = obl_wish_beside((OblPen){OBL_INK_TEXT, 2, OBL_QUANTITY_HEIGHT}, geometry->foot,
                               geometry->point, -1);
        obl_scene_label(section->scene, wish, "<i>h</i>");
        return;
    }
    if (has_heights_card && section->small) {
        obl_scene_label(section->scene, wish, "<b>P</b>");
        return;
    }
    obl_scene_label(
        section->scene, wish, "<span size='%s'><b>P</b>  <i>h</i> = %s</span>",
        section->small ? "90%" : "100%",
        obl_prose_value(OBL_KIND_LENGTH, section->solution->geodetic.h, &section->options->format)
            .text);
}

static double arrow_length(const OblSection *section) {
    return section->small ? 28 : 42;
}

static void add_direction(const OblSection *section, OblXY direction, OblQuantity quantity,
                          const char *name) {
    if (section->normals.are_four && section->options->highlight != quantity)
        return; /* it would pass for one more normal */
    OblXY point = section->geometry.point,
          tip = obl_xy_along(point, direction, arrow_length(section));
    obl_scene_arrow(section->scene, (OblPen){OBL_INK_LOCAL, 1.75, quantity}, point, tip);
    obl_scene_label(
        section->scene,
        (OblLabelWish){OBL_INK_LOCAL, quantity, {tip}, .toward = direction, .optional = true},
        "<small>%s</small>", name);
}

static void add_construction(const OblSection *section, bool has_heights_card) {
    OblScene *scene = section->scene;
    const OblSectionGeometry *geometry = &section->geometry;
    OblXY centre = geometry->viewport.centre;
    add_body(section);
    if (section->geoid)
        obl_section_add_geoid(section);
    add_tangent(section);
    add_latitudes(section);
    add_height(section, has_heights_card);
    if (section->geoid)
        obl_section_mark_heights(section, !has_heights_card);
    obl_section_add_normals(section);
    obl_section_add_layers(section);
    OblLabelWish wish = obl_wish_beside((OblPen){OBL_INK_GEOCENTRIC, 2, OBL_QUANTITY_RADIUS},
                                        centre, geometry->point, geometry->up.y <= 0 ? 1 : -1);
    wish.optional = section->small && section->options->highlight != OBL_QUANTITY_RADIUS;
    obl_section_label(section, wish, "r", OBL_KIND_LENGTH,
                      obl_ecef_length(section->solution->ecef));
    if (!section->options->symbols_only) {
        add_direction(section, geometry->up, OBL_QUANTITY_UP, _("up"));
        add_direction(section, geometry->north, OBL_QUANTITY_NORTH, _("north"));
    }
    label_body(section);

    double dot = geometry->viewport.scale > 80 ? 3 : 2;
    obl_scene_dot(scene, OBL_INK_GEODETIC, 0, geometry->on_equator, dot);
    obl_scene_dot(scene, OBL_INK_GEOCENTRIC, 0, centre, dot);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, geometry->foot, dot);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, geometry->point, section->options->symbols_only ? 4 : 6);
}

/* Returns the lowest pixel that it uses. */
static double add_heading(const OblSection *section) {
    OblScene *scene = section->scene;
    const OblSolution *solution = section->solution;
    const OblEllipsoid *ellipsoid = &solution->ellipsoid;
    g_autofree char *title = g_strdup_printf(
        _("Meridian section at λ = %s"),
        obl_section_value(section, OBL_KIND_LONGITUDE, solution->geodetic.lon).text);
    OblRect box = obl_scene_text(scene, OBL_INK_TEXT, (OblXY){MARGIN, MARGIN - 4}, (OblXY){0, 0},
                                 scene->width - 2 * MARGIN, "<b>%s</b>", title);
    g_array_index(scene->labels, OblFigureLabel, 0).wish.quantity = OBL_QUANTITY_LONGITUDE;
    OblXY at = {MARGIN, box.y + box.height + 1};

    at.x += obl_scene_text(scene, OBL_INK_GEODETIC, at, (OblXY){0, 0}, 0, "<i>φ</i>").width;
    at.x += obl_scene_text(scene, OBL_INK_TEXT, at, (OblXY){0, 0}, 0, " − ").width;
    at.x += obl_scene_text(scene, OBL_INK_GEOCENTRIC, at, (OblXY){0, 0}, 0, "<i>ψ</i>").width;
    OblRect last = obl_scene_text(
        scene, OBL_INK_TEXT, at, (OblXY){0, 0}, 0, " = %s",
        obl_prose_minutes(solution->geodetic.lat - obl_geocentric_latitude(solution->ecef)).text);

    double room = scene->width - 3 * MARGIN - (last.x + last.width);
    bool beside_title = scene->width - box.width > 340;
    if (room > 230)
        obl_scene_text(
            scene, OBL_INK_MUTED, (OblXY){scene->width - MARGIN, (beside_title ? box.y : at.y) + 3},
            (OblXY){1, 0}, beside_title ? 300 : room,
            "<small>%s   <i>a</i> = %s m   1/<i>f</i> = %s</small>", obl_ellipsoid_title(ellipsoid),
            obl_prose_trimmed(ellipsoid->a, 4).text,
            ellipsoid->f > 0 ? obl_prose_trimmed(fmin(ellipsoid->inverse_f, 1e15), 9).text : "∞");
    return last.y + last.height;
}

static unsigned layer_of(OblQuantity quantity) {
    switch (quantity) {
    case OBL_QUANTITY_PARAMETRIC:
        return OBL_LAYER_PARAMETRIC;
    case OBL_QUANTITY_N:
        return OBL_LAYER_N;
    case OBL_QUANTITY_M:
        return OBL_LAYER_M;
    case OBL_QUANTITY_R0:
        return OBL_LAYER_R0;
    case OBL_QUANTITY_R1:
        return OBL_LAYER_R1;
    case OBL_QUANTITY_X:
    case OBL_QUANTITY_Y:
    case OBL_QUANTITY_Z:
    case OBL_QUANTITY_P:
        return OBL_LAYER_P_AND_Z;
    default:
        return 0;
    }
}

/* Returns the highest pixel that it uses. */
static double add_caption(const OblSection *section, const OblExaggeration *exaggeration,
                          const OblGeoidProfile *profile) {
    OblScene *scene = section->scene;
    g_autofree char *stretching = obl_exaggeration_caption(exaggeration),
                    *geoid = profile ? obl_section_geoid_caption(profile) : NULL;
    return obl_scene_text(scene, OBL_INK_MUTED, (OblXY){MARGIN, scene->height - 8}, (OblXY){0, 1},
                          scene->width - 2 * MARGIN, "<small>%s%s%s%s%s</small>",
                          section->normals.are_four ? _("Four normals pass through P.") : "",
                          section->normals.are_four ? " " : "", stretching, geoid ? " " : "",
                          geoid ? geoid : "")
        .y;
}

static const struct {
    OblLayer layer;
    void (*add)(const OblSection *section, OblRect card);
    double small_height, height;
} CARDS[OBL_MAX_CARDS] = {
    {OBL_LAYER_GEOID, obl_section_add_heights_card, 140, 184},
    {OBL_LAYER_INSET, obl_section_add_inset, 112, 160},
    {OBL_LAYER_PLOT, obl_section_add_plot, 112, 160},
};

/* The construction lies to the right of the axis, so cards take the left corners and then the
 * right one away from the point; in a tall picture, the bottom first. `kinds` index CARDS. */
static void place_cards(const OblSection *section, double top, double bottom, OblSectionRoom *room,
                        int kinds[OBL_MAX_CARDS]) {
    double width = section->small ? 138 : 180, across = section->scene->width;
    bool is_south = section->solution->geodetic.lat < 0;
    const OblXY wide[] = {{0, 1}, {0, 0}, {1, !is_south}}, tall[] = {{0, 1}, {1, 1}, {0, 0}};
    const OblXY *corners = bottom - top > across ? tall : wide;
    if (section->options->symbols_only || bottom - top < 270 || across < 2 * width + 3 * MARGIN)
        return;
    int most = across * (bottom - top) < 450 * 450 ? 2 : OBL_MAX_CARDS;
    for (int kind = 0; kind < OBL_MAX_CARDS && room->n_cards < most; kind++) {
        if (!(section->layers & CARDS[kind].layer))
            continue;
        OblXY corner = corners[room->n_cards];
        double height = section->small ? CARDS[kind].small_height : CARDS[kind].height;
        kinds[room->n_cards] = kind;
        room->cards[room->n_cards++] =
            (OblRect){MARGIN + corner.x * (across - 2 * MARGIN - width),
                      top + corner.y * (bottom - top - height), width, height};
    }
}

static OblSectionRoom room_between(const OblSection *section, double top, double bottom) {
    bool bare = section->options->symbols_only;
    double right = bare ? 14 : section->small ? 18 : 90, gap = bare ? 10 : section->small ? 12 : 16;
    double left = section->normals.are_four && !section->small ? 110 : MARGIN + 6;
    /* In the south, the arrow that points up hangs below the point. */
    OblXY up = obl_xy_at_angle(section->solution->geodetic.lat);
    if (!bare)
        bottom -= 2 * gap * fmax(up.y, 0);
    double rise = arrow_length(section) * fmax(up.x, -up.y) + ARROW_NAME_HEIGHT;
    return (OblSectionRoom){
        {left, top + gap, section->scene->width - left - right, bottom - top - 2 * gap},
        .over_point = bare ? 0 : rise - gap,
        .has_circle = section->layers & OBL_LAYER_PARAMETRIC,
        .has_evolute = section->layers & OBL_LAYER_EVOLUTE,
        .has_crossing = section->layers & OBL_LAYER_N,
        .rim = section->geoid              ? 0.07
               : section->normals.are_four ? 0.04
                                           : 0};
}

OblScene *obl_section_scene(const OblSolution *solution, const OblSectionOptions *options,
                            double width, double height, OblSectionGeometry *geometry) {
    if (options->shift) {
        if (geometry)
            *geometry = (OblSectionGeometry){.point = {NAN, NAN}};
        OblShiftDetail detail = !options->symbols_only ? OBL_SHIFT_WITH_VALUES
                                : width < 400          ? OBL_SHIFT_THUMBNAIL
                                                       : OBL_SHIFT_WITHOUT_VALUES;
        return obl_shift_scene(options->shift, detail, options->flattening, &options->format, width,
                               height);
    }
    OblSection section = {obl_scene_new(width, height), solution, options,
                          options->layers | layer_of(options->highlight),
                          width < 640 || height < 440};
    OblExaggeration exaggeration = obl_exaggerate(&solution->ellipsoid, options->flattening);
    OblGeoidProfile profile;
    bool wants_geoid = !options->symbols_only && section.layers & OBL_LAYER_GEOID;
    if (wants_geoid)
        profile = obl_geoid_profile(options->reference, solution->geodetic);
    exaggeration.gentle = wants_geoid && !*profile.trouble;
    if (exaggeration.gentle)
        section.geoid = &profile;
    else
        section.layers &= ~(unsigned)OBL_LAYER_GEOID;

    double top = 4, bottom = height - 4;
    if (!options->symbols_only) {
        section.normals = obl_section_normals(solution);
        top = add_heading(&section) + 6;
        bottom = add_caption(&section, &exaggeration, wants_geoid ? &profile : NULL) - 8;
    }
    /* The evolute shows why there are four; it comes unasked where it takes no room. */
    if (section.normals.are_four && exaggeration.drawn.e2 < 0.5)
        section.layers |= OBL_LAYER_EVOLUTE;

    OblSectionRoom room = room_between(&section, top, bottom);
    int kinds[OBL_MAX_CARDS] = {0};
    place_cards(&section, top, bottom, &room, kinds);
    OblViewport viewport = options->held.scale > 0
                               ? options->held
                               : obl_section_fit(&exaggeration, solution->geodetic, &room);
    section.geometry = obl_section_geometry(&exaggeration, viewport, solution->geodetic);

    add_construction(&section, section.geoid && room.n_cards > 0);
    for (int i = 0; i < room.n_cards; i++)
        CARDS[kinds[i]].add(&section, room.cards[i]);
    obl_scene_place_labels(section.scene);
    if (geometry)
        *geometry = section.geometry;
    return section.scene;
}

static char *latitude_in_words(double lat) {
    OblProse size = obl_prose_number(fabs(lat), 6);
    return lat < 0 ? g_strdup_printf(_("%s degrees south"), size.text)
                   : g_strdup_printf(_("%s degrees north"), size.text);
}

char *obl_section_description(const OblSolution *solution) {
    g_autofree char *geodetic = latitude_in_words(solution->geodetic.lat);
    g_autofree char *geocentric = latitude_in_words(obl_geocentric_latitude(solution->ecef));
    return g_strdup_printf(_("Geodetic latitude %s, geocentric latitude %s, height %s. Arrow keys "
                             "change the latitude, and with Shift the height."),
                           geodetic, geocentric, obl_prose_metres(solution->geodetic.h, 3).text);
}
