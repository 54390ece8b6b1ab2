#include "residual-plan.h"

#include "labels.h"
#include "local-view.h"
#include "residual-layout.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_DRAWN_ALL 150 /* points; more are thinned */
#define MOST_CIRCLED 60
#define MOST_NAMED 60
#define LONGEST_NAME 20 /* characters */
#define NEIGHBOURHOOD 30.0
#define KEY_LINE 18.0
#define SMALL "<span size='80%%'>%s</span>"

static const OblPen TOLERANCE_PEN = {OBL_INK_GUIDE, 1, .dashed = true, .faint = true};
static const OblPen VERTICAL_PEN = {OBL_INK_GEODETIC, 1.2};

static OblInk ink_of(bool passes) {
    return passes ? OBL_INK_LOCAL : OBL_INK_CURVATURE;
}

/* A dot or a cross, so that it tells on a print in black. */
static void draw_point(OblScene *scene, OblXY at, bool passes) {
    if (passes) {
        obl_scene_dot(scene, ink_of(true), 0, at, 2.8);
        return;
    }
    for (int side = -1; side <= 1; side += 2)
        obl_scene_line(scene, (OblPen){ink_of(false), 2}, (OblXY){at.x - 4, at.y - 4 * side},
                       (OblXY){at.x + 4, at.y + 4 * side});
}

/* Upwards where `length` is positive. */
static void draw_vertical(OblScene *scene, OblXY foot, double length) {
    OblPen pen = VERTICAL_PEN;
    pen.dashed = fabs(length) > OBL_LONGEST_RESIDUAL;
    OblXY end = {foot.x, foot.y - CLAMP(length, -OBL_LONGEST_RESIDUAL, OBL_LONGEST_RESIDUAL)};
    obl_scene_line(scene, pen, foot, end);
    obl_scene_line(scene, VERTICAL_PEN, (OblXY){end.x - 3, end.y}, (OblXY){end.x + 3, end.y});
}

/* Returns whether a residual was cut short. */
static bool draw_residuals(OblScene *scene, const OblPlanLayout *layout, const OblPlanMark *mark) {
    OblEnu residual = mark->row->residual;
    double size = hypot(residual.e, residual.n), length = size * layout->across,
           rise = residual.u * layout->up;
    if (fabs(rise) >= 1)
        draw_vertical(scene, mark->at, rise);
    if (length >= 1) {
        OblXY north = mark->north, way = {north.x * residual.n - north.y * residual.e,
                                          north.y * residual.n + north.x * residual.e};
        obl_scene_arrow(scene,
                        (OblPen){ink_of(mark->row->comparison.agree), 1.2,
                                 .dashed = length > OBL_LONGEST_RESIDUAL},
                        mark->at,
                        obl_xy_along(mark->at, way, fmin(length, OBL_LONGEST_RESIDUAL) / size));
    }
    return length > OBL_LONGEST_RESIDUAL || fabs(rise) > OBL_LONGEST_RESIDUAL;
}

static int worst_first(gconstpointer first, gconstpointer second) {
    const OblComparison *a = &(*(const OblPlanMark *const *)first)->row->comparison,
                        *b = &(*(const OblPlanMark *const *)second)->row->comparison;
    if (a->agree != b->agree)
        return a->agree - b->agree;
    return (a->judged_distance < b->judged_distance) - (a->judged_distance > b->judged_distance);
}

/* The worst mark of each square of that size, or all if the size is 0. */
static GPtrArray *thin_out(const OblPlanLayout *layout, double size) {
    g_autoptr(GHashTable) squares = g_hash_table_new(NULL, NULL);
    GPtrArray *kept = g_ptr_array_new();
    for (guint i = 0; i < layout->marks->len; i++) {
        OblPlanMark *mark = &g_array_index(layout->marks, OblPlanMark, i);
        gpointer square = GINT_TO_POINTER(
            size > 0 ? (int)(mark->at.x / size) * 32768 + (int)(mark->at.y / size) : (int)i);
        guint after = GPOINTER_TO_UINT(g_hash_table_lookup(squares, square));
        if (after == 0) {
            g_ptr_array_add(kept, mark);
            g_hash_table_insert(squares, square, GUINT_TO_POINTER(kept->len));
        } else if (worst_first(&mark, &kept->pdata[after - 1]) < 0) {
            kept->pdata[after - 1] = mark;
        }
    }
    return kept;
}

