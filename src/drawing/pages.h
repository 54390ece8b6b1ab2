/* Numbered pages, filled from the top with scenes. Lengths are in pixels. */
#pragma once

#include "scene.h"

#include <cairo.h>

typedef struct OblPages OblPages;

/* Sizes of paper are in points. */
#define OBL_PAPER_A4 ((OblXY){595.276, 841.89})
#define OBL_PAPER_LETTER ((OblXY){612, 792})

/* One of the two, by LC_PAPER. */
OblXY obl_locale_paper(void);

/* The title stands in each page's footer. */
OblPages *obl_pages_new(const char *title, OblXY paper);
void obl_pages_free(OblPages *pages);

/* What a scene may take between the margins. */
double obl_pages_width(const OblPages *pages);
double obl_pages_height(const OblPages *pages);

/* The height that is left on this page. */
double obl_pages_room(const OblPages *pages);

/* What follows starts on a page of its own, is numbered from 1, and has this title in its footer.
 */
void obl_pages_begin_part(OblPages *pages, const char *title);

/* Begins a new page unless that height is left on this one, and returns whether it did. */
bool obl_pages_make_room(OblPages *pages, double height);

/* Takes the scene over. It is never split between pages. */
void obl_pages_add(OblPages *pages, OblScene *scene, double gap_below);

int obl_pages_count(const OblPages *pages);

/* Paints a page, counted from 0, on a surface whose unit is the point. */
void obl_pages_paint(const OblPages *pages, int page, cairo_t *cr);

/* As a PDF. Frees the pages. A failure leaves an existing file as it was. */
bool obl_pages_save(OblPages *pages, const char *path, GError **error);
