#include "class-pages.h"

#include "labels.h"
#include "output-file.h"
#include "section.h"
#include "step-rows.h"
#include "task-text.h"
#include "typeset.h"

#include <glib/gi18n.h>
#include <math.h>

#define LINE 23.0
#define PADDING 12.0
#define SQUARE (5 / 0.254) /* 5 mm */
#define KEY_SCALE 0.82
#define KEY_COLUMNS 3

static const OblXY TOP_LEFT = {0, 0}, TOP_RIGHT = {1, 0};
static const OblPen RULE = {OBL_INK_TEXT, 0.6};

/* These add below what the scene holds, and extend it. */

static void add_title(OblScene *scene, const char *title, const char *aside) {
    OblRect right = obl_scene_text(scene, OBL_INK_MUTED, (OblXY){scene->width, 0}, TOP_RIGHT, 0,
                                   "<span size='150%%'>%s</span>", aside);
    OblRect left = obl_scene_text(scene, OBL_INK_TEXT, TOP_LEFT, TOP_LEFT, right.x - PADDING,
                                  "<span size='150%%'><b>%s</b></span>", title);
    scene->height = fmax(left.height, right.height) + 6;
    obl_scene_line(scene, (OblPen){OBL_INK_TEXT, 1.2}, (OblXY){0, scene->height},
                   (OblXY){scene->width, scene->height});
    scene->height += 10;
}

static void add_words(OblScene *scene, const OblTask *task) {
    g_autofree char *words = obl_task_words(task);
    scene->height += obl_scene_text(scene, OBL_INK_TEXT, (OblXY){0, scene->height}, TOP_LEFT,
                                    scene->width, "%s", words)
                         .height +
                     PADDING;
}

static void put_heading(OblScene *scene, OblXY at, const char *text) {
    obl_scene_text(scene, OBL_INK_MUTED, at, TOP_LEFT, 0, "<b>%s</b>", text);
}

/* "φ = text", with the equals sign at `at`. */
static void put_equation(OblScene *scene, OblXY at, const char *symbol, const char *text,
                         bool is_bold) {
    g_autoptr(OblMathLine) name = obl_math_line_new(), value = obl_math_line_new();
    g_autoptr(OblScene) left = obl_scene_new(0, 0);
    obl_math_line_add_formula(name, obl_formula(symbol), NULL, NULL);
    obl_math_line_set(name, left, (OblRect){0, 0, scene->width, 0});
    OblRect last = g_array_index(left->labels, OblFigureLabel, left->labels->len - 1).box;
    obl_scene_insert(scene, left, (OblXY){at.x - last.x - last.width, round(at.y)}, 1);
    obl_math_line_add_text(value, " = ", false);
    obl_math_line_add_text(value, text, is_bold);
    obl_math_line_set(value, scene, (OblRect){at.x, at.y, scene->width - at.x, 0});
}

static void add_name_line(OblScene *scene) {
    const char *const names[] = {C_("of a student", "Name"), _("Date")};
    const double edges[] = {0, 0.7 * scene->width, scene->width + PADDING};
    double y = scene->height + 30;
    for (int i = 0; i < 2; i++) {
        OblRect box = obl_scene_text(scene, OBL_INK_MUTED, (OblXY){edges[i], y + 3}, (OblXY){0, 1},
                                     0, "%s", names[i]);
        obl_scene_line(scene, RULE, (OblXY){box.x + box.width + 8, y},
                       (OblXY){edges[i + 1] - PADDING, y});
    }
    scene->height = y + 18;
}

static void put_constants(OblScene *scene, OblXY at, const OblEllipsoid *ellipsoid) {
    g_autofree char *axis = g_strconcat(obl_prose_trimmed(ellipsoid->a, 4).text, " m", NULL);
    g_autofree char *flattening = g_strconcat(
        ellipsoid->f > 0 ? "1/" : "", obl_prose_trimmed(ellipsoid->inverse_f, 9).text, NULL);
    put_heading(scene, at, obl_ellipsoid_title(ellipsoid));
    put_equation(scene, (OblXY){at.x + 12, at.y + LINE}, "a", axis, false);
    put_equation(scene, (OblXY){at.x + 12, at.y + 2 * LINE}, "f", flattening, false);
}