static void name_mark(OblScene *scene, const OblPlanMark *mark) {
    g_autofree char *valid = g_utf8_make_valid(mark->row->name, -1);
    g_autofree char *start =
        g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), LONGEST_NAME));
    g_autofree char *name = g_strconcat(start, g_str_equal(start, valid) ? "" : "…", NULL);
    obl_scene_label(scene,
                    (OblLabelWish){mark->row->comparison.agree ? OBL_INK_TEXT : ink_of(false),
                                   .anchors = {mark->at}, .gap = 1, .optional = true},
                    SMALL, g_strdelimit(name, "\n\r\t", ' '));
}

/* The key is set in lines, from the top left of a scene's foot. */
typedef struct {
    OblScene *scene;
    OblXY next;
    OblUnit unit;
} Key;

/* Takes over `text`. Returns the left end of the room for its symbol. */
static OblXY add_entry(Key *key, double symbol_width, char *text) {
    double indent = symbol_width > 0 ? symbol_width + 6 : 0;
    OblRect box = obl_scene_text(key->scene, OBL_INK_MUTED, (OblXY){0, 0}, (OblXY){0, 0},
                                 fmax(key->scene->width - 16 - indent, 40), SMALL, text);
    g_free(text);
    if (key->next.x > 8 && key->next.x + indent + box.width > key->scene->width - 8)
        key->next = (OblXY){8, key->next.y + KEY_LINE};
    OblXY symbol = {key->next.x, key->next.y + KEY_LINE / 2};
    g_array_index(key->scene->labels, OblFigureLabel, key->scene->labels->len - 1).box =
        (OblRect){symbol.x + indent, key->next.y + 1, box.width, box.height};
    key->next.x += indent + box.width + 16;
    key->next.y += fmax(box.height - KEY_LINE, 0);
    return symbol;
}

static void draw_bar(OblScene *scene, OblPen pen, OblXY left, double length) {
    obl_scene_line(scene, pen, left, (OblXY){left.x + length, left.y});
    for (int end = 0; end < 2; end++)
        obl_scene_line(scene, pen, (OblXY){left.x + end * length, left.y - 3},
                       (OblXY){left.x + end * length, left.y + 3});
}

static void add_scales(Key *key, const OblPlanLayout *layout) {
    double unit = obl_unit_is_angle(key->unit) ? 1 : obl_unit_size(key->unit);
    const struct {
        const char *words;
        double pixels_per_metre, room;
        OblPen pen;
    } scales[] = {{_("on the ground"),
                   layout->metres_per_pixel > 0 ? 1 / layout->metres_per_pixel : 0,
                   90,
                   {OBL_INK_TEXT, 1.2}},
                  {_("horizontal"), layout->across, OBL_LONGEST_RESIDUAL, {OBL_INK_TEXT, 1.2}},
                  {_("vertical"), layout->up, OBL_LONGEST_RESIDUAL, VERTICAL_PEN}};
    for (size_t i = 0; i < G_N_ELEMENTS(scales); i++) {
        if (scales[i].pixels_per_metre == 0)
            continue;
        double metres = unit * obl_round_length(scales[i].room / scales[i].pixels_per_metre / unit),
               length = metres * scales[i].pixels_per_metre;
        OblXY left =
            add_entry(key, length,
                      g_strjoin(" ", obl_prose_gap(metres, key->unit).text, scales[i].words, NULL));
        if (i == 1)
            obl_scene_arrow(key->scene, scales[i].pen, left, (OblXY){left.x + length, left.y});
        else
            draw_bar(key->scene, scales[i].pen, left, length);
    }
}

static void draw_key(Key key, const OblPlanLayout *layout, bool has_cut) {
    add_scales(&key, layout);
    for (int passes = 1; passes >= 0; passes--) {
        OblXY left = add_entry(&key, 8, g_strdup(passes ? _("Pass") : _("Fail")));
        draw_point(key.scene, (OblXY){left.x + 4, left.y}, passes);
    }
    if (layout->tolerance[0] > 0) {
        OblXY left = add_entry(
            &key, 12,
            g_strdup_printf(_("Tolerance %s"), obl_prose_gap(layout->tolerance[0], key.unit).text));
        obl_scene_circle(key.scene, TOLERANCE_PEN, (OblXY){left.x + 6, left.y}, 6);
    }
    if (has_cut) {
        OblXY left = add_entry(&key, 24, g_strdup(_("Longer than drawn")));
        obl_scene_line(key.scene, (OblPen){OBL_INK_TEXT, 1.2, .dashed = true}, left,
                       (OblXY){left.x + 24, left.y});
    }
    if (layout->n_off > 0) {
        OblXY left = add_entry(&key, 12, g_strdup(_("Far off the plan")));
        obl_scene_rect(key.scene, (OblPen){OBL_INK_TEXT, 1}, (OblRect){left.x, left.y - 6, 12, 12});
    }
    if (layout->marks->len > MOST_DRAWN_ALL)
        add_entry(&key, 0, g_strdup(_("The worst point of each neighbourhood is drawn.")));
}

