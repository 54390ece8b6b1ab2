#include "pages.h"

#include "labels.h"
#include "printing.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <langinfo.h>

#define MARGIN 70.0
#define LETTER_WIDTH_MM 216

typedef struct {
    OblScene *scene;
    int page;
    double y;
} Strip;

typedef struct {
    char *title;
    int first_page;
} Part;

struct OblPages {
    char *title;
    OblXY paper;
    GArray *strips;
    int page;
    double y;
    GArray *parts;
};

OblXY obl_locale_paper(void) {
#ifdef __GLIBC__
    /* The number comes in place of the pointer. */
    union {
        const char *text;
        unsigned number;
    } width = {nl_langinfo(_NL_PAPER_WIDTH)};
    if (width.number == LETTER_WIDTH_MM)
        return OBL_PAPER_LETTER;
#endif
    return OBL_PAPER_A4;
}

static void clear_strip(gpointer strip) {
    obl_scene_free(((Strip *)strip)->scene);
}

static void clear_part(gpointer part) {
    g_free(((Part *)part)->title);
}

OblPages *obl_pages_new(const char *title, OblXY paper) {
    OblPages *pages = g_new(OblPages, 1);
    *pages =
        (OblPages){g_strdup(title), paper, g_array_new(FALSE, FALSE, sizeof(Strip)), 0, MARGIN};
    g_array_set_clear_func(pages->strips, clear_strip);
    pages->parts = g_array_new(FALSE, FALSE, sizeof(Part));
    g_array_set_clear_func(pages->parts, clear_part);
    obl_pages_begin_part(pages, title);
    return pages;
}

void obl_pages_free(OblPages *pages) {
    g_array_unref(pages->strips);
    g_array_unref(pages->parts);
    g_free(pages->title);
    g_free(pages);
}

double obl_pages_width(const OblPages *pages) {
    return pages->paper.x / OBL_POINTS_PER_PIXEL - 2 * MARGIN;
}

static double bottom_of(const OblPages *pages) {
    return pages->paper.y / OBL_POINTS_PER_PIXEL - MARGIN;
}

bool obl_pages_make_room(OblPages *pages, double height) {
    if (pages->y + height <= bottom_of(pages) || pages->y == MARGIN)
        return false;
    pages->page++;
    pages->y = MARGIN;
    return true;
}

double obl_pages_height(const OblPages *pages) {
    return bottom_of(pages) - MARGIN;
}

double obl_pages_room(const OblPages *pages) {
    return bottom_of(pages) - pages->y;
}

void obl_pages_begin_part(OblPages *pages, const char *title) {
    obl_pages_make_room(pages, G_MAXDOUBLE);
    Part part = {g_strdup(title), pages->page};
    g_array_append_val(pages->parts, part);
}

void obl_pages_add(OblPages *pages, OblScene *scene, double gap_below) {
    obl_pages_make_room(pages, scene->height);
    Strip strip = {scene, pages->page, pages->y};
    g_array_append_val(pages->strips, strip);
    pages->y += scene->height + gap_below;
}

int obl_pages_count(const OblPages *pages) {
    return pages->page + 1;
}

static void paint_at(cairo_t *cr, const OblScene *scene, double y) {
    cairo_save(cr);
    cairo_scale(cr, OBL_POINTS_PER_PIXEL, OBL_POINTS_PER_PIXEL);
    cairo_translate(cr, MARGIN, y);
    obl_scene_paint(scene, cr, &OBL_PRINT_LOOK);
    cairo_restore(cr);
}

void obl_pages_paint(const OblPages *pages, int page, cairo_t *cr) {
    for (guint i = 0; i < pages->strips->len; i++) {
        const Strip *strip = &g_array_index(pages->strips, Strip, i);
        if (strip->page == page)
            paint_at(cr, strip->scene, strip->y);
    }
    double width = obl_pages_width(pages);
    g_autoptr(OblScene) footer = obl_scene_new(width, 20);
    const Part *part = &g_array_index(pages->parts, Part, pages->parts->len - 1);
    int end = obl_pages_count(pages);
    for (; part->first_page > page; part--)
        end = part->first_page;
    g_autofree char *number =
        g_strdup_printf(_("Page %d of %d"), page + 1 - part->first_page, end - part->first_page);
    obl_scene_text(footer, OBL_INK_MUTED, (OblXY){0, 0}, (OblXY){0, 0}, width - 130,
                   "<small>Oblate · %s</small>", part->title);
    obl_scene_text(footer, OBL_INK_MUTED, (OblXY){width, 0}, (OblXY){1, 0}, 0, "<small>%s</small>",
                   number);
    paint_at(cr, footer, bottom_of(pages) + 14);
}

bool obl_pages_save(OblPages *pages, const char *path, GError **error) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(obl_collect_bytes, bytes,
                                                                   pages->paper.x, pages->paper.y);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, pages->title);
    cairo_t *cr = cairo_create(surface);
    for (int page = 0; page < obl_pages_count(pages); page++) {
        obl_pages_paint(pages, page, cr);
        cairo_show_page(cr);
    }
    obl_pages_free(pages);
    return obl_save_drawing(cr, surface, bytes, path, error);
}