/* It only names the symbols, so its point is the same on every sheet. */
static OblScene *sketch_of(const OblTask *task, double width, double height) {
    OblSectionOptions options = OBL_SECTION_DEFAULTS;
    options.symbols_only = true;
    options.layers = 0;
    OblSolution anywhere = obl_solve(&task->ellipsoid, NULL,
                                     (OblPosition){OBL_FRAME_LLA, {50, 0, task->ellipsoid.a / 4}});
    return obl_section_scene(&anywhere, &options, width, height, NULL);
}

/* The point, the origin if there is one, and the ellipsoid, side by side. */
static void add_givens(OblScene *scene, const OblTask *task, const GArray *values) {
    bool has_origin = obl_task_has_origin(task->kind);
    double top = scene->height, column = scene->width / 3, height = 4 * LINE + PADDING + 4;
    obl_scene_rect(scene, (OblPen){OBL_INK_GUIDE, .fill = 0.1},
                   (OblRect){0, top, (has_origin ? 3 : 2) * column, height});
    for (int group = 0; group <= has_origin; group++) {
        OblXY at = {PADDING + group * column, top + PADDING - 2};
        double indent = group == 0 && task->kind == OBL_TASK_FROM_ENU ? 44 : 16;
        put_heading(scene, at, group ? _("Origin") : _("Given"));
        for (int axis = 0; axis < 3; axis++) {
            const OblTaskValue *value = &g_array_index(values, OblTaskValue, 3 * group + axis);
            put_equation(scene, (OblXY){at.x + indent, at.y + (axis + 1) * LINE}, value->symbol,
                         obl_task_value_text(value).text, true);
        }
    }
    put_constants(scene, (OblXY){PADDING + (1 + has_origin) * column, top + PADDING - 2},
                  &task->ellipsoid);
    if (!has_origin) {
        g_autoptr(OblScene) sketch = sketch_of(task, column / 0.8, (height + 2 * PADDING) / 0.8);
        obl_scene_insert(scene, sketch, (OblXY){2 * column, top - PADDING}, 0.8);
    }
    scene->height = top + height + PADDING + 4;
}

static OblScene *sheet_head(const OblTask *task, const GArray *values, double width) {
    OblScene *scene = obl_scene_new(width, 0);
    g_autofree char *number = g_strdup_printf(_("Sheet %d"), task->number);
    add_title(scene, obl_task_kind_title(task->kind), number);
    add_name_line(scene);
    add_words(scene, task);
    add_givens(scene, task, values);
    return scene;
}

static OblScene *sheet_foot(const OblTask *task, const GArray *values, double width) {
    OblScene *scene = obl_scene_new(width, 0);
    guint count = g_strv_length((char **)obl_task_sought(task));
    double column = (width - PADDING) / count, y = 44;
    obl_scene_rect(scene, (OblPen){OBL_INK_TEXT, 1}, (OblRect){0, 4, width, 70});
    put_heading(scene, (OblXY){PADDING, 11}, _("Result"));
    for (guint i = 0; i < count; i++) {
        const OblTaskValue *value = &g_array_index(values, OblTaskValue, values->len - count + i);
        double left = i * column + (task->kind == OBL_TASK_TO_ENU ? 54 : 26),
               right = (i + 1) * column - 18;
        put_equation(scene, (OblXY){left, y}, value->symbol, "", false);
        obl_scene_line(scene, RULE, (OblXY){left + 18, y + 17}, (OblXY){right, y + 17});
        obl_scene_text(scene, OBL_INK_TEXT, (OblXY){right + 4, y - 1}, TOP_LEFT, 0, "%s",
                       value->measure == OBL_MEASURE_DEGREES ? "°" : "m");
    }
    g_autofree char *code = obl_task_code(task);
    scene->height = 80 + obl_scene_text(scene, OBL_INK_MUTED, (OblXY){0, 80}, TOP_LEFT, width,
                                        "<small>%s <b>%s</b></small>",
                                        _("To check your working, open this task in Oblate’s "
                                          "Practice:"),
                                        code)
                             .height;
    return scene;
}

/* Blank where there is too little room to work in. */
static OblScene *squared_paper(double width, double height) {
    OblScene *scene = obl_scene_new(width, height);
    int across = (int)round(width / SQUARE);
    double side = width / across;
    int down = (int)((height - 8) / side);
    if (down < 3)
        return scene;
    OblPen pen = {OBL_INK_GUIDE, 0.5, .faint = true};
    for (int i = 0; i <= across; i++)
        obl_scene_line(scene, pen, (OblXY){i * side, 0}, (OblXY){i * side, down * side});
    for (int i = 0; i <= down; i++)
        obl_scene_line(scene, pen, (OblXY){0, i * side}, (OblXY){width, i * side});
    return scene;
}

