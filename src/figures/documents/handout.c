#include "handout.h"

#include "labels.h"
#include "output-file.h"
#include "pages.h"
#include "worksheet-scenes.h"

#include <glib/gi18n.h>

bool obl_export_handout(const OblWorksheet *sheet, const OblSolution *solution,
                        const OblSectionOptions *section, bool with_answers, const char *path,
                        GError **error) {
    if (!obl_has_extension(path, ".pdf")) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                            _("The file name must end in .pdf"));
        return false;
    }
    OblPages *pages = obl_pages_new(sheet->title, OBL_PAPER_A4);
    double width = obl_pages_width(pages);
    OblScene *title = obl_scene_new(width, 32);
    obl_scene_text(title, OBL_INK_TEXT, (OblXY){0, 0}, (OblXY){0, 0}, width,
                   "<span size='160%%'><b>%s</b></span>", sheet->title);
    obl_pages_add(pages, title, 6);

    /* Without answers, the figure must not give them away. */
    OblSectionOptions figure = *section;
    figure.symbols_only = !with_answers;
    figure.shift = sheet->shift;
    obl_pages_add(pages,
                  obl_section_scene(solution, &figure, width, with_answers ? 450 : 330, NULL), 14);
    for (guint block = 0; block < obl_sheet_block_count(sheet) - !with_answers; block++)
        obl_pages_add(pages,
                      obl_sheet_block(sheet, block, with_answers ? G_MAXUINT : 0, true, width),
                      with_answers ? 12 : 24);
    return obl_pages_save(pages, path, error);
}
