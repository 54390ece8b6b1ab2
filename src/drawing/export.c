#include "export.h"

#include "output-file.h"
#include "printing.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#define PNG_SCALE 2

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
    double scale = is_png ? PNG_SCALE : OBL_POINTS_PER_PIXEL, width = scene->width * scale,
           height = scene->height * scale;
    cairo_surface_t *surface =
        is_png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height)
        : obl_has_extension(path, ".svg")
            ? cairo_svg_surface_create_for_stream(obl_collect_bytes, bytes, width, height)
            : cairo_pdf_surface_create_for_stream(obl_collect_bytes, bytes, width, height);
    cairo_t *cr = cairo_create(surface);
    obl_set_ink(cr, &OBL_PRINT_LOOK, OBL_INK_PAPER, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    obl_scene_paint(scene, cr, &OBL_PRINT_LOOK);
    if (is_png)
        cairo_surface_write_to_png_stream(surface, obl_collect_bytes, bytes);
    return obl_save_drawing(cr, surface, bytes, path, error);
}
