#include "slide.h"

#include "labels.h"
#include "worksheet-scenes.h"

#include <glib/gi18n.h>
#include <math.h>

/* Pixels that a slide has at least, unless enlarged. Its text is then a 36th of a wide screen's
 * height. */
#define LEAST_WIDTH 820.0
#define LEAST_HEIGHT 500.0

#define MARGIN 14.0
#define BLOCK_GAP 12.0
#define STEPS_SHARE 0.5
#define SHRINKING 0.93

static const OblPen RULE = {OBL_INK_GUIDE, 1, .faint = true};

double obl_slide_zoom(double width, double height, double enlargement) {
    return fmax(fmin(width / LEAST_WIDTH, height / LEAST_HEIGHT), 0.1) * enlargement;
}

static guint steps_done(const OblSlide *slide) {
    return MIN(slide->stage.steps, slide->sheet->steps->len);
}

/* The step that the class looks at: the next one, once its first part is drawn. */
static guint current_step(const OblSlide *slide) {
    return steps_done(slide) + (slide->stage.beats > 0);
}

static bool hides_answers(const OblSlide *slide) {
    return slide->stage.steps < slide->sheet->steps->len;
}

/* Of a shift, only the position: its parameters are too many for a strip, and head its steps. */
static char *givens_in_a_line(const OblWorksheet *sheet) {
    g_auto(GStrv) lines = g_strsplit(sheet->givens, "\n", 0);
    GString *text = g_string_new(NULL);
    for (char **line = lines; *line; line++)
        if (!sheet->shift || g_str_has_prefix(*line, "φ") || g_str_has_prefix(*line, "X"))
            g_string_append_printf(text, "%s%s", text->len ? "    " : "", *line);
    return g_string_free(text, FALSE);
}

/* Returns their height. */
static double add_givens(OblScene *scene, const char *givens, OblXY at, double wrap) {
    g_autofree char *lowered = obl_givens_markup(givens),
                    *markup = g_strdup_printf("<span size='92%%'>%s</span>", lowered);
    g_autoptr(PangoLayout) layout = obl_shaped_text(markup, wrap);
    obl_scene_add_layout(scene, layout, at, 1);
    return g_array_index(scene->labels, OblFigureLabel, scene->labels->len - 1).box.height;
}

/* Returns its height. Its lower edge shows how far the lesson has come. */
static double add_strip(OblScene *scene, const OblSlide *slide) {
    const OblWorksheet *sheet = slide->sheet;
    bool counts = slide->kind == OBL_SLIDE_STEPS || hides_answers(slide);
    g_autofree char *givens = givens_in_a_line(sheet),
                    *count =
                        g_strdup_printf(_("Step %u of %u"), current_step(slide), sheet->steps->len);
    double wrap = scene->width - 2 * MARGIN, y = 6;
    if (counts || sheet->shift) {
        double taken = counts
                           ? obl_scene_text(scene, OBL_INK_MUTED, (OblXY){scene->width - MARGIN, y},
                                            (OblXY){1, 0}, 0, "%s", count)
                                 .width
                           : 0;
        y += obl_scene_text(scene, OBL_INK_TEXT, (OblXY){MARGIN, y}, (OblXY){0, 0},
                            wrap - taken - MARGIN, "<b>%s</b>", sheet->title)
                 .height +
             1;
    }
    if (*givens)
        y += add_givens(scene, givens, (OblXY){MARGIN, round(y)}, wrap);
    y = round(y + 7);
    obl_scene_line(scene, RULE, (OblXY){0, y - 0.5}, (OblXY){scene->width, y - 0.5});
    if (counts)
        obl_scene_rect(
            scene, (OblPen){OBL_INK_GEODETIC, .fill = 1},
            (OblRect){0, y - 2, scene->width * steps_done(slide) / sheet->steps->len, 2});
    return y;
}

static OblScene *new_block(const OblSlide *slide, guint block, bool is_brief, double width) {
    if (block == 0 || block > slide->sheet->steps->len)
        return obl_sheet_block(slide->sheet, block, slide->stage.steps, false, width);
    OblStepLook look = {obl_step_disclosure(slide->sheet, block - 1, slide->stage.steps),
                        .is_brief = is_brief,
                        .rounds = slide->stage.beats > 0 ? slide->stage.beats + 1 : 0};
    return obl_step_scene(slide->sheet, block - 1, look, width);
}

/* The newest result and the next task, below as many earlier steps as fit. Before the two are
 * shrunk, the newest gives up its numbers, which the class saw while it was the task. */
