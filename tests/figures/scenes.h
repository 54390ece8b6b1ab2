/* What the tests of figures share. */
#pragma once

#include "scene.h"
#include "support.h"
#include "worksheet.h"

/* Both hemispheres, the equator, the poles, below the surface, the centre and orbits. */
#define N_SITUATIONS 14
extern const OblPosition SITUATIONS[N_SITUATIONS];

/* Every label that must be there is, inside the picture and off the others. */
void assert_labels_are_clear(const OblScene *scene, const char *situation);

/* All labels' text, a label a line, for g_free(). */
char *scene_text(const OblScene *scene);

void assert_blocks_hold_their_text(const OblWorksheet *sheet, double width);
