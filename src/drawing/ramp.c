#include "ramp.h"

#include <math.h>

#define N_STOPS 7
#define N_SHADES 256

/* From blue to orange, which differ for all colour vision; near the paper, so that inks show. */
static const guint32 STOPS[2][N_STOPS] = {
    {0x7c92dc, 0x86b7ea, 0xb4deee, 0xf1f4de, 0xfde29c, 0xf8b679, 0xec8a74},
    {0x2b3c9a, 0x1d5190, 0x1c505f, 0x303834, 0x544a20, 0x74481e, 0x8a362a},
};

guint32 obl_ramp_colour(double tone, bool dark) {
    double along = CLAMP(tone, 0, 1) * (N_STOPS - 1);
    int stop = MIN((int)along, N_STOPS - 2);
    guint32 colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double from = STOPS[dark][stop] >> shift & 0xff, to = STOPS[dark][stop + 1] >> shift & 0xff;
        colour |= (guint32)lround(from + (to - from) * (along - stop)) << shift;
    }
    return colour;
}

void obl_set_shading(cairo_t *cr, const OblShading *shading, bool dark, guint32 blank) {
    guint32 shades[N_SHADES];
    for (int i = 0; i < N_SHADES; i++)
        shades[i] = obl_ramp_colour(i / (N_SHADES - 1.0), dark);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, shading->columns, shading->rows);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    for (int i = 0; pixels && i < shading->columns * shading->rows; i++) {
        float tone = shading->tones[i];
        pixels[i] =
            0xff000000 | (isnan(tone) ? blank : shades[(int)(CLAMP(tone, 0, 1) * (N_SHADES - 1))]);
    }
    cairo_surface_mark_dirty(image);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_surface_destroy(image);
    cairo_pattern_t *pattern = cairo_get_source(cr);
    cairo_matrix_t to_cells;
    cairo_matrix_init_scale(&to_cells, 1 / shading->cell, 1 / shading->cell);
    cairo_pattern_set_matrix(pattern, &to_cells);
    cairo_pattern_set_filter(pattern, CAIRO_FILTER_BILINEAR);
    cairo_pattern_set_extend(pattern, CAIRO_EXTEND_PAD);
}
