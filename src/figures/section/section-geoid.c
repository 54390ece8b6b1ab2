/* The geoid around the section, and the card that sets h, N and H side by side. */
#include "section-parts.h"

#include <glib/gi18n.h>
#include <math.h>

#define GEOID_INK OBL_INK_AUXILIARY
#define SEA_HEIGHT_INK OBL_INK_LOCAL
#define CARD_REACH 12 /* degrees of latitude to either side of the point */
#define LANE 17.0     /* pixels between the card's arrows */

static OblXY on_geoid(const OblSection *section, double direction, double undulation) {
    double lat = fabs(direction) > 90 ? 180 - fabs(direction) : direction;
    return obl_section_above(&section->geometry, direction,
                             obl_drawn_height(&section->geometry.exaggeration, lat, undulation));
}

/* Each stretch that has values: its line, and the tint between it and the ellipse. */
static void add_stretch(const OblSection *section, int first, int last) {
    const double *undulations = section->geoid->undulations;
    const OblPen pens[] = {{GEOID_INK, .fill = 0.18}, {GEOID_INK, 1.5}};
    for (int k = 0; k < 2; k++) {
        obl_scene_begin(section->scene, pens[k]);
        for (int i = first; i <= last; i++)
            obl_scene_add_point(section->scene, on_geoid(section, i - 180, undulations[i]));
        for (int i = last; pens[k].fill > 0 && i >= first; i--)
            obl_scene_add_point(section->scene, obl_section_above(&section->geometry, i - 180, 0));
    }
}

void obl_section_add_geoid(const OblSection *section) {
    const double *undulations = section->geoid->undulations;
    for (int i = 0, first = 0; i <= OBL_PROFILE_SAMPLES; i++) {
        if (i < OBL_PROFILE_SAMPLES && !isnan(undulations[i]))
            continue;
        if (i - first > 1)
            add_stretch(section, first, i - 1);
        first = i + 1;
    }
}

static OblProse height_text(const OblSection *section, double metres) {
    OblFormat format = section->options->format;
    format.precision = MIN(format.precision, 2);
    return obl_prose_value(OBL_KIND_LENGTH, metres, &format);
}

/* The subscript keeps this N apart from the prime vertical radius. */
static void label_undulation(const OblSection *section, OblLabelWish wish) {
    obl_scene_label(section->scene, wish, "<span size='%s'><i>N</i><sub>%s</sub> = %s</span>",
                    section->small ? "85%" : "95%", _("geoid"),
                    height_text(section, section->geoid->at_point).text);
}

void obl_section_mark_heights(const OblSection *section, bool with_values) {
    const OblSectionGeometry *geometry = &section->geometry;
    OblGeodetic point = section->solution->geodetic;
    OblXY sea = on_geoid(section, point.lat, section->geoid->at_point);
    obl_scene_dot(section->scene, GEOID_INK, 0, sea, 3);
    if (with_values) {
        label_undulation(section, (OblLabelWish){GEOID_INK, 0, {sea}, .gap = 3});
        obl_section_label(
            section, (OblLabelWish){SEA_HEIGHT_INK, 0, {obl_xy_between(sea, geometry->point, 0.5)}},
            "H", OBL_KIND_LENGTH, point.h - section->geoid->at_point);
    }
    static const double TURNS[OBL_MAX_ANCHORS] = {75, -75, 110, 10, -10};
    OblLabelWish wish = {GEOID_INK, .optional = true};
    for (int i = 0; i < OBL_MAX_ANCHORS; i++) {
        double direction = remainder(point.lat + TURNS[i], 360),
               undulation = obl_profile_at(section->geoid, direction);
        if (!isnan(undulation) && (i < 3 || wish.n_anchors == 0))
            wish.anchors[wish.n_anchors++] = on_geoid(section, direction, undulation);
    }
    if (wish.n_anchors > 0)
        obl_scene_label(section->scene, wish, "<small>%s</small>", _("geoid"));
}

/* The card's picture has one scale of heights, with the ellipsoid level. */
typedef struct {
    OblRect area;
    double low, high;
} Levels;

static double level_y(const Levels *levels, double metres) {
    return levels->area.y +
           levels->area.height * (levels->high - metres) / (levels->high - levels->low);
}

/* A dashed arrow is one that is cut short. */
static void add_height_arrow(OblScene *scene, OblPen pen, double x, double from, double to,
                             const char *symbol, double side) {
    if (fabs(to - from) > 9)
        obl_scene_arrow(scene, pen, (OblXY){x, from}, (OblXY){x, to});
    else
        obl_scene_line(scene, pen, (OblXY){x, from}, (OblXY){x, to});
    obl_scene_text(scene, pen.ink,
                   (OblXY){x + 4 * side, from + (to - from) * (side < 0 ? 0.75 : 0.5)},
                   (OblXY){0.5 - side / 2, 0.5}, 0, "<span size='85%%'><i>%s</i></span>", symbol);
}

