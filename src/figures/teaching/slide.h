/* What Present shows: a strip with the given values, over a figure or the steps. It is one scene,
 * so all of it scales together. */
#pragma once

#include "build-up.h"
#include "globe.h"

typedef enum { OBL_SLIDE_STEPS, OBL_SLIDE_SECTION, OBL_SLIDE_GLOBE } OblSlideKind;

#define OBL_LEAST_ENLARGEMENT 0.75
#define OBL_MOST_ENLARGEMENT 1.5

typedef struct {
    OblSlideKind kind;
    const OblWorksheet *sheet;
    const OblSolution *solution;
    OblStage stage; /* until its last step, the section is the build-up and the globe is covered */
    OblSectionOptions section;
    OblGlobeOptions globe;
} OblSlide;

/* Pixels of a screen of that size to one of its slide. */
double obl_slide_zoom(double width, double height, double enlargement);

/* `highlight` receives what to paint highlighted. */
OblScene *obl_slide_scene(const OblSlide *slide, double width, double height,
                          OblQuantity *highlight);

/* For screen readers and g_free(). */
char *obl_slide_description(const OblSlide *slide);
