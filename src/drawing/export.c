#include "export.h"

#include "labels.h"
#include "output-file.h"
#include "paint.h"
#include "sheet.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#define PNG_SCALE 2
#define POINTS_PER_PIXEL 0.72

/* A4, in pixels. */
#define PAGE_WIDTH (595.276 / POINTS_PER_PIXEL)
#define PAGE_HEIGHT (841.89 / POINTS_PER_PIXEL)
#define MARGIN 70.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)

static const OblLook PRINT = {0};

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int size) {
    g_byte_array_append(bytes, data, size);
    return CAIRO_STATUS_SUCCESS;
}

/* Finishes and frees `cr` and `surface`. */
static bool save_drawing(cairo_t *cr, cairo_surface_t *surface, const GByteArray *bytes,
                         const char *path, GError **error) {
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return obl_save_file(path, bytes->data, bytes->len, error);
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("Cannot draw the figure: %s"),
                cairo_status_to_string(status));
    return false;
}

bool obl_is_figure_path(const char *path) {
    return obl_has_extension(path, ".svg") || obl_has_extension(path, ".pdf") ||
           obl_has_extension(path, ".png");
}

bool obl_export_scene(const OblScene *scene, const char *path, GError **error) {
    if (!obl_is_figure_path(path)) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                            _("The file name must end in .svg, .pdf or .png"));
        return false;
    }
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    bool is_png = obl_has_extension(path, ".png");
    double scale = is_png ? PNG_SCALE : POINTS_PER_PIXEL, width = scene->width * scale,
           height = scene->height * scale;
    cairo_surface_t *surface =
        is_png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height)
        : obl_has_extension(path, ".svg")
            ? cairo_svg_surface_create_for_stream(collect, bytes, width, height)
            : cairo_pdf_surface_create_for_stream(collect, bytes, width, height);
    cairo_t *cr = cairo_create(surface);
    obl_set_ink(cr, &PRINT, OBL_INK_PAPER, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    obl_scene_paint(scene, cr, &PRINT);
    if (is_png)
        cairo_surface_write_to_png_stream(surface, collect, bytes);
    return save_drawing(cr, surface, bytes, path, error);
}

typedef struct {
    cairo_t *cr;
    const char *title;
    int page;
    double y;
} Pages;

static void paint_at(cairo_t *cr, const OblScene *scene, double y) {
    cairo_save(cr);
    cairo_translate(cr, MARGIN, y);
    obl_scene_paint(scene, cr, &PRINT);
    cairo_restore(cr);
}

static void end_page(Pages *pages) {
    g_autoptr(OblScene) footer = obl_scene_new(TEXT_WIDTH, 20);
    obl_scene_text(footer, OBL_INK_MUTED, (OblXY){0, 0}, (OblXY){0, 0}, 0,
                   "<small>Oblate · %s</small>", pages->title);
    obl_scene_text(footer, OBL_INK_MUTED, (OblXY){TEXT_WIDTH, 0}, (OblXY){1, 0}, 0,
                   "<small>%d</small>", pages->page++);
    paint_at(pages->cr, footer, PAGE_HEIGHT - MARGIN + 14);
    cairo_show_page(pages->cr);
    pages->y = MARGIN;
}

/* Takes the scene over. A block is never split between pages. */
static void add_block(Pages *pages, OblScene *scene, double gap) {
    if (pages->y + scene->height > PAGE_HEIGHT - MARGIN)
        end_page(pages);
    paint_at(pages->cr, scene, pages->y);
    pages->y += scene->height + gap;
    obl_scene_free(scene);
}

bool obl_export_handout(const OblWorksheet *sheet, const OblSolution *solution,
                        const OblSectionOptions *section, bool with_answers, const char *path,
                        GError **error) {
    if (!obl_has_extension(path, ".pdf")) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                            _("The file name must end in .pdf"));
        return false;
    }
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        collect, bytes, PAGE_WIDTH * POINTS_PER_PIXEL, PAGE_HEIGHT * POINTS_PER_PIXEL);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, sheet->title);
    Pages pages = {cairo_create(surface), sheet->title, 1, MARGIN};
    cairo_scale(pages.cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);

    OblScene *title = obl_scene_new(TEXT_WIDTH, 32);
    obl_scene_text(title, OBL_INK_TEXT, (OblXY){0, 0}, (OblXY){0, 0}, TEXT_WIDTH,
                   "<span size='160%%'><b>%s</b></span>", sheet->title);
    add_block(&pages, title, 6);

    /* Without answers, the figure must not give them away. */
    OblSectionOptions figure = *section;
    figure.symbols_only = !with_answers;
    add_block(&pages,
              obl_section_scene(solution, &figure, TEXT_WIDTH, with_answers ? 450 : 330, NULL), 14);
    for (guint block = 0; block < obl_sheet_block_count(sheet) - !with_answers; block++)
        add_block(&pages,
                  obl_sheet_block(sheet, block, with_answers ? G_MAXUINT : 0, true, TEXT_WIDTH),
                  with_answers ? 12 : 24);
    end_page(&pages);
    return save_drawing(pages.cr, surface, bytes, path, error);
}