static void add_levels(const OblSection *section, OblRect area) {
    OblScene *scene = section->scene;
    OblGeodetic point = section->solution->geodetic;
    double n = section->geoid->at_point, nearby[2 * CARD_REACH + 1];
    Levels levels = {area, fmin(n, 0), fmax(n, 0)};
    for (int i = 0; i <= 2 * CARD_REACH; i++) {
        nearby[i] =
            i == CARD_REACH ? n : obl_profile_at(section->geoid, point.lat + i - CARD_REACH);
        levels.low = fmin(levels.low, nearby[i]);
        levels.high = fmax(levels.high, nearby[i]);
    }
    double spare = 2.5 * fmax(levels.high - levels.low, 1),
           shown = CLAMP(point.h, levels.low - spare, levels.high + spare);
    levels.low = fmin(levels.low, shown);
    levels.high = fmax(fmax(levels.high, shown), levels.low + 1);

    double ground = level_y(&levels, 0), sea = level_y(&levels, n), top = level_y(&levels, shown),
           x = round(area.x + area.width / 2) + 0.5;
    obl_scene_line(scene, (OblPen){OBL_INK_TEXT, 1.5}, (OblXY){area.x, ground},
                   (OblXY){area.x + area.width, ground});
    obl_scene_begin(scene, (OblPen){GEOID_INK, 1.5});
    for (int i = 0; i <= 2 * CARD_REACH; i++)
        if (!isnan(nearby[i]))
            obl_scene_add_point(scene, (OblXY){area.x + area.width * i / (2 * CARD_REACH),
                                               level_y(&levels, nearby[i])});
    bool is_cut = shown != point.h;
    const double lanes[] = {x - LANE, x + LANE};
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1}, (OblXY){lanes[0] - 4, top},
                   (OblXY){lanes[1] + 4, top});
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1}, (OblXY){x, sea}, (OblXY){lanes[1] + 4, sea});
    add_height_arrow(scene, (OblPen){OBL_INK_TEXT, 1.5, OBL_QUANTITY_HEIGHT, is_cut}, lanes[0],
                     ground, top, "h", -1);
    add_height_arrow(scene, (OblPen){GEOID_INK, 1.5}, x - 2, ground, sea, "N", 1);
    add_height_arrow(scene, (OblPen){SEA_HEIGHT_INK, 1.5, 0, is_cut}, lanes[1] + 2, sea, top, "H",
                     1);
    obl_scene_dot(scene, OBL_INK_TEXT, 0, (OblXY){x - 2, top}, 3.5);
}

void obl_section_add_heights_card(const OblSection *section, OblRect card) {
    OblScene *scene = section->scene;
    const char *size = section->small ? "75%" : "85%";
    double h = section->solution->geodetic.h, n = section->geoid->at_point;
    const struct {
        OblInk ink;
        const char *symbol, *subscript;
        double metres;
    } rows[] = {{GEOID_INK, "N", _("geoid"), n},
                {SEA_HEIGHT_INK, "H", "", h - n},
                {OBL_INK_TEXT, "h", "", h}};

    obl_scene_card(scene, card);
    double left = card.x + OBL_CARD_PADDING, right = card.x + card.width - OBL_CARD_PADDING,
           bottom = card.y + card.height - 3;
    OblRect title = obl_scene_text(
        scene, OBL_INK_TEXT, (OblXY){left, card.y + 4}, (OblXY){0, 0}, right - left,
        "<span size='%s'><b>%s</b>   <i>h</i> = <i>H</i> + <i>N</i></span>", size, _("Heights"));
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        OblRect symbol = obl_scene_text(scene, rows[i].ink, (OblXY){left, bottom}, (OblXY){0, 1}, 0,
                                        "<span size='%s'><i>%s</i><sub>%s</sub></span>", size,
                                        rows[i].symbol, rows[i].subscript);
        obl_scene_text(scene, rows[i].ink, (OblXY){right, symbol.y}, (OblXY){1, 0}, 0,
                       "<span size='%s'>%s</span>", size,
                       height_text(section, rows[i].metres).text);
        bottom = symbol.y;
    }
    double top = title.y + title.height + 9;
    add_levels(section, (OblRect){left, top, right - left, bottom - 9 - top});
}

char *obl_section_geoid_caption(const OblGeoidProfile *profile) {
    if (*profile->trouble)
        return g_strdup_printf(_("No geoid is drawn: %s."), profile->trouble);
    double low = profile->at_point, high = low;
    for (int i = 0; i < OBL_PROFILE_SAMPLES; i++) {
        low = fmin(low, profile->undulations[i]);
        high = fmax(high, profile->undulations[i]);
    }
    return g_strdup_printf(_("The geoid (%s) runs from %s to %s here, stretched like the heights."),
                           profile->name, obl_prose_metres(low, 0).text,
                           obl_prose_metres(high, 0).text);
}
