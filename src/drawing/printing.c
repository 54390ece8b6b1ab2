#include "printing.h"

#include "output-file.h"

#include <glib/gi18n.h>

const OblLook OBL_PRINT_LOOK = {0};

cairo_status_t obl_collect_bytes(void *bytes, const unsigned char *data, unsigned int size) {
    g_byte_array_append(bytes, data, size);
    return CAIRO_STATUS_SUCCESS;
}

bool obl_save_drawing(cairo_t *cr, cairo_surface_t *surface, const GByteArray *bytes,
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