static void add_sheet(OblPages *pages, const OblTask *task, bool with_formulas) {
    double width = obl_pages_width(pages);
    g_autoptr(GArray) values = obl_task_values(task);
    g_autofree char *code = obl_task_code(task);
    OblScene *head = sheet_head(task, values, width), *foot = sheet_foot(task, values, width);
    obl_pages_begin_part(pages, code);
    obl_pages_add(pages, head, 0);
    if (with_formulas) {
        g_autoptr(OblWorksheet) sheet = obl_task_worksheet(task);
        obl_pages_add_rows(pages,
                           obl_step_rows(sheet, 1, false, pages, head->height, foot->height + 1));
    }
    obl_pages_make_room(pages, foot->height + 1);
    obl_pages_add(pages, squared_paper(width, obl_pages_room(pages) - foot->height - 0.5), 0);
    obl_pages_add(pages, foot, 0);
}

OblPages *obl_class_sheet_pages(const OblClassSet *set, OblXY paper) {
    OblPages *pages = obl_pages_new(obl_task_kind_title(set->first.kind), paper);
    for (int i = 0; i < set->count; i++) {
        OblTask task = obl_class_set_task(set, i);
        add_sheet(pages, &task, set->with_formulas);
    }
    return pages;
}

/* The givens, the working and the results each start a row. */
static void add_key_values(OblScene *scene, const GArray *values, OblRole role) {
    double top = scene->height;
    int count = 0;
    for (guint i = 0; i < values->len; i++) {
        const OblTaskValue *value = &g_array_index(values, OblTaskValue, i);
        if (value->role != role)
            continue;
        int row = count / KEY_COLUMNS, column = count++ % KEY_COLUMNS;
        put_equation(scene,
                     (OblXY){150 + column * (scene->width - 110) / KEY_COLUMNS, top + row * 20},
                     value->symbol, obl_task_value_text(value).text, role == OBL_ROLE_SOUGHT);
        scene->height = top + (row + 1) * 20 + 3;
    }
    const char *const names[] = {_("Given"), _("Working"), _("Result")};
    obl_scene_text(scene, OBL_INK_MUTED, (OblXY){8, top}, TOP_LEFT, 0, "%s", names[role]);
}

static OblScene *key_entry(const OblTask *task, double width) {
    g_autoptr(OblScene) entry = obl_scene_new(width / KEY_SCALE, 28);
    g_autoptr(GArray) values = obl_task_values(task);
    g_autofree char *code = obl_task_code(task),
                    *number = g_strdup_printf(_("Sheet %d"), task->number);
    obl_scene_rect(entry, (OblPen){OBL_INK_GUIDE, .fill = 0.14}, (OblRect){0, 0, entry->width, 23});
    obl_scene_text(entry, OBL_INK_TEXT, (OblXY){8, 11.5}, (OblXY){0, 0.5}, 0, "<b>%s</b>", number);
    obl_scene_text(entry, OBL_INK_MUTED, (OblXY){entry->width - 8, 11.5}, (OblXY){1, 0.5}, 0, "%s",
                   code);
    for (OblRole role = OBL_ROLE_GIVEN; role <= OBL_ROLE_SOUGHT; role++)
        add_key_values(entry, values, role);
    OblScene *scene = obl_scene_new(width, 0);
    obl_scene_insert(scene, entry, TOP_LEFT, KEY_SCALE);
    return scene;
}

OblPages *obl_class_key_pages(const OblClassSet *set, OblXY paper) {
    const char *kind = obl_task_kind_title(set->first.kind);
    g_autofree char *title = g_strjoin(" · ", kind, _("Answer key"), NULL);
    OblPages *pages = obl_pages_new(title, paper);
    OblScene *head = obl_scene_new(obl_pages_width(pages), 0);
    add_title(head, kind, _("Answer key"));
    add_words(head, &set->first);
    obl_pages_add(pages, head, 0);
    for (int i = 0; i < set->count; i++) {
        OblTask task = obl_class_set_task(set, i);
        obl_pages_add(pages, key_entry(&task, obl_pages_width(pages)), 6);
    }
    return pages;
}

bool obl_class_key_save(const OblClassSet *set, const char *path, GError **error) {
    if (!obl_has_extension(path, ".csv"))
        return obl_pages_save(obl_class_key_pages(set, obl_locale_paper()), path, error);
    g_autofree char *csv = obl_class_set_csv(set);
    return obl_save_file(path, csv, strlen(csv), error);
}