static void add_steps(OblScene *scene, const OblSlide *slide, OblRect area) {
    guint newest = steps_done(slide), first = newest, earliest = slide->sheet->shift ? 0 : 1;
    g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func((GDestroyNotify)obl_scene_free);
    double scale = 1, height = 0;
    for (int attempt = 0; attempt < 30 && (attempt == 0 || height * scale > area.height);
         attempt++) {
        bool is_brief = attempt > 1;
        scale = pow(SHRINKING, is_brief ? attempt - 2 : attempt);
        height = -BLOCK_GAP;
        g_ptr_array_set_size(blocks, 0);
        for (guint block = newest; block <= newest + 1; block++) {
            OblScene *part =
                new_block(slide, block, is_brief && block == newest, area.width / scale);
            height += part->height + BLOCK_GAP;
            g_ptr_array_add(blocks, part);
        }
    }
    for (; first > earliest; first--) {
        g_autoptr(OblScene) part = new_block(slide, first - 1, false, area.width / scale);
        height += part->height + BLOCK_GAP;
        if (height * scale > area.height)
            break;
        g_ptr_array_insert(blocks, 0, g_steal_pointer(&part));
    }
    for (guint i = 0; i < blocks->len; i++) {
        const OblScene *part = blocks->pdata[i];
        if (first + i == current_step(slide))
            obl_scene_rect(scene, (OblPen){OBL_INK_HIGHLIGHT, .fill = 0.2},
                           (OblRect){0, area.y - 5 * scale, area.x + area.width + MARGIN,
                                     (part->height + 10) * scale});
        obl_scene_insert(scene, part, (OblXY){area.x, area.y}, scale);
        area.y += (part->height + BLOCK_GAP) * scale;
    }
}

static OblScene *new_figure(const OblSlide *slide, double width, double height,
                            OblQuantity *highlight) {
    *highlight = OBL_QUANTITY_NONE;
    if (slide->kind == OBL_SLIDE_GLOBE && hides_answers(slide)) {
        OblScene *cover = obl_scene_new(width, height);
        obl_scene_text(cover, OBL_INK_MUTED, (OblXY){width / 2, height / 2}, (OblXY){0.5, 1}, 0,
                       "<big>%s</big>", _("The answers are hidden."));
        obl_scene_text(cover, OBL_INK_MUTED, (OblXY){width / 2, height / 2 + 6}, (OblXY){0.5, 0},
                       width - 2 * MARGIN, "%s",
                       _("This view returns when the last step is revealed."));
        return cover;
    }
    if (slide->kind == OBL_SLIDE_STEPS || hides_answers(slide))
        return obl_build_up_scene(slide->sheet, slide->solution, &slide->section, slide->stage,
                                  width, height, highlight);
    OblScene *figure =
        slide->kind == OBL_SLIDE_GLOBE
            ? obl_globe_scene(slide->solution, &slide->globe, width, height, NULL)
            : obl_section_scene(slide->solution, &slide->section, width, height, NULL);
    obl_scene_clear_labels(figure);
    return figure;
}

OblScene *obl_slide_scene(const OblSlide *slide, double width, double height,
                          OblQuantity *highlight) {
    OblScene *scene = obl_scene_new(width, height);
    OblXY corner = {0, add_strip(scene, slide)};
    if (slide->kind == OBL_SLIDE_STEPS) {
        corner.x = round(width * STEPS_SHARE);
        add_steps(scene, slide,
                  (OblRect){MARGIN / 2, corner.y + BLOCK_GAP, corner.x - 1.5 * MARGIN,
                            height - corner.y - 2 * BLOCK_GAP});
        obl_scene_line(scene, RULE, (OblXY){corner.x - 0.5, corner.y},
                       (OblXY){corner.x - 0.5, height});
    }
    g_autoptr(OblScene) figure =
        new_figure(slide, fmax(width - corner.x, 1), fmax(height - corner.y, 1), highlight);
    obl_scene_insert(scene, figure, corner, 1);
    scene->height = height;
    return scene;
}

/* The iteration's newest round, as its table's heading and row; empty at any other stage. */
static char *round_text(const OblSlide *slide) {
    const GPtrArray *table =
        slide->stage.beats > 0 ? obl_worksheet_step(slide->sheet, steps_done(slide))->table : NULL;
    guint first = (slide->stage.beats + 1) * OBL_TABLE_COLUMNS;
    GString *text = g_string_new(NULL);
    for (guint i = 0; table && i < OBL_TABLE_COLUMNS && first + i < table->len; i++)
        g_string_append_printf(text, "%s %s\n", (const char *)table->pdata[i],
                               (const char *)table->pdata[first + i]);
    return obl_finish_plain_text(text);
}

char *obl_slide_description(const OblSlide *slide) {
    if (slide->kind != OBL_SLIDE_STEPS && !hides_answers(slide))
        return slide->kind == OBL_SLIDE_GLOBE ? obl_globe_description(slide->solution)
                                              : obl_section_description(slide->solution);
    guint newest = steps_done(slide);
    g_autofree char *done = obl_sheet_block_text(slide->sheet, newest, slide->stage.steps),
                    *next = obl_sheet_block_text(slide->sheet, newest + 1, slide->stage.steps);
    g_autofree char *round = round_text(slide);
    return g_strdup_printf("%s\n%s\n%s\n%s%s", done,
                           obl_build_up_caption(slide->sheet, slide->stage), next, round,
                           slide->sheet->givens);
}