/* Enough for all its entries, which are not known before the plan is laid out. */
static double room_for_key(const OblListCheck *check, double width) {
    return KEY_LINE * ceil((check->rows->len > MOST_DRAWN_ALL ? 1250 : 950) / fmax(width, 200)) + 8;
}

static void draw_north(OblScene *scene) {
    double x = scene->width - 16;
    obl_scene_arrow(scene, (OblPen){OBL_INK_TEXT, 1.2}, (OblXY){x, 48}, (OblXY){x, 22});
    /* TRANSLATORS: north, on a plan. */
    obl_scene_text(scene, OBL_INK_TEXT, (OblXY){x, 21}, (OblXY){0.5, 1}, 0, SMALL, _("N"));
}

static void draw_specks(OblScene *scene, const OblPlanLayout *layout) {
    g_autoptr(GPtrArray) specks = thin_out(layout, 3);
    obl_scene_begin(scene, (OblPen){OBL_INK_GUIDE, 1, .specks = true, .faint = true});
    for (guint i = 0; i < specks->len; i++)
        obl_scene_add_point(scene, ((const OblPlanMark *)specks->pdata[i])->at);
}

/* Returns whether a residual was cut short. */
static bool draw_marks(OblScene *scene, const OblPlanLayout *layout) {
    bool is_crowded = layout->marks->len > MOST_DRAWN_ALL, has_cut = false;
    g_autoptr(GPtrArray) drawn = thin_out(layout, is_crowded ? NEIGHBOURHOOD : 0);
    g_ptr_array_sort(drawn, worst_first);
    if (is_crowded)
        draw_specks(scene, layout);
    for (guint i = drawn->len; i-- > 0;) {
        const OblPlanMark *mark = drawn->pdata[i];
        double radius = layout->tolerance[0] * layout->across;
        if (radius >= 1 && (drawn->len <= MOST_CIRCLED || i == 0 || !mark->row->comparison.agree))
            obl_scene_circle(scene, TOLERANCE_PEN, mark->at, radius);
        if (mark->is_off)
            obl_scene_rect(scene, (OblPen){OBL_INK_TEXT, 1},
                           (OblRect){mark->at.x - 7, mark->at.y - 7, 14, 14});
        has_cut |= draw_residuals(scene, layout, mark);
        draw_point(scene, mark->at, mark->row->comparison.agree);
    }
    for (guint i = 0; i < MIN(drawn->len, MOST_NAMED); i++) {
        const OblPlanMark *mark = drawn->pdata[i];
        if (!is_crowded || !mark->row->comparison.agree)
            name_mark(scene, mark);
    }
    return has_cut;
}

OblScene *obl_residual_plan(const OblListCheck *check, const OblListRow *selected, double width,
                            double height) {
    OblScene *scene = obl_scene_new(width, height);
    double foot = fmax(height - room_for_key(check, width), 1), margin = OBL_LONGEST_RESIDUAL + 2;
    OblPlanLayout layout = obl_lay_out_plan(
        check, (OblRect){margin, margin, fmax(width - 2 * margin, 1), fmax(foot - 2 * margin, 1)});
    g_autoptr(GArray) marks = layout.marks;
    if (marks->len == 0) {
        obl_scene_text(scene, OBL_INK_MUTED, (OblXY){width / 2, height / 2}, (OblXY){0.5, 0.5},
                       width, "%s", _("No point is in both lists."));
        return scene;
    }
    for (guint i = 0; i < marks->len && selected; i++) {
        const OblPlanMark *mark = &g_array_index(marks, OblPlanMark, i);
        if (mark->row == selected)
            obl_scene_circle(scene, (OblPen){OBL_INK_HIGHLIGHT, .fill = 0.8}, mark->at, 12);
    }
    scene->clip = (OblRect){0, 0, width, foot};
    bool has_cut = draw_marks(scene, &layout);
    scene->clip = (OblRect){0};
    draw_north(scene);
    OblRect key = {0, foot, width, height - foot};
    g_array_append_val(scene->reserved, key);
    obl_scene_line(scene, (OblPen){OBL_INK_GUIDE, 1, .faint = true}, (OblXY){0, floor(foot) + 0.5},
                   (OblXY){width, floor(foot) + 0.5});
    draw_key((Key){scene, {8, foot + 4}, check->setup.unit}, &layout, has_cut);
    obl_scene_place_labels(scene);
    return scene;
}
