/* Text in a scene. `format` gives Pango markup; its arguments are escaped, so they stay text. */
#pragma once

#include "scene.h"

/* A new reference to a layout in the figures' font, measured the same for every surface. It is
 * shared and must not be changed. Lines wrap at `wrap` pixels unless that is 0. */
PangoLayout *obl_shaped_text(const char *markup, double wrap);

/* Text at a fixed place. `align` says which point of its box lies at `at`: {0, 0} is the top left
 * and {1, 1} the bottom right. Lines wrap at `wrap` pixels unless that is 0. Returns the box. */
OblRect obl_scene_text(OblScene *scene, OblInk ink, OblXY at, OblXY align, double wrap,
                       const char *format, ...) G_GNUC_PRINTF(6, 7);

/* Text that is shaped already, with its top left at `at`. */
void obl_scene_add_layout(OblScene *scene, PangoLayout *layout, OblXY at, double scale);

/* A label that obl_scene_place_labels() will find room for. Earlier labels choose first. */
void obl_scene_label(OblScene *scene, OblLabelWish wish, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* A wish for a place beside the line, on its left as one goes along it if `side` is 1. */
OblLabelWish obl_wish_beside(OblPen pen, OblXY from, OblXY to, int side);

/* Places each label inside the picture, off all other text, and off lines where it can. */
void obl_scene_place_labels(OblScene *scene);

/* Places them, anew if they were, so that no line or leader touches one, however far that takes it.
 * Only a label that has no such place in the whole picture is crossed. */
void obl_scene_clear_labels(OblScene *scene);
