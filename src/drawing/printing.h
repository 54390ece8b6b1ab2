/* What figures and pages share on their way into a file. */
#pragma once

#include "paint.h"

#define OBL_POINTS_PER_PIXEL 0.72

/* Dark ink on white. */
extern const OblLook OBL_PRINT_LOOK;

/* A cairo_write_func_t that appends to a GByteArray. */
cairo_status_t obl_collect_bytes(void *bytes, const unsigned char *data, unsigned int size);

/* Finishes and frees `cr` and `surface`. A failure leaves an existing file as it was. */
bool obl_save_drawing(cairo_t *cr, cairo_surface_t *surface, const GByteArray *bytes,
                      const char *path, GError **error);
