#include "handout.h"

#include "labels.h"
#include "output-file.h"
#include "step-rows.h"

#include <glib/gi18n.h>
#include <math.h>

#define LOWEST_FIGURE 325.0
#define TALLEST_FIGURE 420.0
#define FIGURE_GAP 10.0

/* The figure is laid out larger and reduced, which gives its labels room. */
#define FIGURE_SCALE 0.78

OblPages *obl_handout_pages(const OblWorksheet *sheet, const OblSolution *solution,
                            const OblSectionOptions *section, bool with_answers, OblXY paper) {
    OblPages *pages = obl_pages_new(sheet->title, paper);
    double width = obl_pages_width(pages);
    OblScene *title = obl_scene_new(width, 0);
    title->height = obl_scene_text(title, OBL_INK_TEXT, (OblXY){0, 0}, (OblXY){0, 0}, width,
                                   "<span size='150%%'><b>%s</b></span>", sheet->title)
                        .height;
    if (!with_answers)
        title->height +=
            obl_scene_text(title, OBL_INK_TEXT, (OblXY){0, title->height}, (OblXY){0, 0}, width,
                           "%s",
                           _("Work each step from the given values, and write its result on the "
                             "line. Carry every digit."))
                .height;
    obl_pages_add(pages, title, 2);

    double least = sheet->shift && with_answers ? TALLEST_FIGURE : LOWEST_FIGURE;
    double above = title->height + 2 + FIGURE_GAP + least + 1;
    GPtrArray *rows = obl_step_rows(sheet, 0, with_answers, pages, above, 0);
    double spare = obl_pages_height(pages) - above - obl_rows_height(rows);
    double height = fmin(least + fmax(spare, 0), TALLEST_FIGURE);

    /* Without answers, the figure must not give them away. */
    OblSectionOptions options = *section;
    options.symbols_only = !with_answers;
    options.shift = sheet->shift;
    double scale = with_answers ? FIGURE_SCALE : 1;
    g_autoptr(OblScene) drawn =
        obl_section_scene(solution, &options, width / scale, height / scale, NULL);
    OblScene *figure = obl_scene_new(width, 0);
    obl_scene_insert(figure, drawn, (OblXY){0, 0}, scale);
    obl_pages_add(pages, figure, FIGURE_GAP);
    obl_pages_add_rows(pages, rows);
    return pages;
}

bool obl_export_handout(const OblWorksheet *sheet, const OblSolution *solution,
                        const OblSectionOptions *section, bool with_answers, const char *path,
                        GError **error) {
    if (!obl_has_extension(path, ".pdf")) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                            _("The file name must end in .pdf"));
        return false;
    }
    return obl_pages_save(
        obl_handout_pages(sheet, solution, section, with_answers, obl_locale_paper()), path, error);
}
