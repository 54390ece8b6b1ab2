/* Paints scenes into images for the screen, and keeps the backdrop while it stays the same. */
#pragma once

#include "paint.h"

typedef struct OblCanvas OblCanvas;

OblCanvas *obl_canvas_new(void);
void obl_canvas_free(OblCanvas *canvas);

/* A new opaque image with `scale` pixels to one of the scene's. */
cairo_surface_t *obl_canvas_paint(OblCanvas *canvas, const OblScene *scene, const OblLook *look,
                                  double scale);
