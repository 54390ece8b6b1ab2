/* The scale of colours for a quantity that varies over a surface. Colours are 0xRRGGBB. */
#pragma once

#include "scene.h"

#include <cairo.h>

/* `tone` runs from 0 to 1. */
guint32 obl_ramp_colour(double tone, bool dark);

/* Makes the shading cairo's source, with the colour `blank` where it has no tone. */
void obl_set_shading(cairo_t *cr, const OblShading *shading, bool dark, guint32 blank);
