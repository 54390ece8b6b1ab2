/* A PDF on numbered A4 pages, filled from the top with scenes. Lengths are in pixels. */
#pragma once

#include "scene.h"

typedef struct OblPages OblPages;

/* The title stands in each page's footer. */
OblPages *obl_pages_new(const char *title);

/* What a scene may take between the margins. */
double obl_pages_width(const OblPages *pages);

/* Takes the scene over. It is never split between pages. */
void obl_pages_add(OblPages *pages, OblScene *scene, double gap_below);

/* Frees the pages. A failure leaves an existing file as it was. */
bool obl_pages_save(OblPages *pages, const char *path, GError **error);
