#include "pages.h"

#include "labels.h"
#include "printing.h"

#include <cairo-pdf.h>

#define PAGE_WIDTH (595.276 / OBL_POINTS_PER_PIXEL)
#define PAGE_HEIGHT (841.89 / OBL_POINTS_PER_PIXEL)
#define MARGIN 70.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)

struct OblPages {
    GByteArray *bytes;
    cairo_t *cr;
    char *title;
    int page;
    double y;
};

static void paint_at(cairo_t *cr, const OblScene *scene, double y) {
    cairo_save(cr);
    cairo_translate(cr, MARGIN, y);
    obl_scene_paint(scene, cr, &OBL_PRINT_LOOK);
    cairo_restore(cr);
}

static void end_page(OblPages *pages) {
    g_autoptr(OblScene) footer = obl_scene_new(TEXT_WIDTH, 20);
    obl_scene_text(footer, OBL_INK_MUTED, (OblXY){0, 0}, (OblXY){0, 0}, 0,
                   "<small>Oblate · %s</small>", pages->title);
    obl_scene_text(footer, OBL_INK_MUTED, (OblXY){TEXT_WIDTH, 0}, (OblXY){1, 0}, 0,
                   "<small>%d</small>", pages->page++);
    paint_at(pages->cr, footer, PAGE_HEIGHT - MARGIN + 14);
    cairo_show_page(pages->cr);
    pages->y = MARGIN;
}

void obl_pages_add(OblPages *pages, OblScene *scene, double gap_below) {
    if (pages->y + scene->height > PAGE_HEIGHT - MARGIN)
        end_page(pages);
    paint_at(pages->cr, scene, pages->y);
    pages->y += scene->height + gap_below;
    obl_scene_free(scene);
}

OblPages *obl_pages_new(const char *title) {
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        obl_collect_bytes, bytes, PAGE_WIDTH * OBL_POINTS_PER_PIXEL,
        PAGE_HEIGHT * OBL_POINTS_PER_PIXEL);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    OblPages *pages = g_new(OblPages, 1);
    *pages = (OblPages){bytes, cairo_create(surface), g_strdup(title), 1, MARGIN};
    cairo_scale(pages->cr, OBL_POINTS_PER_PIXEL, OBL_POINTS_PER_PIXEL);
    return pages;
}

double obl_pages_width(const OblPages *pages) {
    return TEXT_WIDTH;
}

bool obl_pages_save(OblPages *pages, const char *path, GError **error) {
    end_page(pages);
    bool saved =
        obl_save_drawing(pages->cr, cairo_get_target(pages->cr), pages->bytes, path, error);
    g_byte_array_unref(pages->bytes);
    g_free(pages->title);
    g_free(pages);
    return saved;
}
