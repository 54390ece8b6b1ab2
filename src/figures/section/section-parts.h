/* What the files that draw the section share. */
#pragma once

#include "display-numbers.h"
#include "labels.h"
#include "section.h"

typedef struct {
    OblScene *scene;
    const OblSolution *solution;
    const OblSectionOptions *options;
    unsigned layers;
    bool small;
    OblSectionGeometry geometry;
} OblSection;

/* Fewer digits than the panes: a figure is read at a glance. */
OblProse obl_section_value(const OblSection *section, OblKind kind, double value);

/* Labels a quantity as "N = 6 390 336.068 m", or by its symbol alone in a small section. */
void obl_section_label(const OblSection *section, OblLabelWish wish, const char *symbol,
                       OblKind kind, double value);

void obl_section_add_layers(const OblSection *section);
void obl_section_add_inset(const OblSection *section, OblRect card);
void obl_section_add_plot(const OblSection *section, OblRect card);

/* The centres of curvature of `ellipsoid`'s meridian, with `viewport->scale` pixels to its a. */
void obl_section_add_evolute(OblScene *scene, const OblEllipsoid *ellipsoid,
                             const OblViewport *viewport);
